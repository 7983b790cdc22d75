/* The source of a planned table, as an author would write it by hand. */
#ifndef ZK_IO_LATEX_TABULAR_H
#define ZK_IO_LATEX_TABULAR_H

#include "io/latex/plan.h"

/* How a planned table is drawn. */
typedef struct {
    const zk_plan *plan;
    bool has_booktabs;
    bool rules_groups;
    const char *indent; /* of each line of the source */
} zk_tabular;

/* The small macros that its cells use. */
void zk_put_cell_macros(zk_text *out, const zk_plan *plan);

/* \termmap, which shows a page of that file at a height in ems. */
void zk_put_picture_macro(zk_text *out, const char *file, double height);

/* The size of type and the spacing, which hold to the end of the group. */
void zk_put_spacing(zk_text *out, const zk_tabular *tabular);

/* The column specification, in its braces. */
void zk_put_specification(zk_text *out, const zk_plan *plan);

/* The heads between their two rules; the rows from `first` up to `end`; the last rule. */
void zk_put_heads(zk_text *out, const zk_tabular *tabular);
void zk_put_rows(zk_text *out, const zk_tabular *tabular, size_t first, size_t end);
void zk_put_last_rule(zk_text *out, const zk_tabular *tabular);

/* A whole tabular of those rows, with no newline after it. `position` is as in "[t]", or "". */
void zk_put_tabular(zk_text *out, const zk_tabular *tabular, const char *position, size_t first,
                    size_t end);

/* A length's number, to hundredths, with a point whatever the locale. */
void zk_put_factor(zk_text *out, double factor);

#endif
