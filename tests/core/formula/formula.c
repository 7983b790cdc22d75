/* Cartesian, annular and differentiated forms, in exact arithmetic. */
#include "core/formula/formula.h"

#include <inttypes.h>

#include "support/algebra.h"
#include "support/oracle.h"

static zk_formula form_of(zk_term term, zk_formula_options options)
{
    zk_formula form;
    zk_formula_init(&form);
    CHECK(zk_formula_of_term(&form, term, &options, &(zk_job){0}) == ZK_OK);
    return form;
}

static void multiply_by_power(mpq_t product, const mpq_t base, int32_t power)
{
    for (int32_t i = 0; i < (power < 0 ? -power : power); i++)
        (power < 0 ? mpq_div : mpq_mul)(product, product, base);
}

/* Theta where e^(i theta) = (3 + 4i)/5. */
static void multiply_by_angular(mpq_t product, int64_t m_osa)
{
    mpz_t parts[2];
    mpz_t before;
    mpz_init_set_ui(parts[0], 1);
    mpz_inits(parts[1], before, NULL);
    for (int64_t i = 0; i < zk_frequency((zk_term){0, m_osa}); i++) {
        mpz_set(before, parts[0]);
        mpz_mul_ui(parts[0], parts[0], 3);
        mpz_submul_ui(parts[0], parts[1], 4);
        mpz_mul_ui(parts[1], parts[1], 3);
        mpz_addmul_ui(parts[1], before, 4);
        mpz_mul_ui(mpq_denref(product), mpq_denref(product), 5);
    }
    mpz_mul(mpq_numref(product), mpq_numref(product), parts[m_osa < 0]);
    mpq_canonicalize(product);
    mpz_clears(parts[0], parts[1], before, NULL);
}

/* The form without its roots at rho = 5/7, x = 3/7 and y = 4/7. Each monomial is first
 * differentiated by the school rule, so often by its first and by its second variable. */
static const char *value_of(zk_formula form, int32_t first_times, int32_t second_times)
{
    mpq_t first;
    mpq_t second;
    mpq_t total;
    mpq_t product;
    rational_init(first, form.is_cartesian ? "3/7" : "5/7");
    rational_init(second, "4/7");
    mpq_inits(total, product, NULL);
    for (size_t p = 0; p < form.count; p++) {
        const zk_part *part = &form.parts[p];
        for (size_t s = 0; s < part->poly.count; s++) {
            zk_monomial monomial = part->poly.monomials[s];
            int64_t m = part->m_osa;
            mpq_set_z(product, monomial.coefficient);
            for (int32_t i = 0; i < first_times; i++)
                mpz_mul_si(mpq_numref(product), mpq_numref(product), monomial.power--);
            for (int32_t i = 0; i < second_times; i++, m = -m)
                mpz_mul_si(mpq_numref(product), mpq_numref(product),
                           form.is_cartesian ? monomial.y_power-- : (long)-m);
            mpq_mul(product, product, part->scale);
            multiply_by_power(product, first, monomial.power);
            multiply_by_power(product, second, monomial.y_power);
            multiply_by_angular(product, m);
            mpq_add(total, total, product);
        }
    }
    zk_text out = {0};
    zk_put_mpq(&out, total);
    mpq_clears(first, second, total, product, NULL);
    zk_formula_clear(&form);
    return text_taken(&out);
}

TEST(cartesian_forms_equal_polar_ones)
{
    mpq_t third;
    rational_init(third, "1/3");
    for (int64_t j = 1; j <= 330; j++) {
        const zk_term term = j <= 325 ? oracle_noll(j) : random_term(90);
        const zk_pupil ring = j % 3 == 0 && j <= 325 ? zk_annulus(third) : ZK_CIRCLE_PUPIL;
        CHECK_TEXT(value_of(form_of(term, (zk_formula_options){ZK_NORM_RMS, true, ring}), 0, 0),
                   value_of(form_of(term, (zk_formula_options){ZK_NORM_RMS, false, ring}), 0, 0));
    }
    mpq_clear(third);
}

