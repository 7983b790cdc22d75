#include "core/formula/radial_family.h"

#include <math.h>

#include "base/memory.h"
#include "base/number.h"

/* With e = obscuration^2 and t = a + i + 1, moment i is (1 - e^t) / (t (1 - e)), halved for a > 0.
 */
static void set_moments(zk_radial_family *family, zk_pupil pupil)
{
    const unsigned long first = (unsigned long)family->frequency + 1;
    const unsigned long last = first + 2 * family->count - 1;
    mpq_t e;
    mpz_t multiple;
    mpz_t whole;
    mpz_t inner;
    mpq_init(e);
    mpz_inits(multiple, whole, inner, NULL);
    zk_pupil_ratio(e, pupil);
    mpq_mul(e, e, e);
    mpz_set_ui(multiple, 1);
    for (unsigned long t = first; t <= last; t++)
        mpz_lcm_ui(multiple, multiple, t);
    mpz_pow_ui(whole, mpq_denref(e), last);
    mpz_pow_ui(inner, mpq_numref(e), first - 1);
    mpz_pow_ui(family->moments[0], mpq_denref(e), last - first + 1);
    mpz_mul(inner, inner, family->moments[0]);
    for (unsigned long t = first; t <= last; t++) {
        mpz_ptr moment = family->moments[t - first];
        mpz_mul(inner, inner, mpq_numref(e));
        mpz_divexact(inner, inner, mpq_denref(e));
        mpz_sub(moment, whole, inner);
        mpz_mul(moment, moment, multiple);
        mpz_divexact_ui(moment, moment, t);
    }
    mpz_sub(inner, mpq_denref(e), mpq_numref(e));
    mpz_mul(inner, inner, whole);
    mpz_mul(inner, inner, multiple);
    mpq_set_num(family->moment_unit, mpq_denref(e));
    mpq_set_den(family->moment_unit, inner);
    zk_scale_rational(family->moment_unit, family->moment_unit, 1, family->frequency > 0 ? 2 : 1);
    mpq_clear(e);
    mpz_clears(multiple, whole, inner, NULL);
}

void zk_radial_family_product(mpz_t product, const zk_radial_family *family, const zk_poly *poly,
                              size_t i)
{
    mpz_set_ui(product, 0);
    for (size_t s = 0; s < poly->count; s++) {
        const zk_monomial *monomial = &poly->monomials[s];
        const size_t step = (size_t)(monomial->power - family->frequency) / 2;
        mpz_addmul(product, monomial->coefficient, family->moments[step + i]);
    }
}

static void shorten(zk_poly *poly, size_t bits)
{
    const size_t size = mpz_sizeinbase(poly->monomials[0].coefficient, 2);
    for (size_t s = 0; size > bits && s < poly->count; s++)
        mpz_tdiv_q_2exp(poly->monomials[s].coefficient, poly->monomials[s].coefficient,
                        size - bits);
}

/* The products of a member k with rho^(a + 2k) and rho^(a + 2k + 2), the first that are not 0. */
typedef struct {
    mpz_t own;
    mpz_t next;
} products;

/* Member k + 1 is (A rho^2 + B) P_k + C P_(k-1), orthogonal to powers k - 1 and k. */
static void add_member(zk_radial_family *family, size_t k, const products *now,
                       const products *before)
{
    mpz_t factors[3];
    mpz_t common;
    mpz_inits(factors[0], factors[1], factors[2], common, NULL);
    mpz_mul(factors[0], now->own, before->own);
    mpz_mul(factors[1], now->own, before->next);
    mpz_submul(factors[1], now->next, before->own);
    mpz_submul(factors[2], now->own, now->own);
    mpz_gcd(common, factors[0], factors[2]);
    mpz_gcd(common, common, factors[1]);
    zk_poly *poly = &family->members[k + 1].poly;
    for (size_t s = 0; s <= k + 1; s++)
        zk_poly_push(poly, (int32_t)(family->frequency + 2 * (int64_t)(k + 1 - s)), 0);
    for (size_t f = 0; f < (k > 0 ? 3U : 2U); f++) {
        const zk_poly *source = &family->members[f < 2 ? k : k - 1].poly;
        mpz_divexact(factors[f], factors[f], common);
        for (size_t s = 0; s < source->count; s++)
            mpz_addmul(poly->monomials[s + f].coefficient, factors[f],
                       source->monomials[s].coefficient);
    }
    mpz_clears(factors[0], factors[1], factors[2], common, NULL);
}

