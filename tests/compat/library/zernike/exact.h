/* Exact polynomials and coefficients, on GMP. */
#ifndef ZERNIKE_EXACT_H
#define ZERNIKE_EXACT_H

#include <stdio.h>

#include <gmp.h>

#include <zernike/term.h>

#ifdef __cplusplus
extern "C" {
#endif

/* coefficient * v^power * y^y_power, where v is rho, x or any one variable. */
typedef struct {
    mpz_t coefficient;
    int32_t power;
    int32_t y_power;
} zk_monomial;

/* A list of monomials, in the order in which they print. */
typedef struct {
    zk_monomial *monomials;
    size_t count;
    size_t capacity;
} zk_poly;

ZK_API void zk_poly_init(zk_poly *poly);
ZK_API void zk_poly_clear(zk_poly *poly);

/* Adds coefficient * v^power at the end. */
ZK_API void zk_poly_append(zk_poly *poly, const mpz_t coefficient, int32_t power);

/* R of a term, highest power first: c_s = (-1)^s C(k, s) C(n - s, k) at the power n - 2s, for
 * s = 0 ... k = (n - |m|)/2. ZK_EINVAL for an invalid term; ZK_ELIMIT past n = 10,000. */
ZK_API zk_status zk_radial(zk_poly *poly, zk_term term);

/* C(a, i) for any rational a. ZK_EINVAL if i < 0; ZK_ELIMIT if the factors of a (a - 1) ... have
 * over about five million digits in all. */
ZK_API zk_status zk_binomial(mpq_t result, const mpq_t a, int64_t i);

/* (i + j + k)! / (i! j! k!). Statuses as for zk_binomial. */
ZK_API zk_status zk_trinomial(mpz_t result, int64_t i, int64_t j, int64_t k);

#ifdef __cplusplus
}
#endif

#endif
