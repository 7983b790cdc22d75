#include "core/numeric/map_circle.h"

#include <math.h>

/* Rounding may put a point this far, in radii, on the wrong side of a rim. */
static const double slack = 1e-12;

/* Circles are found in coordinates that are stretched, so that they are round. */
static zk_xy stretched(const zk_map *map, zk_xy point)
{
    return (zk_xy){point.x * map->stretch.x, point.y * map->stretch.y};
}

static double distance_squared(zk_xy a, zk_xy b)
{
    return (a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y);
}

/* The valid point farthest from another, both stretched. In a row of a grid it is an end. */
static zk_xy farthest_from(const zk_map *map, zk_xy center)
{
    zk_xy farthest = center;
    double greatest = -1;
    for (size_t row = 0; row < map->rows; row++) {
        size_t span[2];
        zk_map_row_span(span, map, row);
        const size_t step = map->is_grid && span[1] > span[0] + 1 ? span[1] - span[0] - 1 : 1;

        for (size_t column = span[0]; column < span[1]; column += step) {
            const zk_xy point = stretched(map, zk_map_point(map, column, row));
            const double distance = distance_squared(point, center);
            if (distance > greatest && !isnan(map->z[row * map->columns + column])) {
                greatest = distance;
                farthest = point;
            }
        }
    }
    return farthest;
}

/* The centre of the circle through three points; of that across a and b if c is b. */
static zk_xy center_through(zk_xy a, zk_xy b, zk_xy c)
{
    const zk_xy u = {b.x - a.x, b.y - a.y};
    const zk_xy v = {c.x - a.x, c.y - a.y};
    const double twice_cross = 2 * (u.x * v.y - u.y * v.x);
    if (twice_cross == 0 || (b.x == c.x && b.y == c.y))
        return (zk_xy){a.x + u.x / 2, a.y + u.y / 2};

    const double uu = u.x * u.x + u.y * u.y;
    const double vv = v.x * v.x + v.y * v.y;
    return (zk_xy){a.x + (v.y * uu - u.y * vv) / twice_cross,
                   a.y + (u.x * vv - v.x * uu) / twice_cross};
}

/* The smallest circle through `outside` that holds three points. Those are replaced by the three,
 * not always different, that it rests on. */
static zk_circle widen(zk_xy support[3], zk_xy outside)
{
    zk_circle best = {outside, INFINITY};
    zk_xy kept[2] = {outside, outside};
    for (size_t i = 0; i < 3; i++) {
        for (size_t k = i; k < 3; k++) {
            const zk_xy center = center_through(outside, support[i], support[k]);
            double squared = distance_squared(center, outside);
            for (size_t each = 0; each < 3; each++)
                squared = fmax(squared, distance_squared(center, support[each]));

            if (sqrt(squared) < best.radius) {
                best = (zk_circle){center, sqrt(squared)};
                kept[0] = support[i];
                kept[1] = support[k];
            }
        }
    }

    support[0] = outside;
    support[1] = kept[0];
    support[2] = kept[1];
    return best;
}

/* Elzinga and Hearn (1972): take in the farthest point until none is outside. */
zk_circle zk_enclosing_circle(const zk_map *map)
{
    enum { MOST_ROUNDS = 100 }; /* a dozen is usual; rounding alone could make it go on */
    const zk_xy first = farthest_from(map, (zk_xy){0, 0});
    zk_xy support[3] = {first, first, first};
    zk_circle circle = {first, 0};

    for (size_t round = 0;; round++) {
        const zk_xy farthest = farthest_from(map, circle.center);
        const double distance = sqrt(distance_squared(farthest, circle.center));
        if (distance <= circle.radius * (1 + slack) || round == MOST_ROUNDS)
            return (zk_circle){{circle.center.x / map->stretch.x, circle.center.y / map->stretch.y},
                               distance};
        circle = widen(support, farthest);
    }
}

double zk_map_reach(const zk_map *map, const zk_circle *circle)
{
    const zk_xy center = stretched(map, circle->center);
    return sqrt(distance_squared(farthest_from(map, center), center)) / circle->radius;
}

void zk_map_distances(double distances[2], const zk_map *map, const zk_circle *circle)
{
    const zk_xy center = stretched(map, circle->center);
    double least = INFINITY;
    for (size_t row = 0; row < map->rows; row++) {
        for (size_t column = 0; column < map->columns; column++) {
            const double squared =
                distance_squared(stretched(map, zk_map_point(map, column, row)), center);
            if (squared < least && !isnan(map->z[row * map->columns + column]))
                least = squared;
        }
    }

    distances[0] = sqrt(least) / circle->radius;
    distances[1] = zk_map_reach(map, circle);
}

/* Each kind of pupil is the points with x, y ≥ 0 where a gauge is at most some bound. The bound of
 * an ellipse is its aspect squared; the hexagons have but one size. */
