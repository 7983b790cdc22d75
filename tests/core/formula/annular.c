/* Single annular terms, numeric and symbolic, against Gram-Schmidt on the moments of the ring. */
#include "core/formula/annular.h"

#include <inttypes.h>

#include "base/number.h"
#include "core/formula/radial_family.h"
#include "core/formula/symbolic.h"
#include "support/algebra.h"

static zk_formula formula_on(zk_pupil pupil, zk_term term)
{
    zk_formula formula;
    zk_formula_init(&formula);
    CHECK(zk_formula_of_term(&formula, term, &(zk_formula_options){.pupil = pupil}, &(zk_job){0}) ==
          ZK_OK);
    return formula;
}

static void set_shared_square(mpq_t square, const zk_formula *formula)
{
    mpq_mul(square, formula->parts->scale, formula->parts->scale);
    mpq_mul(square, square, formula->parts->radicand);
    zk_scale_rational(square, square, formula->norm_squared, 1);
}

static void check_numeric(zk_pupil pupil, zk_term term, const zk_member *member)
{
    zk_formula formula = formula_on(pupil, term);
    const zk_poly *poly = &formula.parts->poly;
    mpq_t square;
    mpq_init(square);
    set_shared_square(square, &formula);

    bool agrees = poly->count == member->poly.count && mpq_equal(square, member->scale_squared);
    for (size_t s = 0; agrees && s < poly->count; s++)
        agrees =
            poly->monomials[s].power == member->poly.monomials[s].power &&
            mpz_cmp(poly->monomials[s].coefficient, member->poly.monomials[s].coefficient) == 0;
    CHECK_THAT(agrees, "(%" PRId64 ", %" PRId64 ") differs", term.n, term.m_osa);

    mpq_clear(square);
    zk_formula_clear(&formula);
}

/* By Horner's rule; the powers rise. */
static void set_value(mpq_t value, const zk_poly *poly, const mpq_t epsilon)
{
    mpq_set_ui(value, 0, 1);
    for (size_t s = poly->count; s-- > 0;) {
        mpz_addmul(mpq_numref(value), mpq_denref(value), poly->monomials[s].coefficient);
        const int32_t below = s > 0 ? poly->monomials[s - 1].power : 0;
        for (int32_t power = poly->monomials[s].power; power > below; power--)
            mpq_mul(value, value, epsilon);
    }
}

/* Each coefficient has the member's sign and square. */
static void check_symbolic(zk_pupil pupil, zk_term term, const zk_member *member)
{
    zk_formula formula = formula_on((zk_pupil){.shape = ZK_SYMBOLIC_ANNULUS}, term);
    zk_symbolic_sum sum;
    zk_poly divisor = {0};
    zk_symbolic_sum_init(&sum, &formula);
    zk_divisor_squared(&divisor, &formula.divisor);

    mpq_t epsilon;
    mpq_t factor;
    mpq_t found;
    mpq_t expected;
    mpq_inits(epsilon, factor, found, expected, NULL);
    zk_pupil_ratio(epsilon, pupil);
    set_shared_square(factor, &formula);
    set_value(found, &divisor, epsilon);
    mpq_div(factor, factor, found);

    bool agrees = sum.count == member->poly.count;
    for (size_t s = 0; agrees && s < sum.count; s++) {
        set_value(found, &sum.terms[s].in_epsilon, epsilon);
        mpq_set_z(expected, member->poly.monomials[s].coefficient);
        agrees = sum.terms[s].power == member->poly.monomials[s].power &&
                 mpq_sgn(found) == mpq_sgn(expected);

        mpq_mul(found, found, found);
        mpq_mul(found, found, factor);
        mpq_mul(expected, expected, expected);
        mpq_mul(expected, expected, member->scale_squared);
        agrees = agrees && mpq_equal(found, expected);
    }
    CHECK_THAT(agrees, "(%" PRId64 ", %" PRId64 ") differs", term.n, term.m_osa);

    mpq_clears(epsilon, factor, found, expected, NULL);
    zk_poly_clear(&divisor);
    zk_symbolic_sum_clear(&sum);
    zk_formula_clear(&formula);
}

typedef void checker(zk_pupil pupil, zk_term term, const zk_member *member);

static void check_family(checker *check, const char *obscuration, int64_t a, int64_t top)
{
    zk_radial_family family;
    CHECK(zk_radial_family_init(&family, a, top, annulus(obscuration), 0, &(zk_job){0}) == ZK_OK);
    for (size_t k = 0; k < family.count; k++)
        check(annulus(obscuration), (zk_term){a + 2 * (int64_t)k, k % 2 ? a : -a},
              &family.members[k]);
    zk_radial_family_clear(&family);
}

TEST(numeric_terms_are_those_of_gram_schmidt)
{
    static const char *const rings[] = {"1/2", "61/100", "1/3",
                                        "999999999999999999/1000000000000000000"};
    for (size_t i = 0; i < ZK_COUNT(rings); i++)
        for (int64_t a = 0; a <= 16; a++)
            check_family(check_numeric, rings[i], a, 16);

    check_family(check_numeric, "2/3", 0, 200);
    check_family(check_numeric, "2/3", 31, 91);
    check_family(check_numeric, "1/2", 180, 200);
}

TEST(every_symbolic_term_equals_the_numeric_one)
{
    for (int64_t a = 0; a <= ZK_MAX_SHAPE_ORDER; a++) {
        check_family(check_symbolic, "2/3", a, ZK_MAX_SHAPE_ORDER);
        if (a <= 12)
            check_family(check_symbolic, "61/100", a, 12);
    }
}

TEST(at_zero_the_symbolic_terms_are_the_circles)
{
    for (int64_t a = 0; a <= 20; a++)
        check_family(check_symbolic, "0", a, 20);
}
