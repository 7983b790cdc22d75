/* Any table as a LaTeX document. */
#ifndef ZK_IO_EXPORT_LATEX_TABLE_H
#define ZK_IO_EXPORT_LATEX_TABLE_H

#include "io/export/document.h"
#include "io/result/result.h"

/* The table's notation is LaTeX. ZK_EINVAL, before anything is written, if a choice in the document
 * does not suit the table. */
zk_status zk_write_latex_table(zk_text *out, const zk_table *table, const zk_document *document,
                               zk_job *job);

#endif