static zk_status orthogonalise(zk_radial_family *family, size_t bits, zk_job *job)
{
    zk_status status = ZK_OK;
    products now;
    products before;
    mpz_t content;
    mpz_inits(now.own, now.next, before.own, before.next, content, NULL);
    mpz_set_ui(before.own, 1);
    mpz_set_ui(zk_poly_push(&family->members[0].poly, (int32_t)family->frequency, 0)->coefficient,
               1);
    for (size_t k = 0; k < family->count && status == ZK_OK; k++) {
        zk_member *member = &family->members[k];
        if (bits)
            shorten(&member->poly, bits);
        else
            zk_poly_take_content(content, &member->poly);
        zk_radial_family_product(now.own, family, &member->poly, k);
        zk_radial_family_product(now.next, family, &member->poly, k + 1);
        mpz_mul(mpq_numref(member->scale_squared), now.own, member->poly.monomials[0].coefficient);
        mpq_mul(member->scale_squared, member->scale_squared, family->moment_unit);
        mpq_inv(member->scale_squared, member->scale_squared);
        if (k + 1 < family->count)
            add_member(family, k, &now, &before);
        mpz_swap(now.own, before.own);
        mpz_swap(now.next, before.next);
        status = zk_poll(job, -1);
    }
    mpz_clears(now.own, now.next, before.own, before.next, content, NULL);
    return status;
}

size_t zk_ring_bits(zk_pupil pupil, int64_t order)
{
    const double thinness = fmin(64, -log2(1 - zk_pupil_hole(pupil)));
    return zk_is_circle(pupil) ? 0 : (size_t)((double)order * (2 + thinness / 2));
}

zk_status zk_radial_family_init(zk_radial_family *family, int64_t frequency, int64_t top_order,
                                zk_pupil pupil, size_t bits, zk_job *job)
{
    family->frequency = frequency;
    family->count = (size_t)(top_order - frequency) / 2 + 1;
    family->members = zk_allocate(family->count, sizeof(zk_member));
    family->moments = zk_integers_new(2 * family->count);
    mpq_init(family->moment_unit);
    for (size_t k = 0; k < family->count; k++)
        mpq_init(family->members[k].scale_squared);
    if (zk_pupil_require(pupil, ZK_NEEDS_ROUND, "a radial polynomial", job) != ZK_OK ||
        zk_pupil_require(pupil, ZK_NEEDS_NUMBERS, "a wavefront", job) != ZK_OK)
        return ZK_EINVAL;

    set_moments(family, pupil);
    if (!zk_is_circle(pupil)) {
        /* Powers are nearly parallel on a thin ring, and each step cancels that many bits. */
        const size_t guard =
            64 + 2 * zk_ring_bits(pupil, 2 * (int64_t)family->count) + 16 * family->count;
        return orthogonalise(family, bits ? bits + guard : 0, job);
    }
    for (size_t k = 0; k < family->count; k++) {
        const zk_term term = {frequency + 2 * (int64_t)k, frequency};
        zk_radial(&family->members[k].poly, term);
        mpq_set_si(family->members[k].scale_squared, (long)zk_term_norm_squared(term, ZK_NORM_RMS),
                   1);
    }
    return ZK_OK;
}

void zk_radial_family_clear(zk_radial_family *family)
{
    for (size_t k = 0; k < family->count; k++) {
        zk_poly_clear(&family->members[k].poly);
        mpq_clear(family->members[k].scale_squared);
    }
    zk_release(family->members);
    zk_integers_free(family->moments, 2 * family->count);
    mpq_clear(family->moment_unit);
}
