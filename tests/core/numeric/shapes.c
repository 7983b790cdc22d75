/* Samplers on polygons and ellipses. */
#include <math.h>
#include <stdlib.h>

#include "core/formula/outline.h"
#include "core/numeric/sampler.h"
#include "support/algebra.h"

static bool sampler_of(zk_sampler *sampler, const char *expression, const char *own,
                       const char *shown)
{
    zk_job job = {0};
    zk_wavefront value;
    value_parse(&value, expression, own);
    const zk_status status = zk_sampler_init(sampler, &value, pupil_named(shown), &job);
    zk_wavefront_clear(&value);
    return CHECK_THAT(status == ZK_OK, "%s on %s: %s", expression, shown, error_text(&job));
}

/* At the corners, where terms are steepest, along the rim, and inside. */
static void check_against_exact(const char *expression, const char *own, const char *shown)
{
    enum { POINTS = 10 };
    const zk_outline outline = zk_outline_of(pupil_named(shown));
    zk_sampler sampler;
    const bool is_made = sampler_of(&sampler, expression, own, shown);

    for (size_t i = 0; i < POINTS && is_made; i++) {
        const double theta = i == 0 ? 0 : M_PI * random_signed();
        const double rho = zk_outline_reach(&outline, theta) * (i < 7 ? 1 : random_signed());
        const zk_xy point = i < outline.corner_count / 2
                                ? outline.corners[i]
                                : (zk_xy){rho * cos(theta), rho * sin(theta)};
        double value = NAN;
        zk_sampler_eval(&value, &sampler, &point.x, &point.y, 1);
        CHECK_NEAR(value, value_at_xy(expression, own, point.x, point.y), 1e-10);
    }
    zk_sampler_clear(&sampler);
}

TEST(terms_are_within_1e_10_to_order_30)
{
    static const char *const pupils[] = {"hexagon",       "hexagon-y",   "square",
                                         "rectangle 3/4", "ellipse 1/2", "ellipse 1/10"};
    for (size_t i = 0; i < ZK_COUNT(pupils); i++) {
        check_against_exact("Z(30,0)", pupils[i], pupils[i]);
        check_against_exact("Z(30,24) - Z(3,-1) + rho", pupils[i], pupils[i]);
    }
    check_against_exact("Z(29,-5)", "square", "square");
    check_against_exact("Z(20,0)*Z(20,4)/100", "square", "square");
}

TEST(terms_of_one_pupil_can_be_shown_on_another)
{
    check_against_exact("Z(12,4) + Z7", "0", "hexagon");
    check_against_exact("Z(40,4) + Z7", "0", "ellipse 1/2");
    check_against_exact("Z(8,4) + Z7", "hexagon", "0");
    check_against_exact("Z(8,4) + Z7", "hexagon", "square");
    check_against_exact("0", "square", "square");
}

enum { NODES = 32 };

/* Gauss's nodes and weights on -1 to 1, by Newton's method on Legendre's polynomial. */
static void set_gauss(double nodes[NODES], double weights[NODES])
{
    for (int i = 0; i < NODES; i++) {
        double t = cos(M_PI * (i + 0.75) / (NODES + 0.5));
        double slope = 0;
        for (int step = 0; step < 8; step++) {
            double before = 1;
            double now = t;
            for (int k = 2; k <= NODES; k++) {
                const double next = ((2 * k - 1) * t * now - (k - 1) * before) / k;
                before = now;
                now = next;
            }
            slope = NODES * (t * now - before) / (t * t - 1);
            t -= now / slope;
        }
        nodes[i] = t;
        weights[i] = 2 / ((1 - t * t) * slope * slope);
    }
}

/* The mean of a product over a shape whose half-width changes linearly from y = 0 to its top. */
static double mean_of(const zk_sampler pair[2], double waist, double shoulder, double top)
{
    double nodes[NODES];
    double weights[NODES];
    double total = 0;
    set_gauss(nodes, weights);

    for (int i = 0; i < 2 * NODES; i++) {
        const double share = (1 + nodes[i / 2]) / 2;
        const double half_width = waist + (shoulder - waist) * share;
        const double y = (i % 2 ? top : -top) * share;
        for (int k = 0; k < NODES; k++) {
            double values[2];
            for (size_t side = 0; side < 2; side++)
                zk_sampler_eval(&values[side], &pair[side], &(double){half_width * nodes[k]}, &y,
                                1);
            total += weights[i / 2] * weights[k] * half_width * values[0] * values[1];
        }
    }
    return total / (4 * (waist + shoulder));
}

