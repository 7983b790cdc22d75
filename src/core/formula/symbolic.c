#include "core/formula/symbolic.h"

#include <assert.h>
#include <stdlib.h>

#include "base/memory.h"

typedef struct {
    const zk_part *part;
    const zk_monomial *monomial;
} located;

/* By falling frequency, cosines first, and then as zk_poly_collect sorts. */
static int compare_places(const located *a, const located *b)
{
    if (a->part->m_osa == b->part->m_osa)
        return zk_compare_monomials(a->monomial, b->monomial);

    const long long by_frequency = llabs(b->part->m_osa) - llabs(a->part->m_osa);
    return (int)(by_frequency != 0 ? by_frequency : b->part->m_osa);
}

static int compare_located(const void *left, const void *right)
{
    const located *a = left;
    const located *b = right;
    const int by_place = compare_places(a, b);
    return by_place != 0 ? by_place : a->part->epsilon_power - b->part->epsilon_power;
}

void zk_symbolic_sum_init(zk_symbolic_sum *sum, const zk_formula *formula)
{
    assert(formula->is_symbolic && formula->is_factored);

    located *all = NULL;
    size_t count = 0;
    size_t capacity = 0;
    for (size_t i = 0; i < formula->count; i++) {
        const zk_part *part = &formula->parts[i];
        all = zk_grow(all, &capacity, count + part->poly.count, sizeof *all);
        for (size_t s = 0; s < part->poly.count; s++)
            all[count++] = (located){part, &part->poly.monomials[s]};
    }
    if (count > 1)
        qsort(all, count, sizeof *all, compare_located);

    *sum = (zk_symbolic_sum){0};
    for (size_t i = 0; i < count; i++) {
        const zk_part *part = all[i].part;
        const zk_monomial *monomial = all[i].monomial;
        if (i == 0 || compare_places(&all[i - 1], &all[i]) != 0) {
            sum->terms = zk_grow(sum->terms, &sum->capacity, sum->count + 1, sizeof *sum->terms);
            sum->terms[sum->count++] = (zk_symbolic_term){
                .m_osa = part->m_osa, .power = monomial->power, .y_power = monomial->y_power};
        }

        zk_poly *in_epsilon = &sum->terms[sum->count - 1].in_epsilon;
        mpz_mul_si(zk_poly_push(in_epsilon, part->epsilon_power, 0)->coefficient,
                   monomial->coefficient, mpq_sgn(part->scale));
    }

    zk_release(all);
}

void zk_symbolic_sum_clear(zk_symbolic_sum *sum)
{
    for (size_t i = 0; i < sum->count; i++)
        zk_poly_clear(&sum->terms[i].in_epsilon);
    zk_release(sum->terms);
}

size_t zk_symbolic_run_end(const zk_symbolic_sum *sum, size_t first)
{
    size_t end = first + 1;
    while (end < sum->count && sum->terms[end].m_osa == sum->terms[first].m_osa)
        end++;
    return end;
}

void zk_divisor_squared(zk_poly *square, const zk_divisor *divisor)
{
    /* Monomial i of all these polynomials is that of epsilon^(2i). */
    const zk_poly *left = &divisor->roots[0];
    const zk_poly *right = &divisor->roots[1];
    const size_t gaps = 2 * (size_t)divisor->gap_power;
    for (size_t i = 0; i + 1 < left->count + right->count + gaps; i++)
        zk_poly_push(square, 2 * (int32_t)i, 0);

    zk_monomial *sum = square->monomials;
    for (size_t i = 0; i < left->count; i++)
        for (size_t k = 0; k < right->count; k++)
            mpz_addmul(sum[i + k].coefficient, left->monomials[i].coefficient,
                       right->monomials[k].coefficient);

    /* Each pass multiplies by 1 - epsilon^2. */
    for (size_t pass = 0; pass < gaps; pass++)
        for (size_t i = square->count - 1; i > 0; i--)
            mpz_sub(sum[i].coefficient, sum[i].coefficient, sum[i - 1].coefficient);
}
