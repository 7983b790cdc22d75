#include "core/expression/spellings.h"

#include "core/expression/parser.h"
#include "support/algebra.h"

/* Each is written as its source would have it, and not as this program prints it. */
TEST(formulas_are_read_as_their_sources_write_them)
{
    static const char *const rows[][2] = {
        {"np.sqrt(3)*(2*r**2-1)", "Z4"},
        {"return math.sqrt(8.0) * (3.0*r**3 - 2.0*r) * math.cos(phi)", "Z8"},
        {"lambda r, t: 6**0.5 * r**2 * np.sin(2*t)", "Z5"},
        {"def z(r, t): return 2*r*np.sin(t)", "Z3"},
        {"2*np.sqrt(x**2 + y**2)*np.cos(np.arctan2(y, x))", "Z2"},
        {"sqrt(8).*(3.*r.^3 - 2.*r).*cos(phi);", "Z8"},
        {"z(:, 4) = sqrt(3)*(2*r.^2 ... - 1)", "Z4"},
        {"@(r,t) 2*r.*sin(t)", "Z3"},
        {"sqrt.(6) .* r.^2 .* cos.(2 .* θ)", "Z6"},
        {"const double z4 = std::sqrt(3.0f)*(2*pow(r, 2) - 1.0L); /* defocus */", "Z4"},
        {"dsqrt(5.d0)*(6d0*r**4 & & - 0.6D+1*r**2 + 1.0_dp)", "Z11"},
        {"Sqrt[6] r^2 Sin[2 t]", "Z5"},
        {"z[r_, t_] := 20*^-1 \\[Rho] Cos[\\[Theta]] (* tilt *)", "Z2"},
        {"Sqrt[10] ZernikeR[4, 2, r] Cos[2 t]", "Z12"},
        {"6^(1/2) (p^2) * COS (2A)", "Z6"},
        {"Z  12  -0.51446031 :  10^(1/2) (4p^4 - 3p^2) * COS (2A)", "Z12"},
        {"\\sqrt{5}(6\\rho^4-6\\rho^2+1)", "Z11"},
        {"$Z_{8} = \\sqrt{8}\\,\\left(3\\rho^{3} - 2\\rho\\right)\\cos\\theta$,", "Z8"},
        {"\\[ Z_4^0(\\rho, \\varphi) &= \\sqrt5 \\bigl( 6\\varrho^4 \\\\ &\\quad - 6\\rho^2 + 1 "
         "\\bigr) \\]",
         "Z11"},
        {"\\frac{\\sqrt{24}}{2} \\cdot \\rho^2 \\; \\mathrm{cos}(2\\vartheta) \\label{eq:z}", "Z6"},
        {"\\frac12 \\sqrt{24}\\rho^2 (2\\cos^{2}\\phi - 1).", "Z6"},
        {"2\\rho\\cos(\\theta - 90^\\circ)", "Z3"},
        {"\\sqrt{10}\\,R_4^2(\\rho)\\sin 2\\theta", "Z13"},
        {"{\\displaystyle {\\sqrt {6}}\\,\\rho ^{2}\\sin 2\\phi }", "Z5"},
        {"8 ( 3 ρ 3 − 2 ρ ) sin \u2061 ϕ {\\displaystyle {\\sqrt {8}}(3\\rho ^{3}-2\\rho )\\sin "
         "\\phi }",
         "Z7"},
        {"Z₈ = √8 (3ρ³ − 2ρ) cos θ", "Z8"},
        {"√8(3ρ3 − 2ρ)cosθ", "Z8"},
        {"sqrt6r2cos2t", "Z6"},
        {"√8 (3x2y + 3y3 − 2y)", "Z7"},
        {"√3 (2𝜌² − 1)", "Z4"},
        {"∂²Z₄/∂x² = 4√3", "4sqrt(3)"},
        {"\\frac{\\partial Z_4}{\\partial x} = 4\\sqrt{3}\\,x", "diff(Z4, x)"},
        {"Z_{3}^{-1} + Z^{0}_{4} + Z_3^1 + Z_{2,2}", "Z7 + Z11 + Z8 + Z6"},
        {"Z_{11} + Z[4] + Z 5 + Z4.*2", "Z11 + 3Z4 + Z5"},
        {"Z_2^2", "4x^2"},
        {"$7$ & $3$ & $-1$ & $\\sqrt{8}$ & \\zkpar{(3\\rho^{3} - 2\\rho)\\sin(\\theta)} "
         "\\tabularnewline",
         "Z7"},
        {"2 & * 2 & - 1", "3"},
        {"Z_{1} &= 1 && \\text{piston} \\\\", "1"},
        {"Z_{2} &= 2\\rho\\cos(\\theta) && \\text{tilt $x$} \\label{eq:noll-2} \\\\", "Z2"},
        {"\\wrapcell $2\\sqrt{2}\\,(3\\rho^3 - \\nobreak 2\\rho)\\*\\sin\\theta$", "Z7"},
        {"Z_{11} &= \\sqrt{5}\\,(6\\rho^4 \\notag \\\\* &\\qquad - 6\\rho^2 + 1) "
         "\\label{eq:noll-11}",
         "Z11"},
        {"\\sqrt{3}(2r^2-1) \\qquad (2.4)", "Z4"},
        {"√3 (2ρ² − 1) Defocus (longitudinal position)", "Z4"},
        {"2*hypot(x, y)*cos(t)*sind(90)", "Z2"},
    };
    for (size_t i = 0; i < ZK_COUNT(rows); i++) {
        zk_wavefront value;
        value_parse(&value, rows[i][0], "0");
        value_name_w(&value);
        CHECK_THAT(same_wavefront("w", rows[i][1], "0"), "%s is not %s", rows[i][0], rows[i][1]);
        value_name_w(NULL);
        zk_wavefront_clear(&value);
    }
}