TEST(sampled_terms_are_orthonormal)
{
    static const char *const others[] = {"Z(30,0)", "Z(30,12)", "Z(28,24)", "Z4"};
    const struct {
        const char *pupil;
        double waist, shoulder, top;
    } shapes[] = {{"hexagon", 1, 0.5, sqrt(3) / 2}, {"rectangle 3/4", 0.8, 0.8, 0.6}};

    for (size_t s = 0; s < ZK_COUNT(shapes); s++) {
        zk_sampler pair[2];
        const bool has_first = sampler_of(&pair[0], others[0], shapes[s].pupil, shapes[s].pupil);
        for (size_t i = 0; i < ZK_COUNT(others) && has_first; i++) {
            if (sampler_of(&pair[1], others[i], shapes[s].pupil, shapes[s].pupil))
                CHECK_NEAR(mean_of(pair, shapes[s].waist, shapes[s].shoulder, shapes[s].top),
                           i == 0, 1e-11);
            zk_sampler_clear(&pair[1]);
        }
        zk_sampler_clear(&pair[0]);
    }
}

/* Whether (x, y) / r is in each pupil, in whole numbers. */
static bool in_hexagon(int64_t x, int64_t y, int64_t r)
{
    return 4 * y * y <= 3 * r * r && y * y <= 3 * (r - llabs(x)) * (r - llabs(x));
}

static bool in_hexagon_y(int64_t x, int64_t y, int64_t r)
{
    return in_hexagon(y, x, r);
}

static bool in_square(int64_t x, int64_t y, int64_t r)
{
    return 2 * x * x <= r * r && 2 * y * y <= r * r;
}

static bool in_rectangle(int64_t x, int64_t y, int64_t r)
{
    return 5 * llabs(x) <= 4 * r && 5 * llabs(y) <= 3 * r;
}

static bool in_ellipse(int64_t x, int64_t y, int64_t r)
{
    return x * x + 4 * y * y <= r * r;
}

/* The sizes 21 and 101 put points exactly on the rims. */
TEST(samples_are_masked_to_the_shape)
{
    static const struct {
        const char *pupil;
        bool (*contains)(int64_t x, int64_t y, int64_t r);
    } shapes[] = {{"hexagon", in_hexagon},
                  {"hexagon-y", in_hexagon_y},
                  {"square", in_square},
                  {"rectangle 3/4", in_rectangle},
                  {"ellipse 1/2", in_ellipse}};
    static const int64_t sizes[] = {2, 3, 4, 21, 64, 101};
    static double values[101 * 101];

    for (size_t s = 0; s < ZK_COUNT(shapes); s++) {
        zk_sampler sampler;
        const bool is_made = sampler_of(&sampler, "x^5 + 2y*x^2 - y^3", "0", shapes[s].pupil);
        for (size_t k = 0; k < ZK_COUNT(sizes) && is_made; k++) {
            const int64_t size = sizes[k];
            const int64_t r = size - 1;
            int wrong = 0;
            zk_sampler_sample(values, &sampler, (size_t)size, 0, (size_t)size);

            for (int64_t i = 0; i < size * size; i++) {
                const int64_t across = 2 * (i % size) - r;
                const int64_t up = r - 2 * (i / size);
                const double x = (double)across / (double)r;
                const double y = (double)up / (double)r;
                const double expected = pow(x, 5) + 2 * y * x * x - y * y * y;
                wrong += shapes[s].contains(across, up, r) ? !(fabs(values[i] - expected) < 1e-14)
                                                           : !isnan(values[i]);
            }
            CHECK_THAT(wrong == 0, "%d of size %d on %s", wrong, (int)size, shapes[s].pupil);
        }
        zk_sampler_clear(&sampler);
    }
}
