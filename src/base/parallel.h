/* Independent tasks on all cores. */
#ifndef ZK_BASE_PARALLEL_H
#define ZK_BASE_PARALLEL_H

#include <stddef.h>

/* Runs task(context, 0) to task(context, count - 1), and returns when all are done. `cost` is
 * their arithmetic in all; little of it, or no thread to be had, and they run in the caller's. */
void zk_parallel(void (*task)(void *context, size_t i), void *context, size_t count, double cost);

#endif
