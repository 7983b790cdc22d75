/* What the writers for people share: how a field is spelt, and how wide a table's columns are. */
#ifndef ZK_IO_RESULT_CELLS_H
#define ZK_IO_RESULT_CELLS_H

#include "io/result/result.h"

/* How fields are spelt. */
typedef struct {
    zk_format notation; /* in LaTeX, a cell has any $ that it needs */
    bool is_ascii;
    bool has_true_minus;
} zk_spelling;

/* That of a table; its words keep to ASCII if the caller's must. */
zk_spelling zk_table_spelling(const zk_table *table, bool is_ascii);

/* A field's value, without its unit. A ZK_FORMULA comes bare, even in LaTeX. */
void zk_put_cell(zk_text *out, const zk_field *field, zk_spelling spelling);

/* The head of a column. */
void zk_put_head(zk_text *out, const zk_column *column, zk_spelling spelling);

/* Whether a column of this field lines up on its right. */
bool zk_is_flush_right(const zk_field *field);

/* The characters of a decimal before its point, or its exponent. */
size_t zk_whole_length(const char *decimal);

/* One column that people see, over all rows. */
typedef struct {
    size_t position; /* among a row's fields */
    zk_field_type type;
    zk_column column;
    bool is_flush_right;
    zk_text longest; /* cell, as it is spelt; empty for formulas */
    size_t half_columns;
    /* Of decimals: the most characters before the point, and from it on. */
    size_t whole;
    size_t fraction;
    size_t whole_digits; /* without a minus sign */
    bool has_negative;
    bool is_ragged; /* they differ in their places, or one has an exponent */
} zk_extent;

/* Start from {0}. A table without rows has no columns. */
typedef struct {
    zk_extent *items;
    size_t count;
} zk_extents;

/* Walks the whole table, without its formulas. The extents must be cleared whatever the status. */
zk_status zk_measure_table(zk_extents *extents, const zk_table *table, zk_spelling spelling,
                           zk_job *job);
void zk_extents_clear(zk_extents *extents);

#endif
