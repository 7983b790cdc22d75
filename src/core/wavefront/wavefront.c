#include "core/wavefront/wavefront.h"

#include <stdlib.h>

#include "base/limits.h"
#include "base/number.h"

zk_calculation zk_calculation_for(size_t digits, zk_job *job)
{
    enum { LEAST_BITS = 256, GUARD_BITS = 160 };
    const size_t bits = (size_t)zk_bits_for_digits(digits) + GUARD_BITS;
    return (zk_calculation){job, bits > LEAST_BITS ? bits : LEAST_BITS};
}

void zk_wavefront_init(zk_wavefront *value)
{
    *value = (zk_wavefront){0};
    mpq_init(value->wavelength);
}

void zk_wavefront_clear(zk_wavefront *value)
{
    zk_sum_clear(&value->sum);
    mpq_clear(value->wavelength);
}

void zk_wavefront_copy(zk_wavefront *value, const zk_wavefront *other)
{
    zk_sum_clear(&value->sum);
    zk_sum_add_sum(&value->sum, &other->sum, NULL);
    value->pupil = other->pupil;
    mpq_set(value->wavelength, other->wavelength);
    value->unit = other->unit;
    value->is_measured = other->is_measured;
}

void zk_wavefront_swap(zk_wavefront *value, zk_wavefront *other)
{
    const zk_wavefront kept = *value;
    *value = *other;
    *other = kept;
}

void zk_wavefront_add_term(zk_wavefront *value, zk_term term, zk_norm norm, const mpq_t q)
{
    zk_key key = {ZK_ZERNIKE, (int32_t)term.n, (int32_t)term.m_osa, 0};
    if (norm == ZK_NORM_RMS) {
        zk_sum_add(&value->sum, key, q);
        return;
    }
    mpq_t scale;
    mpq_t radicand;
    mpq_inits(scale, radicand, NULL);
    mpq_set(scale, q);
    mpq_set_ui(radicand, 1, (unsigned long)zk_term_norm_squared(term, ZK_NORM_RMS));
    key.root = zk_sum_root(&value->sum, scale, radicand);
    zk_sum_add(&value->sum, key, scale);
    mpq_clears(scale, radicand, NULL);
}

void zk_wavefront_set_term(zk_wavefront *value, zk_term term, const zk_formula_options *options)
{
    mpq_t one;
    mpq_init(one);
    mpq_set_ui(one, 1, 1);
    value->pupil = options->pupil;
    zk_wavefront_add_term(value, term, options->norm, one);
    mpq_clear(one);
}

void zk_wavefront_negate(zk_wavefront *value)
{
    for (size_t i = 0; i < value->sum.count; i++)
        mpq_neg(value->sum.entries[i].q, value->sum.entries[i].q);
}

zk_status zk_wavefront_set_unit(zk_wavefront *value, zk_unit unit, const mpq_t wavelength,
                                zk_job *job)
{
    zk_status status = ZK_OK;
    mpq_t from;
    mpq_t to;
    mpq_inits(from, to, NULL);
    unit = unit == ZK_UNITLESS ? value->unit : unit;
    if (mpq_sgn(value->wavelength) == 0)
        mpq_set(value->wavelength, wavelength);
    const bool from_is_known = zk_unit_size(from, value->unit, value->wavelength);
    if (mpq_sgn(wavelength) != 0)
        mpq_set(value->wavelength, wavelength);
    if (from_is_known && zk_unit_size(to, unit, value->wavelength)) {
        zk_sum scaled = {0};
        mpq_div(from, from, to);
        if (!zk_is_one(from)) {
            zk_sum_add_sum(&scaled, &value->sum, from);
            zk_sum_take(&value->sum, &scaled);
        }
    } else if (value->unit != ZK_UNITLESS && value->unit != unit) {
        status = zk_fail(job, ZK_EINVAL, "%s cannot be converted to %s without a wavelength",
                         zk_unit_symbol(value->unit), zk_unit_symbol(unit));
        zk_offer_choice(job, "wavelength", "", "");
    }
    value->unit = unit;
    mpq_clears(from, to, NULL);
    return status;
}

/* Monomials mean the same on every pupil, so that is where the two meet. */
static zk_status share_pupil(zk_wavefront *value, zk_wavefront *other,
                             const zk_calculation *calculation)
{
    const zk_pupil common = zk_common_pupil(value->pupil, other->pupil);
    zk_wavefront *wider = zk_same_pupil(value->pupil, common) ? other : value;
    const bool moves = !zk_same_pupil(wider->pupil, common) && zk_sum_has(&wider->sum, ZK_ZERNIKE);
    const zk_status status = moves ? zk_wavefront_to_polar(wider, calculation) : ZK_OK;

    wider->pupil = common;
    value->is_measured |= other->is_measured;
    return status;
}

