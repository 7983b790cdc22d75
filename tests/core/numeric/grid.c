#include "core/numeric/grid.h"

#include <inttypes.h>
#include <math.h>

#include "support/algebra.h"
#include "support/oracle.h"

enum { POINTS = 75 /* two blocks of the kernel, and a part of one */ };

typedef struct {
    double x[POINTS];
    double y[POINTS];
} points;

/* Most lie on the rims or close to them, where the terms are steepest. */
static points points_in_ring(double inner)
{
    points made;
    for (int i = 0; i < POINTS; i++) {
        const double depth = i < 24 ? 0 : pow(fabs(random_signed()), i < 60 ? 12 : 1);
        const double rho = i % 3 ? 1 - depth * (1 - inner) : inner + depth * (1 - inner);
        const double theta = i < 3 ? 0 : M_PI * random_signed();
        made.x[i] = rho * cos(theta);
        made.y[i] = rho * sin(theta);
    }
    return made;
}

static double as_double(const char *fraction)
{
    mpq_t q;
    rational_init(q, fraction);
    const double value = mpq_get_d(q);
    mpq_clear(q);
    return value;
}

/* On every vector unit. The pupil must be exactly a double. */
static void check_term(zk_term term, const char *pupil, double tolerance)
{
    const points at = points_in_ring(as_double(pupil));
    oracle exact = oracle_new(term, ZK_NORM_RMS, pupil);
    zk_grid *grid = NULL;
    double expected[POINTS];
    for (size_t i = 0; i < POINTS; i++)
        expected[i] = oracle_xy(&exact, at.x[i], at.y[i]);
    oracle_free(&exact);
    if (!CHECK(zk_grid_new(&grid, &term, &(double){1}, 1, ZK_NORM_RMS, as_double(pupil)) == ZK_OK))
        return;
    for (zk_vector_unit unit = ZK_PLAIN_UNIT; unit <= zk_best_vector_unit(); unit++) {
        double values[POINTS];
        double worst = 0;
        zk_grid_eval_on(unit, values, grid, at.x, at.y, POINTS);
        for (size_t i = 0; i < POINTS; i++)
            worst = isnan(values[i]) ? INFINITY : fmax(worst, fabs(values[i] - expected[i]));
        CHECK_THAT(worst <= tolerance, "(%" PRId64 ", %" PRId64 ") on %s, unit %d, is off by %g",
                   term.n, term.m_osa, pupil, (int)unit, worst);
    }
    zk_grid_free(grid);
}

TEST(circle_terms_are_within_1e_11_to_order_100)
{
    for (int64_t j = 1; j <= 66; j++)
        check_term(oracle_noll(j), "0", 1e-13);
    for (int64_t a = 0; a <= 100; a++)
        check_term((zk_term){100 - a % 2, a % 3 ? a : -a}, "0", 1e-11);
}

TEST(circle_terms_are_within_1e_9_to_order_1000)
{
    static const zk_term terms[] = {{1000, 0},     {999, 1},    {1000, -2},  {999, -5},
                                    {1000, 40},    {1000, 300}, {999, -447}, {1000, 900},
                                    {1000, -1000}, {500, 0}};
    for (size_t i = 0; i < ZK_COUNT(terms); i++)
        check_term(terms[i], "0", 1e-9);
}

TEST(annular_terms_are_as_close)
{
    static const char *const pupils[] = {"1/1024", "1/4", "39/64", "29/32", "127/128"};
    static const zk_term terms[] = {{0, 0},   {1, -1},  {2, 0},     {7, 3},    {30, -2},
                                    {100, 0}, {99, -1}, {100, -20}, {100, 70}, {100, 100}};
    for (size_t p = 0; p < ZK_COUNT(pupils); p++)
        for (size_t i = 0; i < ZK_COUNT(terms); i++)
            check_term(terms[i], pupils[p], 1e-11);
    check_term((zk_term){200, 0}, "1/2", 1e-9);
    check_term((zk_term){200, -120}, "29/32", 1e-9);
    check_term((zk_term){200, 200}, "1/4", 1e-9);
}

/* The holes have all 53 bits, so that their squares are no doubles. They are 0.99999 and 1 - 1e-7.
 */
TEST(thin_rings_are_as_close)
{
    static const char *const pupils[] = {"9007109182748445/9007199254740992",
                                         "9007198354021067/9007199254740992"};
    static const zk_term terms[] = {{2, 0}, {31, -3}, {100, 0}, {99, 1}, {100, -40}};
    for (size_t p = 0; p < ZK_COUNT(pupils); p++)
        for (size_t i = 0; i < ZK_COUNT(terms); i++)
            check_term(terms[i], pupils[p], 1e-11);
}

