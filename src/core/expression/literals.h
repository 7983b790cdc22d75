/* Numbers, lengths and lists, as they are written out. For this folder only. */
#ifndef ZK_CORE_EXPRESSION_LITERALS_H
#define ZK_CORE_EXPRESSION_LITERALS_H

#include "core/expression/cursor.h"

/* The next token is a number. Reads it with what languages add, as in 1d0, 2*^-3 and 0.5f, and with
 * a unit of length. */
zk_status zk_parse_number(zk_parser *p, zk_wavefront *value);

/* Whether the name is that of a unit that can stand alone, as a factor. */
bool zk_is_unit_word(const char *name);

/* The next token is such a name, or any length's. Multiplies a number by that unit. */
zk_status zk_parse_unit(zk_parser *p, zk_wavefront *number);

/* The next token is an opening bracket. Reads a sum within it, or a list of coefficients. */
zk_status zk_parse_bracket(zk_parser *p, zk_wavefront *value);

/* The next token is \frac. Reads the two parts that follow it, and leaves their division to the
 * caller. */
zk_status zk_parse_fraction(zk_parser *p, zk_wavefront *above, zk_wavefront *below);

#endif
