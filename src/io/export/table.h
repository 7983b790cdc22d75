/* A table of terms, whatever it is written as: its columns, its cells and its size. */
#ifndef ZK_IO_EXPORT_TABLE_H
#define ZK_IO_EXPORT_TABLE_H

#include "core/term/selection.h"
#include "render/formula.h"

typedef enum {
    ZK_COLUMN_J,
    ZK_COLUMN_N,
    ZK_COLUMN_M,
    ZK_COLUMN_NORM,
    ZK_COLUMN_FORMULA,
    ZK_COLUMN_NAME,
    ZK_COLUMN_SCHEME, /* plus a zk_scheme */
    ZK_MAX_COLUMNS = ZK_COLUMN_SCHEME + ZK_SCHEME_COUNT
} zk_column;

typedef struct {
    zk_column kinds[ZK_MAX_COLUMNS];
    size_t count;
} zk_columns;

#define ZK_DEFAULT_COLUMNS "j,n,m,norm,formula"

const char *zk_column_name(zk_column column);

/* A comma-separated list of names. */
zk_status zk_columns_parse(zk_columns *columns, const char *list, zk_job *job);

/* The position of a column, or the number of columns if it is not there. */
size_t zk_columns_find(const zk_columns *columns, zk_column column);

typedef struct {
    const zk_selection *selection;
    zk_formula_options options;
    zk_sign sign;
    zk_style style;
    zk_columns columns;
    bool has_macros; /* LaTeX may use those of the document */
} zk_table;

/* ZK_ELIMIT if an order, or the estimated size of the text, is past its limit. */
zk_status zk_table_check(const zk_table *table, zk_job *job);

/* In the table's style; in LaTeX, with any $ that it needs. */
void zk_put_table_head(zk_text *out, const zk_table *table, zk_column column);

/* Any cell but the formula, likewise. */
void zk_put_table_cell(zk_text *out, const zk_table *table, zk_column column, zk_term term);

/* The longest cell of each column but the formula. The caller clears them. */
zk_status zk_table_longest(zk_text longest[ZK_MAX_COLUMNS], const zk_table *table, zk_job *job);

/* "Z = N·R·Θ, rms norm; m has the Zhang sign", in UTF-8. */
void zk_put_table_conventions(zk_text *out, const zk_table *table);

/* A walk over the rows, which reports progress and stops when the output fails. */
typedef struct {
    const zk_table *table;
    zk_text *out;
    zk_job *job;
    zk_status status;
    zk_cursor at;
    int64_t done;
    int64_t size;
    zk_speller speller;
} zk_rows;

/* A formula includes N where the table has no column for it. */
zk_rows zk_rows_start(const zk_table *table, zk_text *out, zk_job *job);
bool zk_rows_next(zk_rows *rows);

/* The current row's formula, valid until the next; NULL after a failure. */
zk_text *zk_rows_formula(zk_rows *rows);

zk_status zk_rows_finish(zk_rows *rows);

#endif
