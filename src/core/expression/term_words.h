/* Terms by their names and in lists, within an expression. For this folder only. */
#ifndef ZK_CORE_EXPRESSION_TERM_WORDS_H
#define ZK_CORE_EXPRESSION_TERM_WORDS_H

#include "core/expression/cursor.h"

/* Whether a term's name can start with this word. */
bool zk_is_term_word(const char *name);

/* Reads the longest name of a term or a family that starts at the next token. False, and nothing
 * is read, if there is none. */
bool zk_read_term_name(zk_parser *p, zk_query *query);

/* The one term that a name, just read from `start` on, stands for. Without a rank, it is the
 * primary one. ZK_EINVAL, with both spelt out, where it is a pair. */
zk_status zk_named_term(zk_parser *p, zk_term *term, zk_query query, const char *start);

/* Reads one term, by index, by pair or by name, into the set. */
zk_status zk_read_one_term(zk_parser *p, zk_term_set *set);

/* Reads those, ranges and families, between commas. `order` is that of the wavefront. */
zk_status zk_read_terms(zk_parser *p, zk_term_set *set, int32_t order);

#endif