TEST(derivatives_follow_the_school_rule)
{
    static const struct {
        const char *by;
        int32_t times[2];
    } rows[] = {{"x", {1, 0}},    {"y", {0, 1}}, {"xy", {1, 1}}, {"yy", {0, 2}},   {"xxx", {3, 0}},
                {"yxyx", {2, 2}}, {"r", {1, 0}}, {"t", {0, 1}},  {"trtr", {2, 2}}, {"ttt", {0, 3}}};
    mpq_t inner;
    rational_init(inner, "2/5");
    for (int64_t j = 1; j <= 91; j++) {
        for (size_t i = 0; i < ZK_COUNT(rows); i++) {
            const bool in_xy = *rows[i].by == 'x' || *rows[i].by == 'y';
            zk_formula_options options = {ZK_NORM_RMS, in_xy,
                                          j % 5 == 0 ? zk_annulus(inner) : ZK_CIRCLE_PUPIL};
            const char *expected =
                value_of(form_of(oracle_noll(j), options), rows[i].times[0], rows[i].times[1]);
            options.derivatives = rows[i].by;
            CHECK_TEXT(value_of(form_of(oracle_noll(j), options), 0, 0), expected);
            options.is_cartesian = false;
            CHECK_TEXT(value_of(form_of(oracle_noll(j), options), 0, 0), expected);
        }
    }
    mpq_clear(inner);
}

/* The mean of the two polynomials' product over the ring. */
static void ring_mean(mpq_t mean, const zk_poly *left, const zk_poly *right, const mpq_t inner)
{
    mpq_t part;
    mpq_t one;
    mpq_init(part);
    rational_init(one, "1");
    mpq_set_ui(mean, 0, 1);
    for (size_t i = 0; i < left->count * right->count; i++) {
        const zk_monomial *a = &left->monomials[i / right->count];
        const zk_monomial *b = &right->monomials[i % right->count];
        mpq_set(part, one);
        multiply_by_power(part, inner, a->power + b->power + 2);
        mpq_sub(part, one, part);
        mpz_mul(mpq_numref(part), mpq_numref(part), a->coefficient);
        mpz_mul(mpq_numref(part), mpq_numref(part), b->coefficient);
        mpz_mul_si(mpq_denref(part), mpq_denref(part), (a->power + b->power + 2) / 2);
        mpq_canonicalize(part);
        mpq_add(mean, mean, part);
    }
    mpq_mul(part, inner, inner);
    mpq_sub(part, one, part);
    mpq_div(mean, mean, part);
    mpq_clears(part, one, NULL);
}

static void check_orthonormal(zk_term term, const mpq_t inner)
{
    zk_formula form = form_of(term, (zk_formula_options){.pupil = zk_annulus(inner)});
    const zk_part *part = form.parts;
    mpq_t mean;
    mpq_init(mean);
    for (int64_t n = term.m_osa; n < term.n; n += 2) {
        zk_formula lower =
            form_of((zk_term){n, term.m_osa}, (zk_formula_options){.pupil = zk_annulus(inner)});
        ring_mean(mean, &part->poly, &lower.parts->poly, inner);
        CHECK(mpq_sgn(mean) == 0);
        zk_formula_clear(&lower);
    }
    ring_mean(mean, &part->poly, &part->poly, inner);
    mpq_mul(mean, mean, part->radicand);
    multiply_by_power(mean, part->scale, 2);
    CHECK(mpq_cmp_ui(mean, term.m_osa ? 2 : 1, (unsigned long)form.norm_squared) == 0);
    CHECK(part->poly.monomials->power == term.n &&
          mpz_sgn(part->poly.monomials->coefficient) * mpq_sgn(part->scale) > 0);
    mpq_clear(mean);
    zk_formula_clear(&form);
}

TEST(annular_terms_are_orthonormal)
{
    static const char *const pupils[] = {"1/2", "61/100", "999/1000"};
    for (size_t i = 0; i < ZK_COUNT(pupils); i++) {
        mpq_t inner;
        rational_init(inner, pupils[i]);
        for (int64_t n = 0; n <= 14; n++)
            for (int64_t a = n % 2; a <= n; a += 2)
                check_orthonormal((zk_term){n, a}, inner);
        mpq_clear(inner);
    }
}

TEST(forms_that_cannot_be_made_say_why)
{
    const zk_style style = zk_style_of(ZK_ASCII);
    mpq_t half;
    rational_init(half, "1/2");
    CHECK_HAS(term_formula((zk_term){10001, 1}, (zk_formula_options){0}, style), "n ≤ 10000");
    CHECK_HAS(term_formula((zk_term){1001, 1}, (zk_formula_options){.is_cartesian = true}, style),
              "n ≤ 1000 ");
    CHECK_HAS(
        term_formula((zk_term){201, 1}, (zk_formula_options){.pupil = zk_annulus(half)}, style),
        "n ≤ 200");
    CHECK_HAS(term_formula((zk_term){2, 0},
                           (zk_formula_options){ZK_NORM_PEAK, false, zk_annulus(half)}, style),
              "rms norm only");
    CHECK_HAS(term_formula((zk_term){2, 0},
                           (zk_formula_options){ZK_NORM_RMS, true, ZK_CIRCLE_PUPIL, "r"}, style),
              "no polynomial in x and y");
    mpq_clear(half);
}
