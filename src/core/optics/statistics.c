#include "core/optics/statistics.h"

#include "core/numeric/sampler.h"

zk_status zk_peak_to_valley(double *distance, const zk_coefficients *list, zk_job *job)
{
    zk_wavefront value;
    zk_sampler sampler;
    double extremes[2] = {0};
    zk_wavefront_init(&value);
    zk_wavefront_copy(&value, &list->value);
    /* A large piston would only cost digits. */
    for (size_t i = 0; i < value.sum.count; i++)
        if (value.sum.entries[i].key.n == 0)
            mpq_set_ui(value.sum.entries[i].q, 0, 1);
    zk_status status = zk_sampler_init(&sampler, &value, list->value.pupil, job);
    if (status == ZK_OK && sampler.order > 0)
        status = zk_sampler_extremes(extremes, &sampler, job);
    *distance = extremes[1] - extremes[0];
    zk_sampler_clear(&sampler);
    zk_wavefront_clear(&value);
    return status;
}

bool zk_strehl(mpfr_t ratio, const zk_coefficients *list)
{
    const zk_wavefront *value = &list->value;
    const bool is_length = value->unit != ZK_UNITLESS && value->unit != ZK_WAVES;
    if (is_length && mpq_sgn(value->wavelength) == 0)
        return false;
    zk_coefficients_rms(ratio, list, 2);
    if (is_length) {
        mpq_t size;
        mpq_init(size);
        zk_unit_size(size, value->unit, value->wavelength);
        mpq_div(size, size, value->wavelength);
        mpfr_mul_q(ratio, ratio, size, MPFR_RNDN);
        mpq_clear(size);
    }
    mpfr_t pi;
    mpfr_init2(pi, mpfr_get_prec(ratio));
    mpfr_const_pi(pi, MPFR_RNDN);
    mpfr_mul(ratio, ratio, pi, MPFR_RNDN);
    mpfr_sqr(ratio, ratio, MPFR_RNDN);
    mpfr_mul_si(ratio, ratio, -4, MPFR_RNDN);
    mpfr_exp(ratio, ratio, MPFR_RNDN);
    mpfr_clear(pi);
    return true;
}

bool zk_next_pair(zk_pair_walk *pair, const zk_coefficients *list, zk_norm norm)
{
    while (pair->next < list->count && list->items[pair->next].term.m_osa == 0)
        pair->next++;
    if (pair->next == list->count)
        return false;
    const zk_term first = list->items[pair->next].term;
    pair->term = (zk_term){first.n, zk_frequency(first)};
    mpfr_t parts[2];
    mpfr_inits2(mpfr_get_prec(pair->size), parts[0], parts[1], (mpfr_ptr)NULL);
    mpfr_set_zero(parts[0], 1);
    mpfr_set_zero(parts[1], 1);
    for (; pair->next < list->count; pair->next++) {
        const zk_coefficient *item = &list->items[pair->next];
        if (item->term.n != first.n || zk_frequency(item->term) != pair->term.m_osa)
            break;
        zk_coefficient_value(parts[item->term.m_osa < 0], list, item);
    }
    mpfr_hypot(pair->size, parts[0], parts[1], MPFR_RNDN);
    mpfr_atan2(pair->degrees, parts[1], parts[0], MPFR_RNDN);
    mpfr_const_pi(parts[0], MPFR_RNDN);
    mpfr_div(pair->degrees, pair->degrees, parts[0], MPFR_RNDN);
    mpfr_add_ui(pair->degrees, pair->degrees, mpfr_sgn(pair->degrees) < 0 ? 2 : 0, MPFR_RNDN);
    mpfr_mul_ui(pair->degrees, pair->degrees, 180, MPFR_RNDN);
    mpfr_div_si(pair->degrees, pair->degrees, (long)pair->term.m_osa, MPFR_RNDN);
    mpfr_sqrt_ui(parts[0],
                 norm == ZK_NORM_PEAK ? (unsigned long)zk_term_norm_squared(first, ZK_NORM_RMS) : 1,
                 MPFR_RNDN);
    mpfr_mul(pair->size, pair->size, parts[0], MPFR_RNDN);
    mpfr_clears(parts[0], parts[1], (mpfr_ptr)NULL);
    return true;
}
