#include "support/optics.h"

#include <math.h>

static fan nodes;

/* Gauss's rule on 0 to 1, by Newton's method alone. */
static void gauss_node(double *node, double *weight, size_t index, size_t count)
{
    const double n = (double)count;
    double x = cos(M_PI * ((double)index + 0.75) / (n + 0.5));
    double slope = 0;
    for (int step = 0; step < 8; step++) {
        double before = 1;
        double now = x;
        for (size_t i = 2; i <= count; i++) {
            const double k = (double)i;
            const double next = ((2 * k - 1) * x * now - (k - 1) * before) / k;
            before = now;
            now = next;
        }
        slope = n * (x * now - before) / (x * x - 1);
        x -= now / slope;
    }
    *node = (1 + x) / 2;
    *weight = 1 / ((1 - x * x) * slope * slope);
}

/* From `hole` of the way to the rim, up to it. `spread` is twice the area of the ray's sector. */
static void add_ray(size_t ray, zk_xy rim, double hole, double spread)
{
    nodes.area = ray == 0 ? 0 : nodes.area;
    for (size_t i = 0; i < FAN_RADII; i++) {
        double node = 0;
        double weight = 0;
        gauss_node(&node, &weight, i, FAN_RADII);

        const double r = hole + (1 - hole) * node;
        nodes.points[ray * FAN_RADII + i] = (zk_xy){r * rim.x, r * rim.y};
        nodes.weights[ray * FAN_RADII + i] = (1 - hole) * weight * r * spread;
        nodes.area += nodes.weights[ray * FAN_RADII + i];
    }
}

const fan *round_fan(double height, double hole)
{
    const double step = 2 * M_PI / FAN_RAYS;
    for (size_t i = 0; i < FAN_RAYS; i++)
        add_ray(i, (zk_xy){cos(step * (double)i), height * sin(step * (double)i)}, hole,
                height * step);
    return &nodes;
}

const fan *polygon_fan(const zk_xy *corners, size_t count)
{
    const size_t rays = FAN_RAYS / count;
    for (size_t i = 0; i < FAN_RAYS; i++) {
        const zk_xy a = corners[i / rays];
        const zk_xy b = corners[(i / rays + 1) % count];
        double t = 0;
        double weight = 0;
        gauss_node(&t, &weight, i % rays, rays);
        add_ray(i, (zk_xy){a.x + t * (b.x - a.x), a.y + t * (b.y - a.y)}, 0,
                weight * (a.x * b.y - a.y * b.x));
    }
    return &nodes;
}
