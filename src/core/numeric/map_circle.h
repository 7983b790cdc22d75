/* The unit circle of a map that does not state one, and how its points lie in a circle. */
#ifndef ZK_CORE_NUMERIC_MAP_CIRCLE_H
#define ZK_CORE_NUMERIC_MAP_CIRCLE_H

#include "core/numeric/map.h"

/* The smallest circle around the valid points, of which there must be one. */
zk_circle zk_enclosing_circle(const zk_map *map);

/* The least and the greatest distance of a valid point from the centre, in radii. */
void zk_map_distances(double distances[2], const zk_map *map, const zk_circle *circle);

/* The greatest alone, which on a grid is far quicker. */
double zk_map_reach(const zk_map *map, const zk_circle *circle);

/* Whether a grid in columns and rows is square, and its valid pixels are exactly those of some
 * pupil whose unit circle runs through the outermost rows and columns. That is how a pupil is
 * sampled from -1 to 1, and the smallest circle around those pixels is slightly too small. */
bool zk_is_sampled_pupil(zk_circle *circle, const zk_map *map);

#endif
