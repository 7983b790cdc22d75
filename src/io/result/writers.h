/* The writers of results. Each fails as the table's rows or the output do, or with ZK_ECANCELED. */
#ifndef ZK_IO_RESULT_WRITERS_H
#define ZK_IO_RESULT_WRITERS_H

#include "io/result/result.h"

/* What the reader's terminal can show. All zero is a file in UTF-8. */
typedef struct {
    size_t width; /* 0 keeps each row on one line */
    bool is_ascii;
    bool has_color;
} zk_text_layout;

/* A line of prose of that type, made safe and wrapped. Its leading blanks indent it. */
void zk_write_prose(zk_text *out, zk_field_type type, const char *prose, zk_text_layout layout);

/* A line for each field that people see; and aligned columns, with any formula last. */
zk_status zk_write_text_record(zk_text *out, const zk_result *record, zk_text_layout layout,
                               zk_job *job);
zk_status zk_write_text_table(zk_text *out, const zk_table *table, zk_text_layout layout,
                              zk_job *job);

/* One object on one line; and such a line for each row. */
zk_status zk_write_json_record(zk_text *out, const zk_result *record, zk_job *job);
zk_status zk_write_json_table(zk_text *out, const zk_table *table, zk_job *job);

/* The keys, and then a line for each row. A spreadsheet runs none of its words. */
zk_status zk_write_csv_table(zk_text *out, const zk_table *table, zk_job *job);

/* The keys and one line; with a table in the record, that line before each of the table's rows,
 * whose keys are as in "pairs.n". */
zk_status zk_write_csv_record(zk_text *out, const zk_result *record, zk_job *job);

/* A pipe table under its title. A record is paragraphs, a table of its quantities, and its tables.
 */
zk_status zk_write_markdown_record(zk_text *out, const zk_result *record, zk_job *job);
zk_status zk_write_markdown_table(zk_text *out, const zk_table *table, zk_job *job);

/* Bare rows of a table whose notation is LaTeX, to paste into a tabular of one's own. */
zk_status zk_write_latex_rows(zk_text *out, const zk_table *table, zk_job *job);

#endif
