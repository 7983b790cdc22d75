/* Sums, products and powers of wavefronts. */
#include <stdlib.h>

#include "base/limits.h"
#include "base/number.h"
#include "core/wavefront/units.h"

/* Monomials mean the same on every pupil, so that is where the two meet. */
static zk_status share_pupil(zk_wavefront *value, zk_wavefront *other,
                             const zk_calculation *calculation)
{
    if (zk_check_common_pupil(value->pupil, other->pupil, calculation->job) != ZK_OK)
        return ZK_EINVAL;

    const zk_pupil common = zk_common_pupil(value->pupil, other->pupil);
    zk_wavefront *wider = zk_same_pupil(value->pupil, common) ? other : value;
    const bool moves = !zk_same_pupil(wider->pupil, common) && zk_sum_has(&wider->sum, ZK_ZERNIKE);
    const zk_status status = moves ? zk_wavefront_to_polar(wider, calculation) : ZK_OK;

    wider->pupil = common;
    value->is_measured |= other->is_measured;
    return status;
}

zk_status zk_wavefront_add(zk_wavefront *value, zk_wavefront *other,
                           const zk_calculation *calculation)
{
    zk_status status = zk_units_of_sum(value, other, calculation);
    if (status == ZK_OK)
        status = share_pupil(value, other, calculation);
    if (status != ZK_OK)
        return status;

    zk_sum_add_sum(&value->sum, &other->sum, NULL);
    return zk_sum_check(&value->sum, 0, calculation->job);
}

void zk_wavefront_negate(zk_wavefront *value)
{
    for (size_t i = 0; i < value->sum.count; i++)
        mpq_neg(value->sum.entries[i].q, value->sum.entries[i].q);
}

/* Whether it is made of monomials in x and y, and a constant. */
static bool is_in_xy(const zk_sum *sum)
{
    for (size_t i = 0; i < sum->count; i++) {
        const zk_key key = sum->entries[i].key;
        if (key.basis != ZK_XY && (key.basis != ZK_POLAR || key.n != 0 || key.m != 0))
            return false;
    }
    return true;
}

typedef struct {
    int32_t power;
    int32_t frequency;
} degrees;

static degrees highest_degrees(const zk_sum *sum)
{
    degrees top = {0, 0};
    for (size_t i = 0; i < sum->count; i++) {
        const zk_key key = sum->entries[i].key;
        const degrees own = key.basis == ZK_XY ? (degrees){key.n + key.m, key.n + key.m}
                                               : (degrees){key.n, abs(key.m)};
        if (mpq_sgn(sum->entries[i].q) == 0)
            continue;
        top.power = own.power > top.power ? own.power : top.power;
        top.frequency = own.frequency > top.frequency ? own.frequency : top.frequency;
    }
    return top;
}

/* Powers add up, and so do frequencies, but not the one to the other: rho^200 cos(2 theta) has the
 * order 200. */
static int32_t product_order(const zk_sum *left, const zk_sum *right)
{
    const degrees a = highest_degrees(left);
    const degrees b = highest_degrees(right);
    const int32_t power = a.power + b.power;
    const int32_t frequency = a.frequency + b.frequency;
    return power > frequency ? power : frequency;
}

static zk_status multiply_functions(zk_wavefront *value, zk_wavefront *other,
                                    const zk_calculation *calculation)
{
    zk_status status =
        zk_check_wavefront_order(product_order(&value->sum, &other->sum), calculation->job);
    const bool in_xy = is_in_xy(&value->sum) && is_in_xy(&other->sum);
    const bool rounds = zk_wavefront_is_decimal(value) || zk_wavefront_is_decimal(other);

    /* Both factors become monomials of one kind. */
    for (int side = 0; side < 2 && status == ZK_OK; side++) {
        zk_wavefront *factor = side ? other : value;
        if (rounds)
            zk_sum_approximate(&factor->sum, calculation->bits);
        status = in_xy ? ZK_OK : zk_wavefront_to_polar(factor, calculation);
    }

    return status == ZK_OK ? zk_sum_multiply(&value->sum, &other->sum, calculation->job) : status;
}

