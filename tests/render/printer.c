#include "render/printer.h"

#include "support/algebra.h"

/* `list` is coefficients and powers in turn, as "3 2 -1 0". */
static const char *printed(const char *list, zk_format format)
{
    const zk_style style = zk_style_of(format);
    zk_text out = {0};
    zk_poly poly = {0};
    zk_printer printer = zk_printer_of(&out, &style);
    mpz_t coefficient;
    mpz_init(coefficient);
    for (int power = 0, used = 0; gmp_sscanf(list, "%Zd %d%n", coefficient, &power, &used) == 2;
         list += used)
        zk_poly_append(&poly, coefficient, power);
    zk_print_poly(&printer, &poly, NULL);
    zk_put(&out, printer.overflowed ? " overflows" : "");
    mpz_clear(coefficient);
    zk_poly_clear(&poly);
    return text_taken(&out);
}

TEST(zeros_ones_and_signs)
{
    static const char *const rows[][4] = {
        {"", "0", "0", "0"},
        {"0 3 0 0", "0", "0", "0"},
        {"1 0", "1", "1", "1"},
        {"-1 0", "−1", "-1", "-1"},
        {"1 1", "ρ", "rho", "\\rho"},
        {"-1 1", "−ρ", "-rho", "-\\rho"},
        {"0 5 -1 2 1 0", "−ρ² + 1", "-rho^2 + 1", "-\\rho^{2} + 1"},
        {"0 5 2 1 0 1 -1 0", "2ρ − 1", "2*rho - 1", "2\\rho - 1"},
        {"11 10 -10 1 1 123", "11ρ¹⁰ − 10ρ + ρ¹²³", "11*rho^10 - 10*rho + rho^123",
         "11\\rho^{10} - 10\\rho + \\rho^{123}"},
        {"3 -2", "3ρ⁻²", "3*rho^(-2)", "3\\rho^{-2}"},
    };
    for (size_t i = 0; i < ZK_COUNT(rows); i++)
        for (zk_format format = ZK_UNICODE; format <= ZK_LATEX; format++)
            CHECK_TEXT(printed(rows[i][0], format), rows[i][1 + format]);
}

TEST(no_integer_literal_overflows)
{
    const char *list = "123456789012345678901 2 -3 0";
    CHECK_TEXT(printed(list, ZK_PYTHON), "123456789012345678901.0*rho**2 - 3");
    CHECK_TEXT(printed(list, ZK_JULIA), "123456789012345678901.0*rho^2 - 3");
    CHECK_TEXT(printed(list, ZK_C), "123456789012345678901.0*pow(rho, 2) - 3.0");
    CHECK_TEXT(printed(list, ZK_FORTRAN), "123456789012345678901d0*rho**2 - 3d0");
    CHECK_TEXT(printed(list, ZK_MATLAB), "123456789012345678901.*rho.^2 - 3");
    CHECK_TEXT(printed(formatted("7%049d 0", 0), ZK_FORTRAN), formatted("7%035dd14", 0));
}

TEST(a_number_past_the_largest_double_is_noticed)
{
    CHECK_LACKS(printed(formatted("17%0307d 0", 0), ZK_C), "overflows");
    CHECK_HAS(printed(formatted("18%0307d 0", 0), ZK_C), "overflows");
    CHECK_HAS(printed(formatted("-1%0309d 1", 0), ZK_FORTRAN), "overflows");
    CHECK_LACKS(printed(formatted("1%0400d 0", 0), ZK_MATHEMATICA), "overflows");
}
