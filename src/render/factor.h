/* The number before a polynomial or a name: a rational times a square root. */
#ifndef ZK_RENDER_FACTOR_H
#define ZK_RENDER_FACTOR_H

#include "render/printer.h"

/* scale * sqrt(radicand). The sign is for the caller to print. */
typedef struct {
    mpq_t scale;
    mpq_t radicand;
    bool root_is_below; /* the radicand is 1/q, and the root of q is written in the divisor */
} zk_factor;

/* scale * sqrt(radicand * norm_squared), spelt as it is given; and its end. */
void zk_factor_init(zk_factor *factor, const mpq_t scale, const mpq_t radicand,
                    int64_t norm_squared);
void zk_factor_clear(zk_factor *factor);

/* Takes out of the root what the style wants out of it. */
void zk_factor_tidy(zk_factor *factor, const zk_style *style);

/* Whether there is a root above the line, and whether there is anything below it. */
bool zk_factor_has_root(const zk_factor *factor);
bool zk_factor_has_divisor(const zk_factor *factor);

/* What is above the line: 3√5. False, and nothing, where that is 1. */
bool zk_print_numerator(zk_printer *printer, const zk_factor *factor);

/* The line and what is below it, if anything: /8. */
void zk_print_divisor(zk_printer *printer, const zk_factor *factor);

/* The whole in brackets, where a divisor cannot follow what it multiplies: (3√5/8). */
void zk_print_fraction(zk_printer *printer, const zk_factor *factor);

#endif
