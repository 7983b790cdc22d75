#include "core/wavefront/scalar.h"

#include <math.h>

#include "base/number.h"

enum { GUARD_BITS = 64, STEPS_PER_QUARTER = 6 /* of 15° */ };

void zk_sum_add_ratio(zk_sum *sum, zk_key key, long numerator, unsigned long denominator)
{
    mpq_t q;
    mpq_init(q);
    mpq_set_si(q, numerator, denominator);
    mpq_canonicalize(q);
    zk_sum_add(sum, key, q);
    mpq_clear(q);
}

bool zk_is_number(const zk_sum *sum, bool allows_pi)
{
    for (size_t i = 0; i < sum->count; i++) {
        const zk_key key = sum->entries[i].key;
        const bool is_constant = (key.basis == ZK_POLAR || (allows_pi && key.basis == ZK_PI)) &&
                                 key.n == 0 && key.m == 0;
        if (!is_constant && mpq_sgn(sum->entries[i].q) != 0)
            return false;
    }
    return true;
}

bool zk_is_multiple(mpq_t q, const zk_sum *sum, zk_key key)
{
    mpq_set_ui(q, 0, 1);
    for (size_t i = 0; i < sum->count; i++) {
        if (memcmp(&sum->entries[i].key, &key, sizeof key) == 0)
            mpq_set(q, sum->entries[i].q);
        else if (mpq_sgn(sum->entries[i].q) != 0)
            return false;
    }
    return !sum->precision;
}

static void add_rounded(zk_sum *sum, const mpfr_t value, size_t bits)
{
    mpq_t q;
    mpq_init(q);
    zk_exact_rational(q, value);
    zk_sum_blur(sum, bits);
    zk_sum_add(sum, ZK_UNIT_KEY, q);
    mpq_clear(q);
}

/* A copy with pi as a rational of so many bits. */
static void copy_without_pi(zk_sum *result, const zk_sum *sum, size_t bits)
{
    mpfr_t digits;
    mpq_t pi;
    mpfr_init2(digits, (mpfr_prec_t)bits);
    mpq_init(pi);
    mpfr_const_pi(digits, MPFR_RNDN);
    zk_exact_rational(pi, digits);
    for (size_t i = 0; i < sum->count; i++) {
        const zk_entry *entry = &sum->entries[i];
        const bool is_pi = entry->key.basis == ZK_PI;
        zk_sum_add_product(result, is_pi ? ZK_UNIT_KEY : entry->key, sum, entry, is_pi ? pi : NULL,
                           NULL);
    }
    mpq_clear(pi);
    mpfr_clear(digits);
}

/* A long rational beside pi can cancel as many of its digits. */
static size_t pi_bits(const zk_sum *sum, size_t bits)
{
    return bits + (sum->count > 1 ? 4 * sum->widest : 0);
}

void zk_number_value(mpfr_t result, const zk_sum *number)
{
    zk_sum plain = {0};
    copy_without_pi(&plain, number,
                    zk_sum_has(number, ZK_PI)
                        ? pi_bits(number, (size_t)mpfr_get_prec(result) + GUARD_BITS)
                        : 2);
    zk_entries_value(result, &plain, plain.entries, plain.count);
    zk_sum_clear(&plain);
}

zk_status zk_sum_resolve(zk_sum *sum, const zk_calculation *calculation)
{
    if (zk_sum_has(sum, ZK_THETA))
        return zk_fail(
            calculation->job, ZK_EINVAL,
            "theta can stand only in cos and sin, in whole multiples, as in cos(2*theta)");
    if (zk_sum_has(sum, ZK_PI)) {
        zk_sum plain = {0};
        copy_without_pi(&plain, sum, pi_bits(sum, calculation->bits));
        zk_sum_blur(&plain, sum->precision);
        zk_sum_blur(&plain, calculation->bits);
        zk_sum_take(sum, &plain);
    }
    return ZK_OK;
}

zk_status zk_sum_scale(zk_sum *sum, const zk_sum *number, zk_job *job)
{
    zk_sum result = {0};
    mpq_t radicand;
    mpq_init(radicand);
    zk_sum_blur(&result, sum->precision);
    zk_sum_blur(&result, number->precision);
    zk_status status = zk_sum_check(&result, (double)sum->count * (double)number->bytes, job);
    for (size_t k = 0; k < number->count && status == ZK_OK; k++) {
        const zk_entry *factor = &number->entries[k];
        zk_sum_radicand(radicand, number, factor->key.root);
        for (size_t i = 0; i < sum->count && status == ZK_OK; i++) {
            zk_sum_add_product(&result, sum->entries[i].key, sum, &sum->entries[i], factor->q,
                               factor->key.root ? radicand : NULL);
            status = zk_sum_check(&result, 0, job);
        }
    }
    if (zk_is_number(&result, false))
        zk_sum_round(&result);
    mpq_clear(radicand);
    zk_sum_take(sum, &result);
    return status;
}

