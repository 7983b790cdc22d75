#include "core/formula/polar_means.h"

#include <assert.h>

#include "base/memory.h"

/* Degree 2d has d + 1 entries, after those of the lower degrees. */
static size_t start_of(size_t d)
{
    return d * (d + 1) / 2;
}

/* Entry i of degree 2d becomes the mean of x^(2d - 2i) y^(2i). */
static void set_cartesian(zk_polar_means *means, zk_pupil pupil, size_t order)
{
    const zk_pupil_row *row = zk_pupil_facts(pupil);
    mpz_t *denominators = zk_integers_new(means->count);
    mpq_t aspect;
    mpq_t mean;
    mpq_inits(aspect, mean, NULL);
    zk_pupil_aspect(aspect, pupil);

    for (size_t d = 0; d <= order; d++) {
        for (size_t i = 0; i <= d; i++) {
            const size_t at = start_of(d) + (row->is_transposed ? d - i : i);
            row->mean(mean, aspect, 2 * (d - i), 2 * i);
            mpz_set(means->numerators[at], mpq_numref(mean));
            mpz_set(denominators[at], mpq_denref(mean));
            mpz_lcm(means->denominator, means->denominator, mpq_denref(mean));
        }
    }

    for (size_t at = 0; at < means->count; at++) {
        mpz_divexact(denominators[at], means->denominator, denominators[at]);
        mpz_mul(means->numerators[at], means->numerators[at], denominators[at]);
    }

    mpq_clears(aspect, mean, NULL);
    zk_integers_free(denominators, means->count);
}

/* Entry h becomes the mean of rho^(2d) cos(2h theta) = (x^2 + y^2)^(d - h) Re (x + iy)^(2h). */
static void make_polar(mpz_t *entries, size_t d)
{
    mpz_t *cartesian = zk_integers_new(d + 1);
    mpz_t binomial;
    mpz_init(binomial);
    for (size_t i = 0; i <= d; i++)
        mpz_swap(cartesian[i], entries[i]);

    /* Here cartesian[i] is the mean of (x^2 + y^2)^(d - h) x^(2h - 2i) y^(2i). */
    for (size_t h = d + 1; h-- > 0;) {
        for (size_t i = 0; i <= h; i++) {
            mpz_bin_uiui(binomial, 2 * h, 2 * i);
            (i % 2 ? mpz_submul : mpz_addmul)(entries[h], binomial, cartesian[i]);
        }
        for (size_t i = 0; i < h; i++)
            mpz_add(cartesian[i], cartesian[i], cartesian[i + 1]);
    }

    mpz_clear(binomial);
    zk_integers_free(cartesian, d + 1);
}

void zk_polar_means_init(zk_polar_means *means, zk_pupil pupil, size_t order)
{
    assert(!zk_is_round(pupil));

    means->count = start_of(order + 1);
    means->numerators = zk_integers_new(means->count);
    mpz_init_set_ui(means->denominator, 1);

    set_cartesian(means, pupil, order);
    for (size_t d = 0; d <= order; d++)
        make_polar(means->numerators + start_of(d), d);
}

void zk_polar_means_clear(zk_polar_means *means)
{
    zk_integers_free(means->numerators, means->count);
    mpz_clear(means->denominator);
}

mpz_srcptr zk_polar_mean(const zk_polar_means *means, int64_t p, int64_t m)
{
    const size_t at = start_of((size_t)p / 2) + (size_t)m / 2;
    assert(p % 2 == 0 && m % 2 == 0 && m >= 0 && m <= p && at < means->count);
    return means->numerators[at];
}
