/* The pieces of LaTeX that a user may type: lengths, labels, heads and column specifications. */
#ifndef ZK_IO_LATEX_SYNTAX_H
#define ZK_IO_LATEX_SYNTAX_H

#include "base/text.h"

/* ZK_EINVAL unless this is a number with one of TeX's units, or a key that suits \label. */
zk_status zk_check_length(const char *length, zk_job *job);
zk_status zk_check_label(const char *label, zk_job *job);

/* The size of a length that has been checked. */
double zk_tex_points(const char *length);

/* The bytes before the comma that ends the first head of a list. In raw LaTeX, a comma between
 * braces or dollars belongs to its head. */
size_t zk_head_length(const char *heads, bool is_raw);

/* ZK_EINVAL unless the list has `count` heads. */
zk_status zk_check_heads(const char *heads, size_t count, bool is_raw, zk_job *job);

/* The letter of a specification's column, from 0; '\0' past the last. */
char zk_column_letter(const char *align, size_t column);

/* ZK_EINVAL unless the specification has `count` columns and, unless it is raw, is made only of
 * l, c, r, |, @{} and p{length}. */
zk_status zk_check_alignment(const char *align, size_t count, bool is_raw, zk_job *job);

#endif
