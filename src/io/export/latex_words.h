/* The conventions, as the captions of LaTeX tables state them. */
#ifndef ZK_IO_EXPORT_LATEX_WORDS_H
#define ZK_IO_EXPORT_LATEX_WORDS_H

#include "core/formula/pupil.h"
#include "core/term/scheme.h"

/* A sentence that defines the sign of m. */
const char *zk_latex_sign_sentence(zk_sign sign);

/* "the rms norm (unit RMS over the pupil)" and the like. */
void zk_put_latex_norm(zk_text *out, zk_norm norm, zk_pupil pupil);

/* The caption of a table's later pages. */
void zk_put_latex_continued(zk_text *out, zk_scheme scheme, zk_norm norm, zk_sign sign);

#endif
