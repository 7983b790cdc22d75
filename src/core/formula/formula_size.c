/* The length of a formula, estimated before it is computed. */
#include <math.h>

#include "core/formula/formula.h"

enum { MONOMIAL_BYTES = 13 };

static double entropy(double x)
{
    return x > 0 ? x * log10(x) : 0;
}

/* The mean digits of a coefficient of R, by Stirling's formula and Simpson's rule. */
static double mean_digits(double n, double k)
{
    static const double weights[] = {1, 4, 2, 4, 1};
    double total = 0;
    for (size_t i = 0; i < ZK_COUNT(weights); i++) {
        const double s = k * (double)i / 4;
        total += weights[i] * (entropy(n - s) - entropy(s) - entropy(k - s) - entropy(n - k - s));
    }
    return total / 12;
}

double zk_formula_bytes(zk_term term, const zk_formula_options *options)
{
    const double n = (double)term.n;
    const double k = (double)zk_radial_steps(term);
    double monomials = k + 1;
    double digits = mean_digits(n, k);
    if (options->pupil.shape == ZK_ANNULUS)
        digits += 2 * k * (n - 2 * k + 1) * log10((double)options->pupil.denominator);
    if (options->is_cartesian) {
        monomials *= (n - k) / 2 + 1;
        digits += 0.2 * (n - k) * (1 - k / (n + 1));
    }
    for (const char *by = options->derivatives; by && *by; by++) {
        digits += log10(n + 1);
        monomials += !options->is_cartesian && (*by == ZK_BY_X || *by == ZK_BY_Y) ? k : 0;
    }
    return monomials * (digits + MONOMIAL_BYTES);
}
