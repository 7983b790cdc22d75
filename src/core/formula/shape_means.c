#include "core/formula/shape_means.h"

#include <assert.h>

/* At the height y = t sqrt(3)/2 the hexagon reaches to x = 1 - t/2, so that
 * mean = (3/4)^(q/2) 4/(3 (p + 1)) integral from 0 to 1 of t^q (1 - t/2)^(p+1) dt.
 * With s = p + 1 and 1 - t/2 = (1 + (1 - t))/2, the integral is a sum of beta functions:
 * 2^-s s! q! / (q + s + 1)! times the sum of C(q + s + 1, i) over i = 0 ... s. */
void zk_hexagon_mean(mpq_t mean, const mpq_t aspect, unsigned long p, unsigned long q)
{
    assert(p % 2 == 0 && q % 2 == 0);
    (void)aspect;

    const unsigned long s = p + 1;
    mpz_t factor;
    mpz_init_set_ui(factor, 1);

    mpq_set_ui(mean, 1, 1);
    for (unsigned long i = 1; i <= s; i++) {
        mpz_mul_ui(factor, factor, q + s + 2 - i);
        mpz_divexact_ui(factor, factor, i);
        mpz_add(mpq_numref(mean), mpq_numref(mean), factor);
    }

    /* The last factor was C(q + s + 1, s) = (q + s + 1)! / (s! q! (q + 1)). */
    mpz_mul_ui(mpq_denref(mean), factor, 3 * s * (q + 1));
    mpz_mul_2exp(mpq_denref(mean), mpq_denref(mean), s + q);
    mpz_ui_pow_ui(factor, 3, q / 2);
    mpz_mul(mpq_numref(mean), mpq_numref(mean), factor);
    mpz_mul_ui(mpq_numref(mean), mpq_numref(mean), 4);
    mpq_canonicalize(mean);

    mpz_clear(factor);
}

/* With the aspect h/w in whole numbers, mean = w^p h^q / ((w^2 + h^2)^((p+q)/2) (p + 1) (q + 1)).
 */
void zk_rectangle_mean(mpq_t mean, const mpq_t aspect, unsigned long p, unsigned long q)
{
    assert(p % 2 == 0 && q % 2 == 0);

    mpz_srcptr height = mpq_numref(aspect);
    mpz_srcptr width = mpq_denref(aspect);
    mpz_t factor;
    mpz_init(factor);

    mpz_pow_ui(mpq_numref(mean), width, p);
    mpz_pow_ui(factor, height, q);
    mpz_mul(mpq_numref(mean), mpq_numref(mean), factor);

    mpz_mul(factor, width, width);
    mpz_addmul(factor, height, height);
    mpz_pow_ui(factor, factor, (p + q) / 2);
    mpz_mul_ui(mpq_denref(mean), factor, (p + 1) * (q + 1));
    mpq_canonicalize(mean);

    mpz_clear(factor);
}

/* mean = 2 aspect^q (p - 1)!! (q - 1)!! / (p + q + 2)!!, where (-1)!! = 1. */
void zk_ellipse_mean(mpq_t mean, const mpq_t aspect, unsigned long p, unsigned long q)
{
    assert(p % 2 == 0 && q % 2 == 0);

    mpz_t factor;
    mpz_init(factor);

    mpz_pow_ui(mpq_numref(mean), mpq_numref(aspect), q);
    mpz_mul_ui(mpq_numref(mean), mpq_numref(mean), 2);
    mpz_2fac_ui(factor, p > 0 ? p - 1 : 0);
    mpz_mul(mpq_numref(mean), mpq_numref(mean), factor);
    mpz_2fac_ui(factor, q > 0 ? q - 1 : 0);
    mpz_mul(mpq_numref(mean), mpq_numref(mean), factor);

    mpz_pow_ui(mpq_denref(mean), mpq_denref(aspect), q);
    mpz_2fac_ui(factor, p + q + 2);
    mpz_mul(mpq_denref(mean), mpq_denref(mean), factor);
    mpq_canonicalize(mean);

    mpz_clear(factor);
}
