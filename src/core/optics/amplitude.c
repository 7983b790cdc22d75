#include "core/optics/amplitude.h"

#include <math.h>
#include <stdatomic.h>
#include <stdlib.h>

/* Angles are carried from row to row within a band, and computed afresh for the next. */
enum { BAND_ROWS = 16, PROBES = 9, MOST_NODES = 8000000 };

/* The pupil function at the nodes of upright strips, tilted to bring a place to the origin. */
typedef struct {
    const zk_imaging *imaging;
    zk_xy place; /* apart from the image's own shift */
    zk_strips strips;
    double *y; /* of the nodes; the parts share its memory */
    double *parts[ZK_PARTS];
} pupil_function;

static void pupil_function_clear(pupil_function *pupil)
{
    zk_strips_clear(&pupil->strips);
    free(pupil->y);
    pupil->y = NULL;
}

/* exp(2 pi i (W - place.p / 2)) at a batch of nodes, whose y it leaves. Returns their number. */
static size_t sample_batch(double *re, double *im, double *y, const pupil_function *pupil,
                           const zk_strip *strip, size_t first, double side)
{
    double x[ZK_NODE_BATCH];
    double turns[ZK_NODE_BATCH];
    const size_t count = zk_strip_nodes(x, y, strip, first, side, (zk_xy){0});

    zk_sampler_eval(turns, &pupil->imaging->sampler, x, y, count);
    for (size_t i = 0; i < count; i++)
        turns[i] -= (pupil->place.x * x[i] + pupil->place.y * y[i]) / 2;
    pupil->imaging->kernels->phasors(re, im, turns, count);
    return count;
}

static void sample_strip(void *context, size_t index)
{
    const pupil_function *pupil = context;
    const zk_strip *strip = &pupil->strips.items[index];
    const double share = strip->area / pupil->strips.area;
    double re[2][ZK_NODE_BATCH];
    double im[2][ZK_NODE_BATCH];
    double y[ZK_NODE_BATCH];

    for (size_t done = 0, count = 0; done < strip->rule->count; done += count) {
        sample_batch(re[1], im[1], y, pupil, strip, done, -1);
        count = sample_batch(re[0], im[0], y, pupil, strip, done, 1);

        for (size_t i = 0, node = strip->first_node + done; i < count; i++, node++) {
            const double weight = share * strip->rule->weights[done + i];
            pupil->y[node] = y[i];
            pupil->parts[ZK_EVEN_RE][node] = weight * (re[0][i] + re[1][i]);
            pupil->parts[ZK_EVEN_IM][node] = weight * (im[0][i] + im[1][i]);
            pupil->parts[ZK_ODD_RE][node] = weight * (re[0][i] - re[1][i]);
            pupil->parts[ZK_ODD_IM][node] = weight * (im[0][i] - im[1][i]);
        }
    }
}

/* It must be cleared whatever the status. */
static zk_status sample_pupil(pupil_function *pupil, zk_imaging *imaging, zk_xy place,
                              zk_resolution resolution, zk_job *job)
{
    enum { PHASOR_COST = 30 };
    *pupil = (pupil_function){.imaging = imaging,
                              .place = {place.x - imaging->shift.x, place.y - imaging->shift.y},
                              .strips = zk_overlap_strips(&imaging->rules, &imaging->outline,
                                                          (zk_xy){0, 1}, 0, resolution)};

    const size_t count = pupil->strips.node_count;
    if (count > MOST_NODES)
        return zk_fail(job, ZK_ELIMIT, "the integral over the pupil does not settle on %d nodes",
                       2 * MOST_NODES);
    pupil->y = malloc((1 + ZK_PARTS) * count * sizeof *pupil->y);
    if (!pupil->y)
        return zk_fail(job, ZK_ENOMEM, "out of memory");
    for (size_t part = 0; part < ZK_PARTS; part++)
        pupil->parts[part] = pupil->y + (1 + part) * count;

    return zk_run_tasks(sample_strip, pupil, pupil->strips.count,
                        2 * (double)count * (imaging->sampler.cost + PHASOR_COST), job);
}

/* Only the quadrant of u ≥ 0 and v ≥ 0 is walked, from its corner inwards; each sum gives all four.
 */
typedef struct {
    double *values;
    zk_image_kind kind;
    const pupil_function *pupil;
    const zk_image_grid *grid;
    size_t columns;
    size_t rows;
    zk_lane_phasors *phasors; /* for each ZK_LANES columns, those of all strips */
    atomic_bool lacks_memory;
} transform;

/* Place `index` of `count`, from `half` down to -half. */
static double place_at(double half, size_t index, size_t count)
{
    return count > 1 ? half * (((double)count - 1 - 2 * (double)index) / ((double)count - 1)) : 0;
}

