#include "core/numeric/sampler.h"

#include <math.h>
#include <stdlib.h>

#include "base/limits.h"
#include "base/memory.h"
#include "base/number.h"
#include "base/parallel.h"
#include "core/wavefront/slopes.h"

enum { CHUNK = 256, LARGEST_EXPONENT = 900 };

/* From the Zernike entries, which come first. */
static zk_status make_grid(zk_grid **grid, double *cost, const zk_wavefront *value, zk_job *job)
{
    const zk_sum *sum = &value->sum;
    zk_term *terms = zk_allocate(sum->count, sizeof *terms);
    double *weights = zk_allocate(sum->count, sizeof *weights);
    double largest = 0;
    size_t count = 0;
    MPFR_DECL_INIT(weight, 64);
    for (size_t i = 0, end = 0; i < sum->count && sum->entries[i].key.basis == ZK_ZERNIKE;
         i = end) {
        end = zk_term_run(sum, i);
        zk_entries_value(weight, sum, sum->entries + i, end - i);
        terms[count] = (zk_term){sum->entries[i].key.n, sum->entries[i].key.m};
        weights[count] = mpfr_get_d(weight, MPFR_RNDN);
        largest = fmax(largest, fabs(weights[count++]));
    }
    zk_status status = ZK_OK;
    if (count > 0 &&
        (largest > ldexp(1, LARGEST_EXPONENT) || largest < ldexp(1, -LARGEST_EXPONENT)))
        status = zk_fail(
            job, ZK_ELIMIT,
            "the coefficients are past the limits of 1e-270 and 1e270 for a grid of doubles");
    else if ((status = zk_grid_new(grid, terms, weights, count, ZK_NORM_RMS,
                                   zk_pupil_hole(value->pupil))) != ZK_OK)
        zk_explain(job, "%s",
                   status == ZK_ENOMEM ? "out of memory"
                                       : "the annulus is too thin for a grid of doubles");
    *cost += 3 * (double)count + 4 * (double)zk_sum_order_of(sum);
    zk_release(terms);
    zk_release(weights);
    return status;
}

/* The powers of one parity are a polynomial times cos(parity * theta) at theta = 0. */
static zk_status add_extra(zk_sampler *sampler, const zk_sum *sum, int32_t m, int32_t parity,
                           const zk_calculation *calculation)
{
    zk_wavefront radial;
    zk_wavefront_init(&radial);
    for (size_t i = 0; i < sum->count; i++) {
        const zk_key key = sum->entries[i].key;
        if (key.basis == ZK_POLAR && key.m == m && key.n % 2 == parity)
            zk_sum_add_product(&radial.sum, (zk_key){ZK_POLAR, key.n, parity, 0}, sum,
                               &sum->entries[i], NULL, NULL);
    }
    zk_status status = zk_wavefront_expand(&radial, radial.pupil, calculation);
    if (status == ZK_OK && radial.sum.count > 0) {
        zk_extra *extra = &sampler->extras[sampler->extra_count++];
        extra->m_osa = m;
        status = make_grid(&extra->radial, &sampler->cost, &radial, calculation->job);
    }
    zk_wavefront_clear(&radial);
    return status;
}

zk_status zk_sampler_init(zk_sampler *sampler, zk_wavefront *value, zk_pupil pupil, zk_job *job)
{
    const zk_calculation calculation = zk_calculation_for(0, job);
    *sampler = (zk_sampler){.pupil = pupil, .order = zk_sum_order_of(&value->sum), .cost = 8};

    if (sampler->order > ZK_MAX_GRID_ORDER)
        return zk_fail(job, ZK_ELIMIT, "n = %d is past the limit of n ≤ %d for a grid",
                       sampler->order, ZK_MAX_GRID_ORDER);
    zk_status status = zk_wavefront_to_zernike(value, value->pupil, &calculation);
    zk_sum_sort(&value->sum, ZK_BY_TERM);
    if (status == ZK_OK)
        status = make_grid(&sampler->grid, &sampler->cost, value, job);
    if (!zk_sum_has(&value->sum, ZK_POLAR))
        return status;
    sampler->extras = zk_allocate(4 * (size_t)sampler->order + 2, sizeof(zk_extra));
    for (int32_t m = -sampler->order; m <= sampler->order; m++)
        for (int32_t parity = 0; parity < 2 && status == ZK_OK; parity++)
            status = add_extra(sampler, &value->sum, m, parity, &calculation);
    return status;
}

zk_status zk_sampler_init_term(zk_sampler *sampler, zk_term term, const zk_formula_options *options,
                               zk_job *job)
{
    zk_wavefront value;
    zk_wavefront_init(&value);
    const zk_status checked = zk_formula_check(
        &(zk_formula_options){.norm = options->norm, .pupil = options->pupil}, term.n, job);
    if (checked == ZK_OK)
        zk_wavefront_set_term(&value, term, options);
    const zk_status status = zk_sampler_init(sampler, &value, value.pupil, job);
    zk_wavefront_clear(&value);
    return checked != ZK_OK ? checked : status;
}

