/* The geometry in doubles, against the exact test of a point and a search along the rim. */
#include "core/formula/outline.h"

#include <math.h>

#include "support/algebra.h"

static const double pi = 3.14159265358979323846;

static const zk_pupil pupils[] = {
    {ZK_CIRCLE, 0, 0}, {ZK_ANNULUS, 2, 5},   {ZK_HEXAGON, 0, 0}, {ZK_HEXAGON_Y, 0, 0},
    {ZK_SQUARE, 0, 0}, {ZK_RECTANGLE, 3, 4}, {ZK_ELLIPSE, 1, 2}, {ZK_ELLIPSE, 1, 20},
};

static bool is_inside(zk_pupil pupil, const char *x, const char *y)
{
    mpq_t point[2];
    rational_init(point[0], x);
    rational_init(point[1], y);
    const bool found = zk_pupil_contains(pupil, point[0], point[1]);
    mpq_clears(point[0], point[1], NULL);
    return found;
}

TEST(rims_belong_to_the_pupil)
{
    CHECK(is_inside(pupils[0], "3/5", "4/5") && !is_inside(pupils[0], "3/5", "4000001/5000000"));
    CHECK(is_inside(pupils[1], "0", "-2/5") && !is_inside(pupils[1], "0", "399/1000"));
    CHECK(is_inside(pupils[2], "-1", "0") && !is_inside(pupils[2], "0", "87/100"));
    CHECK(is_inside(pupils[3], "0", "1") && !is_inside(pupils[3], "87/100", "0"));
    CHECK(is_inside(pupils[4], "7071/10000", "7071/10000") &&
          !is_inside(pupils[4], "0", "7072/10000"));
    CHECK(is_inside(pupils[5], "4/5", "-3/5") && !is_inside(pupils[5], "0", "601/1000"));
    CHECK(is_inside(pupils[6], "3/5", "2/5") && !is_inside(pupils[6], "601/1000", "2/5"));

    const zk_outline rectangle = zk_outline_of(pupils[5]);
    CHECK(zk_outline_contains(&rectangle, (zk_xy){0.8, -0.6}));
}

static double searched_distance(const zk_outline *outline, zk_xy point)
{
    enum { STEPS = 4000 };
    double least = outline->hole > 0 ? fabs(hypot(point.x, point.y) - outline->hole) : INFINITY;

    /* Even steps in angle would be sparse at the ends of a thin pupil. */
    for (int i = 0; i < STEPS; i++) {
        const double t = 2 * pi * i / STEPS;
        const double theta = atan2(outline->half_height * sin(t), outline->half_width * cos(t));
        const double reach = zk_outline_reach(outline, theta);
        least = fmin(least, hypot(point.x - reach * cos(theta), point.y - reach * sin(theta)));
    }
    return least;
}

static bool is_on_chord(zk_chord chord, double other)
{
    return fabs(other) >= chord.inner && fabs(other) <= chord.outer;
}

TEST(points_chords_and_distances_agree)
{
    for (const zk_pupil *pupil = pupils; pupil < pupils + ZK_COUNT(pupils); pupil++) {
        const zk_outline outline = zk_outline_of(*pupil);
        for (int i = 0; i < 100; i++) {
            const int x = i % 10 == 1 ? 0 : (int)random_below(2401) - 1200;
            const int y = i % 10 == 2 ? 0 : (int)random_below(2401) - 1200;
            const zk_xy point = {x / 1009.0, y / 1009.0};
            const bool inside = is_inside(*pupil, formatted("%d/1009", x), formatted("%d/1009", y));

            CHECK(zk_outline_contains(&outline, point) == inside);
            CHECK(is_on_chord(zk_outline_chord_at_x(&outline, point.x), point.y) == inside);
            CHECK(is_on_chord(zk_outline_chord_at_y(&outline, point.y), point.x) == inside);

            const double distance = searched_distance(&outline, point);
            const zk_xy nearest = zk_outline_nearest(&outline, point);
            CHECK_NEAR(zk_outline_distance(&outline, point), inside ? -distance : distance, 2e-3);
            CHECK_NEAR(hypot(nearest.x - point.x, nearest.y - point.y), inside ? 0 : distance,
                       2e-3);
            CHECK(zk_outline_distance(&outline, nearest) < 1e-14);
        }
    }
}

TEST(the_area_is_the_sum_of_the_chords)
{
    enum { STEPS = 20000 };
    for (const zk_pupil *pupil = pupils; pupil < pupils + ZK_COUNT(pupils); pupil++) {
        const zk_outline outline = zk_outline_of(*pupil);
        const double step = 2 * outline.half_width / STEPS;
        double area = 0;
        for (int i = 0; i < STEPS; i++) {
            const zk_chord chord =
                zk_outline_chord_at_x(&outline, (i + 0.5) * step - outline.half_width);
            area += 2 * (chord.outer - chord.inner) * step;
        }
        CHECK_NEAR(outline.area, area, 1e-5);
    }
}
