/* Rules, series and the chords of overlaps, against closed forms. */
#include "core/numeric/quadrature.h"

#include <math.h>

#include "core/numeric/quadrature_series.h"
#include "support/check.h"

TEST(a_rule_integrates_the_wave_that_it_was_chosen_for)
{
    zk_gauss_rules rules = {0};
    for (int step = 0; step < 16; step++) {
        const double omega = 0.01 * pow(2.3, step);
        const zk_gauss *rule = zk_gauss_rule(&rules, (zk_resolution){omega}, 1);
        double mean = 0;
        for (size_t i = 0; i < rule->count; i++)
            mean += rule->weights[i] * cos(omega * rule->nodes[i]);

        CHECK_NEAR(mean, sin(omega) / omega, 3e-14);
        CHECK(rule->count % ZK_LANES == 0);
        CHECK(5 * zk_gauss_size((zk_resolution){omega, .level = 1}, 1) >= 6 * rule->count);
    }
    zk_gauss_rules_clear(&rules);
}

TEST(a_series_has_the_function_and_its_integral)
{
    enum { COUNT = 31 };
    double values[COUNT];
    double series[COUNT];
    double integral[COUNT + 1];
    zk_series_points points;
    zk_series_points_init(&points, COUNT);
    for (size_t i = 0; i < COUNT; i++)
        values[i] = sin(3 * zk_series_point(&points, i) + 1);
    zk_series_through(series, &points, values);
    zk_series_integrate(integral, series, COUNT);

    for (int trial = 0; trial < 20; trial++) {
        const double x = random_signed();
        CHECK_NEAR(zk_series_at(series, COUNT, x), sin(3 * x + 1), 1e-14);
        CHECK_NEAR(zk_series_at(integral, COUNT + 1, x), (cos(2) - cos(3 * x + 1)) / 3, 1e-14);
    }
    zk_series_points_clear(&points);
}

static double overlap_area(zk_pupil pupil, double angle, double shift)
{
    zk_gauss_rules rules = {0};
    const zk_outline outline = zk_outline_of(pupil);
    zk_strips strips = zk_overlap_strips(&rules, &outline, (zk_xy){cos(angle), sin(angle)}, shift,
                                         (zk_resolution){0});
    const double area = strips.area;
    zk_strips_clear(&strips);
    zk_gauss_rules_clear(&rules);
    return area;
}

/* What discs of the radii r ≤ s share, d apart. */
static double lens(double r, double s, double d)
{
    if (d >= r + s || d <= s - r)
        return d >= r + s ? 0 : M_PI * r * r;
    return r * r * acos((d * d + r * r - s * s) / (2 * d * r)) +
           s * s * acos((d * d + s * s - r * r) / (2 * d * s)) -
           sqrt((r + s - d) * (d + r - s) * (d - r + s) * (d + r + s)) / 2;
}

TEST(rings_and_ellipses_overlap_in_lenses)
{
    for (int trial = 0; trial < 300; trial++) {
        const int64_t parts = 1 + random_below(100);
        const double e = (double)parts / 101;
        const double s = 1.05 * fabs(random_signed());
        const double angle = 4 * random_signed();
        CHECK_NEAR(overlap_area((zk_pupil){ZK_ANNULUS, parts, 101}, angle, s),
                   lens(1, 1, 2 * s) - 2 * lens(e, 1, 2 * s) + lens(e, e, 2 * s), 1e-12);
        CHECK_NEAR(overlap_area((zk_pupil){ZK_ELLIPSE, parts, 101}, angle, s),
                   e * lens(1, 1, 2 * s * hypot(cos(angle), sin(angle) / e)), 1e-12);
    }
}

/* Three strips of the half widths d, 60° apart: the rhombus of two, less what the third cuts off.
 */
static double hexagon_area(const double d[3])
{
    const double widest = fmax(d[0], fmax(d[1], d[2]));
    const double narrowest = fmin(d[0], fmin(d[1], d[2]));
    const double middle = d[0] + d[1] + d[2] - widest - narrowest;
    const double cut = fmax(0, narrowest + middle - widest);
    return narrowest <= 0 ? 0 : (8 * narrowest * middle - 2 * cut * cut) / sqrt(3);
}

TEST(polygons_overlap_in_polygons)
{
    for (int trial = 0; trial < 300; trial++) {
        /* Every other direction is along a side or through a corner. */
        const double angle = trial % 2 ? 4 * random_signed() : (double)random_below(12) * M_PI / 6;
        const double s = trial % 5 ? fabs(random_signed()) : (double)random_below(5) / 4;
        CHECK_NEAR(overlap_area((zk_pupil){ZK_RECTANGLE, 3, 4}, angle, s),
                   4 * fmax(0, 0.8 - s * fabs(cos(angle))) * fmax(0, 0.6 - s * fabs(sin(angle))),
                   1e-13);

        double d[3];
        for (int i = 0; i < 3; i++)
            d[i] = sqrt(0.75) - s * fabs(sin(angle + i * M_PI / 3));
        CHECK_NEAR(overlap_area((zk_pupil){ZK_HEXAGON}, angle, s), hexagon_area(d), 1e-13);
        CHECK_NEAR(overlap_area((zk_pupil){ZK_HEXAGON_Y}, angle + M_PI / 2, s), hexagon_area(d),
                   1e-13);
    }
}
