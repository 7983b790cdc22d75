#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

#include "support/algebra.h"
#include "support/oracle.h"

static const char *value(const char *expression, const char *at)
{
    return value_digits(expression, "0", at, 15);
}

static const char *gradient(const char *expression, const char *at)
{
    return gradient_digits(expression, "0", at, 15);
}

static const char *spelt(zk_term term)
{
    return formatted("Z(%" PRId64 ",%" PRId64 ")", term.n, term.m_osa);
}

TEST(values_that_other_programs_got_wrong)
{
    CHECK_TEXT(value("Z3", "polar 1 90deg"), "2");
    CHECK_TEXT(value("Z2", "xy 1 0"), "2");
    CHECK_TEXT(value("Z(3,1)/√8", "polar 0.5 0"), "-0.625");
    CHECK_TEXT(value("Z(4,0)/√5", "polar 0 0"), "1");
    CHECK_HAS(value_digits("Z(60,0)/√61", "0", "polar 0.9 0", 20), "-0.003337221502936");
    CHECK_TEXT(gradient("Z8", "xy 0 0"), "-5.65685424949238 0");
    CHECK_TEXT(gradient("Z8", "polar 0 1"), "-5.65685424949238 0");
    CHECK_TEXT(gradient("Z4", "xy 0.5 0"), "3.46410161513775 0");
}

TEST(a_value_that_is_exactly_zero_prints_as_zero)
{
    static const char *const rows[][2] = {
        {"Z2", "polar 1 pi/2"},       {"Z4", "xy 0.5 0.5"},
        {"Z4", "polar 1/√2 1"},       {"Z6", "xy 0.3 -0.3"},
        {"Z10", "polar 0.7 30deg"},   {"Z10", "xy √3/2 0.5"},
        {"Z8", "polar √(2/3) 0.1"},   {"Z(301,-7)", "xy 0 0"},
        {"4x - 3y", "xy 0.3 0.4"},    {"Z2 - 1", "polar 1 60°"},
        {"Z(20,10)", "polar 1 9deg"}, {"Z(400,0) - √401", "xy 0.6 0.8"}};
    for (size_t i = 0; i < ZK_COUNT(rows); i++)
        CHECK_TEXT(value(rows[i][0], rows[i][1]), "0");
    CHECK_TEXT(value_digits("Z4", "1/2", "xy 0.25 0.75", 15), "0");
    CHECK_TEXT(gradient("Z11", "xy 0.5 0.5"), "0 0");
}

TEST(a_tiny_value_keeps_its_digits)
{
    CHECK_TEXT(value("Z4/√3", "xy 0.5+1e-300 0.5"), "2e-300");
    CHECK_TEXT(value("Z2", "polar 1 1.5707963267948966"), "3.84626433832795e-17");
    CHECK_TEXT(value("Z3", "xy 0.5 1e-500"), "2e-500");
    CHECK_TEXT(value("Z(10000,10000)/√20002", "polar 0.1 0"), "1e-10000");
    CHECK_TEXT(value("Z2 + 1e-400 - 1", "xy 0.5 0.25"), "1e-400");
}

TEST(ten_thousand_digits)
{
    enum { DIGITS = 10000 };
    mpfr_t expected;
    mpfr_t root;
    mpfr_inits2(4 * DIGITS, expected, root, (mpfr_ptr)NULL);
    /* Z7 at rho = 1/2 is -5/8 sqrt(8) sin(theta). */
    mpfr_set_ui(expected, 1, MPFR_RNDN);
    mpfr_sin(expected, expected, MPFR_RNDN);
    mpfr_sqrt_ui(root, 8, MPFR_RNDN);
    mpfr_mul(expected, expected, root, MPFR_RNDN);
    mpfr_mul_d(expected, expected, -0.625, MPFR_RNDN);
    char *digits = NULL;
    if (CHECK(mpfr_asprintf(&digits, "%.*Rg", DIGITS, expected) > DIGITS - 10))
        CHECK_TEXT(value_digits("Z7", "0", "polar 0.5 1", DIGITS), digits);
    mpfr_free_str(digits);
    mpfr_clears(expected, root, (mpfr_ptr)NULL);
    CHECK_TEXT(value_digits("Z7", "0", "polar 0.5 1", 1), "-1");
}

static void check_value(zk_term term, const char *pupil)
{
    /* Multiples of 2^-12 are the same as decimals and as doubles. */
    const double x = (double)(random_below(5601) - 2800) / 4096;
    const double y = (double)(random_below(5601) - 2800) / 4096;
    oracle exact = oracle_new(term, ZK_NORM_RMS, pupil);
    const double expected = oracle_xy(&exact, x, y);
    CHECK_NEAR(value_at_xy(spelt(term), pupil, x, y), expected, 5e-16 * fabs(expected));
    oracle_free(&exact);
}

