/* Wavefronts on polygons and ellipses, against the terms that Mahajan and Dai published. */
#include <math.h>

#include "support/algebra.h"
#include "support/run.h"

static const char *const shapes[] = {"hexagon", "hexagon-y", "square", "rectangle 3/4",
                                     "ellipse 1/2"};

static const struct {
    const char *pupil;
    const char *term;
    const char *polynomial;
} published[] = {
    {"hexagon", "Z7", "sqrt(672/3685)*(25rho^3 - 14rho)*sin(theta)"},
    {"hexagon", "Z10", "sqrt(1120/103)*rho^3*cos(3theta)"},
    {"hexagon", "Z14",
     "10/3*sqrt(7/99258181)*(5413rho^4*cos(4theta) - (5980rho^4 - 2970rho^2)*cos(2theta))"},
    {"hexagon-y", "Z9", "sqrt(1120/103)*rho^3*sin(3theta)"},
    {"square", "Z9", "sqrt(5/31)*(27x^2 - 35y^2 + 6)*y"},
    {"square", "Z14", "3*(490x^4 - 360x^2*y^2 + 490y^4 - 150rho^2 + 11)/sqrt(2144)"},
    {"rectangle 3/4", "Z6", "sqrt(5/3105792)*(2025x^2 - 6400y^2 + 336)"},
    {"rectangle 3/4", "Z11", "(65625rho^4 - 51750x^2 - 48250y^2 + 6393)/sqrt(11839552)"},
    {"ellipse 1/2", "Z10", "sqrt(16/125)*(9 - 7x^2 - 132y^2)*x"},
};

TEST(published_polynomials_are_single_terms_with_the_same_values)
{
    for (size_t i = 0; i < ZK_COUNT(published); i++) {
        const char *term = published[i].term;
        const char *polynomial = published[i].polynomial;
        const char *pupil = published[i].pupil;

        CHECK_SAME(term, polynomial, pupil);
        CHECK_TEXT(value_digits(term, pupil, "xy 0.3 -0.2", 40),
                   value_digits(polynomial, "0", "xy 0.3 -0.2", 40));
        CHECK_TEXT(gradient_digits(term, pupil, "polar 0.4 1", 40),
                   gradient_digits(polynomial, "0", "polar 0.4 1", 40));
    }
}

/* Takes the expression through another pupil's terms; there and back, it must be the same. */
static void check_round_trip(const char *expression, const char *own, const char *other,
                             bool is_exact)
{
    zk_job job = {0};
    const zk_calculation work = zk_calculation_for(15, &job);
    zk_wavefront w;
    value_parse(&w, expression, own);
    value_name_w(&w);

    CHECK(zk_wavefront_expand(&w, pupil_named(other), &work) == ZK_OK);
    CHECK_TEXT(value_digits("w", own, "xy 0.3 0.01", 30),
               value_digits(expression, own, "xy 0.3 0.01", 30));

    CHECK(zk_wavefront_expand(&w, pupil_named(own), &work) == ZK_OK);
    CHECK(is_exact == (w.sum.precision == 0));
    CHECK_SAME("w", expression, own);

    value_name_w(NULL);
    zk_wavefront_clear(&w);
}

TEST(conversions_keep_the_polynomial)
{
    for (size_t i = 0; i < ZK_COUNT(shapes); i++) {
        const char *sum = "Z1 - Z4/2 + 3Z7 + Z14/7 + Z22";
        check_round_trip(sum, shapes[i], "0", true);
        check_round_trip(sum, "1/3", shapes[i], true);
        check_round_trip(sum, shapes[i], shapes[(i + 2) % ZK_COUNT(shapes)], true);
    }
    check_round_trip("pi*Z(16,4) + Z4", "ellipse 1/10", "0", false);
    check_round_trip("pi*Z(30,0) + Z(28,4)", "square", "0", false);
}

