/* A map as a square of pixels. */
#include <math.h>

#include "base/memory.h"
#include "base/parallel.h"
#include "plot/chart.h"

enum { CHUNK = 256, MOST_SAMPLES_ACROSS = 4, SAMPLES_PER_ORDER = 4, FEWEST_BAND_ROWS = 4 };

static const double cost_between_polls = 2e8;
static const double cost_of_placing = 30; /* a point, beside evaluating it */

typedef struct {
    const zk_map_chart *map;
    float *shades;
    size_t size;
    size_t across; /* a pixel is the mean of across x across samples */
    size_t first_row;
} band;

/* Pixels from the centre of the picture to that of a pixel. */
static double offset(size_t size, size_t position)
{
    return (double)position + 0.5 - (double)size / 2;
}

static double within_unit(double share)
{
    return share < 0 ? 0 : share > 1 ? 1 : share;
}

double zk_pupil_coverage(zk_pupil pupil, size_t size, size_t column, size_t row)
{
    const double hole = zk_pupil_hole(pupil);
    const double x = offset(size, column);
    const double y = offset(size, row);
    const double distance = sqrt(x * x + y * y);
    const double radius = (double)size / 2;
    const double hidden = within_unit(hole * radius - distance + 0.5);
    return within_unit(radius - distance + 0.5) - hidden * within_unit(2 * hole * radius);
}

bool zk_is_resolved(int64_t order, size_t size)
{
    return order <= 1 || 3 * order <= 2 * (int64_t)size;
}

/* Outside the pupil a polynomial soars, so a pixel on a rim takes the value on the rim. */
static void pull_into_pupil(double *x, double *y, zk_pupil pupil)
{
    const double hole = zk_pupil_hole(pupil);
    const double square = *x * *x + *y * *y;
    if (square <= 1 && square >= hole * hole)
        return;
    if (square == 0) {
        *x = hole;
        return;
    }
    const double factor = (square > 1 ? 1 : hole) / sqrt(square);
    *x *= factor;
    *y *= factor;
}

/* Adds the samples from `first` up to `end` in one line of the finer grid. */
static void add_samples(float *shades, const band *b, size_t line, size_t first, size_t end)
{
    const size_t fine = b->size * b->across;
    const double step = 2 / (double)fine;
    const double weight = 1 / (b->map->limit * (double)(b->across * b->across));
    double x[CHUNK] = {0};
    double y[CHUNK] = {0};
    double values[CHUNK];
    for (size_t at = first; at < end; at += CHUNK) {
        const size_t count = end - at < CHUNK ? end - at : CHUNK;
        for (size_t i = 0; i < count; i++) {
            x[i] = offset(fine, at + i) * step;
            y[i] = -offset(fine, line) * step;
            pull_into_pupil(&x[i], &y[i], b->map->sampler->pupil);
        }
        zk_sampler_eval(values, b->map->sampler, x, y, count);
        for (size_t i = 0; i < count; i++)
            shades[(at + i) / b->across] += (float)(values[i] * weight);
    }
}

static void shade_row(void *context, size_t i)
{
    const band *b = context;
    const size_t row = b->first_row + i;
    size_t margin = 0;
    while (2 * margin + 2 < b->size &&
           zk_pupil_coverage(ZK_CIRCLE_PUPIL, b->size, margin, row) == 0)
        margin++;
    for (size_t line = row * b->across; line < (row + 1) * b->across; line++)
        add_samples(b->shades + row * b->size, b, line, margin * b->across,
                    (b->size - margin) * b->across);
}

float *zk_map_chart_shades(const zk_map_chart *map, size_t size, zk_job *job)
{
    const double plain_row = (double)size * (map->sampler->cost + cost_of_placing);
    band b = {map, zk_allocate(size * size, sizeof(float)), size, 1, 0};
    while (b.across < MOST_SAMPLES_ACROSS &&
           b.across * size < SAMPLES_PER_ORDER * (size_t)map->sampler->order &&
           plain_row * (double)(size * (b.across + 1) * (b.across + 1)) < map->effort)
        b.across++;
    const double row_cost = plain_row * (double)(b.across * b.across);
    const size_t band_rows = FEWEST_BAND_ROWS + (size_t)(cost_between_polls / row_cost);
    for (; b.first_row < size; b.first_row += band_rows) {
        const size_t rows = size - b.first_row < band_rows ? size - b.first_row : band_rows;
        if (zk_poll(job, (double)b.first_row / (double)size) != ZK_OK) {
            zk_release(b.shades);
            return NULL;
        }
        zk_parallel(shade_row, &b, rows, (double)rows * row_cost);
    }
    return b.shades;
}

zk_status zk_term_shades(float **shades, zk_term term, const zk_formula_options *options,
                         size_t size, zk_job *job)
{
    zk_sampler sampler;
    zk_status status = zk_sampler_init_term(&sampler, term, options, job);
    *shades = NULL;
    if (status == ZK_OK) {
        const zk_map_chart map = zk_map_chart_of_term(&sampler, term);
        *shades = zk_map_chart_shades(&map, size, job);
        status = *shades ? ZK_OK : ZK_ECANCELED;
    }
    zk_sampler_clear(&sampler);
    return status;
}