TEST(lists_names_and_parts_stand_for_terms)
{
    static const char *const rows[][2] = {
        {"[0, 0, 0, 0.25]", "Z4/4"},
        {"np.array([1., -2, 1/3,])", "Z1 - 2Z2 + Z3/3"},
        {"[0 0 -1 2e-1]", "0.2Z4 - Z3"},
        {"{0, √2} + [0 0 1]'", "√2 Z2 + Z3"},
        {"2*[0; 1] + [3]", "2Z2 + 3"},
        {"0.5 defocus - coma x/2", "Z4/2 - Z8/2"},
        {"secondary spherical aberration + tilt-y + coma_y", "Z22 + Z3 + Z7"},
        {"astigmatism 0°/2 + vertical trefoil", "Z6/2 + Z9"},
        {"tilt x x", "2x^2"},
        {"R(4, 2)", "4rho^4 - 3rho^2"},
        {"R(4, -2, 1/2) + R₄⁰(1)", "1/2"},
        {"r(2r)", "2rho^2"},
        {"Z4(rho, theta) + Z2(x, y)", "Z4 + Z2"},
        {"Z2(1/2, 60°)^2", "1/4"},
        {"coef(3Z4 + Z11, 4) + coef(Z8/2, coma x)", "3.5"},
        {"without(Z1 + Z3 + Z4 + Z5, 1..4)", "Z5"},
        {"without(Z1 + Z2 + Z3 + Z4 + Z5, piston, tilt, Z5)", "Z4"},
        {"only(Z4 + Z7 + Z8 + Z16 + Z11, coma)", "Z7 + Z8 + Z16"},
        {"only(Z4 + Z7 + Z8 + Z16 + Z11, [primary coma, 9-11])", "Z7 + Z8 + Z11"},
        {"rms(7 + 3Z4 + 4Z11)", "5"},
        {"diff(x^3*y, x, 2, y)", "6x"},
        {"laplacian(Z8)", "24sqrt(2)Z2"},
    };
    for (size_t i = 0; i < ZK_COUNT(rows); i++)
        CHECK_SAME(rows[i][0], rows[i][1], "0");
    CHECK_SAME("sqrt(3)*(2rho^2 - 1 - eps^2)/(1 - ε²)", "Z4", "1/2");
}

TEST(what_has_no_one_reading_is_refused)
{
    static const char *const rows[][2] = {
        {"2*coma", "primary coma x or primary coma y"},
        {"secondary", "part of a term's name"},
        {"\\sqrt[3]{8}", "8^(1/3)"},
        {"x + ... + y", "not '...'"},
        {"x^2 = 4", "not solved"},
        {"Z4 n=3", "no variable or function 'n'"},
        {"Z_{4}^{3}", "must be even"},
        {"a*Z4", "no variable or function 'a'"},
        {"x1", "no variable or function 'x1'"},
        {"50%", "write 0.5"},
        {"(0,5)", "decimals take a point"},
        {"[Z4, Z5]", "holds the coefficients"},
        {"Z4(1, 2, 3)", "rho and theta"},
        {"Z4(x, 1)", "two numbers"},
        {"only(Z4, 5..2)", "write 2..5"},
        {"coef(Z4, coma)", "two terms"},
        {"coef(Z4, 0)", "start at 1"},
        {"rms Z4 - rms Z5", "rms(w)"},
        {"diff(Z4, 2)", "x, y, rho or theta"},
        {"sin^-1(0.5)", "asin"},
        {"eps", "obscuration"},
    };
    for (size_t i = 0; i < ZK_COUNT(rows); i++)
        CHECK_HAS(expansion_error(rows[i][0], NULL), rows[i][1]);

    zk_text many = {0};
    zk_put(&many, "only(Z4");
    zk_put_repeated(&many, ", 4", ZK_MAX_SET_ITEMS);
    const char *full = text_taken(&many);
    CHECK_TEXT(expansion_error(formatted("%s)", full), NULL), "");
    CHECK_HAS(expansion_error(formatted("%s, 5)", full), NULL), "past the limit of 1000");
}

TEST(only_the_names_of_the_first_release_are_reserved)
{
    zk_text reserved = {0};
    for (size_t i = 0; zk_builtin_at(i); i++)
        if (zk_is_builtin(zk_builtin_at(i)))
            zk_putf(&reserved, " %s", zk_builtin_at(i));
    CHECK_TEXT(text_taken(&reserved),
               " x y rho theta pi deg rad sqrt cos sin rotate scale shift flipx flipy");
}
