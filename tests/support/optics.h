/* Numbers from the commands of optics, and integrals to hold them against. */
#ifndef ZK_TESTS_OPTICS_H
#define ZK_TESTS_OPTICS_H

#include "core/formula/outline.h"
#include "support/run.h"

/* The JSON of commands that must succeed, and one number in it. */
#define JSON_OF(...) ANSWER(formatted("set format json; %s", formatted(__VA_ARGS__)))
#define NUMBER_OF(key, ...) json_number(JSON_OF(__VA_ARGS__), key)

/* Nodes in a fan from the centre, which share nothing with the program's chords. The weights add
 * up to the area. */
enum { FAN_RADII = 40, FAN_RAYS = 240, FAN_NODES = FAN_RADII * FAN_RAYS };

typedef struct {
    zk_xy points[FAN_NODES];
    double weights[FAN_NODES];
    double area;
} fan;

/* Over an ellipse of that height or a ring with that hole; and over a polygon of 4 or 6 corners.
 * Each call overwrites the last one's. */
const fan *round_fan(double height, double hole);
const fan *polygon_fan(const zk_xy *corners, size_t count);

#endif