static double ellipse_gauge(zk_xy p)
{
    return p.x < 1 ? p.y * p.y / (1 - p.x * p.x) : p.y > 0 ? INFINITY : 0;
}

static double hexagon_gauge(zk_xy p)
{
    return fmax(2 * p.y / sqrt(3), p.x + p.y / sqrt(3));
}

static double turned_hexagon_gauge(zk_xy p)
{
    return hexagon_gauge((zk_xy){p.y, p.x});
}

/* What is known of a square grid's outline after some of its rows. */
enum { ELLIPSE, HEXAGON, TURNED_HEXAGON, GAUGE_COUNT };
typedef struct {
    double inside[GAUGE_COUNT];  /* the greatest gauge of a valid pixel */
    double outside[GAUGE_COUNT]; /* the least of one beyond the outer rim */
    zk_xy corner;                /* the greatest x and y of a valid pixel */
    bool is_rectangle;
    double hole;    /* the greatest radius of a gap between valid pixels */
    double nearest; /* the least radius of a valid pixel */
} outline_survey;

static void survey_gauges(outline_survey *survey, zk_xy point, bool is_inside)
{
    static double (*const gauges[GAUGE_COUNT])(zk_xy) = {ellipse_gauge, hexagon_gauge,
                                                         turned_hexagon_gauge};
    for (size_t i = 0; i < GAUGE_COUNT; i++) {
        if (is_inside)
            survey->inside[i] = fmax(survey->inside[i], gauges[i](point));
        else
            survey->outside[i] = fmin(survey->outside[i], gauges[i](point));
    }
}

/* False if the row is not one run, or two around a hole, with its middle on the y axis. */
static bool survey_row(outline_survey *survey, const zk_map *map, size_t row)
{
    const double *z = map->z + row * map->columns;
    const size_t last = map->columns - 1;
    const double radius = (double)last / 2;
    const double y = fabs((double)row - radius) / radius;
    for (size_t column = 0; 2 * column < last; column++)
        if (!isnan(z[column]) != !isnan(z[last - column]))
            return false;

    /* From the left edge to the middle: outside, valid, hole. */
    size_t rim = 0;
    while (2 * rim <= last && isnan(z[rim]))
        rim++;
    size_t hole = rim;
    while (2 * hole <= last && !isnan(z[hole]))
        hole++;
    for (size_t column = hole; 2 * column <= last; column++)
        if (!isnan(z[column]))
            return false;

    if (rim > 0)
        survey_gauges(survey, (zk_xy){1 - (double)(rim - 1) / radius, y}, false);
    if (hole == rim)
        return true;

    const double x = 1 - (double)rim / radius;
    survey_gauges(survey, (zk_xy){x, y}, true);
    survey->is_rectangle &= survey->corner.x < 0 || survey->corner.x == x;
    survey->corner = (zk_xy){fmax(survey->corner.x, x), fmax(survey->corner.y, y)};
    survey->nearest = fmin(survey->nearest, hypot(1 - (double)(hole - 1) / radius, y));
    if (2 * hole <= last)
        survey->hole = fmax(survey->hole, hypot(1 - (double)hole / radius, y));
    return true;
}

bool zk_is_sampled_pupil(zk_circle *circle, const zk_map *map)
{
    if (!map->is_grid || map->columns != map->rows || map->rows < 3 || !isnan(map->z[0]))
        return false;

    outline_survey survey = {.outside = {INFINITY, INFINITY, INFINITY},
                             .corner = {-1, -1},
                             .is_rectangle = true,
                             .hole = -1,
                             .nearest = INFINITY};
    size_t top = map->rows;
    size_t bottom = 0;
    for (size_t row = 0; row < map->rows; row++) {
        size_t span[2];
        zk_map_row_span(span, map, row);
        top = span[0] < span[1] && row < top ? row : top;
        bottom = span[0] < span[1] ? row : bottom;
        if (!survey_row(&survey, map, row))
            return false;
    }
    if (top + bottom != map->rows - 1 || survey.hole >= survey.nearest)
        return false;

    /* The circle and the hexagons have the bound 1; an ellipse has any up to that. */
    const double radius = (double)(map->rows - 1) / 2;
    bool is_pupil = survey.inside[ELLIPSE] < fmin(1 + slack, survey.outside[ELLIPSE]);
    for (size_t i = HEXAGON; i < GAUGE_COUNT; i++)
        is_pupil |= survey.inside[i] < 1 + slack && survey.outside[i] > 1 - slack;

    /* A rectangle's true corner is on the circle, within a pixel of its last valid one. */
    is_pupil |= survey.is_rectangle && hypot(survey.corner.x, survey.corner.y) < 1 + slack &&
                hypot(survey.corner.x + 1 / radius, survey.corner.y + 1 / radius) > 1;

    if (is_pupil)
        *circle = (zk_circle){{radius, radius}, radius};
    return is_pupil;
}