TEST(motions_and_products_are_those_of_the_polynomial)
{
    static const char *const actions[] = {"flipx(%s)",          "flipy(%s)",
                                          "scale(%s, 2/3)",     "shift(%s, 0.1, -0.2)",
                                          "rotate(%s, 180deg)", "(%s)^2 + x"};
    for (size_t i = 0; i < ZK_COUNT(published); i++) {
        for (size_t k = 0; k < ZK_COUNT(actions); k++) {
            const char *hole = strstr(actions[k], "%s");
            const int before = (int)(hole - actions[k]);
            CHECK_SAME(formatted("%.*s%s%s", before, actions[k], published[i].term, hole + 2),
                       formatted("%.*s%s%s", before, actions[k], published[i].polynomial, hole + 2),
                       published[i].pupil);
        }
    }

    /* S9 and S10 change places, and H10 has the frequency 3 alone. */
    CHECK_SAME("rotate(Z10, 90deg)", "-Z9", "square");
    CHECK_SAME("rotate(Z10, 60deg)", "-Z10", "hexagon");
    CHECK_SAME("rotate(Z7, 120deg)", "-Z7/2 - sqrt(3)*Z8/2", "hexagon");
}

TEST(points_beyond_a_side_are_outside_and_corners_are_not)
{
    CHECK_HAS(value_digits("Z4", "hexagon", "xy 0 0.87", 5), "outside");
    CHECK_LACKS(value_digits("Z4", "hexagon", "polar 1 60deg", 5), "outside");
    CHECK_LACKS(value_digits("Z4", "rectangle 3/4", "xy 0.8 -0.6", 5), "outside");
    CHECK_HAS(value_digits("Z4", "ellipse 1/2", "xy 0 0.51", 5), "outside");
    CHECK_LACKS(value_digits("Z4", "ellipse 1/2", "xy 0 0", 5), "outside");
}

TEST(what_has_no_meaning_on_a_pupil_is_refused)
{
    CHECK_HAS(REFUSAL("show rotate(Z6, 30deg) pupil=hexagon"), "only by multiples of 60°");
    CHECK_HAS(REFUSAL("show rotate(Z6, 90deg) pupil=ellipse aspect=0.5"), "multiples of 180°");
    CHECK_HAS(REFUSAL("a = Z4 pupil=hexagon; b = Z4 pupil=square; a + b"), "different pupils");
    CHECK_HAS(REFUSAL("a = Z4 pupil=hexagon; b = Z4 obscuration=0.2; a*b"), "different pupils");
    CHECK_HAS(REFUSAL("w = Z(32,0); show w pupil=square"), "n ≤ 30");
    CHECK_HAS(REFUSAL("sample Z4*x^59 pupil=square file=-"), "n ≤ 60");

    static const char *const needing_numbers[] = {
        "eval Z4 rho=1", "grad Z4 x=0 y=1",     "sample Z4 file=-",       "stats Z4",
        "expand x^2",    "show scale(Z4, 1/2)", "show shift(Z4, 0.1, 0)", "show Z4*Z4"};
    for (size_t i = 0; i < ZK_COUNT(needing_numbers); i++)
        CHECK_HAS(REFUSAL(formatted("%s obscuration=eps", needing_numbers[i])),
                  "needs a number for the obscuration");
}

TEST(statistics_are_over_the_shape)
{
    /* On a square of side sqrt(2), x y has the RMS 1/6 and reaches 1/2 in the corners. */
    const char *square = ANSWER("stats x*y pupil=square format=json");
    CHECK_NEAR(json_number(square, "rms"), 1.0 / 6, 1e-15);
    CHECK_NEAR(json_number(square, "pv"), 1, 1e-8);
    CHECK_HAS(square, "\"pairs\":[]");

    /* The mean of x^2 over a hexagon is 5/24. */
    const char *hexagon = ANSWER("w = Z2/2; stats w pupil=hexagon format=json");
    CHECK_NEAR(json_number(hexagon, "rms"), sqrt(5.0 / 24), 1e-15);
    CHECK_NEAR(json_number(hexagon, "rms_no_tilt"), 0, 0);
    CHECK_NEAR(json_number(hexagon, "pv"), 2, 1e-8);
}
