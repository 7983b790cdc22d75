/* The constants and functions of expressions, a row each. */
#ifndef ZK_CORE_EXPRESSION_BUILTIN_H
#define ZK_CORE_EXPRESSION_BUILTIN_H

#include "core/wavefront/wavefront.h"

enum { ZK_MAX_EXTRA_ARGUMENTS = 2 };

typedef struct {
    const char *name;
    /* A function replaces its first argument; its extra ones are numbers. */
    zk_status (*apply)(zk_wavefront *value, zk_wavefront *extra, const zk_calculation *calculation);
    size_t extra_count;
    const char *usage;
    bool needs_no_brackets;
    /* Without `apply`, it is this function over the divisor. */
    zk_key key;
    unsigned long divisor;
} zk_builtin;

/* NULL if there is none of that name. */
const zk_builtin *zk_builtin_find(const char *name);

#endif
