/* A LaTeX table of any length, about anything. It needs only the package longtable. */
#ifndef ZK_IO_EXPORT_LONGTABLE_H
#define ZK_IO_EXPORT_LONGTABLE_H

#include "base/text.h"

enum { ZK_LONGTABLE_COLUMNS = 16 };

/* All strings are LaTeX. */
typedef struct {
    size_t count;
    const char *heads[ZK_LONGTABLE_COLUMNS];
    const char *widest[ZK_LONGTABLE_COLUMNS]; /* a sample cell, which fixes the width at once */
    const char *align;
    /* The column that takes the width left over, or `count` for none. Its cells are mathematics
     * without the $; they wrap between terms and go on in further rows where they must. */
    size_t wrapping;
    const char *caption;
    const char *continued; /* the caption of later pages */
    const char *note;      /* under the first caption, or NULL */
    const char *label;     /* or NULL */
    /* Points `cells` at the next row. False after the last, or to stop. */
    bool (*next_row)(void *context, const char **cells);
    void *context;
} zk_longtable;

/* ZK_EINVAL unless the specification has `count` columns and, unless trusted, is made only of
 * l, c, r, |, @{} and p{length}. */
zk_status zk_check_alignment(const char *align, size_t count, bool is_trusted, zk_job *job);

/* The bytes of the TeX length (2cm, 0.5\linewidth) at the start of the string, or 0. */
size_t zk_tex_length(const char *string);

void zk_write_longtable(zk_text *out, const zk_longtable *table);

#endif
