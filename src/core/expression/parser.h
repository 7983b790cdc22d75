/* The one parser of expressions, which computes as it reads. */
#ifndef ZK_CORE_EXPRESSION_PARSER_H
#define ZK_CORE_EXPRESSION_PARSER_H

#include "core/expression/lexer.h"
#include "core/wavefront/wavefront.h"

/* What the words of an expression mean. */
typedef struct {
    zk_reading reading;
    zk_norm norm;
    zk_pupil pupil;
    /* NULL if there is no such variable. The function may be NULL too. */
    const zk_wavefront *(*find_variable)(const void *context, const char *name);
    const void *context;
} zk_scope;

/* Into a value that is still 0. An error gives its place in the text. */
zk_status zk_parse(zk_wavefront *value, const char *text, const zk_scope *scope,
                   const zk_calculation *calculation);

/* The names that the parser knows, in lower case; NULL past the last. */
const char *zk_builtin_at(size_t i);
bool zk_is_builtin(const char *name);

#endif
