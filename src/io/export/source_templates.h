/* The text of exported source files, a language each. */
#ifndef ZK_IO_EXPORT_SOURCE_TEMPLATES_H
#define ZK_IO_EXPORT_SOURCE_TEMPLATES_H

#include "render/notation.h"

/* In a template, @ and a letter stand for:
 *   D  the description           F  the function's name
 *   B  `round` or `shape`        R  `circle` or `annulus`
 *   T  the rows of the terms     C  the coefficients of a shape's terms
 *   N  the factor N              H  half the ring's width in rho^2
 *   P  `parameter`, and A the argument for it, where the obscuration is a symbol */
typedef struct {
    const char *file;
    const char *round;
    const char *circle;
    const char *annulus;
    const char *shape;
    zk_brackets row; /* around a term's numbers */
    const char *after_index;
    zk_brackets pair; /* around a coefficient's two doubles */
    const char *parameter;
    const char *rms_factor;
} zk_source_templates;

extern const zk_source_templates zk_python_source, zk_matlab_source, zk_c_source;

#endif