TEST(a_sum_weighs_its_terms_in_either_norm)
{
    enum { TERMS = 60 }; /* some come twice */
    const points at = points_in_ring(0);
    for (zk_norm norm = ZK_NORM_RMS; norm <= ZK_NORM_PEAK; norm++) {
        const double size = norm == ZK_NORM_RMS ? 1e200 : 1e-200;
        zk_term terms[TERMS];
        double weights[TERMS];
        double expected[POINTS] = {0};
        double values[POINTS];
        zk_grid *grid = NULL;
        for (size_t t = 0; t < TERMS; t++) {
            terms[t] = random_term(20);
            weights[t] = size * random_signed();
            oracle exact = oracle_new(terms[t], norm, "0");
            for (size_t i = 0; i < POINTS; i++)
                expected[i] += weights[t] * oracle_xy(&exact, at.x[i], at.y[i]);
            oracle_free(&exact);
        }
        if (!CHECK(zk_grid_new(&grid, terms, weights, TERMS, norm, 0) == ZK_OK))
            return;
        zk_grid_eval(values, grid, at.x, at.y, POINTS);
        for (size_t i = 0; i < POINTS; i++)
            CHECK_NEAR(values[i], expected[i], 1e-12 * size);
        zk_grid_free(grid);
    }
}

TEST(vector_units_agree_and_write_only_what_is_asked)
{
    const points at = points_in_ring(0);
    const zk_term terms[] = {{8, 0}, {11, -3}, {6, 6}};
    zk_grid *grid = NULL;
    double plain[POINTS];
    if (!CHECK(zk_grid_new(&grid, terms, (double[]){1, -2, 3}, 3, ZK_NORM_RMS, 0) == ZK_OK))
        return;
    zk_grid_eval_on(ZK_PLAIN_UNIT, plain, grid, at.x, at.y, POINTS);
    for (zk_vector_unit unit = ZK_PLAIN_UNIT; unit <= zk_best_vector_unit(); unit++) {
        for (size_t count = 0; count < POINTS; count++) {
            double values[POINTS] = {0};
            size_t same = 0;
            zk_grid_eval_on(unit, values, grid, at.x, at.y, count);
            for (size_t i = 0; i < POINTS; i++)
                same += fabs(values[i] - (i < count ? plain[i] : 0)) < 1e-12;
            CHECK(same == POINTS);
        }
    }
    zk_grid_free(grid);
}

static zk_status status_of(zk_term term, double weight, zk_norm norm, double obscuration)
{
    zk_grid *grid = NULL;
    const zk_status status = zk_grid_new(&grid, &term, &weight, 1, norm, obscuration);
    CHECK((grid != NULL) == (status == ZK_OK));
    zk_grid_free(grid);
    return status;
}

TEST(statuses)
{
    CHECK(status_of((zk_term){3, 0}, 1, ZK_NORM_RMS, 0) == ZK_EINVAL);
    CHECK(status_of((zk_term){2, 0}, NAN, ZK_NORM_RMS, 0) == ZK_EINVAL);
    CHECK(status_of((zk_term){2, 0}, 1, ZK_NORM_RMS, 1) == ZK_EINVAL);
    CHECK(status_of((zk_term){2, 0}, 1, ZK_NORM_RMS, NAN) == ZK_EINVAL);
    CHECK(status_of((zk_term){2, 0}, 1, ZK_NORM_PEAK, 0.5) == ZK_EINVAL);
    CHECK(status_of((zk_term){2, 0}, 1, (zk_norm)7, 0) == ZK_EINVAL);
    CHECK(status_of((zk_term){1001, 1}, 1, ZK_NORM_RMS, 0) == ZK_ELIMIT);
    CHECK(status_of((zk_term){201, 1}, 1, ZK_NORM_RMS, 0.5) == ZK_ELIMIT);
    CHECK(status_of((zk_term){INT64_MAX, 1}, 1, ZK_NORM_RMS, 0) == ZK_ELIMIT);
}

TEST(an_empty_sum_is_zero)
{
    zk_grid *grid = NULL;
    double value = 1;
    if (CHECK(zk_grid_new(&grid, NULL, NULL, 0, ZK_NORM_RMS, 0) == ZK_OK))
        zk_grid_eval(&value, grid, &(double){0.5}, &(double){0.5}, 1);
    CHECK(value == 0);
    zk_grid_free(grid);
}
