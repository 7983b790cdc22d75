#include "core/formula/formula.h"

#include <inttypes.h>
#include <math.h>

#include "base/limits.h"
#include "base/memory.h"
#include "base/number.h"
#include "base/roots.h"
#include "core/formula/radial_family.h"

void zk_formula_init(zk_formula *formula)
{
    *formula = (zk_formula){.norm_squared = 1};
}

static void clear_part(zk_part *part)
{
    mpq_clears(part->scale, part->radicand, NULL);
    zk_poly_clear(&part->poly);
}

void zk_formula_clear(zk_formula *formula)
{
    for (size_t i = 0; i < formula->count; i++)
        clear_part(&formula->parts[i]);
    zk_release(formula->parts);
    zk_formula_init(formula);
}

zk_part *zk_formula_part(zk_formula *formula, const mpq_t radicand, int64_t m_osa)
{
    for (size_t i = formula->count; i-- > 0;)
        if (formula->parts[i].m_osa == m_osa && mpq_equal(formula->parts[i].radicand, radicand))
            return &formula->parts[i];
    formula->parts =
        zk_grow(formula->parts, &formula->capacity, formula->count + 1, sizeof(zk_part));
    zk_part *part = &formula->parts[formula->count++];
    mpq_inits(part->scale, part->radicand, NULL);
    mpq_set_ui(part->scale, 1, 1);
    mpq_set(part->radicand, radicand);
    zk_poly_init(&part->poly);
    part->m_osa = m_osa;
    return part;
}

void zk_part_add(zk_part *part, const mpq_t scale, const zk_poly *poly)
{
    mpq_t ratio;
    mpq_init(ratio);
    if (part->poly.count == 0)
        mpq_set(part->scale, scale);
    mpq_div(ratio, scale, part->scale);
    if (!zk_is_whole(ratio)) {
        for (size_t i = 0; i < part->poly.count; i++) {
            mpz_ptr coefficient = part->poly.monomials[i].coefficient;
            mpz_mul(coefficient, coefficient, mpq_denref(ratio));
        }
        mpz_mul(mpq_denref(part->scale), mpq_denref(part->scale), mpq_denref(ratio));
        mpq_canonicalize(part->scale);
    }
    for (size_t i = 0; i < poly->count; i++) {
        const zk_monomial *from = &poly->monomials[i];
        mpz_mul(zk_poly_push(&part->poly, from->power, from->y_power)->coefficient,
                from->coefficient, mpq_numref(ratio));
    }
    mpq_clear(ratio);
}

void zk_formula_collect(zk_formula *formula)
{
    size_t kept = 0;
    for (size_t i = 0; i < formula->count; i++) {
        zk_poly_collect(&formula->parts[i].poly);
        if (formula->parts[i].poly.count == 0)
            clear_part(&formula->parts[i]);
        else
            formula->parts[kept++] = formula->parts[i];
    }
    formula->count = kept;
}

zk_status zk_formula_check(const zk_formula_options *options, int64_t n, zk_job *job)
{
    if (options->obscuration && options->norm != ZK_NORM_RMS)
        return zk_fail(job, ZK_EINVAL,
                       "annular terms have the rms norm only; use norm=rms or obscuration=0");
    const int limit = options->obscuration    ? ZK_MAX_ANNULAR_ORDER
                      : options->is_cartesian ? ZK_MAX_CARTESIAN_ORDER
                                              : ZK_MAX_ORDER;
    if (n <= limit)
        return ZK_OK;
    return zk_fail(job, ZK_ELIMIT, "n = %" PRId64 " is past the limit of n ≤ %d for %s", n, limit,
                   options->obscuration    ? "annular terms"
                   : options->is_cartesian ? "Cartesian forms"
                                           : "formulas and values");
}

/* N stays that of the circle, as in Mahajan's tables; R carries the rest of the scale. */
static zk_status set_annular(zk_part *part, zk_term term, const mpq_t obscuration, zk_job *job)
{
    zk_radial_family family;
    const zk_status status =
        zk_radial_family_init(&family, zk_frequency(term), term.n, obscuration, 0, job);
    if (status == ZK_OK) {
        zk_member *member = &family.members[family.count - 1];
        part->poly = member->poly;
        zk_poly_init(&member->poly);
        zk_scale_rational(part->radicand, member->scale_squared, 1,
                          zk_term_norm_squared(term, ZK_NORM_RMS));
        zk_take_whole_root(part->scale, part->radicand);
    }
    zk_radial_family_clear(&family);
    return status;
}

zk_status zk_formula_of_term(zk_formula *formula, zk_term term, const zk_formula_options *options,
                             zk_job *job)
{
    zk_status status = zk_formula_check(options, term.n, job);
    if (status != ZK_OK)
        return status;
    if (options->obscuration && zk_formula_bytes(term, options) > ZK_MAX_FORMULA_BYTES)
        return zk_fail(job, ZK_ELIMIT,
                       "the result would be past the limit of %d MiB for one formula; an "
                       "obscuration with fewer digits shortens it",
                       ZK_MAX_FORMULA_BYTES >> 20);
    mpq_t one;
    mpq_init(one);
    mpq_set_ui(one, 1, 1);
    zk_part *part = zk_formula_part(formula, one, term.m_osa);
    mpq_clear(one);
    formula->norm_squared = zk_term_norm_squared(term, options->norm);
    status = options->obscuration ? set_annular(part, term, options->obscuration, job)
                                  : zk_radial(&part->poly, term);
    for (const char *by = options->derivatives; status == ZK_OK && by && *by; by++) {
        zk_formula_differentiate(formula, (zk_variable)*by);
        status = zk_poll(job, -1);
    }
    if (status == ZK_OK && options->is_cartesian)
        status = zk_formula_to_cartesian(formula, job);
    return status;
}

static double log10_of(const mpz_t value)
{
    long exponent = 0;
    const double mantissa = mpz_get_d_2exp(&exponent, value);
    return log10(fabs(mantissa)) + (double)exponent * log10(2.0);
}

double zk_formula_cancellation(const zk_formula *formula)
{
    double largest = -INFINITY;
    mpz_t total;
    mpz_t size;
    mpz_inits(total, size, NULL);
    for (size_t i = 0; i < formula->count; i++) {
        const zk_part *part = &formula->parts[i];
        mpz_set_ui(total, 0);
        for (size_t s = 0; s < part->poly.count; s++) {
            mpz_abs(size, part->poly.monomials[s].coefficient);
            mpz_add(total, total, size);
        }
        const double root =
            (log10_of(mpq_numref(part->radicand)) - log10_of(mpq_denref(part->radicand))) / 2;
        largest = fmax(largest, log10_of(total) + root + log10_of(mpq_numref(part->scale)) -
                                    log10_of(mpq_denref(part->scale)));
    }
    mpz_clears(total, size, NULL);
    return largest;
}
