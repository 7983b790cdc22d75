/* A table of terms as text, Markdown, CSV, JSON or statements. Check the table first. */
#ifndef ZK_IO_EXPORT_LISTING_H
#define ZK_IO_EXPORT_LISTING_H

#include "io/export/table.h"

typedef struct {
    size_t width;        /* 0 keeps each row on one line */
    const char *heading; /* put around the heading: terminal escapes, or "" */
    const char *normal;
} zk_text_layout;

zk_status zk_write_text_table(zk_text *out, const zk_table *table, zk_text_layout layout,
                              zk_job *job);
zk_status zk_write_markdown_table(zk_text *out, const zk_table *table, zk_job *job);
zk_status zk_write_csv_table(zk_text *out, const zk_table *table, zk_job *job);
zk_status zk_write_json_table(zk_text *out, const zk_table *table, zk_job *job);

/* Bare LaTeX rows, a line each, to paste into a table of one's own. */
zk_status zk_write_latex_rows(zk_text *out, const zk_table *table, zk_job *job);

/* "z47 = ..." or "dz47_dx = ..." for each term, in the table's language. Sets *unstable as
 * zk_formula_is_unstable. */
zk_status zk_write_statements(zk_text *out, bool *unstable, const zk_table *table, zk_job *job);

#endif