zk_status zk_sampler_init_slopes(zk_sampler slopes[2], const zk_wavefront *value, zk_pupil pupil,
                                 zk_job *job)
{
    const zk_calculation calculation = zk_calculation_for(0, job);
    zk_status status = ZK_OK;
    zk_wavefront slope;
    zk_wavefront_init(&slope);
    slopes[0] = slopes[1] = (zk_sampler){0};

    for (size_t axis = 0; axis < 2 && status == ZK_OK; axis++) {
        zk_wavefront_copy(&slope, value);
        zk_sum_blur(&slope.sum, calculation.bits);
        status = zk_wavefront_differentiate(&slope, axis ? ZK_BY_Y : ZK_BY_X, &calculation);
        if (status == ZK_OK)
            status = zk_sampler_init(&slopes[axis], &slope, pupil, job);
    }

    zk_wavefront_clear(&slope);
    return status;
}

void zk_sampler_clear(zk_sampler *sampler)
{
    zk_grid_free(sampler->grid);
    for (size_t i = 0; i < sampler->extra_count; i++)
        zk_grid_free(sampler->extras[i].radial);
    zk_release(sampler->extras);
}

static void add_extras(double *values, const zk_sampler *sampler, const double *x, const double *y,
                       size_t count)
{
    static const double axis[CHUNK];
    double rho[CHUNK] = {0};
    double theta[CHUNK];
    double radial[CHUNK];
    for (size_t i = 0; i < count; i++) {
        rho[i] = hypot(x[i], y[i]);
        theta[i] = atan2(y[i], x[i]);
    }
    for (const zk_extra *extra = sampler->extras; extra < sampler->extras + sampler->extra_count;
         extra++) {
        zk_grid_eval(radial, extra->radial, rho, axis, count);
        for (size_t i = 0; i < count; i++)
            values[i] += radial[i] * (extra->m_osa < 0 ? sin(-extra->m_osa * theta[i])
                                                       : cos(extra->m_osa * theta[i]));
    }
}

void zk_sampler_eval(double *values, const zk_sampler *sampler, const double *x, const double *y,
                     size_t count)
{
    zk_grid_eval(values, sampler->grid, x, y, count);
    for (size_t done = 0; sampler->extra_count > 0 && done < count; done += CHUNK)
        add_extras(values + done, sampler, x + done, y + done,
                   count - done < CHUNK ? count - done : CHUNK);
}

/* Coordinates are whole numbers over size - 1, so that the rims are decided exactly. */
typedef struct {
    double *values;
    const zk_sampler *sampler;
    int64_t last; /* size - 1 */
    int64_t hole_squared;
    size_t first_row;
    double x[ZK_MAX_GRID_SIZE];
} sampling;

static void sample_row(void *context, size_t row)
{
    const sampling *s = context;
    const size_t size = (size_t)s->last + 1;
    const int64_t height = s->last - 2 * (int64_t)(s->first_row + row);
    double *values = s->values + row * size;
    double y[CHUNK];
    size_t margin = 0;
    for (int64_t across = s->last;
         2 * margin < size && across * across + height * height > s->last * s->last;
         across -= 2, margin++)
        values[margin] = values[size - 1 - margin] = NAN;
    for (size_t i = 0; i < CHUNK; i++)
        y[i] = (double)height / (double)s->last;
    for (size_t at = margin; at + margin < size; at += CHUNK)
        zk_sampler_eval(values + at, s->sampler, s->x + at, y,
                        size - margin - at < CHUNK ? size - margin - at : CHUNK);
    for (size_t i = margin; height * height < s->hole_squared && i + margin < size; i++) {
        const int64_t across = 2 * (int64_t)i - s->last;
        values[i] = across * across + height * height < s->hole_squared ? NAN : values[i];
    }
}

void zk_sampler_sample(double *values, const zk_sampler *sampler, size_t size, size_t first_row,
                       size_t rows)
{
    sampling s = {values, sampler, (int64_t)size - 1, 0, first_row, {0}};
    mpq_t square;
    mpq_init(square);
    zk_pupil_ratio(square, sampler->pupil);
    zk_scale_rational(square, square, s.last, 1);
    mpq_mul(square, square, square);
    mpz_cdiv_q(mpq_numref(square), mpq_numref(square), mpq_denref(square));
    s.hole_squared = mpz_get_si(mpq_numref(square));
    mpq_clear(square);
    for (size_t i = 0; i < size; i++)
        s.x[i] = (double)(2 * (int64_t)i - s.last) / (double)s.last;
    zk_parallel(sample_row, &s, rows, (double)(rows * size) * sampler->cost);
}
