/* How bad a wavefront is. Each call takes a list in Noll's scheme with the rms norm. */
#ifndef ZK_CORE_OPTICS_STATISTICS_H
#define ZK_CORE_OPTICS_STATISTICS_H

#include "core/wavefront/coefficients.h"

enum { ZK_PEAK_TO_VALLEY_DIGITS = 8 };

zk_status zk_peak_to_valley(double *distance, const zk_coefficients *list, zk_job *job);

/* exp(-(2 pi sigma)^2), with sigma the RMS in waves without piston and tilt. Coefficients without
 * a unit count as waves. False for a length whose wavelength is unknown. */
bool zk_strehl(mpfr_t ratio, const zk_coefficients *list);

/* A cosine and its sine, as size * cos(a (theta - angle)). Start from {0}, with both numbers
 * initialised. */
typedef struct {
    size_t next;
    zk_term term; /* the cosine */
    mpfr_t size;
    mpfr_t degrees; /* of the first crest, from 0 up to 360 / a */
} zk_pair_walk;

/* Moves to the next pair that is not zero; false after the last. */
bool zk_next_pair(zk_pair_walk *pair, const zk_coefficients *list, zk_norm norm);

#endif
