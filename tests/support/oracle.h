/* Zernike terms by the textbook routes, which share no code with the library: factorials for the
 * circle, Gram-Schmidt for the annulus, and counting for Noll's order. */
#ifndef ZK_TESTS_ORACLE_H
#define ZK_TESTS_ORACLE_H

#include <stdio.h>

#include <mpfr.h>

#include <zernike/term.h>

/* The coefficient of rho^(n - 2s) in R. */
void oracle_coefficient(mpz_t coefficient, zk_term term, int64_t s);

/* The term at Noll's index j, in time that grows as its root. */
zk_term oracle_noll(int64_t j);

/* Any term up to that order, from the test's random sequence. */
zk_term random_term(int64_t top_order);

typedef struct {
    zk_term term;
    size_t count;
    mpfr_t *coefficients; /* of N R, lowest power first */
} oracle;

/* The obscuration is "0" or a fraction. */
oracle oracle_new(zk_term term, zk_norm norm, const char *obscuration);
void oracle_free(oracle *made);

/* Z, to hundreds of bits before it is rounded. */
double oracle_polar(const oracle *made, double rho, double theta);
double oracle_xy(const oracle *made, double x, double y);

#endif
