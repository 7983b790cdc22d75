/* The Fourier transform of a circle term as a formula in f and the style's angle. */
#ifndef ZK_RENDER_FOURIER_H
#define ZK_RENDER_FOURIER_H

#include "core/term/term.h"
#include "render/notation.h"

/* ZK_EINVAL if the angle has a name that the formula needs. */
zk_status zk_check_fourier_angle(const zk_style *style, zk_job *job);

/* N (-i)^n J_(n+1)(2 pi f) / (pi f) Theta, with N as a decimal if the style has digits. Fails as
 * zk_check_fourier_angle does. */
zk_status zk_put_fourier(zk_text *out, zk_term term, zk_norm norm, const zk_style *style,
                         zk_job *job);

/* The same for a row of a table, where LaTeX's built-up fractions would touch each other. */
zk_status zk_put_fourier_cell(zk_text *out, zk_term term, zk_norm norm, const zk_style *style,
                              zk_job *job);

/* What makes a number that has just been written imaginary. */
const char *zk_imaginary_suffix(zk_format format);

/* Where a language finds the formula's names, as a sentence; NULL if they are built in. */
const char *zk_fourier_needs(zk_format format);

#endif
