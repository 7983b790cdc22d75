#include "core/numeric/grid.h"

#include <math.h>
#include <stdlib.h>

#include "base/limits.h"
#include "core/term/term.h"

/* The recurrence in the order for R / rho^a (Kintner 1976), about rho^2 = 1/2. */
static void set_circle_steps(zk_strand *strand, double a)
{
    for (size_t k = 1; k < strand->count; k++) {
        const double n = a + 2 * (double)k;
        const double divisor = (n + a) * (n - a) * (n - 2) / 2;
        zk_step *step = &strand->steps[k];
        step->slope = k == 1 ? a + 2 : 2 * n * (n - 1) * (n - 2) / divisor;
        step->offset = k == 1 ? -a / 2 : -(n - 1) * a * a / divisor;
        step->back = k == 1 ? 0 : n * (n + a - 2) * (n - a - 2) / 2 / divisor;
    }
}

/* The monic recurrence for the weight u^a on the ring, as its qd factors: the diagonal is
 * q_k + e_k and the square beside it q_k e_(k+1). Raising a only adds positive numbers. */
typedef struct {
    long double q[ZK_MAX_ANNULAR_ORDER + 2];
    long double e[ZK_MAX_ANNULAR_ORDER + 2];
    long double mean; /* of u^a */
    size_t size;
} ring_recurrence;

static void ring_start(ring_recurrence *ring, double obscuration)
{
    const long double inner = (long double)obscuration * obscuration;
    *ring = (ring_recurrence){.q = {(1 + inner) / 2}, .mean = 1, .size = ZK_MAX_ANNULAR_ORDER + 2};
    for (size_t k = 1; k < ring->size; k++) {
        const long double square = (long double)(k * k);
        ring->e[k] = (1 - inner) * (1 - inner) / 4 * square / (4 * square - 1) / ring->q[k - 1];
        ring->q[k] = ring->q[0] - ring->e[k];
    }
}

static void ring_raise(ring_recurrence *ring)
{
    long double d = ring->q[0];
    ring->mean *= d;
    ring->size--;
    for (size_t k = 0; k < ring->size; k++) {
        ring->q[k] = d + ring->e[k + 1];
        d *= ring->q[k + 1] / ring->q[k];
        ring->e[k + 1] *= ring->q[k + 1] / ring->q[k];
    }
}

static void set_ring_steps(zk_strand *strand, const ring_recurrence *ring, double middle,
                           bool has_angle)
{
    const double first = (double)sqrtl((has_angle ? 2 : 1) / ring->mean);
    long double before = 0;
    for (size_t k = 0; k < strand->count; k++) {
        zk_step *step = &strand->steps[k];
        step->weights[0] *= first;
        step->weights[1] *= first;
        if (k == 0)
            continue;
        const long double beside = sqrtl(ring->q[k - 1] * ring->e[k]);
        step->slope = (double)(1 / beside);
        step->offset = (double)((middle - ring->q[k - 1] - ring->e[k - 1]) / beside);
        step->back = (double)(before / beside);
        before = beside;
    }
}

static zk_status check_terms(const zk_term *terms, const double *weights, size_t count,
                             zk_norm norm, double obscuration)
{
    if ((size_t)norm > ZK_NORM_PEAK || !(obscuration >= 0 && obscuration < 1) ||
        (obscuration > 0 && norm != ZK_NORM_RMS))
        return ZK_EINVAL;
    for (size_t i = 0; i < count; i++) {
        if (zk_term_check(terms[i]) == ZK_EINVAL || !isfinite(weights[i]))
            return ZK_EINVAL;
        if (terms[i].n > (obscuration > 0 ? ZK_MAX_ANNULAR_ORDER : ZK_MAX_GRID_ORDER))
            return ZK_ELIMIT;
    }
    return ZK_OK;
}

static bool allocate_strands(zk_grid *grid, const zk_term *terms, size_t count)
{
    grid->frequencies = 1;
    for (size_t i = 0; i < count; i++)
        if ((size_t)zk_frequency(terms[i]) >= grid->frequencies)
            grid->frequencies = (size_t)zk_frequency(terms[i]) + 1;
    grid->strands = calloc(grid->frequencies, sizeof *grid->strands);
    bool succeeded = grid->strands != NULL;
    for (size_t i = 0; i < count && succeeded; i++) {
        zk_strand *strand = &grid->strands[zk_frequency(terms[i])];
        if ((size_t)zk_radial_steps(terms[i]) >= strand->count)
            strand->count = (size_t)zk_radial_steps(terms[i]) + 1;
    }
    for (size_t a = 0; a < grid->frequencies && succeeded; a++) {
        grid->strands[a].steps = calloc(grid->strands[a].count + 1, sizeof(zk_step));
        succeeded = grid->strands[a].steps != NULL;
    }
    return succeeded;
}

zk_status zk_grid_new(zk_grid **grid, const zk_term *terms, const double *weights, size_t count,
                      zk_norm norm, double obscuration)
{
    *grid = NULL;
    const zk_status status = check_terms(terms, weights, count, norm, obscuration);
    if (status != ZK_OK)
        return status;
    zk_grid *made = calloc(1, sizeof *made);
    if (!made || !allocate_strands(made, terms, count)) {
        zk_grid_free(made);
        return ZK_ENOMEM;
    }
    double largest = 0;
    for (size_t i = 0; i < count; i++)
        largest = fmax(largest, fabs(weights[i]));
    made->scale = largest > 0 ? ldexp(1, ilogb(largest)) : 1;
    for (size_t i = 0; i < count; i++) {
        const double factor =
            obscuration > 0 ? 1 : sqrt((double)zk_term_norm_squared(terms[i], norm));
        zk_step *step = &made->strands[zk_frequency(terms[i])].steps[zk_radial_steps(terms[i])];
        step->weights[terms[i].m_osa < 0] += weights[i] / made->scale * factor;
    }
    made->middle = ldexp(round(ldexp(1 + obscuration * obscuration, 49)), -50);
    ring_recurrence ring;
    ring_start(&ring, obscuration);
    for (size_t a = 0; a < made->frequencies; a++) {
        if (obscuration > 0) {
            set_ring_steps(&made->strands[a], &ring, made->middle, a > 0);
            ring_raise(&ring);
        } else {
            set_circle_steps(&made->strands[a], (double)a);
        }
    }
    *grid = made;
    return ZK_OK;
}

void zk_grid_free(zk_grid *grid)
{
    if (!grid)
        return;
    for (size_t a = 0; grid->strands && a < grid->frequencies; a++)
        free(grid->strands[a].steps);
    free(grid->strands);
    free(grid);
}
