/* The named values of a session, `ans` among them. */
#ifndef ZK_SHELL_SESSION_VARIABLES_H
#define ZK_SHELL_SESSION_VARIABLES_H

#include "core/expression/lexer.h"
#include "core/wavefront/wavefront.h"

typedef struct {
    char name[ZK_WORD_SIZE]; /* in lower case */
    zk_wavefront value;
} named_value;

/* Start from {0}. The items are in the order of their names. */
typedef struct {
    named_value *items;
    size_t count;
    size_t capacity;
    size_t bytes;
} variable_list;

void variables_clear(variable_list *list);

/* NULL if there is none. */
const zk_wavefront *variables_find(const variable_list *list, const char *name);

/* Takes over the value, and leaves another in its place. ZK_ELIMIT changes nothing. */
zk_status variables_store(variable_list *list, const char *name, zk_wavefront *value, zk_job *job);

#endif
