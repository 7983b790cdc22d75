#include "base/memory.h"
#include "core/formula/formula.h"

/* Coefficient i is that of y^(2i) in the real part of (x + iy)^a, or of y^(2i + 1) in the imaginary
 * part: (-1)^i C(a, 2i + odd). */
static void set_harmonic(mpz_t *row, int32_t a, int32_t odd)
{
    for (int32_t i = 0; 2 * i + odd <= a; i++) {
        mpz_bin_uiui(row[i], (unsigned long)a, 2 * (unsigned long)i + (unsigned long)odd);
        if (i % 2 != 0)
            mpz_neg(row[i], row[i]);
    }
}

/* rho^p Theta = (x^2 + y^2)^((p - a)/2) times the real or imaginary part of (x + iy)^a. */
static void expand_part(zk_poly *result, const zk_part *part)
{
    const int32_t odd = part->m_osa < 0;
    const int32_t a = (int32_t)(odd ? -part->m_osa : part->m_osa);
    const size_t size = (size_t)part->poly.monomials[0].power / 2 + 1;
    mpz_t *row = zk_integers_new(size);
    set_harmonic(row, a, odd);

    int32_t degree = a;
    for (size_t s = part->poly.count; s-- > 0;) {
        const zk_monomial *monomial = &part->poly.monomials[s];

        /* Each pass multiplies the row by x^2 + y^2. */
        for (; degree < monomial->power; degree += 2)
            for (int32_t i = (degree + 2 - odd) / 2; i > 0; i--)
                mpz_add(row[i], row[i], row[i - 1]);

        for (int32_t y = odd; y <= degree; y += 2)
            mpz_mul(zk_poly_push(result, degree - y, y)->coefficient, row[y / 2],
                    monomial->coefficient);
    }

    zk_integers_free(row, size);
}

/* Each power must be the frequency plus 0, 2, 4, ..., as the order of a term is. */
static bool is_polynomial(const zk_part *part)
{
    for (size_t s = 0; s < part->poly.count; s++)
        if (zk_term_check((zk_term){part->poly.monomials[s].power, part->m_osa}) != ZK_OK)
            return false;
    return true;
}

static void add_expanded(zk_formula *result, const zk_part *part)
{
    zk_part *target = zk_formula_part_like(result, part, 0);
    if (target->poly.count == 0) {
        mpq_set(target->scale, part->scale);
        expand_part(&target->poly, part);
        return;
    }

    zk_poly expanded = {0};
    expand_part(&expanded, part);
    zk_part_add(target, part->scale, &expanded);
    zk_poly_collect(&target->poly);
    zk_poly_clear(&expanded);
}

zk_status zk_formula_to_cartesian(zk_formula *formula, zk_job *job)
{
    zk_formula result;
    zk_formula_init(&result);

    zk_status status = ZK_OK;
    for (size_t i = 0; i < formula->count && status == ZK_OK; i++) {
        if (is_polynomial(&formula->parts[i])) {
            add_expanded(&result, &formula->parts[i]);
            status = zk_poll(job, -1);
        } else {
            status = zk_fail(job, ZK_EINVAL, "the result is no polynomial in x and y");
            zk_offer_choice(job, "coords", "polar", "");
        }
    }

    zk_formula_take_parts(formula, &result);
    formula->is_cartesian = true;
    return status;
}
