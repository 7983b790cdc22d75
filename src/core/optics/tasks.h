/* Long work on all cores, which shows progress and can be stopped. */
#ifndef ZK_CORE_OPTICS_TASKS_H
#define ZK_CORE_OPTICS_TASKS_H

#include "base/error.h"

/* zk_parallel, with polls in between. ZK_ECANCELED. */
zk_status zk_run_tasks(void (*task)(void *context, size_t i), void *context, size_t count,
                       double cost, zk_job *job);

#endif
