/* The words over a plot: what it shows, and the conventions without which that is ambiguous. */
#ifndef ZK_SHELL_SESSION_CAPTION_H
#define ZK_SHELL_SESSION_CAPTION_H

#include "shell/session/wavefronts.h"

/* Start from {0}. Unfiltered UTF-8. */
typedef struct {
    zk_text title;
    zk_text details;
} caption;

void caption_clear(caption *words);

/* The text to which the next detail is to be added. */
zk_text *next_detail(caption *words);

/* A term's name and indices; or an expression, and how the terms in it were read. */
void caption_subject(caption *words, call *c, const subject *found);

/* The same for its coefficients, which may be listed in another scheme than it was typed in. */
void caption_coefficients(caption *words, call *c, const subject *found,
                          const zk_coefficients *list);

/* "Noll indices, rms norm". */
void caption_conventions(caption *words, zk_scheme scheme, zk_norm norm, zk_pupil pupil);

/* "min −0.5, max 1", from those of a map. */
void caption_extremes(caption *words, const double extremes[2]);

/* At the head of a terminal plot. Returns the rows that it took. */
int say_caption(call *c, caption *words);

#endif
