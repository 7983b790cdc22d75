#include <assert.h>

#include "base/number.h"
#include "core/formula/formula.h"

/* A part, with each c rho^p turned into c (slope p + offset) rho^(p - drop) / divisor, under
 * another angular factor. */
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
    /* sin 0 = 0, and sin(-t) = -sin t. */
    if (to.is_sine && to.frequency == 0)
        return;
    const int64_t a = to.frequency < 0 ? -to.frequency : to.frequency;
    const int64_t sign = to.is_sine && to.frequency < 0 ? -1 : 1;

    /* The divisor goes into the scale only where it does not divide every factor. */
    bool divides = true;
    for (size_t i = 0; i < part->poly.count; i++)
        divides &= (to.slope * part->poly.monomials[i].power + to.offset) % to.divisor == 0;
    mpq_t scale;
    mpq_init(scale);
    zk_scale_rational(scale, part->scale, 1, divides ? 1 : to.divisor);

    zk_poly poly = {0};
    for (size_t i = 0; i < part->poly.count; i++) {
        const zk_monomial *from = &part->poly.monomials[i];
        const int64_t factor =
            sign * (to.slope * from->power + to.offset) / (divides ? to.divisor : 1);
        mpz_mul_si(zk_poly_push(&poly, from->power - to.drop, 0)->coefficient, from->coefficient,
                   (long)factor);
    }

    zk_part *target = zk_formula_part_like(result, part, to.is_sine ? -a : a);
    zk_part_add(target, scale, &poly);
    zk_poly_collect(&target->poly);

    mpq_clear(scale);
    zk_poly_clear(&poly);
}

/* For f = rho^p e^(i a theta),
 *
 *     2 df/dx = rho^(p-1) ((p + a) e^(i (a-1) theta) + (p - a) e^(i (a+1) theta)),
 *
 * and df/dy is the same with the two terms multiplied by i and -i. */
static void add_derivative(zk_formula *result, const zk_part *part, zk_variable variable)
{
    const bool is_sine = part->m_osa < 0;
    const int64_t a = is_sine ? -part->m_osa : part->m_osa;
    const int64_t turn = is_sine ? 1 : -1; /* sin' = cos, and cos' = -sin */

    if (variable == ZK_BY_RHO) {
        add_image(result, part,
                  (image){.slope = 1, .drop = 1, .divisor = 1, .frequency = a, .is_sine = is_sine});
        return;
    }
    if (variable == ZK_BY_THETA) {
        add_image(result, part,
                  (image){.offset = turn * a, .divisor = 1, .frequency = a, .is_sine = !is_sine});
        return;
    }

    for (int64_t step = -1; step <= 1; step += 2) {
        const int64_t sign = variable == ZK_BY_X ? 1 : -step * turn;
        add_image(result, part,
                  (image){.slope = sign,
                          .offset = -sign * step * a,
                          .drop = 1,
                          .divisor = 2,
                          .frequency = a + step,
                          .is_sine = is_sine == (variable == ZK_BY_X)});
    }
}

void zk_formula_differentiate(zk_formula *formula, zk_variable variable)
{
    assert(!formula->is_cartesian);

    zk_formula result;
    zk_formula_init(&result);
    for (size_t i = 0; i < formula->count; i++) {
        add_derivative(&result, &formula->parts[i], variable);
        zk_poly_clear(&formula->parts[i].poly); /* halves the peak memory of a high order */
    }

    zk_formula_take_parts(formula, &result);
}
