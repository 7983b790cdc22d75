#include "core/formula/poly.h"

#include <inttypes.h>

#include "support/check.h"
#include "support/oracle.h"

static void check_radial(zk_term term, int64_t stride)
{
    zk_poly poly = {0};
    mpz_t expected;
    mpz_t at_rim;
    mpz_inits(expected, at_rim, NULL);
    bool holds = zk_radial(&poly, term) == ZK_OK &&
                 (int64_t)poly.count == (term.n - zk_frequency(term)) / 2 + 1;
    for (int64_t s = 0; holds && s < (int64_t)poly.count; s++) {
        mpz_add(at_rim, at_rim, poly.monomials[s].coefficient);
        if (s % stride != 0)
            continue;
        oracle_coefficient(expected, term, s);
        holds = mpz_cmp(poly.monomials[s].coefficient, expected) == 0 &&
                poly.monomials[s].power == term.n - 2 * s;
    }
    CHECK_THAT(holds && mpz_cmp_ui(at_rim, 1) == 0, "R(%" PRId64 ", %" PRId64 ")", term.n,
               term.m_osa);
    mpz_clears(expected, at_rim, NULL);
    zk_poly_clear(&poly);
}

TEST(coefficients_match_factorials_and_add_up_to_one)
{
    for (int64_t n = 0; n <= 70; n++)
        for (int64_t m = -n; m <= n; m += 2)
            check_radial((zk_term){n, m}, 1);
    check_radial((zk_term){10000, 0}, 250);
    check_radial((zk_term){9999, -3333}, 101);
    check_radial((zk_term){10000, 10000}, 1);
}

/* The integral of rho R R' from 0 to 1. */
static void integrate(mpq_t total, const zk_poly *left, const zk_poly *right)
{
    mpq_t part;
    mpq_init(part);
    mpq_set_ui(total, 0, 1);
    for (size_t i = 0; i < left->count; i++) {
        for (size_t k = 0; k < right->count; k++) {
            mpz_mul(mpq_numref(part), left->monomials[i].coefficient,
                    right->monomials[k].coefficient);
            mpz_set_si(mpq_denref(part), left->monomials[i].power + right->monomials[k].power + 2);
            mpq_canonicalize(part);
            mpq_add(total, total, part);
        }
    }
    mpq_clear(part);
}

TEST(radial_polynomials_are_orthogonal)
{
    zk_poly left = {0};
    zk_poly right = {0};
    mpq_t integral;
    mpq_init(integral);
    for (int64_t n = 0; n <= 40; n++) {
        for (int64_t a = n % 2; a <= n; a += 2) {
            for (int64_t other = a; other <= n; other += 2) {
                zk_radial(&left, (zk_term){n, a});
                zk_radial(&right, (zk_term){other, a});
                integrate(integral, &left, &right);
                CHECK(mpq_cmp_ui(integral, other == n, (unsigned long)(2 * n + 2)) == 0);
            }
        }
    }
    mpq_clear(integral);
    zk_poly_clear(&left);
    zk_poly_clear(&right);
}

TEST(a_refused_term_leaves_the_polynomial_alone)
{
    zk_poly poly;
    zk_poly_init(&poly);
    CHECK(zk_radial(&poly, (zk_term){4, 0}) == ZK_OK);
    CHECK(zk_radial(&poly, (zk_term){4, 1}) == ZK_EINVAL);
    CHECK(zk_radial(&poly, (zk_term){2, 4}) == ZK_EINVAL);
    CHECK(zk_radial(&poly, (zk_term){10001, 1}) == ZK_ELIMIT);
    CHECK(poly.count == 3);
    zk_poly_clear(&poly);
}

TEST(a_polynomial_can_append_its_own_coefficient)
{
    zk_poly poly = {0};
    zk_radial(&poly, (zk_term){2, 0});
    for (int32_t i = 0; i < 100; i++)
        zk_poly_append(&poly, poly.monomials[0].coefficient, 2);
    zk_poly_collect(&poly);
    CHECK(poly.count == 2 && mpz_cmp_ui(poly.monomials[0].coefficient, 202) == 0);
    zk_poly_clear(&poly);
}