zk_status zk_wavefront_multiply(zk_wavefront *value, zk_wavefront *other,
                                const zk_calculation *calculation)
{
    /* pi and theta stay apart only while they are multiplied by plain numbers. */
    zk_status status = ZK_OK;
    if (!zk_is_number(&value->sum, false) && !zk_is_number(&other->sum, false)) {
        status = zk_sum_resolve(&value->sum, calculation);
        status = status == ZK_OK ? zk_sum_resolve(&other->sum, calculation) : status;
    }

    if (zk_is_number(&value->sum, false) && !zk_is_number(&other->sum, false))
        zk_wavefront_swap(value, other);
    if (status == ZK_OK)
        status = zk_units_of_product(value, other, calculation->job);
    if (status != ZK_OK)
        return status;

    status = zk_is_number(&other->sum, false)
                 ? zk_sum_scale(&value->sum, &other->sum, calculation->job)
                 : multiply_functions(value, other, calculation);
    return status == ZK_OK ? share_pupil(value, other, calculation) : status;
}

zk_status zk_wavefront_divide(zk_wavefront *value, zk_wavefront *other,
                              const zk_calculation *calculation)
{
    if (!zk_is_number(&other->sum, true))
        return zk_fail(calculation->job, ZK_EINVAL, "only a number can be a divisor");

    zk_status status = zk_sum_resolve(&other->sum, calculation);
    if (status == ZK_OK)
        status = zk_number_invert(&other->sum, calculation);
    return status == ZK_OK ? zk_wavefront_multiply(value, other, calculation) : status;
}

/* Numbers are squared; a polynomial is cheaper multiplied by its short base again and again. */
static zk_status multiply_repeatedly(zk_wavefront *value, unsigned long exponent,
                                     const zk_calculation *calculation)
{
    zk_status status = is_in_xy(&value->sum) ? ZK_OK : zk_wavefront_to_polar(value, calculation);
    zk_wavefront base;
    zk_wavefront factor;
    zk_wavefront_init(&base);
    zk_wavefront_init(&factor);

    value->unit = ZK_UNITLESS;
    zk_wavefront_copy(&base, value);
    zk_sum_clear(&value->sum);
    zk_sum_add_ratio(&value->sum, ZK_UNIT_KEY, 1, 1);

    /* result = value * base^exponent holds throughout. */
    while (exponent > 0 && status == ZK_OK) {
        const bool halves =
            exponent % 2 == 0 && (base.sum.count == 1 || zk_is_number(&base.sum, false));
        zk_wavefront_copy(&factor, &base);
        status = zk_wavefront_multiply(halves ? &base : value, &factor, calculation);
        exponent = halves ? exponent / 2 : exponent - 1;
    }

    zk_wavefront_clear(&base);
    zk_wavefront_clear(&factor);
    return status;
}

zk_status zk_wavefront_power(zk_wavefront *value, const zk_wavefront *exponent,
                             const zk_calculation *calculation)
{
    mpq_t q;
    mpq_init(q);
    const bool is_rational = zk_is_multiple(q, &exponent->sum, ZK_UNIT_KEY);
    const bool is_half = mpz_cmp_ui(mpq_denref(q), 2) == 0;
    const bool is_valid = is_rational && (zk_is_whole(q) || is_half);
    const bool fits = mpz_cmpabs_ui(mpq_numref(q), ZK_MAX_EXPONENT) <= 0;
    const long power = fits ? mpz_get_si(mpq_numref(q)) : 0;
    mpq_clear(q);

    if (is_valid && !is_half && power == 1)
        return ZK_OK;

    zk_status status = zk_sum_resolve(&value->sum, calculation);
    const bool is_number = zk_is_number(&value->sum, false);
    if (status == ZK_OK && (!is_valid || (!is_number && (is_half || power < 0))))
        return zk_fail(calculation->job, ZK_EINVAL,
                       is_number ? "an exponent must be a whole number or a half"
                                 : "a function's exponent must be a whole number, 0 or more");
    if (status == ZK_OK && !fits)
        return zk_fail(calculation->job, ZK_ELIMIT, "the exponent is past the limit of %d",
                       ZK_MAX_EXPONENT);
    if (status == ZK_OK)
        status = zk_check_wavefront_order((int64_t)zk_sum_order_of(&value->sum) * power,
                                          calculation->job);

    /* v^(p/2) = sqrt(v)^p, and v^-p = (1/v)^p. */
    if (status == ZK_OK && is_half)
        status = zk_number_sqrt(&value->sum, calculation);
    if (status == ZK_OK && power < 0)
        status = zk_number_invert(&value->sum, calculation);
    return status == ZK_OK ? multiply_repeatedly(value, (unsigned long)labs(power), calculation)
                           : status;
}
