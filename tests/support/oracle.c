#include "support/oracle.h"

#include <stdlib.h>

#include "support/check.h"

void oracle_coefficient(mpz_t coefficient, zk_term term, int64_t s)
{
    const int64_t below[] = {s, (term.n + term.m_osa) / 2 - s, (term.n - term.m_osa) / 2 - s};
    mpz_t factorial;
    mpz_init(factorial);
    mpz_fac_ui(coefficient, (unsigned long)(term.n - s));
    for (size_t i = 0; i < ZK_COUNT(below); i++) {
        mpz_fac_ui(factorial, (unsigned long)below[i]);
        mpz_divexact(coefficient, coefficient, factorial);
    }
    if (s % 2 != 0)
        mpz_neg(coefficient, coefficient);
    mpz_clear(factorial);
}

zk_term oracle_noll(int64_t j)
{
    int64_t n = 0;
    int64_t left = j;
    while (left > n + 1)
        left -= ++n;
    int64_t a = n % 2;
    for (left -= a == 0 ? 1 : 2; left > 0; left -= 2)
        a += 2;
    return (zk_term){n, j % 2 == 0 ? a : -a};
}

zk_term random_term(int64_t top_order)
{
    const int64_t n = random_below(top_order + 1);
    return (zk_term){n, n - 2 * random_below(n + 1)};
}

static mpfr_t *zeros(size_t count, mpfr_prec_t bits)
{
    mpfr_t *numbers = malloc(count * sizeof *numbers);
    if (!numbers)
        abort();
    for (size_t i = 0; i < count; i++) {
        mpfr_init2(numbers[i], bits);
        mpfr_set_zero(numbers[i], 1);
    }
    return numbers;
}

static void release(mpfr_t *numbers, size_t count)
{
    for (size_t i = 0; i < count; i++)
        mpfr_clear(numbers[i]);
    free(numbers);
}

/* The mean over the ring of rho^(2t). */
static void set_mean(mpfr_t mean, const mpq_t obscuration, unsigned long t, mpfr_t scratch)
{
    mpfr_set_q(scratch, obscuration, MPFR_RNDN);
    mpfr_pow_ui(mean, scratch, 2 * t + 2, MPFR_RNDN);
    mpfr_ui_sub(mean, 1, mean, MPFR_RNDN);
    mpfr_sqr(scratch, scratch, MPFR_RNDN);
    mpfr_ui_sub(scratch, 1, scratch, MPFR_RNDN);
    mpfr_div(mean, mean, scratch, MPFR_RNDN);
    mpfr_div_ui(mean, mean, t + 1, MPFR_RNDN);
}

/* Row i becomes rho^(a + 2i) less its projections on the rows before, with unit RMS. */
static void gram_schmidt(const oracle *made, const mpq_t obscuration, mpfr_prec_t bits)
{
    const size_t count = made->count;
    const unsigned long a = (unsigned long)llabs(made->term.m_osa);
    mpfr_t *rows = zeros(count * count, bits);
    mpfr_t *means = zeros(2 * count, bits);
    mpfr_t product;
    mpfr_init2(product, bits);
    for (size_t i = 0; i < 2 * count; i++) {
        set_mean(means[i], obscuration, a + i, product);
        mpfr_div_ui(means[i], means[i], a > 0 ? 2 : 1, MPFR_RNDN);
    }
    for (size_t i = 0; i < count; i++) {
        mpfr_t *row = rows + i * count;
        mpfr_set_ui(row[i], 1, MPFR_RNDN);
        for (size_t k = 0; k <= i; k++) {
            mpfr_t *other = rows + k * count;
            mpfr_set_zero(product, 1);
            for (size_t s = 0; s <= k; s++)
                mpfr_fma(product, other[s], means[i + s], product, MPFR_RNDN);
            (k < i ? mpfr_neg : mpfr_sqrt)(product, product, MPFR_RNDN);
            for (size_t s = 0; s <= k; s++) {
                if (k < i)
                    mpfr_fma(row[s], product, other[s], row[s], MPFR_RNDN);
                else
                    mpfr_div(row[s], row[s], product, MPFR_RNDN);
            }
        }
    }
    for (size_t s = 0; s < count; s++)
        mpfr_set(made->coefficients[s], rows[(count - 1) * count + s], MPFR_RNDN);
    mpfr_clear(product);
    release(rows, count * count);
    release(means, 2 * count);
}

