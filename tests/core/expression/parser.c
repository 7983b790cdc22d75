#include "core/expression/parser.h"

#include <inttypes.h>

#include "support/algebra.h"
#include "support/oracle.h"

TEST(operators_rank_as_in_print)
{
    static const char *const rows[][2] = {{"2+3*4", "14"},
                                          {"2^3^2", "512"},
                                          {"-2^2", "-4"},
                                          {"2^-2", "0.25"},
                                          {"8/4/2", "1"},
                                          {"8-4-2", "2"},
                                          {"1/2(4)", "2"},
                                          {"2**3 × 2 ÷ 4", "4"},
                                          {"10⁻²", "0.01"},
                                          {"--3", "3"},
                                          {"[1 − 3]·2", "-4"},
                                          {"4^1.5", "8"},
                                          {"√2√8", "4"},
                                          {"1/(√3+√2) - √3 + √2", "0"},
                                          {"cos 60°", "0.5"},
                                          {"sin(pi/4)^2", "0.5"},
                                          {"cos(15deg) sin(15deg)", "0.25"},
                                          {"sin(1000000pi)", "0"},
                                          {"2PI", "6.28318530718"},
                                          {"cos(1)", "0.540302305868"},
                                          {"√(2+√2)", "1.84775906502"},
                                          {"1/(1+√2+√3)", "0.241180954897"},
                                          {"0^0", "1"},
                                          {"sqrt(0)", "0"}};
    for (size_t i = 0; i < ZK_COUNT(rows); i++)
        CHECK_TEXT(value_digits(rows[i][0], "0", "xy 0 0", 12), rows[i][1]);
}

TEST(terms_can_be_written_in_many_ways)
{
    static const char *const ways[] = {"z7",
                                       "Z₇",
                                       "Z_7",
                                       "Z(7)",
                                       "Z(3, −1)",
                                       "Z(3,1,sin)",
                                       "Z(3, 1 SIN)",
                                       "1/2Z7*2",
                                       "√8 (3ρ³ − 2ρ) sin θ",
                                       "sqrt(8)*(3x^2*y + 3y^3 - 2y)",
                                       "-√8(3ρ³-2ρ) cos(θ + 90°)",
                                       "√8(2ρ-3ρ³) sin(-theta)"};
    for (size_t i = 0; i < ZK_COUNT(ways); i++)
        CHECK_SAME(ways[i], "Z7", "0");
    CHECK(!same_wavefront("Z7", "Z8", "0"));
    CHECK(!same_wavefront("Z7", "Z7 + 1e-200 Z4", "0"));
}

TEST(errors_name_their_cause_and_place)
{
    static const struct {
        const char *text;
        const char *message;
        const char *place;
    } rows[] = {
        {"Z4 + foo", "no variable or function 'foo'", "foo"},
        {"Z4 + Z0", "start at 1", "Z0"},
        {"2*Z(9,2)", "must be even", "Z(9,2)"},
        {"Z(2,0,sin)", "no sine term", "Z(2,0,sin)"},
        {"0,5*Z4", "decimals take a point", ","},
        {"Z4 2", "expected an operator", "2"},
        {"Z4 ?", "not '?'", "?"},
        {"Z4.5", "no variable or function", NULL},
        {"1 + 1/(2-2)", "division by zero", "1/(2-2)"},
        {"1/Z4", "only a number", "1/Z4"},
        {"sqrt(-1)", "negative", "sqrt(-1)"},
        {"sqrt(x)", "no polynomial", "sqrt(x)"},
        {"x^-1", "0 or more", "x^-1"},
        {"(-8)^(1/3)", "no real value", "(-8)^(1/3)"},
        {"cos(theta/2)", "whole multiple", "cos(theta/2)"},
        {"cos θ/2", "in brackets", "cos θ"},
        {"rho*theta", "only in cos and sin", "rho*theta"},
        {"rotate(Z4)", "rotate(w, 30deg)", NULL},
        {"shift(Z4, x, 0)", "shift(w, 0.1, 0)", NULL},
        {"scale(Z4, 0)", "within the limits", NULL},
        {"(Z4", "ends where ')'", NULL},
        {"Z4 +", "ends where", NULL},
        {"", "ends where", NULL},
        {"rho", "no finite Zernike expansion", NULL},
        {"cos(theta)", "no finite Zernike expansion", NULL},
        {"Z4^1000000", "past a limit", NULL},
        {"9^9^9", "past a limit", NULL},
        {"(10^1000)^1000", "past a limit", NULL},
        {"x^100*y^101", "past a limit", NULL},
        {"cos(150θ) cos(51θ)", "n ≤ 200", NULL},
        {"Z(202,0)", "past a limit", NULL},
        {"Z99999999999999999999", "past a limit", NULL},
    };
    for (size_t i = 0; i < ZK_COUNT(rows); i++) {
        zk_error error;
        CHECK_HAS(expansion_error(rows[i].text, &error), rows[i].message);
        if (rows[i].place)
            CHECK_TEXT(formatted("%.*s", (int)error.length, rows[i].text + error.offset),
                       rows[i].place);
    }
}

