#include "io/latex/breaks.h"

#include <stdlib.h>

#include "io/latex/typesetting.h"
#include "io/latex/widths.h"
#include "support/algebra.h"

/* The formula with a bar before each later line. */
static const char *broken_at(const char *formula, double width)
{
    zk_broken_formula broken = {0};
    zk_text out = {0};
    zk_break_formula(&broken, formula, width, width, 1);

    for (size_t i = 0; i < broken.count; i++) {
        zk_put(&out, i > 0 && broken.pieces[i].starts_line ? "|" : "");
        zk_text_add(&out, broken.pieces[i].text, broken.pieces[i].length);
    }
    zk_broken_formula_clear(&broken);
    return text_taken(&out);
}

TEST(a_formula_breaks_outside_its_brackets_where_it_can)
{
    const char *coma = "4\\,(35\\rho^{7} - 60\\rho^{5} + 30\\rho^{3} - 4\\rho)\\cos \\theta";
    CHECK_TEXT(broken_at(coma, 20), "4\\,(35\\rho^7 - 60\\rho^5 + 30\\rho^3 - 4\\rho)\\cos\\theta");
    CHECK_TEXT(broken_at(coma, 13),
               "4\\,(35\\rho^7 - 60\\rho^5 + 30\\rho^3 - 4\\rho)|\\cos\\theta");
    CHECK_TEXT(broken_at(coma, 10),
               "4\\,(35\\rho^7 - 60\\rho^5 + 30\\rho^3| - 4\\rho)\\cos\\theta");
    CHECK_TEXT(broken_at("(20x^6 - 30x^4 + 12x^2 - 1)", 10), "(20x^6 - 30x^4| + 12x^2 - 1)");
    CHECK_TEXT(broken_at("(1 + 2x) + (3 + 4x + 5y)", 9), "(1 + 2x)| + (3 + 4x + 5y)");
}

TEST(roots_and_numbers_break_only_when_they_are_wider_than_a_line)
{
    const char *root = "\\sqrt{40000/127453452649932494449}\\,(x + 1)";
    CHECK_TEXT(broken_at(root, 30), root);
    CHECK_TEXT(broken_at(root, 17), "(40000/127453452649932494449)^{1/2}|\\,(x + 1)");
    CHECK_HAS(broken_at("123456789012345678901234567890x^{12}", 10), "|");
    CHECK_HAS(broken_at("123456789012345678901234567890x^{12}", 10), "x^{12}");
}

static const char *as_fraction(const char *formula, double width)
{
    zk_text out = {0};
    const bool is_written = zk_put_as_fraction(&out, formula, width);
    CHECK(is_written == (out.length > 0));
    return text_taken(&out);
}

TEST(only_a_whole_quotient_becomes_a_fraction)
{
    CHECK_TEXT(as_fraction("2(x + 1)/(1 - y^{2})", 9), "\\frac{2(x + 1)}{1 - y^2}");
    CHECK_TEXT(as_fraction("x/(1 - y)^{2}", 9), "\\frac{x}{(1 - y)^2}");
    CHECK_TEXT(as_fraction("\\sqrt{5/7}\\,x/\\sqrt{1 + y}", 9),
               "\\frac{\\sqrt{5/7}\\,x}{\\sqrt{1 + y}}");

    static const char *const others[] = {"1 + x/(1 - y)",
                                         "x/(1 - y) + 1",
                                         "x/(1 - y)^{2}x",
                                         "x/\\sqrt{2}\\,y",
                                         "(x/(1 - y))",
                                         "x/2",
                                         "(1 + x + x^{2} + x^{3} + x^{4})/(1 - y)"};
    for (size_t i = 0; i < ZK_COUNT(others); i++)
        CHECK_TEXT(as_fraction(others[i], 9), "");
}

TEST(widths_are_those_that_tex_finds)
{
    static const char *const samples[] = {
        "$2\\sqrt{5}\\,(126\\rho^9 - 280\\rho^7 + 210\\rho^5 - 60\\rho^3 + 5\\rho)\\sin\\theta$",
        "$\\sqrt{22}\\,\\rho^{10}\\cos 10\\theta$",
        "$6x^4 + 12x^2y^2 - 1$",
        "$-12$",
        "$(1 + 4\\varepsilon^2)/(1 - \\varepsilon^2)$",
        "secondary astigmatism~$45^\\circ$",
        "Thorlabs"};
    if (!has_tex())
        return;

    const char *body = "x";
    for (size_t i = 0; i < ZK_COUNT(samples); i++)
        body = formatted("%s\\sbox0{%s}\\typeout{WIDTH \\the\\wd0}\n", body, samples[i]);
    typeset_within("\\documentclass{article}", body);

    const char *log = file_text("t.log");
    for (size_t i = 0; i < ZK_COUNT(samples) && CHECK_HAS(log, "WIDTH "); i++) {
        log = strstr(log, "WIDTH ") + strlen("WIDTH ");
        const double ratio = 10 * zk_text_width(samples[i], strlen(samples[i])) / strtod(log, NULL);
        CHECK_THAT(ratio > 0.98 && ratio < 1.06, "%s: %g times TeX's", samples[i], ratio);
    }
}