static void fill_phasors(void *context, size_t tile)
{
    const transform *work = context;
    const zk_strips *strips = &work->pupil->strips;
    const zk_image_kernels *kernels = work->pupil->imaging->kernels;

    double u[ZK_LANES];
    for (size_t lane = 0; lane < ZK_LANES; lane++)
        u[lane] = place_at(work->grid->half.x, tile * ZK_LANES + lane, work->grid->columns);

    for (size_t i = 0; i < strips->count; i++) {
        double turns[ZK_LANES];
        for (size_t lane = 0; lane < ZK_LANES; lane++)
            turns[lane] = u[lane] * strips->items[i].middle.x / 2;
        zk_lane_phasors *phasors = &work->phasors[tile * strips->count + i];
        kernels->phasors(phasors->cos, phasors->sin, turns, ZK_LANES);
    }
}

static void store(const transform *work, const zk_quadrants *found, size_t row, size_t first)
{
    const zk_image_grid *grid = work->grid;
    const size_t lanes = work->columns - first < ZK_LANES ? work->columns - first : ZK_LANES;

    for (size_t is_left = 0; is_left < 2; is_left++) {
        for (size_t is_below = 0; is_below < 2; is_below++) {
            const size_t start = (is_below ? grid->rows - 1 - row : row) * grid->columns;
            for (size_t lane = 0; lane < lanes; lane++) {
                const size_t at =
                    start + (is_left ? first + lane : grid->columns - 1 - first - lane);
                const double re = found->re[is_left][is_below][lane];
                const double im = found->im[is_left][is_below][lane];
                if (work->kind == ZK_INTENSITIES) {
                    work->values[at] = re * re + im * im;
                } else {
                    work->values[2 * at] = re;
                    work->values[2 * at + 1] = im;
                }
            }
        }
    }
}

/* For each row of a band, the sums along all strips. */
static void sum_strips(zk_strip_sums *sums, const transform *work, size_t first_row, size_t rows)
{
    const pupil_function *pupil = work->pupil;
    const zk_image_grid *grid = work->grid;
    const zk_image_kernels *kernels = work->pupil->imaging->kernels;
    const double v = place_at(grid->half.y, first_row, grid->rows);
    const double step = grid->rows > 1 ? -2 * grid->half.y / (double)(grid->rows - 1) : 0;

    for (size_t i = 0; i < pupil->strips.count; i++) {
        const zk_strip *strip = &pupil->strips.items[i];
        const size_t end = strip->first_node + strip->rule->count;
        for (size_t node = strip->first_node; node < end; node += ZK_NODE_BATCH) {
            const double *parts[ZK_PARTS];
            for (size_t part = 0; part < ZK_PARTS; part++)
                parts[part] = pupil->parts[part] + node;
            kernels->sum_along(sums + i, pupil->strips.count, rows, v, step, pupil->y + node, parts,
                               end - node < ZK_NODE_BATCH ? end - node : ZK_NODE_BATCH);
        }
    }
}

static void transform_band(void *context, size_t band)
{
    transform *work = context;
    const zk_image_kernels *kernels = work->pupil->imaging->kernels;
    const size_t strips = work->pupil->strips.count;
    const size_t first_row = band * BAND_ROWS;
    const size_t rows = work->rows - first_row < BAND_ROWS ? work->rows - first_row : BAND_ROWS;

    zk_strip_sums *sums = calloc(rows * strips, sizeof *sums);
    if (!sums) {
        work->lacks_memory = true;
        return;
    }
    sum_strips(sums, work, first_row, rows);

    for (size_t column = 0; column < work->columns; column += ZK_LANES) {
        const zk_lane_phasors *phasors = work->phasors + column / ZK_LANES * strips;
        for (size_t row = 0; row < rows; row++) {
            zk_quadrants found;
            kernels->sum_across(&found, sums + row * strips, phasors, strips);
            store(work, &found, first_row + row, column);
        }
    }
    free(sums);
}

static zk_status transform_pupil(double *values, zk_image_kind kind, const pupil_function *pupil,
                                 const zk_image_grid *grid, zk_job *job)
{
    enum { PHASOR_COST = 40, NODE_COST = 6, STRIP_COST = 4 };
    transform work = {.values = values,
                      .kind = kind,
                      .pupil = pupil,
                      .grid = grid,
                      .columns = (grid->columns + 1) / 2,
                      .rows = (grid->rows + 1) / 2};
    const size_t tiles = (work.columns + ZK_LANES - 1) / ZK_LANES;
    const size_t phasor_count = tiles * pupil->strips.count;
    work.phasors = malloc(phasor_count * sizeof *work.phasors);
    if (!work.phasors)
        return zk_fail(job, ZK_ENOMEM, "out of memory");

    const double row_cost =
        NODE_COST * (double)pupil->strips.node_count + STRIP_COST * ZK_LANES * (double)phasor_count;
    zk_status status =
        zk_run_tasks(fill_phasors, &work, tiles, PHASOR_COST * (double)phasor_count, job);
    if (status == ZK_OK)
        status = zk_run_tasks(transform_band, &work, (work.rows + BAND_ROWS - 1) / BAND_ROWS,
                              (double)work.rows * row_cost, job);

    free(work.phasors);
    return work.lacks_memory ? zk_fail(job, ZK_ENOMEM, "out of memory") : status;
}

