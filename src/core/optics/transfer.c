#include "core/optics/transfer.h"

#include <assert.h>
#include <math.h>

#include "base/memory.h"
#include "core/optics/image_kernel.h"

/* Complex numbers here are a zk_xy, with x for the real part. */
typedef struct {
    const zk_sampler *sampler;
    zk_xy shift;
    zk_strips strips;
    zk_xy *integrals; /* over each strip with its mirror image */
} overlap;

/* The weighted sum of exp(2 pi i (W(p - shift) - W(p + shift))) over one side's nodes. */
static zk_xy sum_side(const overlap *region, const zk_strip *strip, double side)
{
    const zk_image_kernels *kernels = zk_best_image_kernels();
    const zk_xy back = {-region->shift.x, -region->shift.y};
    double x[ZK_NODE_BATCH];
    double y[ZK_NODE_BATCH];
    double ahead[ZK_NODE_BATCH];
    double turns[ZK_NODE_BATCH];
    zk_xy sum = {0};

    for (size_t done = 0, count = 0; done < strip->rule->count; done += count) {
        count = zk_strip_nodes(x, y, strip, done, side, region->shift);
        zk_sampler_eval(ahead, region->sampler, x, y, count);
        zk_strip_nodes(x, y, strip, done, side, back);
        zk_sampler_eval(turns, region->sampler, x, y, count);
        for (size_t i = 0; i < count; i++)
            turns[i] -= ahead[i];

        kernels->phasors(x, y, turns, count);
        for (size_t i = 0; i < count; i++) {
            sum.x += strip->rule->weights[done + i] * x[i];
            sum.y += strip->rule->weights[done + i] * y[i];
        }
    }
    return sum;
}

static void integrate_strip(void *context, size_t index)
{
    const overlap *region = context;
    const zk_strip *strip = &region->strips.items[index];

    /* Without aberrations the integrand is 1. */
    const bool is_flat = region->sampler->order == 0;
    const zk_xy near = is_flat ? (zk_xy){1, 0} : sum_side(region, strip, 1);
    const zk_xy far = is_flat ? near : sum_side(region, strip, -1);
    region->integrals[index] =
        (zk_xy){strip->area * (near.x + far.x), strip->area * (near.y + far.y)};
}

/* The OTF without tilt, at one level of nodes. */
static zk_status integrate(zk_xy *otf, zk_imaging *imaging, double frequency, zk_xy direction,
                           int level, zk_job *job)
{
    enum { PHASOR_COST = 30 };

    /* The slopes of the two copies differ by at most the width of the rays' disc. */
    const zk_resolution resolution = zk_imaging_resolution(imaging, 2 * imaging->spread, level);
    overlap region = {.sampler = &imaging->sampler,
                      .shift = {frequency * direction.x, frequency * direction.y},
                      .strips = zk_overlap_strips(&imaging->rules, &imaging->outline, direction,
                                                  frequency, resolution)};
    region.integrals = zk_allocate(region.strips.count, sizeof *region.integrals);

    const double cost =
        (double)region.strips.node_count * (4 * imaging->sampler.cost + PHASOR_COST);
    const zk_status status = zk_run_tasks(integrate_strip, &region, region.strips.count, cost, job);

    *otf = (zk_xy){0};
    for (size_t i = 0; i < region.strips.count; i++) {
        otf->x += region.integrals[i].x / imaging->outline.area;
        otf->y += region.integrals[i].y / imaging->outline.area;
    }

    zk_release(region.integrals);
    zk_strips_clear(&region.strips);
    return status;
}

zk_status zk_transfer_at(zk_transfer *transfer, zk_imaging *imaging, double frequency,
                         zk_xy direction, zk_job *job)
{
    assert(frequency >= 0);
    frequency = fmin(frequency, 1);

    zk_xy otf = {0};
    double change = INFINITY;
    bool has_settled = false;
    zk_status status = integrate(&otf, imaging, frequency, direction, 0, job);
    for (int level = 1; status == ZK_OK && !has_settled; level++) {
        const zk_xy coarse = otf;
        const double earlier = change;
        status = integrate(&otf, imaging, frequency, direction, level, job);
        change = hypot(otf.x - coarse.x, otf.y - coarse.y);
        has_settled = zk_has_settled(change, earlier, level);
    }

    /* Moving the image by s multiplies the OTF by exp(-2 pi i f.s). */
    const double angle = -2 * ZK_HALF_TURN * frequency *
                         (direction.x * imaging->shift.x + direction.y * imaging->shift.y);

    /* A thin ring's width loses digits when its radii are rounded. */
    const double error = change + zk_rounding_error(imaging, 0.1 / (1 - imaging->outline.hole));
    *transfer = (zk_transfer){.re = {otf.x * cos(angle) - otf.y * sin(angle), error},
                              .im = {otf.x * sin(angle) + otf.y * cos(angle), error},
                              .size = {hypot(otf.x, otf.y), error}};
    return status == ZK_OK ? zk_check_settled(change, job) : status;
}

zk_status zk_mtf_curve(zk_estimate *curve, size_t count, zk_imaging *imaging, zk_xy direction,
                       zk_job *job)
{
    assert(count >= 2);

    zk_status status = ZK_OK;
    for (size_t i = 0; i < count && status == ZK_OK; i++) {
        const double frequency = (double)i / (double)(count - 1);
        zk_transfer transfer;
        status = zk_transfer_at(&transfer, imaging, frequency, direction, job);
        curve[i] = transfer.size;
        if (status == ZK_OK)
            status = zk_poll(job, frequency);
    }
    return status;
}
