/* The fast path of long tables, against the plain one. */
#include <inttypes.h>

#include "render/formula.h"
#include "support/algebra.h"
#include "support/oracle.h"

static void check_same_text(zk_text *fast, zk_text *plain, zk_term term, const zk_style *style)
{
    CHECK_THAT(plain->length > 0 && strcmp(zk_text_string(fast), zk_text_string(plain)) == 0,
               "(%" PRId64 ", %" PRId64 ") in %s is\n%.2000s\nand not\n%.2000s", term.n, term.m_osa,
               style->notation.name, zk_text_string(fast), zk_text_string(plain));
}

static void check_radial(zk_term term, zk_style style)
{
    zk_text fast = {0};
    zk_text plain = {0};
    zk_poly poly = {0};
    zk_printer printer = zk_printer_of(&fast, &style);
    zk_put(&fast, "R = ");
    zk_print_radial(&printer, term);
    printer = zk_printer_of(&plain, &style);
    zk_radial(&poly, term);
    zk_put(&plain, "R = ");
    zk_print_poly(&printer, &poly, NULL);
    check_same_text(&fast, &plain, term, &style);
    zk_poly_clear(&poly);
    zk_text_clear(&fast);
    zk_text_clear(&plain);
}

static const zk_format formats[] = {ZK_LATEX, ZK_UNICODE, ZK_ASCII};

TEST(every_radial_polynomial_to_order_150)
{
    for (int64_t n = 0; n <= 150; n++)
        for (int64_t m = -n; m <= n; m += 2)
            for (size_t f = 0; f < ZK_COUNT(formats); f++)
                if (n <= 40 || (m >= 0 && (size_t)(n + m / 2) % ZK_COUNT(formats) == f))
                    check_radial((zk_term){n, m}, zk_style_of(formats[f]));
}

TEST(high_orders_to_the_limit)
{
    static const zk_term terms[] = {{10000, 0},    {9999, -1},     {10000, 3334}, {10000, 9000},
                                    {10000, 9998}, {10000, 10000}, {4096, 0},     {300, 0}};
    for (size_t i = 0; i < ZK_COUNT(terms); i++)
        check_radial(terms[i], zk_style_of(formats[i % ZK_COUNT(formats)]));
    for (size_t i = 0; i < 300; i++)
        check_radial(random_term(i < 290 ? 1200 : 10000),
                     zk_style_of(formats[i % ZK_COUNT(formats)]));
}

TEST(other_variables)
{
    static const char *const names[] = {"r", "varrho", "radius0123456789"};
    for (size_t i = 0; i < ZK_COUNT(names) * ZK_COUNT(formats); i++) {
        zk_style style = zk_style_of(formats[i % ZK_COUNT(formats)]);
        CHECK(zk_style_rename(&style, names[i / ZK_COUNT(formats)], "phi", &(zk_job){0}) == ZK_OK);
        for (int trial = 0; trial < 20; trial++)
            check_radial(random_term(trial < 10 ? 6 : 400), style);
    }
}

/* In Noll's order the two terms of a pair follow each other; in a random one they do not. */
TEST(a_speller_shares_text_only_within_a_pair)
{
    for (zk_format format = ZK_UNICODE; format <= ZK_MATHEMATICA; format++) {
        const zk_style style = zk_style_of(format);
        const zk_formula_options options = {0};
        zk_speller speller = {.style = &style, .options = &options};
        for (int64_t j = 1; j <= 900; j++) {
            const zk_term term = j <= 600 ? oracle_noll(j) : random_term(j % 2 ? 5 : 90);
            zk_text plain = {0};
            zk_put(&plain, term_formula(term, (zk_formula_options){.norm = ZK_NORM_PEAK}, style));
            CHECK(zk_spell_term(&speller, term, &(zk_job){0}) == ZK_OK);
            check_same_text(&speller.text, &plain, term, &style);
            zk_text_clear(&plain);
        }
        zk_text_clear(&speller.text);
    }
}
