/* The names that rho and theta go by. For this folder only. */
#ifndef ZK_CORE_EXPRESSION_COORDINATES_H
#define ZK_CORE_EXPRESSION_COORDINATES_H

#include "core/expression/cursor.h"

typedef struct {
    zk_variable variable; /* 0 if the token is no coordinate, or a variable hides it */
    bool is_guessed;      /* from common usage, as r is, rather than from the settings */
} zk_coordinate;

/* The coordinate that a token names. */
zk_coordinate zk_coordinate_of(const zk_scope *scope, const zk_token *token);

/* Reads the next token, which is that coordinate, and says so if it was guessed. */
void zk_take_coordinate(zk_parser *p, zk_coordinate coordinate);

/* The coordinate as a function. */
zk_key zk_coordinate_key(zk_variable variable);

#endif
