/* A table of terms, whatever it is written as: its columns, its cells and its size. */
#ifndef ZK_IO_EXPORT_TABLE_H
#define ZK_IO_EXPORT_TABLE_H

#include "core/term/selection.h"
#include "io/export/output.h"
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
} zk_term_column;

typedef struct {
    zk_term_column kinds[ZK_MAX_COLUMNS];
    size_t count;
} zk_term_columns;

#define ZK_DEFAULT_COLUMNS "j,n,m,norm,formula"

/* As columns= spells it. */
const char *zk_column_name(zk_term_column column);

/* A comma-separated list of names. */
zk_status zk_columns_parse(zk_term_columns *columns, const char *list, zk_job *job);

typedef struct {
    const zk_selection *selection;
    zk_formula_options options;
    zk_sign sign;
    zk_style style;
    zk_term_columns columns;

} zk_term_table;

/* ZK_ELIMIT if an order, or the estimated size of the text, is past its limit. */
zk_status zk_term_table_check(const zk_term_table *table, zk_job *job);

/* Writes a table that has been checked. JSON and CSV have columns of their own. */
zk_status zk_write_terms(zk_text *out, const zk_term_table *table, const zk_output *output,
                         zk_job *job);

/* "465 terms (Noll 1 to 465): Z = N·R·Θ, rms norm; m has the Zhang sign", in UTF-8. */
void zk_put_term_table_title(zk_text *out, const zk_term_table *table);

/* Whether the table has that column. */
bool zk_has_column(const zk_term_table *table, zk_term_column column);

#endif