static bool differ_in_wavelength(const zk_wavefront *a, const zk_wavefront *b)
{
    return mpq_sgn(a->wavelength) != 0 && mpq_sgn(b->wavelength) != 0 &&
           !mpq_equal(a->wavelength, b->wavelength);
}

zk_status zk_wavefront_add(zk_wavefront *value, zk_wavefront *other,
                           const zk_calculation *calculation)
{
    if (differ_in_wavelength(value, other) &&
        (value->unit == ZK_UNITLESS || other->unit == ZK_UNITLESS)) {
        zk_explain(calculation->job,
                   "the parts have different wavelengths, and need units to be converted");
        zk_offer(calculation->job, ZK_GIVE_UNITS, "");
        return ZK_EINVAL;
    }

    zk_status status =
        zk_wavefront_set_unit(other, value->unit, value->wavelength, calculation->job);
    if (status == ZK_OK)
        status = share_pupil(value, other, calculation);
    if (status != ZK_OK)
        return status;
    value->unit = other->unit;
    mpq_set(value->wavelength, other->wavelength);
    zk_sum_add_sum(&value->sum, &other->sum, NULL);
    return zk_sum_check(&value->sum, 0, calculation->job);
}

static bool is_in_xy(const zk_sum *sum)
{
    for (size_t i = 0; i < sum->count; i++) {
        const zk_key key = sum->entries[i].key;
        if (key.basis != ZK_XY && (key.basis != ZK_POLAR || key.n != 0 || key.m != 0))
            return false;
    }
    return true;
}

/* Powers add up, and so do frequencies, but not the one to the other: rho^200 cos(2 theta) has the
 * order 200. */
static int32_t product_order(const zk_sum *left, const zk_sum *right)
{
    int32_t power = 0;
    int32_t frequency = 0;
    for (int side = 0; side < 2; side++) {
        const zk_sum *sum = side ? right : left;
        int32_t tops[2] = {0, 0};
        for (size_t i = 0; i < sum->count; i++) {
            const zk_key key = sum->entries[i].key;
            const int32_t own[2] = {key.basis == ZK_XY ? key.n + key.m : key.n,
                                    key.basis == ZK_XY ? key.n + key.m : abs(key.m)};
            for (size_t k = 0; k < 2 && mpq_sgn(sum->entries[i].q) != 0; k++)
                tops[k] = own[k] > tops[k] ? own[k] : tops[k];
        }
        power += tops[0];
        frequency += tops[1];
    }
    return power > frequency ? power : frequency;
}

static zk_status multiply_functions(zk_wavefront *value, zk_wavefront *other,
                                    const zk_calculation *calculation)
{
    zk_status status =
        zk_check_wavefront_order(product_order(&value->sum, &other->sum), calculation->job);
    const bool in_xy = is_in_xy(&value->sum) && is_in_xy(&other->sum);
    const bool rounds = zk_wavefront_is_decimal(value) || zk_wavefront_is_decimal(other);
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
    zk_status status = ZK_OK;
    if (!zk_is_number(&value->sum, false) && !zk_is_number(&other->sum, false)) {
        status = zk_sum_resolve(&value->sum, calculation);
        status = status == ZK_OK ? zk_sum_resolve(&other->sum, calculation) : status;
    }
    /* The product of two lengths is no length, so it has no unit; but its factors must agree. */
    const bool both_have_units = value->unit != ZK_UNITLESS && other->unit != ZK_UNITLESS;
    if (both_have_units && (value->unit != other->unit ||
                            (value->unit == ZK_WAVES && differ_in_wavelength(value, other)))) {
        zk_explain(calculation->job, "a product has no unit, so its factors must share one");
        zk_offer(calculation->job, ZK_SHARE_UNITS, "");
        return ZK_EINVAL;
    }

    if (status != ZK_OK)
        return status;
    if (zk_is_number(&value->sum, false) && !zk_is_number(&other->sum, false))
        zk_wavefront_swap(value, other);
    status = zk_is_number(&other->sum, false)
                 ? zk_sum_scale(&value->sum, &other->sum, calculation->job)
                 : multiply_functions(value, other, calculation);
    if (mpq_sgn(value->wavelength) == 0 ||
        (value->unit == ZK_UNITLESS && other->unit != ZK_UNITLESS))
        mpq_set(value->wavelength, other->wavelength);
    value->unit = both_have_units              ? ZK_UNITLESS
                  : value->unit != ZK_UNITLESS ? value->unit
                                               : other->unit;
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
    if (status == ZK_OK && is_half)
        status = zk_number_sqrt(&value->sum, calculation);
    if (status == ZK_OK && power < 0)
        status = zk_number_invert(&value->sum, calculation);
    return status == ZK_OK ? multiply_repeatedly(value, (unsigned long)(power < 0 ? -power : power),
                                                 calculation)
                           : status;
}
