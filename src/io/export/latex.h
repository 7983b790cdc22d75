/* The table of terms as a LaTeX document. */
#ifndef ZK_IO_EXPORT_LATEX_H
#define ZK_IO_EXPORT_LATEX_H

#include "io/export/document.h"
#include "io/export/table.h"

/* The table's style is LaTeX; both arguments have been checked. */
zk_status zk_write_latex_table(zk_text *out, const zk_table *table, const zk_document *document,
                               zk_job *job);

/* A sentence that defines the sign of m. */
const char *zk_latex_sign_sentence(zk_sign sign);

/* "the rms norm (unit RMS over the pupil)" and the like. */
void zk_put_latex_norm(zk_text *out, zk_norm norm, zk_pupil pupil);

#endif
