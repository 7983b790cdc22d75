/* The ways in which a computed value is printed.  */
#ifndef ZK_SHELL_SESSION_RESULTS_H
#define ZK_SHELL_SESSION_RESULTS_H

#include "shell/session/wavefronts.h"

/* As a table: what `show` prints. */
zk_status show_coefficients(call *c, const zk_coefficients *list);

/* As a sum of terms, after "label = " unless that is NULL. With `likes_decimals`, in decimals
 * where those are exact. */
zk_status say_expansion(call *c, const char *label, const zk_coefficients *list,
                        bool likes_decimals);

/* As one polynomial. The value is used up. */
zk_status say_polynomial(call *c, const char *label, zk_wavefront *value);

/* As a number, a sum of terms or, where there is none, a polynomial. */
zk_status say_value(call *c, const char *label, const zk_wavefront *value, bool likes_decimals);

#endif
