#include "base/memory.h"
#include "core/formula/formula.h"

/* rho^p Theta = (x^2 + y^2)^((p - a)/2) times the real or imaginary part of (x + iy)^a.
 * row[i] is its coefficient of y^(2i), or of y^(2i + 1) for a sine. */
static void expand_part(zk_poly *result, const zk_part *part)
{
    const int32_t odd = part->m_osa < 0;
    const int32_t a = (int32_t)(odd ? -part->m_osa : part->m_osa);
    const size_t size = (size_t)part->poly.monomials[0].power / 2 + 1;
    mpz_t *row = zk_integers_new(size);
    for (int32_t i = 0; 2 * i + odd <= a; i++) {
        mpz_bin_uiui(row[i], (unsigned long)a, 2 * (unsigned long)i + (unsigned long)odd);
        if (i % 2 != 0)
            mpz_neg(row[i], row[i]);
    }
    int32_t degree = a;
    for (size_t s = part->poly.count; s-- > 0;) {
        const zk_monomial *monomial = &part->poly.monomials[s];
        for (; degree < monomial->power; degree += 2)
            for (int32_t i = (degree + 2 - odd) / 2; i > 0; i--)
                mpz_add(row[i], row[i], row[i - 1]);
        for (int32_t y = odd; y <= degree; y += 2)
            mpz_mul(zk_poly_push(result, degree - y, y)->coefficient, row[y / 2],
                    monomial->coefficient);
    }
    zk_integers_free(row, size);
}

static bool is_polynomial(const zk_part *part)
{
    for (size_t s = 0; s < part->poly.count; s++)
        if (zk_term_check((zk_term){part->poly.monomials[s].power, part->m_osa}) != ZK_OK)
            return false;
    return true;
}

zk_status zk_formula_to_cartesian(zk_formula *formula, zk_job *job)
{
    zk_status status = ZK_OK;
    zk_formula result;
    zk_formula_init(&result);
    result.norm_squared = formula->norm_squared;
    result.is_cartesian = true;
    for (size_t i = 0; i < formula->count && status == ZK_OK; i++) {
        const zk_part *part = &formula->parts[i];
        if (!is_polynomial(part)) {
            status = zk_fail(job, ZK_EINVAL, "the result is no polynomial in x and y");
            zk_offer_choice(job, "coords", "polar", "");
            break;
        }
        zk_part *target = zk_formula_part(&result, part->radicand, 0);
        if (target->poly.count == 0) {
            mpq_set(target->scale, part->scale);
            expand_part(&target->poly, part);
        } else {
            zk_poly expanded = {0};
            expand_part(&expanded, part);
            zk_part_add(target, part->scale, &expanded);
            zk_poly_collect(&target->poly);
            zk_poly_clear(&expanded);
        }
        status = zk_poll(job, -1);
    }
    zk_formula_collect(&result);
    zk_formula_clear(formula);
    *formula = result;
    return status;
}