static void apply_rounded(zk_sum *number, int (*function)(mpfr_ptr, mpfr_srcptr, mpfr_rnd_t),
                          size_t bits)
{
    zk_sum result = {.precision = number->precision};
    mpfr_t value;
    mpfr_init2(value, (mpfr_prec_t)bits);
    zk_number_value(value, number);
    function(value, value, MPFR_RNDN);
    add_rounded(&result, value, bits);
    mpfr_clear(value);
    zk_sum_take(number, &result);
}

static int reciprocal(mpfr_ptr result, mpfr_srcptr value, mpfr_rnd_t rounding)
{
    return mpfr_ui_div(result, 1, value, rounding);
}

zk_status zk_number_invert(zk_sum *number, const zk_calculation *calculation)
{
    zk_sum_sort(number, ZK_BY_ROOT);
    if (number->count == 0)
        return zk_fail(calculation->job, ZK_EINVAL, "division by zero");
    if (number->precision || number->count > 2) {
        apply_rounded(number, reciprocal, calculation->bits);
        return ZK_OK;
    }
    /* 1 / (a + b) = (a - b) / (a^2 - b^2), and the square of a root is rational. */
    zk_sum conjugate = {0};
    mpq_t divisor;
    mpq_init(divisor);
    zk_sum_add_sum(&conjugate, number, NULL);
    if (conjugate.count == 2)
        mpq_neg(conjugate.entries[1].q, conjugate.entries[1].q);
    const zk_status status = zk_sum_scale(number, &conjugate, calculation->job);
    if (status == ZK_OK && zk_is_multiple(divisor, number, ZK_UNIT_KEY)) {
        mpq_inv(divisor, divisor);
        zk_sum_clear(number);
        zk_sum_add_sum(number, &conjugate, divisor);
    }
    mpq_clear(divisor);
    zk_sum_clear(&conjugate);
    return status;
}

static void add_root(zk_sum *sum, mpq_t scale, mpq_t radicand)
{
    zk_key key = ZK_UNIT_KEY;
    key.root = zk_sum_root(sum, scale, radicand);
    zk_sum_add(sum, key, scale);
}

zk_status zk_number_sqrt(zk_sum *number, const zk_calculation *calculation)
{
    MPFR_DECL_INIT(sign, GUARD_BITS);
    zk_number_value(sign, number);
    if (mpfr_sgn(sign) < 0)
        return zk_fail(calculation->job, ZK_EINVAL, "a negative number has no square root");
    mpq_t scale;
    mpq_t radicand;
    mpq_inits(scale, radicand, NULL);
    mpq_set_ui(scale, 1, 1);
    if (!zk_is_multiple(radicand, number, ZK_UNIT_KEY)) {
        apply_rounded(number, mpfr_sqrt, calculation->bits);
    } else if (mpq_sgn(radicand) > 0) {
        zk_sum_clear(number);
        add_root(number, scale, radicand);
    }
    mpq_clears(scale, radicand, NULL);
    return ZK_OK;
}

/* The angle whose cosine is wanted, from 0 up to 2 half turns. */
static void reduce(mpq_t reduced, const mpq_t half_turns, long times, bool is_sine)
{
    mpq_t quarter;
    mpq_init(quarter);
    mpq_set_ui(quarter, is_sine, is_sine ? 2 : 1);
    zk_scale_rational(reduced, half_turns, times, 1);
    mpq_sub(reduced, reduced, quarter);
    mpz_mul_2exp(mpq_numref(quarter), mpq_denref(reduced), 1);
    mpz_fdiv_r(mpq_numref(reduced), mpq_numref(reduced), mpq_numref(quarter));
    mpq_canonicalize(reduced);
    mpq_clear(quarter);
}

void zk_half_turns_trig(mpfr_t result, const mpq_t half_turns, long times, bool is_sine)
{
    mpq_t reduced;
    mpq_init(reduced);
    reduce(reduced, half_turns, times, is_sine);
    if (mpz_cmp_ui(mpq_denref(reduced), 2) == 0) {
        mpfr_set_zero(result, 1);
    } else {
        /* Near a zero of the cosine, the angle needs as many more digits as it was given with. */
        mpfr_t angle;
        mpfr_init2(angle, mpfr_get_prec(result) + GUARD_BITS +
                              (mpfr_prec_t)mpz_sizeinbase(mpq_denref(reduced), 2));
        mpfr_const_pi(angle, MPFR_RNDN);
        mpfr_mul_q(angle, angle, reduced, MPFR_RNDN);
        mpfr_cos(result, angle, MPFR_RNDN);
        mpfr_clear(angle);
    }
    mpq_clear(reduced);
}

