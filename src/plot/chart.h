/* The numbers behind a picture. A PNG, a terminal plot and the browser all draw from these. */
#ifndef ZK_PLOT_CHART_H
#define ZK_PLOT_CHART_H

#include "core/numeric/sampler.h"
#include "core/wavefront/coefficients.h"
#include "plot/axis.h"

/* A surface along one radius, from the inner rim to the outer. */
typedef struct {
    double *rho;
    double *values;
    size_t count;
    double low;
    double high;
} zk_profile;

/* It must be cleared whatever the status. */
zk_status zk_profile_init(zk_profile *profile, const zk_sampler *sampler, double theta,
                          zk_job *job);

/* Along the first lobe of a surface that is one term, where it is N R. */
void zk_profile_init_term(zk_profile *profile, const zk_sampler *sampler, zk_term term);

void zk_profile_clear(zk_profile *profile);

/* The angle at which Theta first is 1. */
double zk_lobe_angle(int64_t m_osa);

/* The angle for a profile: 0, but sine terms alone vanish there, and are cut through their widest
 * first lobe. Converts the value to Zernike terms. */
zk_status zk_telling_angle(double *theta, zk_wavefront *value, zk_job *job);

/* A surface and its colour scale. */
typedef struct {
    const zk_sampler *sampler;
    double limit; /* the scale runs from -limit to limit; never 0 */
    bool has_extremes;
    double extremes[2]; /* one that is too small beside the other to be known is 0 */
    double effort;      /* the arithmetic that may go into smoothing detail finer than a pixel */
} zk_map_chart;

/* The extremes are found where the order is low enough for that to be quick. */
zk_status zk_map_chart_init(zk_map_chart *map, const zk_sampler *sampler, zk_job *job);

/* For a surface that is one term: at once, and without the extremes. */
zk_map_chart zk_map_chart_of_term(const zk_sampler *sampler, zk_term term);

/* size x size shades to release, the first row at the top. NULL if the job was stopped. */
float *zk_map_chart_shades(const zk_map_chart *map, size_t size, zk_job *job);

/* The same for a term that is not prepared yet, scaled to its own peak. */
zk_status zk_term_shades(float **shades, zk_term term, const zk_formula_options *options,
                         size_t size, zk_job *job);

/* How much of a pixel lies in the pupil, from 0 to 1. */
double zk_pupil_coverage(zk_pupil pupil, size_t size, size_t column, size_t row);

/* Whether so many pixels across can show the waves of that order. */
bool zk_is_resolved(int64_t order, size_t size);

/* The triangle of orders 0 to `order`: sine terms on the left, cosine terms on the right. */
typedef struct {
    int order;
    zk_scheme scheme;
    zk_formula_options options;
} zk_pyramid;

/* "Z47", or a dash where the scheme has no index. */
zk_short_label zk_term_label(zk_term term, zk_scheme scheme);

typedef struct {
    const zk_coefficients *list;
    double *values; /* one for each item */
    double low;
    double high;
} zk_bars;

/* ZK_ELIMIT if doubles cannot hold the coefficients. It must be cleared whatever the status. */
zk_status zk_bars_init(zk_bars *bars, const zk_coefficients *list, zk_job *job);
void zk_bars_clear(zk_bars *bars);

/* A coefficient to four digits, rounded from its exact value. */
zk_short_label zk_bar_label(const zk_bars *bars, size_t i);

#endif
