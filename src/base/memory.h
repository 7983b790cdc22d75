/* Containers of exact numbers take their memory from GMP's allocator, as the numbers in them do,
 * so one policy covers both: these calls do not return NULL, and callers check sizes first. */
#ifndef ZK_BASE_MEMORY_H
#define ZK_BASE_MEMORY_H

#include <stddef.h>

#include <gmp.h>

/* Zeroed. */
void *zk_allocate(size_t count, size_t size);

/* Room for at least `needed` items, any new ones not initialised. items may be NULL. */
void *zk_grow(void *items, size_t *capacity, size_t needed, size_t size);

void zk_release(void *items);

/* An array of integers, all 0. */
mpz_t *zk_integers_new(size_t count);
void zk_integers_free(mpz_t *integers, size_t count);

#endif
