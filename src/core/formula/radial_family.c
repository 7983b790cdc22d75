#include "core/formula/radial_family.h"

#include <assert.h>
#include <math.h>

#include "base/memory.h"
#include "base/number.h"

/* With q = epsilon^2 = inner/outer and t = a + i + 1, the mean of rho^(2a + 2i) over the pupil is
 * (1 - q^t) / (t (1 - q)). With L, a multiple of every t up to the last, that is
 *
 *     (outer^last - inner^t outer^(last - t)) L/t   times   outer / ((outer - inner) outer^last L).
 *
 * The first factor is the moment, and the second the unit. */
static void set_moments(zk_radial_family *family, const mpq_t q)
{
    const unsigned long first = (unsigned long)family->frequency + 1;
    const unsigned long last = first + 2 * family->count - 1;
    mpz_srcptr inner = mpq_numref(q);
    mpz_srcptr outer = mpq_denref(q);
    mpz_t multiple;
    mpz_t disc;
    mpz_t hole;
    mpz_inits(multiple, disc, hole, NULL);

    mpz_set_ui(multiple, 1);
    for (unsigned long t = first; t <= last; t++)
        mpz_lcm_ui(multiple, multiple, t);

    /* disc = outer^last, and hole = disc q^t. */
    mpz_pow_ui(disc, outer, last);
    mpz_set(hole, disc);
    for (unsigned long t = 1; t <= last; t++) {
        mpz_mul(hole, hole, inner);
        mpz_divexact(hole, hole, outer);
        if (t < first)
            continue;

        mpz_ptr moment = family->moments[t - first];
        mpz_sub(moment, disc, hole);
        mpz_mul(moment, moment, multiple);
        mpz_divexact_ui(moment, moment, t);
    }

    /* The mean of Theta^2 is 1/2, unless Theta is 1. */
    mpz_ptr divisor = mpq_denref(family->moment_unit);
    mpq_set_z(family->moment_unit, outer);
    mpz_sub(divisor, outer, inner);
    mpz_mul(divisor, divisor, disc);
    mpz_mul(divisor, divisor, multiple);
    mpz_mul_ui(divisor, divisor, family->frequency > 0 ? 2 : 1);
    mpq_canonicalize(family->moment_unit);

    mpz_clears(multiple, disc, hole, NULL);
}

void zk_radial_family_product(mpz_t product, const zk_radial_family *family, const zk_poly *poly,
                              size_t i)
{
    mpz_set_ui(product, 0);
    for (size_t s = 0; s < poly->count; s++) {
        const zk_monomial *monomial = &poly->monomials[s];
        const size_t step = (size_t)(monomial->power - family->frequency) / 2;
        assert(step + i < 2 * family->count);
        mpz_addmul(product, monomial->coefficient, family->moments[step + i]);
    }
}

