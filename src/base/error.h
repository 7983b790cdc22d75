/* Failures that name their cause, and long work that can be watched and stopped. */
#ifndef ZK_BASE_ERROR_H
#define ZK_BASE_ERROR_H

#include <stdbool.h>
#include <stddef.h>

#include <zernike/base.h>

#define ZK_PRINTF(string, first) __attribute__((format(printf, string, first)))
#define ZK_COUNT(array) (sizeof(array) / sizeof((array)[0]))

typedef struct {
    char message[1024]; /* UTF-8; may quote the user's text unfiltered */
    size_t offset;      /* the offending bytes of the input, where length > 0 */
    size_t length;
} zk_error;

/* What a long computation is handed. */
typedef struct {
    zk_error error;
    /* Polled often; false stops the work. done is from 0 to 1, or negative if unknown. */
    bool (*keep_going)(void *context, double done);
    void *context;
} zk_job;

ZK_PRINTF(2, 3) void zk_explain(zk_job *job, const char *format, ...);

/* Records the message and yields the status. A macro, so that analysers see which. */
#define zk_fail(job, status, ...) (zk_explain(job, __VA_ARGS__), (zk_status)(status))

/* ZK_OK, or ZK_ECANCELED. */
zk_status zk_poll(zk_job *job, double done);

#endif
