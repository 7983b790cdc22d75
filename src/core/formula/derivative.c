#include "base/number.h"
#include "core/formula/formula.h"

/* Adds the part, with each c rho^p turned into c (slope p + offset) rho^(p - drop) / divisor,
 * under another angular factor. */
typedef struct {
    int64_t slope;
    int64_t offset;
    int32_t drop;
    int64_t divisor;
    int64_t frequency; /* may be negative */
    bool is_sine;
} image;

static void add_image(zk_formula *result, const zk_part *part, image to)
{
    if (to.is_sine && to.frequency == 0)
        return;
    const int64_t a = to.frequency < 0 ? -to.frequency : to.frequency;
    const int64_t sign = to.is_sine && to.frequency < 0 ? -1 : 1;
    bool divides = true;
    zk_poly poly = {0};
    for (size_t i = 0; i < part->poly.count; i++)
        divides &= (to.slope * part->poly.monomials[i].power + to.offset) % to.divisor == 0;
    for (size_t i = 0; i < part->poly.count; i++) {
        const zk_monomial *from = &part->poly.monomials[i];
        const int64_t factor =
            sign * (to.slope * from->power + to.offset) / (divides ? to.divisor : 1);
        mpz_mul_si(zk_poly_push(&poly, from->power - to.drop, 0)->coefficient, from->coefficient,
                   (long)factor);
    }
    mpq_t scale;
    mpq_init(scale);
    zk_scale_rational(scale, part->scale, 1, divides ? 1 : to.divisor);
    zk_part *target = zk_formula_part(result, part->radicand, to.is_sine ? -a : a);
    zk_part_add(target, scale, &poly);
    zk_poly_collect(&target->poly);
    mpq_clear(scale);
    zk_poly_clear(&poly);
}

/* For f = rho^p e^(i a theta), 2 df/dx = rho^(p-1) ((p + a) e^(i (a-1) theta) + (p - a) e^(i (a+1)
 * theta)), and df/dy is the same with the two terms multiplied by i and -i. */
static void add_derivative(zk_formula *result, const zk_part *part, zk_variable variable)
{
    const bool sine = part->m_osa < 0;
    const int64_t a = sine ? -part->m_osa : part->m_osa;
    const int64_t turn = sine ? 1 : -1;
    switch (variable) {
    case ZK_BY_RHO:
        add_image(result, part, (image){1, 0, 1, 1, a, sine});
        break;
    case ZK_BY_THETA:
        add_image(result, part, (image){0, turn * a, 0, 1, a, !sine});
        break;
    case ZK_BY_X:
        add_image(result, part, (image){1, a, 1, 2, a - 1, sine});
        add_image(result, part, (image){1, -a, 1, 2, a + 1, sine});
        break;
    case ZK_BY_Y:
        add_image(result, part, (image){turn, turn * a, 1, 2, a - 1, !sine});
        add_image(result, part, (image){-turn, turn * a, 1, 2, a + 1, !sine});
        break;
    }
}

void zk_formula_differentiate(zk_formula *formula, zk_variable variable)
{
    zk_formula result;
    zk_formula_init(&result);
    result.norm_squared = formula->norm_squared;
    for (size_t i = 0; i < formula->count; i++) {
        add_derivative(&result, &formula->parts[i], variable);
        zk_poly_clear(&formula->parts[i].poly); /* halves the peak memory of a high order */
    }
    zk_formula_collect(&result);
    zk_formula_clear(formula);
    *formula = result;
}