static double grid_radius(const zk_image_grid *grid)
{
    return grid->is_round ? grid->half.x : hypot(grid->half.x, grid->half.y);
}

static double grid_reach(const zk_imaging *imaging, const zk_image_grid *grid)
{
    return zk_ray_reach(imaging, grid->centre) + grid_radius(grid);
}

zk_status zk_check_image_grid(const zk_imaging *imaging, const zk_image_grid *grid, zk_job *job)
{
    const double reach = grid_reach(imaging, grid);
    if (reach <= ZK_MAX_IMAGE_REACH)
        return ZK_OK;

    const bool is_moved = hypot(imaging->shift.x, imaging->shift.y) > reach - ZK_MAX_IMAGE_REACH;
    return zk_fail(job, ZK_ELIMIT,
                   "this needs the image %.6g λ/D from where rays land, past the limit of %d%s",
                   reach, ZK_MAX_IMAGE_REACH,
                   is_moved ? "; tilt has moved it, and can be taken out" : "");
}

/* Amplitudes on a coarse copy of the grid. Too few nodes show first at its edge. */
typedef struct {
    pupil_function pupil;
    zk_image_grid grid;
    double values[2 * PROBES * PROBES];
} probing;

static zk_status probe(probing *probes, zk_imaging *imaging, const zk_image_grid *grid, int level,
                       zk_job *job)
{
    probes->grid = *grid;
    probes->grid.columns = grid->columns > 1 ? PROBES : 1;
    probes->grid.rows = grid->rows > 1 ? PROBES : 1;

    const zk_resolution resolution =
        zk_imaging_resolution(imaging, grid_reach(imaging, grid), level);
    const zk_status status = sample_pupil(&probes->pupil, imaging, grid->centre, resolution, job);
    return status == ZK_OK
               ? transform_pupil(probes->values, ZK_AMPLITUDES, &probes->pupil, &probes->grid, job)
               : status;
}

static double largest_change(const probing *coarse, const probing *fine)
{
    const zk_image_grid *grid = &coarse->grid;
    double change = 0;
    for (size_t i = 0; i < grid->rows * grid->columns; i++) {
        const double radius = hypot(place_at(1, i % grid->columns, grid->columns),
                                    place_at(1, i / grid->columns, grid->rows));
        if (!grid->is_round || radius <= 1)
            change = fmax(change, hypot(coarse->values[2 * i] - fine->values[2 * i],
                                        coarse->values[2 * i + 1] - fine->values[2 * i + 1]));
    }
    return change;
}

/* Leaves in `coarse` the first level that the next one confirms. */
static zk_status refine(probing *coarse, double *change, zk_imaging *imaging,
                        const zk_image_grid *grid, zk_job *job)
{
    zk_status status = probe(coarse, imaging, grid, 0, job);
    double earlier = INFINITY;

    for (int level = 1; status == ZK_OK; level++) {
        probing fine;
        status = probe(&fine, imaging, grid, level, job);
        *change = status == ZK_OK ? largest_change(coarse, &fine) : INFINITY;
        if (status != ZK_OK || zk_has_settled(*change, earlier, level)) {
            pupil_function_clear(&fine.pupil);
            break;
        }
        pupil_function_clear(&coarse->pupil);
        *coarse = fine;
        earlier = *change;
    }
    return status == ZK_OK ? zk_check_settled(*change, job) : status;
}

zk_status zk_image_on_grid(double *values, zk_amplitude_error *error, zk_image_kind kind,
                           zk_imaging *imaging, const zk_image_grid *grid, zk_job *job)
{
    probing confirmed = {0};
    double change = 0;

    zk_status status = zk_check_image_grid(imaging, grid, job);
    if (status == ZK_OK)
        status = refine(&confirmed, &change, imaging, grid, job);
    if (status == ZK_OK)
        status = transform_pupil(values, kind, &confirmed.pupil, grid, job);
    *error = (zk_amplitude_error){change,
                                  change + zk_rounding_error(imaging, grid_reach(imaging, grid))};

    pupil_function_clear(&confirmed.pupil);
    return status;
}

zk_status zk_unconfirmed_image(double *values, zk_imaging *imaging, const zk_image_grid *grid,
                               double ray_reach, zk_job *job)
{
    const zk_resolution resolution = {ZK_HALF_TURN * (ray_reach + grid_radius(grid))};
    pupil_function pupil;
    zk_status status = sample_pupil(&pupil, imaging, grid->centre, resolution, job);
    if (status == ZK_OK)
        status = transform_pupil(values, ZK_INTENSITIES, &pupil, grid, job);
    pupil_function_clear(&pupil);
    return status;
}

zk_estimate zk_intensity_estimate(double intensity, double amplitude_error)
{
    return (zk_estimate){intensity, amplitude_error * (2 * sqrt(intensity) + amplitude_error)};
}