static const char *nested(const char *open, size_t depth, const char *close)
{
    zk_text text = {0};
    zk_put_repeated(&text, open, depth);
    zk_put(&text, "1");
    zk_put_repeated(&text, close, depth);
    return expansion_error(text_taken(&text), NULL);
}

TEST(nesting_has_a_limit_and_length_has_none)
{
    CHECK_TEXT(nested("(", 200, ")"), "");
    CHECK_HAS(nested("(", 201, ")"), "200 levels");
    CHECK_HAS(nested("√", 100000, ""), "200 levels");
    CHECK_HAS(nested("1^", 100000, ""), "200 levels");
    CHECK_HAS(nested("flipx(", 100000, ")"), "200 levels");
    CHECK_TEXT(nested("-", 100000, "+x"), "");
}

static zk_style style_at(int64_t turn)
{
    zk_style style = zk_style_of(turn % 2 ? ZK_ASCII : ZK_UNICODE);
    style.simplify_roots = turn / 2 % 2;
    return style;
}

TEST(a_printed_term_parses_back)
{
    static const char *const pupils[] = {"0", "1/2", "0", "61/100"};
    for (int64_t trial = 0; trial < 900; trial++) {
        const zk_term term = trial < 720 ? oracle_noll(trial / 16 + 1) : random_term(24);
        const char *pupil = pupils[trial / 4 % 4];
        const zk_pupil ring = annulus(pupil);
        const zk_formula_options options = {ZK_NORM_RMS, trial / 8 % 2, ring};
        CHECK_SAME(term_formula(term, options, style_at(trial)),
                   formatted("Z(%" PRId64 ",%" PRId64 ")", term.n, term.m_osa), pupil);
    }
    CHECK_SAME(term_formula((zk_term){200, -2}, (zk_formula_options){0}, style_at(0)), "Z(200,-2)",
               "0");
    CHECK_SAME(term_formula((zk_term){200, 200}, (zk_formula_options){0}, style_at(1)),
               "Z(200,200)", "0");
}

/* The Cartesian form is one polynomial, so it reads back through other code than the polar one. */
TEST(a_printed_derivative_parses_back)
{
    static const char *const derivatives[] = {"x", "y", "xy", "t", "yyt"};
    mpq_t third;
    rational_init(third, "1/3");
    for (int64_t trial = 0; trial < 300; trial++) {
        const zk_term term = random_term(9);
        zk_formula_options options = {ZK_NORM_RMS, false,
                                      trial % 3 ? ZK_CIRCLE_PUPIL : zk_annulus(third),
                                      derivatives[trial % 5]};
        const char *polar = term_formula(term, options, style_at(trial));
        options.is_cartesian = true;
        CHECK_SAME(polar, term_formula(term, options, style_at(trial + 1)), "0");
    }
    mpq_clear(third);
    CHECK_SAME(term_formula((zk_term){3, 1}, (zk_formula_options){.derivatives = "r"}, style_at(0)),
               "sqrt(8)*(9*rho^2 - 2)*cos(theta)", "0");
}

TEST(a_printed_sum_parses_back)
{
    for (int64_t trial = 0; trial < 400; trial++) {
        const char *pupil = trial % 5 ? "0" : "2/5";
        const char *sum = trial % 7 ? "0" : "-x*y/3";
        for (int64_t left = random_below(5); left >= 0; left--)
            sum = formatted("%s + %" PRId64 "/%" PRId64 "*sqrt(%" PRId64 ")*Z%" PRId64, sum,
                            random_below(7) - 3, random_below(4) + 1, random_below(3) + 1,
                            random_below(trial % 2 ? 6 : 30) + 1);
        CHECK_SAME(sum_formula(sum, pupil, trial / 4 % 2, style_at(trial)), sum, pupil);
    }
}

TEST(a_rounded_sum_parses_back_to_its_digits)
{
    static const char *const sums[] = {"rotate(Z8 - Z13, 1)", "1e-9*pi*(Z4 - Z7)", "-1e20*pi*Z11"};
    for (int64_t trial = 0; trial < 12; trial++) {
        const char *sum = sums[trial % 3];
        const char *formula = sum_formula(sum, "0", trial >= 6, style_at(trial));
        CHECK_NEAR(value_at_xy(formula, "0", 0.3, -0.6) / value_at_xy(sum, "0", 0.3, -0.6), 1,
                   1e-13);
    }
}
