/* A plain list, as the steps of reading it find out more: where its rows start, what separates
 * their cells, what the heading says, and what each column holds. */
#ifndef ZK_IO_COEFFICIENTS_LIST_H
#define ZK_IO_COEFFICIENTS_LIST_H

#include "io/coefficients/reader.h"
#include "io/scan/cells.h"

/* The layout is inferred from so many rows, and the rest are held to it. */
enum { ZK_SURVEYED_ROWS = 1000 };

#define ZK_NO_COLUMN SIZE_MAX

typedef enum {
    ZK_ROLE_INDEX,
    ZK_ROLE_N,
    ZK_ROLE_M,
    ZK_ROLE_TRIG,
    ZK_ROLE_NAME,
    ZK_ROLE_UNIT,
    ZK_ROLE_EXACT,
    ZK_ROLE_VALUE,
    ZK_ROLE_COUNT /* also a heading that says nothing */
} zk_role;

typedef struct {
    zk_reader *in;
    zk_line *rows; /* the surveyed ones, without their comments */
    size_t row_count;
    zk_separator separator;
    zk_cells first; /* of the first row */
    zk_cells second;
    size_t width; /* the first row's cells up to the last number */
    zk_cells heading;
    size_t heading_line;   /* 0 if there is none */
    bool is_heading_known; /* some word of it has a meaning */
    bool is_heading_comment;
    bool *is_key;   /* for each heading: whether its column states a fact, such as the norm */
    zk_cells cells; /* of whichever line is being read */
    size_t columns[ZK_ROLE_COUNT];
    size_t row; /* the one that holds the set, from 1; 0 if a column does */
} zk_list;

/* The line before the first row. If no row follows, `has_rows` is false. */
zk_line zk_find_rows(bool *has_rows, zk_reader *in);

/* Refuses a line above the rows that could be a damaged row. */
void zk_check_title(zk_list *list, const zk_line *line);

void zk_find_separator(zk_list *list);

void zk_find_heading(zk_list *list);
zk_role zk_heading_role(zk_slice heading);

/* How well column=NAME fits: 2 for the whole heading, 1 for all but its "(unit)", else 0. */
int zk_heading_match(zk_slice heading, const char *name);

/* Assigns the columns that the heading names, but for the values. */
void zk_assign_headed(zk_list *list);

/* Takes the scheme, norm, unit and wavelength that a column's heading may name. */
void zk_state_heading(zk_list *list, size_t column);

/* Settles the other columns, or the row. */
void zk_find_layout(zk_list *list);

/* Adds the records of the column or the row, from the line after `before` on. */
void zk_read_set(zk_list *list, zk_line before);

/* Takes from the titles the index at which values without indices start. */
void zk_find_origin(const zk_list *list, size_t last_title);

/* Refuses a line whose last cell opens a quote and does not close it. */
void zk_check_quotes(const zk_list *list, size_t line, zk_slice text);

/* Refuses records that are ambiguous as a whole. */
void zk_check_values(const zk_list *list);

/* A title that only mentions a convention does not state it, but an assumption that goes against
 * it would be a guess. Call this after all statements. */
void zk_check_mentions(zk_reader *in, size_t line, zk_slice prose);

#endif
