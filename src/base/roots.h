/* Square roots of rationals. */
#ifndef ZK_BASE_ROOTS_H
#define ZK_BASE_ROOTS_H

#include <stdbool.h>

#include <gmp.h>

/* Numbers below this are factored fully, so equal roots have equal radicands. */
#define ZK_FACTORED_BELOW 1000000000UL

/* If the radicand is a square, moves its root into scale. scale * sqrt(radicand) is unchanged. */
void zk_take_whole_root(mpq_t scale, mpq_t radicand);

/* Makes a positive radicand whole and moves its square factors into scale: sqrt(20) becomes
 * 2 sqrt(5). From ZK_FACTORED_BELOW on, the square of a large prime may stay inside. */
void zk_simplify_root(mpq_t scale, mpq_t radicand);

#endif
