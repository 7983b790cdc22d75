/* Sums that are plain numbers or angles. */
#ifndef ZK_CORE_WAVEFRONT_SCALAR_H
#define ZK_CORE_WAVEFRONT_SCALAR_H

#include "core/wavefront/sum.h"

/* Adds numerator / denominator times the key's function. */
void zk_sum_add_ratio(zk_sum *sum, zk_key key, long numerator, unsigned long denominator);

/* Adds the number scale * sqrt(radicand), and uses up both. */
void zk_sum_add_root(zk_sum *sum, mpq_t scale, mpq_t radicand);

/* Adds a finite number that is right to so many bits; the sum is then no more precise. */
void zk_sum_add_rounded(zk_sum *sum, const mpfr_t value, size_t bits);

/* Whether there is nothing in it but numbers; with `allows_pi`, also multiples of pi. */
bool zk_is_number(const zk_sum *sum, bool allows_pi);

/* Whether the sum is exactly q times the key's function; 0 counts. */
bool zk_is_multiple(mpq_t q, const zk_sum *sum, zk_key key);

/* A number, which may hold pi, to the result's precision. */
void zk_number_value(mpfr_t result, const zk_sum *number);

/* Turns pi into digits. ZK_EINVAL for a theta outside cos and sin. */
zk_status zk_sum_resolve(zk_sum *sum, const zk_calculation *calculation);

/* Multiplies any sum by a number without pi, which may be itself. Statuses of zk_sum_check. */
zk_status zk_sum_scale(zk_sum *sum, const zk_sum *number, zk_job *job);

/* Replaces a number without pi by its reciprocal, exact for up to two roots. ZK_EINVAL for 0. */
zk_status zk_number_invert(zk_sum *number, const zk_calculation *calculation);

/* The same for its root, exact for a rational. ZK_EINVAL if it is negative. */
zk_status zk_number_sqrt(zk_sum *number, const zk_calculation *calculation);

/* ZK_ELIMIT for a rounded angle so large that its place on the circle is lost. */
zk_status zk_check_angle(const zk_sum *angle, zk_job *job);

/* An angle in radians, less its whole turns, which are taken off before it is rounded. */
double zk_angle_within_turn(const zk_sum *angle);

/* The cosine or sine of `times` such an angle, added to an empty sum. Exact at multiples of 15°. */
void zk_number_trig(zk_sum *result, const zk_sum *angle, long times, bool is_sine, size_t bits);

/* The same for an angle of so many half turns, rounded; an exact 0 is kept. */
void zk_half_turns_trig(mpfr_t result, const mpq_t half_turns, long times, bool is_sine);

#endif
