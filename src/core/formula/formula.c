#include "core/formula/formula.h"

#include <float.h>
#include <math.h>

#include "base/decimal.h"
#include "base/memory.h"
#include "base/number.h"
#include "base/roots.h"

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

void zk_part_factor(mpq_t factor, const zk_part *part, int64_t norm_squared, size_t digits)
{
    mpq_t radicand;
    mpq_init(radicand);

    /* A rational factor stays exact, so that a coefficient halfway between two decimals is seen. */
    mpq_set(factor, part->scale);
    zk_scale_rational(radicand, part->radicand, norm_squared, 1);
    zk_take_whole_root(factor, radicand);

    if (!zk_is_one(radicand)) {
        mpfr_t root;
        mpfr_init2(root, 2 * zk_bits_for_digits(digits + DBL_DIG));
        mpfr_set_q(root, radicand, MPFR_RNDN);
        mpfr_sqrt(root, root, MPFR_RNDN);
        zk_exact_rational(radicand, root);
        mpq_mul(factor, factor, radicand);
        mpfr_clear(root);
    }

    mpq_clear(radicand);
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
