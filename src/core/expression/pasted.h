/* Finding the formula in a line that was copied with its surroundings. */
#ifndef ZK_CORE_EXPRESSION_PASTED_H
#define ZK_CORE_EXPRESSION_PASTED_H

#include "core/expression/lexer.h"

typedef struct {
    const char *start;
    const char *end;
    bool has_label;
    zk_token term;          /* what the label calls the formula, if it is of that kind */
    bool skips_coefficient; /* that of a row of a Zemax listing */
} zk_pasted;

/* Leaves out a left-hand side, such as "Z_{8} =", "double z(:) =", "lambda r, t:" or
 * "Z 8 0.25 :"; and of text from Wikipedia, all but the LaTeX. The indices before a table's formula
 * and an equation's number go too. */
zk_pasted zk_find_formula(const char *text);

/* Whether the name may start such a left-hand side, as "double" does. */
bool zk_is_declaring_word(const char *name);

#endif
