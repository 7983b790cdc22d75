/* A long table of formulas, written on up to four cores, in a few megabytes of memory. */
#ifndef ZK_IO_EXPORT_TERM_BATCHES_H
#define ZK_IO_EXPORT_TERM_BATCHES_H

#include "io/export/term_table.h"

/* Writes some of a table's terms; all but the first stretch go on from the one before, without a
 * title or heads. `whole` is the table that they are part of. It is called from several threads. */
typedef zk_status zk_stretch_writer(zk_text *out, const zk_term_table *stretch,
                                    const zk_term_table *whole, bool is_first,
                                    const zk_output *output, zk_job *job);

/* Whether that pays, and the output's rows do not depend on each other. */
bool zk_suits_batches(const zk_term_table *table, const zk_output *output);

/* The same bytes as one call of `write` for all terms would give. */
zk_status zk_write_in_batches(zk_text *out, const zk_term_table *table, const zk_output *output,
                              zk_stretch_writer *write, zk_job *job);

#endif
