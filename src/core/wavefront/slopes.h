/* Derivatives of a wavefront, as wavefronts on the same pupil. Lengths are in pupil radii, so the
 * unit stays as it is. */
#ifndef ZK_CORE_WAVEFRONT_SLOPES_H
#define ZK_CORE_WAVEFRONT_SLOPES_H

#include "core/wavefront/wavefront.h"

/* Replaces the value by its derivative. ZK_EINVAL if that has no bound at the centre, as the slope
 * of cos(theta) has not; ZK_ELIMIT past the order or the size of a wavefront. */
zk_status zk_wavefront_differentiate(zk_wavefront *value, zk_variable by,
                                     const zk_calculation *calculation);

/* The same for the sum of its second derivatives by x and by y. */
zk_status zk_wavefront_laplacian(zk_wavefront *value, const zk_calculation *calculation);

#endif
