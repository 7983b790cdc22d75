#include <zernike/exact.h>

#include <stdbool.h>

#include "base/limits.h"

/* The product of p - t q over from <= t < to, by halves, so that the factors stay balanced. */
static void falling_product(mpz_t product, const mpq_t a, unsigned long from, unsigned long to)
{
    if (to - from == 1) {
        mpz_set(product, mpq_numref(a));
        mpz_submul_ui(product, mpq_denref(a), from);
        return;
    }
    mpz_t upper;
    mpz_init(upper);
    falling_product(product, a, from, from + (to - from) / 2);
    falling_product(upper, a, from + (to - from) / 2, to);
    mpz_mul(product, product, upper);
    mpz_clear(upper);
}

static void set_int64(mpz_t result, int64_t value)
{
    mpz_import(result, 1, 1, sizeof value, 0, 0, &value);
}

static bool is_too_large(const mpq_t a, const mpz_t steps)
{
    mpz_t largest;
    mpz_init(largest);
    mpz_abs(largest, mpq_numref(a));
    mpz_addmul(largest, mpq_denref(a), steps);
    const size_t bits = mpz_sizeinbase(largest, 2) + mpz_sizeinbase(mpq_denref(a), 2) - 1;
    mpz_clear(largest);
    return mpz_get_d(steps) * (double)bits > ZK_MAX_BINOMIAL_BITS;
}

zk_status zk_binomial(mpq_t result, const mpq_t a, int64_t i)
{
    if (i < 0)
        return ZK_EINVAL;
    const bool is_whole = mpz_cmp_ui(mpq_denref(a), 1) == 0;
    zk_status status = ZK_OK;
    mpz_t steps;
    mpz_t other;
    mpq_t value;
    mpz_inits(steps, other, NULL);
    mpq_init(value);
    set_int64(steps, i);
    mpz_sub(other, mpq_numref(a), steps);
    if (is_whole && mpq_sgn(a) >= 0 && mpz_cmp(other, steps) < 0)
        mpz_swap(steps, other);
    if (mpz_sgn(steps) <= 0) {
        mpq_set_ui(value, mpz_sgn(steps) == 0, 1);
    } else if (is_too_large(a, steps)) {
        status = ZK_ELIMIT;
    } else if (is_whole) {
        mpz_bin_ui(mpq_numref(value), mpq_numref(a), mpz_get_ui(steps));
    } else {
        falling_product(mpq_numref(value), a, 0, mpz_get_ui(steps));
        mpz_fac_ui(other, mpz_get_ui(steps));
        mpz_pow_ui(mpq_denref(value), mpq_denref(a), mpz_get_ui(steps));
        mpz_mul(mpq_denref(value), mpq_denref(value), other);
        mpq_canonicalize(value);
    }
    if (status == ZK_OK)
        mpq_swap(result, value);
    mpz_clears(steps, other, NULL);
    mpq_clear(value);
    return status;
}

zk_status zk_trinomial(mpz_t result, int64_t i, int64_t j, int64_t k)
{
    if (i < 0 || j < 0 || k < 0)
        return ZK_EINVAL;
    mpq_t total;
    mpq_t first;
    mpq_t second;
    mpq_inits(total, first, second, NULL);
    set_int64(mpq_numref(total), i);
    set_int64(mpq_numref(first), j);
    set_int64(mpq_numref(second), k);
    mpq_add(total, total, first);
    zk_status status = zk_binomial(first, total, i);
    mpq_add(total, total, second);
    if (status == ZK_OK)
        status = zk_binomial(second, total, k);
    if (status == ZK_OK)
        mpz_mul(result, mpq_numref(first), mpq_numref(second));
    mpq_clears(total, first, second, NULL);
    return status;
}
