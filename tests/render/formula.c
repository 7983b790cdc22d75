#include "render/formula.h"

#include "render/card.h"
#include "render/label.h"
#include "support/algebra.h"

static const char *plain(int64_t n, int64_t m, zk_format format)
{
    return term_formula((zk_term){n, m}, (zk_formula_options){0}, zk_style_of(format));
}

TEST(one_term_in_every_notation)
{
    CHECK_TEXT(plain(4, -2, ZK_UNICODE), "√10 (4ρ⁴ − 3ρ²) sin 2θ");
    CHECK_TEXT(plain(4, -2, ZK_ASCII), "sqrt(10)*(4*rho^4 - 3*rho^2)*sin(2*theta)");
    CHECK_TEXT(plain(4, -2, ZK_LATEX), "\\sqrt{10}\\,(4\\rho^{4} - 3\\rho^{2})\\sin(2\\theta)");
    CHECK_TEXT(plain(4, -2, ZK_PYTHON), "sqrt(10)*(4*rho**4 - 3*rho**2)*sin(2*theta)");
    CHECK_TEXT(plain(4, -2, ZK_MATLAB), "sqrt(10).*(4.*rho.^4 - 3.*rho.^2).*sin(2.*theta)");
    CHECK_TEXT(plain(4, -2, ZK_C), "sqrt(10.0)*(4.0*pow(rho, 4) - 3.0*pow(rho, 2))*sin(2*theta)");
    CHECK_TEXT(plain(4, -2, ZK_FORTRAN), "sqrt(10d0)*(4d0*rho**4 - 3d0*rho**2)*sin(2*theta)");
    CHECK_TEXT(plain(4, -2, ZK_JULIA), "sqrt(10)*(4*rho^4 - 3*rho^2)*sin(2*theta)");
    CHECK_TEXT(plain(4, -2, ZK_MATHEMATICA), "Sqrt[10]*(4*rho^4 - 3*rho^2)*Sin[2*theta]");
}

TEST(formulas_from_the_literature)
{
    const zk_style style = zk_style_of(ZK_UNICODE);
    mpq_t half;
    rational_init(half, "1/2");
    CHECK_TEXT(plain(0, 0, ZK_UNICODE), "1");
    CHECK_TEXT(plain(1, 1, ZK_UNICODE), "2ρ cos θ");
    CHECK_TEXT(plain(9, -1, ZK_UNICODE), "√20 (126ρ⁹ − 280ρ⁷ + 210ρ⁵ − 60ρ³ + 5ρ) sin θ");
    CHECK_TEXT(plain(20, 16, ZK_UNICODE), "√42 (190ρ²⁰ − 342ρ¹⁸ + 153ρ¹⁶) cos 16θ");
    CHECK_TEXT(term_formula((zk_term){2, 0}, (zk_formula_options){ZK_NORM_PEAK}, style), "2ρ² − 1");
    CHECK_TEXT(term_formula((zk_term){4, 0}, (zk_formula_options){.is_cartesian = true}, style),
               "√5 (6x⁴ + 12x²y² + 6y⁴ − 6x² − 6y² + 1)");
    CHECK_TEXT(
        term_formula((zk_term){2, 0}, (zk_formula_options){.pupil = zk_annulus(half)}, style),
        "√3 (8ρ² − 5)/3");
    mpq_clear(half);
}

TEST(signs_fractions_and_roots_of_a_sum)
{
    static const char *const rows[][2] = {{"0", "0"},
                                          {"-1/2", "−1/2"},
                                          {"-cos(theta)", "−cos θ"},
                                          {"1 - rho^2", "−(ρ² − 1)"},
                                          {"-x/3", "−(1/3) ρ cos θ"},
                                          {"rho^2/√2", "√2 ρ²/2"},
                                          {"1 - √3 + y", "1 − √3 + ρ sin θ"}};
    for (size_t i = 0; i < ZK_COUNT(rows); i++)
        CHECK_TEXT(sum_formula(rows[i][0], "0", false, zk_style_of(ZK_UNICODE)), rows[i][1]);
    CHECK_TEXT(sum_formula("x/2", "0", true, zk_style_of(ZK_C)), "x/2.0");
    CHECK_TEXT(sum_formula("1e-9*pi*rho^2", "0", false, zk_style_of(ZK_LATEX)),
               "3.14159265358979\\times10^{-9}\\rho^{2}");
    CHECK_TEXT(sum_formula("1e-9*pi*rho^2 - 0.5", "0", false, zk_style_of(ZK_FORTRAN)),
               "3.14159265358979d-9*rho**2 - 0.5d0");
}

static const char *renamed(zk_format format, const char *variable, const char *angle)
{
    zk_job job = {0};
    zk_style style = zk_style_of(format);
    style.simplify_roots = true;
    if (zk_style_rename(&style, variable, angle, &job) != ZK_OK)
        return error_text(&job);
    return term_formula((zk_term){3, 3}, (zk_formula_options){0}, style);
}

TEST(variables_can_be_renamed_to_what_the_language_allows)
{
    CHECK_TEXT(renamed(ZK_UNICODE, "r", "phi"), "2√2 r³ cos 3φ");
    CHECK_TEXT(renamed(ZK_LATEX, "rr", "φ"), "2\\sqrt{2}\\,\\mathit{rr}^{3}\\cos(3\\phi)");
    CHECK_TEXT(renamed(ZK_PYTHON, "r", "φ"), "2*sqrt(2)*r**3*cos(3*phi)");
    CHECK_TEXT(renamed(ZK_MATHEMATICA, "n", "e"), "2*Sqrt[2]*n^3*Cos[3*e]");
    CHECK_HAS(renamed(ZK_MATHEMATICA, "r", "E"), "meaning of its own");
    CHECK_HAS(renamed(ZK_PYTHON, "r", "λ"), "meaning of its own");
    CHECK_HAS(renamed(ZK_C, "pow", "t"), "meaning of its own");
    CHECK_HAS(renamed(ZK_FORTRAN, "r", "R"), "different names");
    CHECK_HAS(renamed(ZK_ASCII, "2r", "t"), "cannot name a variable");
}

