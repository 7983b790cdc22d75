/* Scales, profiles and bars. */
#include "plot/chart.h"

#include <inttypes.h>
#include <math.h>

#include "base/memory.h"
#include "base/utf8.h"

enum {
    FEWEST_POINTS = 400,
    POINTS_PER_ORDER = 8,
    SURVEY_RINGS = 48,
    EXTREMES_ORDER = 50, /* their cost grows as the fourth power of the order */
    BAR_DIGITS = 4
};

static const double usual_effort = 4e9;
static const double rounding_noise = 1e-13;  /* of a surface's size, for each order */
static const double smallest_extreme = 1e-5; /* of the peak; the search gives it four digits */
static const double largest_value = 1e270;

/* Closer together at both rims, as the waves are. */
static double radius_at(const zk_sampler *sampler, size_t i, size_t count)
{
    const double share = (1 - cos(M_PI * (double)i / (double)(count - 1))) / 2;
    return zk_pupil_hole(sampler->pupil) + (1 - zk_pupil_hole(sampler->pupil)) * share;
}

/* The largest size on rings from rim to rim: a little below the true peak at worst. */
static zk_status survey(double *peak, const zk_sampler *sampler, zk_job *job)
{
    const size_t spokes = POINTS_PER_ORDER * ((size_t)sampler->order + 1);
    double *x = zk_allocate(3 * spokes, sizeof *x);
    double *y = x + spokes;
    double *values = y + spokes;
    zk_status status = ZK_OK;
    *peak = 0;
    for (size_t ring = 0; ring < SURVEY_RINGS && status == ZK_OK; ring++) {
        const double rho = radius_at(sampler, ring, SURVEY_RINGS);
        for (size_t i = 0; i < spokes; i++) {
            x[i] = rho * cos(2 * M_PI * (double)i / (double)spokes);
            y[i] = rho * sin(2 * M_PI * (double)i / (double)spokes);
        }
        zk_sampler_eval(values, sampler, x, y, spokes);
        for (size_t i = 0; i < spokes; i++)
            *peak = isfinite(values[i]) ? fmax(*peak, fabs(values[i])) : INFINITY;
        status = zk_poll(job, -1);
    }
    zk_release(x);
    if (status == ZK_OK && !isfinite(4 * *peak))
        return zk_fail(job, ZK_ELIMIT, "the values are past the limit of what doubles can hold");
    return status;
}

/* Rounding must not pass for a value, least of all on an axis that is scaled to fit it. */
static double without_noise(double value, const zk_sampler *sampler, double peak)
{
    return fabs(value) <= rounding_noise * (sampler->order + 1) * peak ? 0 : value;
}

static void sample_profile(zk_profile *profile, const zk_sampler *sampler, double theta,
                           double peak)
{
    const size_t count = FEWEST_POINTS + POINTS_PER_ORDER * (size_t)sampler->order;
    double *x = zk_allocate(2 * count, sizeof *x);
    double *y = x + count;
    *profile = (zk_profile){zk_allocate(count, sizeof(double)), zk_allocate(count, sizeof(double)),
                            count, INFINITY, -INFINITY};
    for (size_t i = 0; i < count; i++) {
        profile->rho[i] = radius_at(sampler, i, count);
        /* Just off the centre, where a function of theta alone still has its direction. */
        x[i] = fmax(profile->rho[i], 1e-100) * cos(theta);
        y[i] = fmax(profile->rho[i], 1e-100) * sin(theta);
    }
    zk_sampler_eval(profile->values, sampler, x, y, count);
    for (size_t i = 0; i < count; i++) {
        profile->values[i] = without_noise(profile->values[i], sampler, peak);
        profile->low = fmin(profile->low, profile->values[i]);
        profile->high = fmax(profile->high, profile->values[i]);
    }
    zk_release(x);
}

zk_status zk_profile_init(zk_profile *profile, const zk_sampler *sampler, double theta, zk_job *job)
{
    double peak = 0;
    const zk_status status = survey(&peak, sampler, job);
    *profile = (zk_profile){0};
    if (status == ZK_OK)
        sample_profile(profile, sampler, theta, peak);
    return status;
}

void zk_profile_init_term(zk_profile *profile, const zk_sampler *sampler, zk_term term)
{
    sample_profile(profile, sampler, zk_lobe_angle(term.m_osa), 1);
}

