/* A weighted sum of terms at many points, in double precision. */
#ifndef ZERNIKE_GRID_H
#define ZERNIKE_GRID_H

#include <zernike/term.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct zk_grid zk_grid;

/* Prepares the sum of weights[i] * Z(terms[i]). The obscuration is 0 for circle terms, or the inner
 * radius of annular ones, which have the rms norm only. ZK_EINVAL for an invalid term or pupil;
 * ZK_ELIMIT past n = 1,000 (annular: 200); ZK_ENOMEM. */
ZK_API zk_status zk_grid_new(zk_grid **grid, const zk_term *terms, const double *weights,
                             size_t count, zk_norm norm, double obscuration);

/* values[i] = the sum at (x[i], y[i]). In the pupil a unit term is within 1e-11 up to n = 100 and
 * 1e-9 up to n = 1,000, for any obscuration up to 1 - 1e-7; on a thinner ring the error grows as
 * its width falls. Allocates nothing; threads may share a grid. */
ZK_API void zk_grid_eval(double *values, const zk_grid *grid, const double *x, const double *y,
                         size_t count);

/* NULL is allowed. */
ZK_API void zk_grid_free(zk_grid *grid);

#ifdef __cplusplus
}
#endif

#endif