static void add_exact_cosine(zk_sum *result, unsigned long steps)
{
    /* 4 cos(15° i), as two signed squares: -2 stands for -sqrt(2). */
    static const int squares[STEPS_PER_QUARTER + 1][2] = {{16, 0}, {6, 2},  {12, 0}, {8, 0},
                                                          {4, 0},  {6, -2}, {0, 0}};
    steps = steps > 2UL * STEPS_PER_QUARTER ? 4UL * STEPS_PER_QUARTER - steps : steps;
    const int sign = steps > STEPS_PER_QUARTER ? -1 : 1;
    const int *pair = squares[sign < 0 ? 2UL * STEPS_PER_QUARTER - steps : steps];
    mpq_t scale;
    mpq_t radicand;
    mpq_inits(scale, radicand, NULL);
    for (size_t i = 0; i < 2 && pair[i] != 0; i++) {
        mpq_set_si(scale, pair[i] < 0 ? -sign : sign, 4);
        mpq_set_si(radicand, pair[i] < 0 ? -pair[i] : pair[i], 1);
        add_root(result, scale, radicand);
    }
    mpq_clears(scale, radicand, NULL);
}

/* Whole turns use up the leading bits of a rounded angle. */
static long bits_within_turn(const zk_sum *angle)
{
    MPFR_DECL_INIT(size, GUARD_BITS);
    zk_number_value(size, angle);
    const long whole = mpfr_zero_p(size) ? 0 : mpfr_get_exp(size) - 3;
    return (long)angle->precision - (whole > 0 ? whole : 0);
}

zk_status zk_check_angle(const zk_sum *angle, zk_job *job)
{
    if (angle->precision && bits_within_turn(angle) < ZK_LEAST_PRECISION) {
        zk_explain(job, "the angle is rounded, and so large that no digit of its sine is certain");
        zk_offer(job, ZK_MORE_DIGITS, "");
        return ZK_ELIMIT;
    }
    return ZK_OK;
}

void zk_number_trig(zk_sum *result, const zk_sum *angle, long times, bool is_sine, size_t bits)
{
    mpq_t half_turns;
    mpq_t steps;
    mpfr_t value;
    mpq_inits(half_turns, steps, NULL);
    mpfr_init2(value, (mpfr_prec_t)bits);
    if (times == 0 || zk_is_multiple(half_turns, angle, (zk_key){ZK_PI, 0, 0, 0})) {
        reduce(steps, half_turns, times, is_sine);
        zk_scale_rational(steps, steps, INT64_C(2) * STEPS_PER_QUARTER, 1);
        if (zk_is_whole(steps)) {
            add_exact_cosine(result, mpz_get_ui(mpq_numref(steps)));
        } else {
            zk_half_turns_trig(value, half_turns, times, is_sine);
            add_rounded(result, value, bits);
        }
    } else {
        mpfr_t radians;
        mpfr_init2(radians, (mpfr_prec_t)(bits + GUARD_BITS + 2 * angle->widest));
        zk_number_value(radians, angle);
        mpfr_mul_si(radians, radians, times, MPFR_RNDN);
        (is_sine ? mpfr_sin : mpfr_cos)(value, radians, MPFR_RNDN);
        zk_sum_blur(result, angle->precision ? (size_t)bits_within_turn(angle) : 0);
        add_rounded(result, value, bits);
        if (angle->precision && !mpfr_zero_p(radians))
            zk_sum_drop_below(result,
                              mpfr_get_exp(radians) - (long)angle->precision + ZK_DOUBTFUL_BITS);
        mpfr_clear(radians);
    }
    mpfr_clear(value);
    mpq_clears(half_turns, steps, NULL);
}

double zk_angle_within_turn(const zk_sum *angle)
{
    enum { FRACTION_BITS = 256 };
    const long exponent = zk_sum_exponent(angle);
    mpfr_t radians;
    mpfr_t turn;
    mpfr_inits2(FRACTION_BITS + (exponent > 0 ? exponent : 0), radians, turn, (mpfr_ptr)NULL);

    /* angle mod 2 pi */
    zk_number_value(radians, angle);
    mpfr_const_pi(turn, MPFR_RNDN);
    mpfr_mul_2ui(turn, turn, 1, MPFR_RNDN);
    mpfr_fmod(radians, radians, turn, MPFR_RNDN);
    const double rest = mpfr_get_d(radians, MPFR_RNDN);

    mpfr_clears(radians, turn, (mpfr_ptr)NULL);
    return fabs(rest) < 1e-30 ? 0 : rest;
}