void zk_profile_clear(zk_profile *profile)
{
    zk_release(profile->rho);
    zk_release(profile->values);
}

double zk_lobe_angle(int64_t m_osa)
{
    return m_osa < 0 ? M_PI_2 / (double)-m_osa : 0;
}

zk_status zk_map_chart_init(zk_map_chart *map, const zk_sampler *sampler, zk_job *job)
{
    double peak = 0;
    zk_status status = survey(&peak, sampler, job);
    *map = (zk_map_chart){sampler, 1, sampler->order <= EXTREMES_ORDER, {0, 0}, usual_effort};
    if (status != ZK_OK || peak == 0)
        return status;
    if (!map->has_extremes) {
        /* Two digits, upwards: the end of the scale must not pass for the peak itself. */
        const double unit = pow(10, floor(log10(peak)) - 1);
        map->limit = ceil(peak / unit - 1e-6) * unit;
        return ZK_OK;
    }
    status = zk_sampler_extremes(map->extremes, sampler, job);
    map->limit = fmax(peak, fmax(-map->extremes[0], map->extremes[1]));
    for (size_t side = 0; side < 2; side++)
        if (fabs(map->extremes[side]) < smallest_extreme * map->limit)
            map->extremes[side] = 0;
    return status;
}

zk_map_chart zk_map_chart_of_term(const zk_sampler *sampler, zk_term term)
{
    zk_profile profile;
    zk_profile_init_term(&profile, sampler, term);
    const zk_map_chart map = {
        sampler, fmax(-profile.low, profile.high), false, {0, 0}, usual_effort};
    zk_profile_clear(&profile);
    return map;
}

zk_short_label zk_term_label(zk_term term, zk_scheme scheme)
{
    zk_short_label tag = {"–"};
    int64_t j = 0;
    if (zk_term_to_index(&j, scheme, term) == ZK_OK)
        snprintf(tag.text, sizeof tag.text, "Z%" PRId64, j);
    return tag;
}

zk_status zk_bars_init(zk_bars *bars, const zk_coefficients *list, zk_job *job)
{
    MPFR_DECL_INIT(value, 64);
    *bars = (zk_bars){list, zk_allocate(list->count, sizeof(double)), 0, 0};
    for (size_t i = 0; i < list->count; i++) {
        zk_coefficient_value(value, list, &list->items[i]);
        bars->values[i] = mpfr_get_d(value, MPFR_RNDN);
        bars->low = fmin(bars->low, bars->values[i]);
        bars->high = fmax(bars->high, bars->values[i]);
    }
    const double largest = fmax(-bars->low, bars->high);
    if (list->count > 0 && (largest > largest_value || largest < 1 / largest_value))
        return zk_fail(job, ZK_ELIMIT,
                       "the coefficients are past the limits of 1e-270 and 1e270 for a picture");
    return ZK_OK;
}

void zk_bars_clear(zk_bars *bars)
{
    zk_release(bars->values);
}

zk_short_label zk_bar_label(const zk_bars *bars, size_t i)
{
    zk_coefficients rounded = *bars->list;
    zk_text number = {0};
    zk_short_label tag;
    rounded.digits = rounded.digits < BAR_DIGITS ? rounded.digits : BAR_DIGITS;
    zk_put_coefficient(&number, &rounded, &rounded.items[i]);
    const char *digits = zk_text_string(&number);
    const bool is_negative = *digits == '-';
    snprintf(tag.text, sizeof tag.text, "%s%s", is_negative ? ZK_MINUS : "", digits + is_negative);
    zk_text_clear(&number);
    return tag;
}

zk_status zk_telling_angle(double *theta, zk_wavefront *value, zk_job *job)
{
    const zk_calculation calculation = zk_calculation_for(0, job);
    const zk_status status = zk_wavefront_to_zernike(value, value->pupil, &calculation);
    if (status != ZK_OK)
        return status;

    /* The largest m is negative only if all terms are sines, and is then the lowest frequency. */
    int32_t m_osa = INT32_MIN;
    zk_sum_sort(&value->sum, ZK_BY_TERM);
    for (size_t i = 0; i < value->sum.count; i++)
        m_osa = value->sum.entries[i].key.m > m_osa ? value->sum.entries[i].key.m : m_osa;

    *theta = value->sum.count > 0 ? zk_lobe_angle(m_osa) : 0;
    return ZK_OK;
}
