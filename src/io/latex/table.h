/* Any tables as a LaTeX document, in the layout that it asks for. */
#ifndef ZK_IO_LATEX_TABLE_H
#define ZK_IO_LATEX_TABLE_H

#include "io/latex/document.h"
#include "io/result/result.h"

/* The tables' notation is LaTeX. The caption, the label, the heads and the alignment that the
 * document chooses are those of the first. ZK_EINVAL or ZK_ELIMIT, before anything is written, if a
 * choice does not suit it. */
zk_status zk_write_latex_tables(zk_text *out, const zk_table *tables, size_t count,
                                const zk_document *document, zk_job *job);

#endif
