/* The PSF has no wave shorter than λ/D. That fixes the nodes on a ring and between rings, whatever
 * the wavefront; only the patch that they are read from needs confirming. */
#include "core/optics/energy.h"

#include <assert.h>
#include <math.h>

#include "base/memory.h"
#include "core/optics/patch.h"

enum { POINT_COST = 3000, BRACKET_WIDTH = 4, MOST_STEPS = 100 };

static const zk_resolution image_resolution = {.frequency = 2 * ZK_HALF_TURN, .degree = 2};

typedef struct {
    zk_patch patch;
    zk_imaging *imaging;
    zk_job *job;
    zk_status status; /* the first failure */
} image_disc;

/* The energy per unit of radius. Equal steps are exact around a ring, given enough of them. */
static double ring_energy(const image_disc *disc, double radius)
{
    const size_t count = 2 * zk_gauss_size(image_resolution, radius);
    const double step = 2 * ZK_HALF_TURN / (double)count;

    double sum = 0;
    for (size_t i = 0; i < count; i++)
        sum += zk_patch_intensity(
            &disc->patch, (zk_xy){radius * cos(step * (double)i), radius * sin(step * (double)i)});
    return disc->imaging->outline.area / 4 * radius * step * sum;
}

typedef struct {
    const image_disc *disc;
    double *values; /* each radius becomes the energy there */
} ring_list;

static void measure_ring(void *context, size_t index)
{
    const ring_list *rings = context;
    rings->values[index] = ring_energy(rings->disc, rings->values[index]);
}

static double energy_between(image_disc *disc, double inner, double outer)
{
    const double half = (outer - inner) / 2;
    const zk_gauss *rule = zk_gauss_rule(&disc->imaging->rules, image_resolution, half);
    ring_list rings = {disc, zk_allocate(rule->count, sizeof *rings.values)};
    for (size_t i = 0; i < rule->count; i++)
        rings.values[i] = inner + half * (1 + rule->nodes[i]);

    const size_t points = 2 * rule->count * zk_gauss_size(image_resolution, inner + half);
    if (disc->status == ZK_OK)
        disc->status =
            zk_run_tasks(measure_ring, &rings, rule->count, POINT_COST * (double)points, disc->job);

    double sum = 0;
    for (size_t i = 0; i < rule->count; i++)
        sum += rule->weights[i] * rings.values[i];
    zk_release(rings.values);
    return 2 * half * sum;
}

/* By Cauchy and Schwarz, from the amplitude's error over the disc. The rounding of coefficients
 * moves light about, but cannot add up like that. */
static double energy_error(const image_disc *disc, double energy, double radius)
{
    const double rounding = zk_rounding_error(disc->imaging, radius);
    const double noise = fmax(disc->patch.error - rounding, 0) + 1e-15;
    const double root_area = radius * sqrt(ZK_HALF_TURN * disc->imaging->outline.area / 4);
    return 2 * sqrt(energy) * (noise * sqrt(root_area) + rounding * fmin(root_area, 1));
}

zk_status zk_encircled_energy(zk_estimate *shares, size_t count, zk_imaging *imaging, zk_xy centre,
                              double radius, zk_job *job)
{
    assert(radius >= 0);
    if (radius > ZK_MAX_ENERGY_RADIUS)
        return zk_fail(job, ZK_ELIMIT, "the radius is past the limit of %d λ/D",
                       ZK_MAX_ENERGY_RADIUS);

    image_disc disc = {.imaging = imaging, .job = job};
    disc.status = zk_patch_init(&disc.patch, imaging, centre, radius, job);

    double energy = 0;
    for (size_t i = 0; i < count && disc.status == ZK_OK; i++) {
        const double outer = radius * (double)(i + 1) / (double)count;
        energy += energy_between(&disc, radius * (double)i / (double)count, outer);
        shares[i] = (zk_estimate){energy, energy_error(&disc, energy, outer)};
    }

    zk_patch_clear(&disc.patch);
    return disc.status;
}

/* The radius at which the energy beyond `inner` comes to `wanted`, if that is before `outer`:
 * Newton's method, with halving wherever that would leave the bracket. */
static double solve_radius(image_disc *disc, double inner, double outer, double wanted)
{
    double low = inner;
    double high = outer;
    double radius = (low + high) / 2;

    for (int i = 0; i < MOST_STEPS && disc->status == ZK_OK; i++) {
        const double excess = energy_between(disc, inner, radius) - wanted;
        *(excess < 0 ? &low : &high) = radius;
        if (fabs(excess) <= 1e-15 * wanted || high - low <= 1e-15 * high)
            break;

        const double next = radius - excess / ring_energy(disc, radius);
        if (fabs(next - radius) <= 1e-15 * radius)
            break;
        radius = low < next && next < high ? next : (low + high) / 2;
    }
    return radius;
}

/* Walks outwards, from a radius with the energy within it, to the radius that holds `wanted`. NaN
 * if the patch ends before that. */
static double walk_to(image_disc *disc, double *inner, double *energy, double wanted)
{
    while (*inner < disc->patch.radius && disc->status == ZK_OK) {
        const double outer = fmin(*inner + BRACKET_WIDTH, disc->patch.radius);
        const double more = energy_between(disc, *inner, outer);
        if (*energy + more >= wanted)
            return solve_radius(disc, *inner, outer, wanted - *energy);
        *energy += more;
        *inner = outer;
    }
    return NAN;
}

/* On a dark ring the energy stands still, so the radius is found for both ends of its error. */
static zk_status search_within(zk_estimate *radius, zk_imaging *imaging, zk_xy centre,
                               double fraction, double limit, zk_job *job)
{
    image_disc disc = {.imaging = imaging, .job = job};
    disc.status = zk_patch_init(&disc.patch, imaging, centre, limit, job);

    const double error = fmin(energy_error(&disc, fraction, limit), fraction);
    double inner = 0;
    double energy = 0;
    const double low = walk_to(&disc, &inner, &energy, fraction - error);
    const double high = walk_to(&disc, &inner, &energy, fraction + error);
    *radius = (zk_estimate){(low + high) / 2, fabs(high - low) / 2 + 1e-15 * high};

    zk_patch_clear(&disc.patch);
    return disc.status;
}

zk_status zk_energy_radius(zk_estimate *radius, zk_imaging *imaging, zk_xy centre, double fraction,
                           zk_job *job)
{
    assert(fraction >= 0);
    if (fraction > ZK_MAX_ENERGY_FRACTION)
        return zk_fail(
            job, ZK_ELIMIT,
            "the fraction is past the limit of %g; diffraction leaves light at every radius",
            ZK_MAX_ENERGY_FRACTION);
    *radius = (zk_estimate){0};
    if (fraction == 0)
        return ZK_OK;

    /* A perfect circle leaves 2 / (pi^2 R) beyond R. */
    double limit = 2 + fmax(zk_ray_reach(imaging, centre), 0.21 / (1 - fraction));
    for (;;) {
        limit = fmin(limit, ZK_MAX_ENERGY_RADIUS);
        const zk_status status = search_within(radius, imaging, centre, fraction, limit, job);
        if (status != ZK_OK || !isnan(radius->value))
            return status;
        if (limit == ZK_MAX_ENERGY_RADIUS)
            return zk_fail(job, ZK_ELIMIT,
                           "the radius that holds so much is past the limit of %d λ/D",
                           ZK_MAX_ENERGY_RADIUS);
        limit *= 2;
    }
}