static bool is_unstable(zk_term term, zk_format format)
{
    const zk_style style = zk_style_of(format);
    zk_speller speller = {.style = &style, .options = &(zk_formula_options){0}, .with_norm = true};
    CHECK(zk_spell_term(&speller, term, &(zk_job){0}) == ZK_OK);
    zk_text_clear(&speller.text);
    return speller.saw_unstable;
}

/* The sizes of R(n, 0)'s coefficients add up to Delannoy numbers: 4.5e7 at 22, 2.5e8 at 24. */
TEST(code_that_doubles_cannot_follow_is_flagged_or_refused)
{
    CHECK(!is_unstable((zk_term){22, 0}, ZK_PYTHON) && is_unstable((zk_term){24, 0}, ZK_PYTHON));
    CHECK(!is_unstable((zk_term){90, 90}, ZK_C) && !is_unstable((zk_term){90, 0}, ZK_LATEX));
    CHECK_LACKS(plain(812, 0, ZK_PYTHON), "too large");
    CHECK_HAS(plain(813, 1, ZK_PYTHON), "export python");
}

TEST(labels_say_what_a_formula_is)
{
    const zk_style unicode = zk_style_of(ZK_UNICODE);
    const zk_style latex = zk_style_of(ZK_LATEX);
    zk_text out = {0};
    zk_put_term_label(&out, (zk_term){9, -1}, ZK_NOLL, &unicode);
    CHECK_TEXT(text_taken(&out), "Z₄₇");
    zk_put_term_label(&out, (zk_term){6, -6}, ZK_FRINGE, &unicode);
    CHECK_TEXT(text_taken(&out), "Z(6, 6 sin)");
    zk_put_derivative_label(&out, "Z", "xxy", &unicode);
    CHECK_TEXT(text_taken(&out), "∂³Z/∂y∂x²");
    zk_put_derivative_label(&out, "Z", "r", &latex);
    CHECK_TEXT(text_taken(&out), "\\partial Z/\\partial \\rho");
    zk_put_pair(&out, (zk_term){9, -1}, ZK_SIGN_ZHANG);
    CHECK_TEXT(text_taken(&out), "n = 9   m = 1   (Zhang sign; OSA/ANSI writes m = −1)");
    zk_put_pair(&out, (zk_term){2, -2}, ZK_SIGN_OSA);
    CHECK_TEXT(text_taken(&out), "n = 2   m = −2   (OSA/ANSI sign; Zhang agrees)");
}

TEST(a_journal_has_simple_roots_and_bare_angles)
{
    zk_style style = zk_style_of(ZK_LATEX);
    zk_style_for_journal(&style);
    const zk_formula_options hexagon = {.pupil.shape = ZK_HEXAGON};
    const zk_formula_options symbol = {.pupil.shape = ZK_SYMBOLIC_ANNULUS};

    CHECK_TEXT(term_formula((zk_term){3, 3}, (zk_formula_options){0}, style),
               "2\\sqrt{2}\\,\\rho^{3}\\cos 3\\theta");
    CHECK_TEXT(term_formula((zk_term){3, -1}, hexagon, style),
               "4\\sqrt{42/3685}\\,(25\\rho^{3} - 14\\rho)\\sin \\theta");
    CHECK_TEXT(term_formula((zk_term){1, 1}, symbol, style),
               "2\\rho\\cos(\\theta)/\\sqrt{1 + \\varepsilon^{2}}");
}

static const char *spelt(const char *decimal, zk_format format)
{
    zk_text out = {0};
    zk_job job = {0};
    const zk_status status = zk_spell_number(&out, decimal, format, &job);
    const char *text = text_taken(&out);
    return status == ZK_OK ? text : formatted("%s%s", text, error_text(&job));
}

TEST(a_number_past_the_largest_double_is_refused)
{
    CHECK_TEXT(spelt("1e400", ZK_JULIA), "the value is too large for the doubles of julia");
    CHECK_TEXT(spelt("1e400", ZK_MATHEMATICA), "1*^400");
    CHECK_TEXT(spelt("-1e308", ZK_FORTRAN), "-1d308");
    CHECK_TEXT(spelt("1.7976931348623157e308", ZK_C), "1.7976931348623157e308");
    CHECK_HAS(spelt("1.7976931348623159e308", ZK_C), "too large");
    CHECK_HAS(spelt("-2e308", ZK_PYTHON), "too large");
}

/* 2(n + 1) for Noll's term 7 * 10^17 needs more than 31 bits. */
TEST(a_norm_keeps_all_its_bits)
{
    zk_style style = zk_style_of(ZK_UNICODE);
    zk_text out = {0};
    zk_printer printer = zk_printer_of(&out, &style);

    zk_print_norm(&printer, INT64_C(2366431914));
    CHECK_TEXT(text_taken(&out), "√2366431914");
    style.simplify_roots = true;
    zk_print_norm(&printer, INT64_C(3200000000));
    CHECK_TEXT(text_taken(&out), "40000√2");
}
