/* How bad a wavefront is. */
#ifndef ZK_CORE_OPTICS_STATISTICS_H
#define ZK_CORE_OPTICS_STATISTICS_H

#include "core/wavefront/coefficients.h"

enum { ZK_PEAK_TO_VALLEY_DIGITS = 8 };

/* The highest value over the pupil less the lowest, to so many digits. The value is used up.
 * Statuses as for zk_sampler_init. */
zk_status zk_peak_to_valley(double *distance, zk_wavefront *value, zk_pupil pupil, zk_job *job);

/* Replaces the value by that distance, as a rounded number in the same unit. */
zk_status zk_wavefront_pv(zk_wavefront *value, zk_pupil pupil, const zk_calculation *calculation);

/* exp(-(2 pi sigma)^2), with sigma the RMS in waves without piston and tilt. Coefficients without
 * a unit count as waves. False for a length whose wavelength is unknown. The list, in any scheme
 * and norm, must have left out nothing. */
bool zk_strehl_estimate(mpfr_t ratio, const zk_coefficients *list);

/* A cosine and its sine, as size * cos(a (theta - angle)). Start from {0}, with both numbers
 * initialised. */
typedef struct {
    size_t next;
    zk_term term; /* the cosine */
    mpfr_t size;
    mpfr_t degrees; /* of the first crest, from 0 up to 360 / a */
} zk_pair_walk;

/* Moves to the next pair that is not zero, with its size in the given norm; false after the last.
 * The list must be Noll's, where the two stand together, and have the rms norm. */
bool zk_next_pair(zk_pair_walk *pair, const zk_coefficients *list, zk_norm norm);

#endif
