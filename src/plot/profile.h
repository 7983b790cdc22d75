/* A wavefront along one radius, and its rough size, which tells a value from rounding. */
#ifndef ZK_PLOT_PROFILE_H
#define ZK_PLOT_PROFILE_H

#include "core/numeric/sampler.h"
#include "plot/chart.h"

/* From the inner rim to the outer. */
typedef struct {
    double *rho;
    double *values;
    size_t count;
} zk_profile;

/* ZK_ELIMIT if doubles cannot hold the values. It must be cleared whatever the status. */
zk_status zk_profile_init(zk_profile *profile, const zk_sampler *sampler, double theta,
                          zk_job *job);

/* Along the first lobe of a sampler of one term; on a round pupil that is N R. */
void zk_profile_init_term(zk_profile *profile, const zk_sampler *sampler, zk_term term);

/* Releases its arrays. */
void zk_profile_clear(zk_profile *profile);

/* As a curve, which borrows the profile and the name. */
zk_curve zk_profile_curve(const zk_profile *profile, const char *name);

/* The largest size of the values on rings from rim to rim: a little below the true peak at worst.
 * ZK_ELIMIT if doubles cannot hold it. */
zk_status zk_rough_peak(double *peak, const zk_sampler *sampler, zk_job *job);

/* The angle at which Theta first is 1. */
double zk_lobe_angle(int64_t m_osa);

/* The angle for a profile: 0, but sine terms alone vanish there, and are cut through their widest
 * first lobe. Converts the value to Zernike terms. */
zk_status zk_telling_angle(double *theta, zk_wavefront *value, zk_job *job);

#endif