static void from_factorials(const oracle *made, zk_norm norm)
{
    const unsigned long square = (unsigned long)(made->term.n + 1) * (made->term.m_osa ? 2 : 1);
    mpz_t coefficient;
    mpz_init(coefficient);
    for (size_t i = 0; i < made->count; i++) {
        oracle_coefficient(coefficient, made->term, (int64_t)(made->count - 1 - i));
        mpfr_sqrt_ui(made->coefficients[i], norm == ZK_NORM_RMS ? square : 1, MPFR_RNDN);
        mpfr_mul_z(made->coefficients[i], made->coefficients[i], coefficient, MPFR_RNDN);
    }
    mpz_clear(coefficient);
}

oracle oracle_new(zk_term term, zk_norm norm, const char *obscuration)
{
    mpq_t inner;
    mpq_init(inner);
    mpq_set_str(inner, obscuration, 10);
    mpq_canonicalize(inner);
    const size_t count = (size_t)(term.n - llabs(term.m_osa)) / 2 + 1;
    const mpfr_prec_t bits = 256 + (mpfr_prec_t)(mpq_sgn(inner) ? 40 * count : 2 * (size_t)term.n);
    const oracle made = {term, count, zeros(count, bits)};
    if (mpq_sgn(inner) != 0)
        gram_schmidt(&made, inner, bits);
    else
        from_factorials(&made, norm);
    mpq_clear(inner);
    return made;
}

void oracle_free(oracle *made)
{
    release(made->coefficients, made->count);
}

/* Uses up rho and theta. */
static double value_at(const oracle *made, mpfr_t rho, mpfr_t theta)
{
    const unsigned long a = (unsigned long)llabs(made->term.m_osa);
    mpfr_t total;
    mpfr_t square;
    mpfr_inits2(mpfr_get_prec(rho), total, square, (mpfr_ptr)NULL);
    mpfr_sqr(square, rho, MPFR_RNDN);
    mpfr_set_zero(total, 1);
    for (size_t i = made->count; i-- > 0;)
        mpfr_fma(total, total, square, made->coefficients[i], MPFR_RNDN);
    mpfr_pow_ui(rho, rho, a, MPFR_RNDN);
    mpfr_mul(total, total, rho, MPFR_RNDN);
    mpfr_mul_ui(theta, theta, a, MPFR_RNDN);
    (made->term.m_osa < 0 ? mpfr_sin : mpfr_cos)(theta, theta, MPFR_RNDN);
    mpfr_mul(total, total, theta, MPFR_RNDN);
    const double value = mpfr_get_d(total, MPFR_RNDN);
    mpfr_clears(total, square, rho, theta, (mpfr_ptr)NULL);
    return value;
}

enum { ANGLE_BITS = 128 };

double oracle_polar(const oracle *made, double rho, double theta)
{
    mpfr_t radius;
    mpfr_t angle;
    mpfr_init2(radius, mpfr_get_prec(made->coefficients[0]));
    mpfr_init2(angle, ANGLE_BITS);
    mpfr_set_d(radius, rho, MPFR_RNDN);
    mpfr_set_d(angle, theta, MPFR_RNDN);
    return value_at(made, radius, angle);
}

double oracle_xy(const oracle *made, double x, double y)
{
    mpfr_t radius;
    mpfr_t angle;
    MPFR_DECL_INIT(across, ANGLE_BITS);
    MPFR_DECL_INIT(up, ANGLE_BITS);
    mpfr_init2(radius, mpfr_get_prec(made->coefficients[0]));
    mpfr_init2(angle, ANGLE_BITS);
    mpfr_set_d(across, x, MPFR_RNDN);
    mpfr_set_d(up, y, MPFR_RNDN);
    mpfr_hypot(radius, across, up, MPFR_RNDN);
    mpfr_atan2(angle, up, across, MPFR_RNDN);
    return value_at(made, radius, angle);
}
