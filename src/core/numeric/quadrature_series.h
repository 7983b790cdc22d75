/* A smooth function on -1 to 1 as a Chebyshev series, from its values at Chebyshev's points. The
 * series is exact for a polynomial of a degree below their number. */
#ifndef ZK_CORE_NUMERIC_QUADRATURE_SERIES_H
#define ZK_CORE_NUMERIC_QUADRATURE_SERIES_H

#include <stddef.h>

typedef struct {
    size_t count;
    double *cosines; /* of the multiples of pi / (2 count), once around */
} zk_series_points;

/* At least one point; and their release. */
void zk_series_points_init(zk_series_points *points, size_t count);
void zk_series_points_clear(zk_series_points *points);

/* Point i; they fall from near 1 to near -1. */
static inline double zk_series_point(const zk_series_points *points, size_t i)
{
    return points->cosines[2 * i + 1];
}

/* The `count` coefficients, from the values at the points. */
void zk_series_through(double *series, const zk_series_points *points, const double *values);

/* The count + 1 coefficients of its integral from -1. */
void zk_series_integrate(double *integral, const double *series, size_t count);

/* The value of a series of `count` coefficients. */
double zk_series_at(const double *series, size_t count, double x);

#endif
