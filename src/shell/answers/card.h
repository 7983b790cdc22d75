/* The answer to a lookup: a term's formula, with its indices and its name. */
#ifndef ZK_SHELL_ANSWERS_CARD_H
#define ZK_SHELL_ANSWERS_CARD_H

#include "shell/session/reply.h"

/* In the call's scheme and format; in LaTeX or a programming language, just the formula. */
zk_status show_term(call *c, zk_term term);

/* The same with other options than the call's, such as those of a derivative. */
zk_status show_term_as(call *c, zk_term term, const zk_formula_options *options);

/* Warns of rounded coefficients that cancel, by what zk_digits_lost says; of 0, it says nothing. */
void note_lost_digits(call *c, double lost);

#endif
