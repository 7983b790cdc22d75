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

static void clear_parts(zk_formula *formula)
{
    for (size_t i = 0; i < formula->count; i++)
        clear_part(&formula->parts[i]);
    zk_release(formula->parts);
}

void zk_formula_clear(zk_formula *formula)
{
    clear_parts(formula);
    for (size_t i = 0; i < ZK_COUNT(formula->divisor.roots); i++)
        zk_poly_clear(&formula->divisor.roots[i]);
    zk_formula_init(formula);
}

/* A NULL radicand is 1. */
static zk_part *find_part(zk_formula *formula, int64_t m_osa, mpq_srcptr radicand,
                          int32_t epsilon_power)
{
    for (size_t i = formula->count; i-- > 0;) {
        zk_part *part = &formula->parts[i];
        if (part->m_osa == m_osa && part->epsilon_power == epsilon_power &&
            (radicand ? mpq_equal(part->radicand, radicand) : zk_is_one(part->radicand)))
            return part;
    }

    formula->parts =
        zk_grow(formula->parts, &formula->capacity, formula->count + 1, sizeof(zk_part));
    zk_part *part = &formula->parts[formula->count++];
    *part = (zk_part){.m_osa = m_osa, .epsilon_power = epsilon_power};

    mpq_inits(part->scale, part->radicand, NULL);
    mpq_set_ui(part->scale, 1, 1);
    mpq_set(part->radicand, radicand ? radicand : part->scale);
    return part;
}

zk_part *zk_formula_part(zk_formula *formula, const mpq_t radicand, int64_t m_osa)
{
    return find_part(formula, m_osa, radicand, 0);
}

zk_part *zk_formula_plain_part(zk_formula *formula, int64_t m_osa, int32_t epsilon_power)
{
    return find_part(formula, m_osa, NULL, epsilon_power);
}

zk_part *zk_formula_part_like(zk_formula *formula, const zk_part *model, int64_t m_osa)
{
    return find_part(formula, m_osa, model->radicand, model->epsilon_power);
}

void zk_formula_take_parts(zk_formula *formula, zk_formula *other)
{
    zk_formula_collect(other);
    clear_parts(formula);

    formula->parts = other->parts;
    formula->count = other->count;
    formula->capacity = other->capacity;
    formula->is_factored = false;
    zk_formula_init(other);
}

static void multiply_poly(zk_poly *poly, const mpz_t factor)
{
    for (size_t i = 0; i < poly->count; i++)
        mpz_mul(poly->monomials[i].coefficient, poly->monomials[i].coefficient, factor);
}

void zk_part_add(zk_part *part, const mpq_t scale, const zk_poly *poly)
{
    mpq_t ratio;
    mpq_init(ratio);
    if (part->poly.count == 0)
        mpq_set(part->scale, scale);
    mpq_div(ratio, scale, part->scale);

    /* With ratio = p/q, s P + ratio s Q = (s/q) (q P + p Q). */
    if (!zk_is_whole(ratio)) {
        multiply_poly(&part->poly, mpq_denref(ratio));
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

/* Moves each part's content into its scale, and finds the largest number that divides all those:
 * the gcd of their numerators over the lcm of their denominators. */
static void take_contents(mpq_t common, zk_formula *formula)
{
    mpq_t content;
    mpq_init(content);
    mpq_set_ui(common, 0, 1);

    for (size_t i = 0; i < formula->count; i++) {
        zk_part *part = &formula->parts[i];
        zk_poly_take_content(mpq_numref(content), &part->poly);
        mpq_mul(part->scale, part->scale, content);
        mpz_gcd(mpq_numref(common), mpq_numref(common), mpq_numref(part->scale));
        mpz_lcm(mpq_denref(common), mpq_denref(common), mpq_denref(part->scale));
    }

    mpq_clear(content);
}

/* The scale goes under the root where that is shorter, as for 4 sqrt(5/496) and sqrt(215)/43. */
static void cancel_into_root(mpq_t scale, mpq_t radicand)
{
    mpq_t whole;
    mpq_init(whole);
    mpq_mul(whole, scale, scale);
    mpq_mul(whole, whole, radicand);

    const size_t divisor_bits = mpz_sizeinbase(mpq_denref(scale), 2) - 1;
    if (zk_rational_bits(whole) < zk_rational_bits(radicand) + divisor_bits) {
        mpq_swap(radicand, whole);
        mpq_set_ui(scale, 1, 1);
    }
    mpq_clear(whole);
}

void zk_formula_factor(zk_formula *formula)
{
    for (size_t i = 1; i < formula->count; i++)
        if (!mpq_equal(formula->parts[i].radicand, formula->parts[0].radicand))
            return;

    formula->is_factored = true;
    if (formula->count == 0)
        return;

    mpq_t common;
    mpq_t scale;
    mpq_t radicand;
    mpq_inits(common, scale, radicand, NULL);
    take_contents(common, formula);
    mpq_set(scale, common);
    mpq_set(radicand, formula->parts[0].radicand);
    cancel_into_root(scale, radicand);

    for (size_t i = 0; i < formula->count; i++) {
        zk_part *part = &formula->parts[i];
        const int sign = mpq_sgn(part->scale);

        mpq_div(part->scale, part->scale, common);
        mpq_abs(part->scale, part->scale);
        multiply_poly(&part->poly, mpq_numref(part->scale));

        zk_scale_rational(part->scale, scale, sign, 1);
        mpq_set(part->radicand, radicand);
    }

    mpq_clears(common, scale, radicand, NULL);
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

static double log10_of_ratio(const mpq_t value)
{
    return log10_of(mpq_numref(value)) - log10_of(mpq_denref(value));
}

double zk_formula_cancellation(const zk_formula *formula)
{
    double largest = -INFINITY;
    mpz_t total;
    mpz_init(total);

    for (size_t i = 0; i < formula->count; i++) {
        const zk_part *part = &formula->parts[i];

        /* Powers of the symbol are small by an unknown amount; at 0 the term is the circle's. */
        if (part->epsilon_power > 0)
            continue;

        mpz_set_ui(total, 0);
        for (size_t s = 0; s < part->poly.count; s++) {
            mpz_srcptr coefficient = part->poly.monomials[s].coefficient;
            (mpz_sgn(coefficient) < 0 ? mpz_sub : mpz_add)(total, total, coefficient);
        }
        largest = fmax(largest, log10_of(total) + log10_of_ratio(part->scale) +
                                    log10_of_ratio(part->radicand) / 2);
    }

    mpz_clear(total);
    return largest;
}
