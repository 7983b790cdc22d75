/* How other notations spell the symbols of an expression. One table serves them all, so a formula
 * need not say which it is in. */
#ifndef ZK_CORE_EXPRESSION_SPELLINGS_H
#define ZK_CORE_EXPRESSION_SPELLINGS_H

#include <stddef.h>

/* The meaning of \frac, which has no symbol of its own. */
#define ZK_FRACTION_BAR "|"

/* Past blanks, comments, and what only lays a formula out, such as \left, \, and $. */
const char *zk_skip_layout(const char *text);

/* The symbol or the name that is spelt at the start of the text, and the bytes of that spelling.
 * NULL if the text stands for itself. */
const char *zk_respell(size_t *length, const char *text);

/* The bytes of a library's name before a function, as in np.sqrt; or 0. */
size_t zk_library_length(const char *text);

#endif
