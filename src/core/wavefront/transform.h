/* Moving a wavefront over its pupil. The arguments are numbers, and are used up. */
#ifndef ZK_CORE_WAVEFRONT_TRANSFORM_H
#define ZK_CORE_WAVEFRONT_TRANSFORM_H

#include "core/wavefront/wavefront.h"

/* Anticlockwise. */
zk_status zk_rotate(zk_value *value, zk_value *angle, const zk_work *work);

/* W(s rho, theta). */
zk_status zk_scale(zk_value *value, zk_value *factor, const zk_work *work);

/* W(x + dx, y + dy), from offsets[0] and offsets[1]. */
zk_status zk_shift(zk_value *value, zk_value *offsets, const zk_work *work);

/* W(-x, y) and W(x, -y). */
zk_status zk_flip_x(zk_value *value, zk_value *unused, const zk_work *work);
zk_status zk_flip_y(zk_value *value, zk_value *unused, const zk_work *work);

#endif
