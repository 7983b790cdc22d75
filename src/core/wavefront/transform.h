/* Moving a wavefront over its pupil. The arguments are numbers, and are used up. */
#ifndef ZK_CORE_WAVEFRONT_TRANSFORM_H
#define ZK_CORE_WAVEFRONT_TRANSFORM_H

#include "core/wavefront/wavefront.h"

/* Anticlockwise; exact by multiples of 15°. ZK_EINVAL unless the pupil turns onto itself. */
zk_status zk_rotate(zk_wavefront *value, zk_wavefront *angle, const zk_calculation *calculation);

/* W(s rho, theta), over s times the diameter. ZK_ELIMIT for an s that is not positive, or extreme.
 */
zk_status zk_scale(zk_wavefront *value, zk_wavefront *factor, const zk_calculation *calculation);

/* The same from the value's diameter, which must be known, to another, in mm. */
zk_status zk_rescale(zk_wavefront *value, const mpq_t diameter, const zk_calculation *calculation);

/* W(x + dx, y + dy), from offsets[0] and offsets[1], on the same pupil. ZK_ELIMIT past a distance
 * or an amount of work; ZK_EINVAL for what is no polynomial in x and y. */
zk_status zk_shift(zk_wavefront *value, zk_wavefront *offsets, const zk_calculation *calculation);

/* W(-x, y) and W(x, -y). They take no argument, but have the type of the others. */
zk_status zk_flip_x(zk_wavefront *value, zk_wavefront *unused, const zk_calculation *calculation);
zk_status zk_flip_y(zk_wavefront *value, zk_wavefront *unused, const zk_calculation *calculation);

#endif