/* A member's size is arbitrary: it keeps its leading bits or, with bits = 0, loses its content. */
static void shorten(zk_poly *poly, size_t bits)
{
    if (bits == 0) {
        mpz_t content;
        mpz_init(content);
        zk_poly_take_content(content, poly);
        mpz_clear(content);
        return;
    }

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

/* Adds factor * source to the monomials of the target from position `offset` on. */
static void add_multiple(zk_poly *target, size_t offset, const mpz_t factor, const zk_poly *source)
{
    assert(offset + source->count <= target->count);

    for (size_t s = 0; s < source->count; s++)
        mpz_addmul(target->monomials[offset + s].coefficient, factor,
                   source->monomials[s].coefficient);
}

/* P_(k+1) = (A rho^2 + B) P_k + C P_(k-1) is orthogonal to the powers below k - 1 for any A, B and
 * C. With primes on the products of P_(k-1), it is orthogonal to the powers k - 1 and k for
 * A = own own', B = own next' - next own' and C = -own^2. */
static void add_member(zk_radial_family *family, size_t k, const products *now,
                       const products *before)
{
    mpz_t a;
    mpz_t b;
    mpz_t c;
    mpz_t common;
    mpz_inits(a, b, c, common, NULL);

    mpz_mul(a, now->own, before->own);
    mpz_mul(b, now->own, before->next);
    mpz_submul(b, now->next, before->own);
    mpz_submul(c, now->own, now->own);

    mpz_gcd(common, a, c);
    mpz_gcd(common, common, b);
    mpz_divexact(a, a, common);
    mpz_divexact(b, b, common);
    mpz_divexact(c, c, common);

    zk_poly *poly = &family->members[k + 1].poly;
    for (size_t s = 0; s <= k + 1; s++)
        zk_poly_push(poly, (int32_t)(family->frequency + 2 * (int64_t)(k + 1 - s)), 0);
    add_multiple(poly, 0, a, &family->members[k].poly);
    add_multiple(poly, 1, b, &family->members[k].poly);
    if (k > 0)
        add_multiple(poly, 2, c, &family->members[k - 1].poly);

    mpz_clears(a, b, c, common, NULL);
}

/* A member is orthogonal to all its powers but the highest, so that its mean square is the leading
 * coefficient times its own product. */
static void set_scale(zk_member *member, const products *now, const mpq_t moment_unit)
{
    mpz_mul(mpq_numref(member->scale_squared), now->own, member->poly.monomials[0].coefficient);
    mpq_mul(member->scale_squared, member->scale_squared, moment_unit);
    mpq_inv(member->scale_squared, member->scale_squared);
}

static zk_status set_annular_members(zk_radial_family *family, size_t bits, zk_job *job)
{
    products now;
    products before;
    mpz_inits(now.own, now.next, before.own, before.next, NULL);

    /* P_0 = rho^a, and these products stand in for those of a P_(-1). */
    zk_monomial *lowest = zk_poly_push(&family->members[0].poly, (int32_t)family->frequency, 0);
    mpz_set_ui(lowest->coefficient, 1);
    mpz_set_ui(before.own, 1);

    zk_status status = ZK_OK;
    for (size_t k = 0; k < family->count && status == ZK_OK; k++) {
        zk_member *member = &family->members[k];
        shorten(&member->poly, bits);
        zk_radial_family_product(now.own, family, &member->poly, k);
        zk_radial_family_product(now.next, family, &member->poly, k + 1);
        set_scale(member, &now, family->moment_unit);

        if (k + 1 < family->count)
            add_member(family, k, &now, &before);
        mpz_swap(now.own, before.own);
        mpz_swap(now.next, before.next);
        status = zk_poll(job, -1);
    }

    mpz_clears(now.own, now.next, before.own, before.next, NULL);
    return status;
}

static void set_circle_members(zk_radial_family *family)
{
    for (size_t k = 0; k < family->count; k++) {
        const zk_term term = {family->frequency + 2 * (int64_t)k, family->frequency};
        zk_radial(&family->members[k].poly, term);
        mpq_set_si(family->members[k].scale_squared, (long)zk_term_norm_squared(term, ZK_NORM_RMS),
                   1);
    }
}

size_t zk_ring_bits(zk_pupil pupil, int64_t order)
{
    const double thinness = fmin(64, -log2(1 - zk_pupil_hole(pupil)));
    return zk_is_circle(pupil) ? 0 : (size_t)((double)order * (2 + thinness / 2));
}

zk_status zk_radial_family_init(zk_radial_family *family, int64_t frequency, int64_t top_order,
                                zk_pupil pupil, size_t bits, zk_job *job)
{
    assert(frequency >= 0 && top_order >= frequency);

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

    mpq_t q;
    mpq_init(q);
    zk_pupil_ratio(q, pupil);
    mpq_mul(q, q, q);
    set_moments(family, q);
    mpq_clear(q);

    if (zk_is_circle(pupil)) {
        set_circle_members(family);
        return ZK_OK;
    }

    /* Powers are nearly parallel on a thin ring, and each step cancels that many bits. */
    const size_t guard =
        64 + 2 * zk_ring_bits(pupil, 2 * (int64_t)family->count) + 16 * family->count;
    return set_annular_members(family, bits ? bits + guard : 0, job);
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
