/* Branch and bound. With rho running over the pupil as the cosine of an angle phi, a wavefront of
 * order n is a trigonometric polynomial of degree n in phi and in theta, and an extreme on a rim is
 * a flat point like any other. By Bernstein's inequality, a cell of half-width h then holds an
 * extreme only if its centre is within (2 n h)^2 / 2 of it, in units of half the range. */
#include <math.h>
#include <stdlib.h>

#include "base/memory.h"
#include "base/parallel.h"
#include "core/numeric/sampler.h"

enum {
    CELLS_PER_HALF_WAVE = 6,
    FIRST_SURVIVORS = 40000,
    SURVIVORS = 3000, /* a ring of equal values would double them at every level */
    LEVELS = 16,
    CHUNK = 256
};

typedef struct {
    double phi;
    double theta;
    double value;
} cell;

typedef struct {
    const zk_sampler *sampler;
    cell *cells;
    size_t count;
} batch;

static void eval_chunk(void *context, size_t chunk)
{
    const batch *b = context;
    cell *cells = b->cells + chunk * CHUNK;
    const size_t count = b->count - chunk * CHUNK < CHUNK ? b->count - chunk * CHUNK : CHUNK;
    double x[CHUNK] = {0};
    double y[CHUNK] = {0};
    double values[CHUNK];
    for (size_t i = 0; i < count; i++) {
        const double rho = zk_pupil_hole(b->sampler->pupil) +
                           (1 - zk_pupil_hole(b->sampler->pupil)) * (1 - cos(cells[i].phi)) / 2;
        x[i] = rho * cos(cells[i].theta);
        y[i] = rho * sin(cells[i].theta);
    }
    zk_sampler_eval(values, b->sampler, x, y, count);
    for (size_t i = 0; i < count; i++)
        cells[i].value = values[i];
}

static zk_status eval_cells(cell *cells, size_t count, const zk_sampler *sampler, zk_job *job)
{
    enum { BETWEEN_POLLS = 128 * CHUNK };
    zk_status status = ZK_OK;
    for (size_t done = 0; done < count && status == ZK_OK; done += BETWEEN_POLLS) {
        batch b = {sampler, cells + done,
                   count - done < BETWEEN_POLLS ? count - done : BETWEEN_POLLS};
        zk_parallel(eval_chunk, &b, (b.count + CHUNK - 1) / CHUNK,
                    (double)b.count * (sampler->cost + 200));
        status = zk_poll(job, -1);
    }
    return status;
}

static int by_falling_value(const void *left, const void *right)
{
    const cell *a = left;
    const cell *b = right;
    return (a->value < b->value) - (a->value > b->value);
}

/* The cells that can still hold the highest sign * value, best first, their values so signed. */
static cell *survivors(size_t *count, const cell *cells, double sign, double margin, size_t most)
{
    double best = -INFINITY;
    size_t kept = 0;
    size_t capacity = 0;
    cell *chosen = zk_grow(NULL, &capacity, 1, sizeof *chosen);
    for (size_t i = 0; i < *count; i++)
        best = fmax(best, sign * cells[i].value);
    for (size_t i = 0; i < *count; i++) {
        if (sign * cells[i].value >= best - margin) {
            chosen = zk_grow(chosen, &capacity, kept + 1, sizeof *chosen);
            chosen[kept++] = (cell){cells[i].phi, cells[i].theta, sign * cells[i].value};
        }
    }
    qsort(chosen, kept, sizeof *chosen, by_falling_value);
    *count = kept < most ? kept : most;
    return chosen;
}

static zk_status refine(double *extreme, const cell *start, size_t count, double width,
                        double margin, double sign, const zk_sampler *sampler, zk_job *job)
{
    cell *alive = survivors(&count, start, sign, margin, FIRST_SURVIVORS);
    zk_status status = ZK_OK;
    for (int level = 0; level < LEVELS && status == ZK_OK; level++) {
        cell *quarters = zk_allocate(4 * count, sizeof *quarters);
        width /= 2;
        margin /= 4;
        count *= 4;
        for (size_t i = 0; i < count; i++)
            quarters[i] = (cell){alive[i / 4].phi + (i & 1 ? width : -width) / 2,
                                 alive[i / 4].theta + (i & 2 ? width : -width) / 2, 0};
        status = eval_cells(quarters, count, sampler, job);
        zk_release(alive);
        alive = survivors(&count, quarters, sign, margin, level < 3 ? FIRST_SURVIVORS : SURVIVORS);
        zk_release(quarters);
    }
    *extreme = count > 0 ? sign * alive[0].value : NAN;
    zk_release(alive);
    return status;
}

zk_status zk_sampler_extremes(double extremes[2], const zk_sampler *sampler, zk_job *job)
{
    const size_t rings = CELLS_PER_HALF_WAVE * ((size_t)sampler->order + 1);
    const size_t count = 2 * rings * rings;
    const double width = M_PI / (double)rings;
    cell *cells = zk_allocate(count, sizeof *cells);
    for (size_t ring = 0; ring < rings; ring++)
        for (size_t i = 0; i < 2 * rings; i++)
            cells[2 * rings * ring + i] =
                (cell){((double)ring + 0.5) * width, (double)i * width, 0};
    zk_status status = eval_cells(cells, count, sampler, job);
    double low = INFINITY;
    double high = -INFINITY;
    for (size_t i = 0; i < count; i++) {
        low = fmin(low, cells[i].value);
        high = fmax(high, cells[i].value);
    }
    const double drop = pow(sampler->order * width, 2) / 2;
    const double margin = drop / (1 - drop) * (high - low) / 2;
    for (size_t side = 0; side < 2 && status == ZK_OK; side++)
        status = refine(&extremes[side], cells, count, width, margin, side ? 1 : -1, sampler, job);
    zk_release(cells);
    return status;
}