TEST(values_match_the_textbook_at_any_order)
{
    for (int trial = 0; trial < 200; trial++)
        check_value(random_term(trial < 190 ? 60 : 1500), "0");
    for (int trial = 0; trial < 45; trial++)
        check_value(random_term(70), trial % 3 == 0 ? "1/3" : trial % 3 == 1 ? "61/100" : "99/100");
    /* A Legendre polynomial at 0: sqrt(10001) C(5000, 2500) / 2^5000. */
    CHECK_TEXT(value("Z(10000,0)", "xy 0.5 0.5"), "1.12837916427513");
}

TEST(gradients_match_the_exact_derivatives)
{
    static const char *const places[] = {"xy 0.3 -0.4", "polar 0.9 2", "xy 0 0", "polar 1 270deg",
                                         "xy -0.5 0.5"};
    for (int64_t j = 1; j <= 120; j++) {
        const zk_term term = oracle_noll(j);
        const char *pupil = j % 4 ? "0" : "1/3";
        const char *at = places[j % 5];
        const char *expected[2];
        const zk_pupil ring = annulus(pupil);
        for (size_t axis = 0; axis < 2; axis++) {
            const zk_formula_options options = {ZK_NORM_RMS, true, j % 4 ? ZK_CIRCLE_PUPIL : ring,
                                                axis ? "y" : "x"};
            expected[axis] =
                value_digits(term_formula(term, options, zk_style_of(ZK_ASCII)), "0", at, 40);
        }
        const bool in_hole = j % 4 == 0 && j % 5 == 2;
        CHECK_TEXT(gradient_digits(spelt(term), pupil, at, 40),
                   formatted("%s %s%s", expected[0], expected[1], in_hole ? " outside" : ""));
    }
}

TEST(functions_that_are_no_polynomials)
{
    CHECK_TEXT(value("rho", "xy 0.3 0.4"), "0.5");
    CHECK_TEXT(gradient("rho", "xy 0.3 0.4"), "0.6 0.8");
    CHECK_TEXT(gradient("cos θ", "xy 0.3 0.4"), "1.28 -0.96");
    CHECK_TEXT(gradient("rho^3", "xy 0 0"), "0 0");
    CHECK_HAS(gradient("rho", "xy 0 0"), "no gradient at the centre");
}

TEST(both_rims_belong_to_the_pupil)
{
    CHECK_TEXT(value("Z1", "xy 0.6 0.8"), "1");
    CHECK_TEXT(value("Z1", "xy √2/2 √2/2"), "1");
    CHECK_TEXT(value("Z1", "xy 0.6 0.8000000001"), "1 outside");
    CHECK_TEXT(value_digits("Z1", "1/10", "xy 0.06 0.08", 15), "1");
    CHECK_TEXT(value_digits("Z1", "1/10", "polar 0.0999 0", 15), "1 outside");
    CHECK_HAS(value("Z1", "polar -0.5 0"), "cannot be negative");
}

TEST(a_rounded_value_prints_no_digit_that_it_lacks)
{
    zk_wavefront w;
    value_parse(&w, "pi*Z2", "0");
    value_name_w(&w);
    const char *digits = value_digits("w", "0", "xy 0.5 0", 200);
    CHECK(strlen(digits) > 40 && strlen(digits) < 77);
    CHECK_HAS("3.1415926535897932384626433832795028841971693993751058209749445923078164062862",
              formatted("%.*s", (int)strlen(digits) - 2, digits));
    value_name_w(NULL);
    zk_wavefront_clear(&w);
}

TEST(a_zero_from_rounded_inputs_is_not_passed_off_as_exact)
{
    CHECK_TEXT(value("pi*x^100", "xy 0.1 0.5"), "0 roughly");
    CHECK_NEAR(strtod(value_digits("pi*x^100", "0", "xy 0.1 0.5", 150), NULL), M_PI * 1e-100,
               1e-115);
    CHECK_TEXT(value("Z2", "polar 1 pi*pi/(2pi)"), "0 roughly");
}

TEST(a_large_rounded_angle_costs_digits)
{
    CHECK_TEXT(value("sin(1e30*sqrt(pi))", "xy 0 0"), "0.655196457364852");
    CHECK_HAS(expansion_error("sin(1e60*sqrt(pi))", NULL), "no digit");
    CHECK_HAS(expansion_error("rotate(Z2, 1e60*sqrt(pi))", NULL), "no digit");
    CHECK_TEXT(value("sin(1e60)", "xy 0 0"), "0.830389765219343");
}
