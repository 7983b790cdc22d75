/* Kolmogorov statistics, against known values and against their own sums. */
#include "core/optics/turbulence.h"

#include <math.h>

#include "support/algebra.h"

static zk_term noll(int64_t j)
{
    zk_term term = {0};
    zk_term_from_index(&term, ZK_NOLL, j);
    return term;
}

static double nearest(mpfr_srcptr value)
{
    return mpfr_get_d(value, MPFR_RNDN);
}

TEST(variances_and_covariances_have_the_known_values)
{
    static const double by_order[] = {0.448878973681, 0.023217877949, 0.006191434120,
                                      0.002453922060, 0.001190413254};
    zk_turbulence air;
    zk_turbulence_init(&air, 15);

    for (int64_t j = 2; j <= 21; j++)
        CHECK_NEAR(nearest(zk_turbulence_variance(&air, noll(j), ZK_NORM_RMS)),
                   by_order[noll(j).n - 1], 1e-12);
    CHECK(mpfr_inf_p(zk_turbulence_variance(&air, noll(1), ZK_NORM_RMS)));
    CHECK_NEAR(nearest(zk_turbulence_variance(&air, noll(4), ZK_NORM_PEAK)), 3 * by_order[1],
               3e-12);

    CHECK_NEAR(nearest(zk_turbulence_covariance(&air, noll(2), noll(8), ZK_NORM_RMS)),
               -0.014164133990, 1e-12);
    CHECK_NEAR(nearest(zk_turbulence_covariance(&air, noll(11), noll(4), ZK_NORM_PEAK)),
               -0.003879007847 * sqrt(15), 4e-12);
    CHECK(mpfr_zero_p(zk_turbulence_covariance(&air, noll(2), noll(7), ZK_NORM_RMS)));

    zk_turbulence_clear(&air);
}

TEST(each_term_takes_its_variance_from_the_residual)
{
    zk_turbulence air;
    zk_turbulence_init(&air, 15);

    double left = 1.032421639465;
    CHECK_NEAR(nearest(zk_turbulence_residual(&air, noll(1))), left, 1e-12);
    for (int64_t j = 2; j <= 465; j++) {
        left -= nearest(zk_turbulence_variance(&air, noll(j), ZK_NORM_RMS));
        CHECK_NEAR(nearest(zk_turbulence_residual(&air, noll(j))), left, 1e-12);
    }

    zk_turbulence_clear(&air);
}
