#include "base/error.h"

#include <stdarg.h>
#include <stdio.h>

const char *zk_version(void)
{
    return ZK_VERSION;
}

const char *zk_status_text(zk_status status)
{
    static const char *const texts[] = {
        [ZK_OK] = "success",
        [ZK_EINVAL] = "invalid input",
        [ZK_ERANGE] = "not in this numbering",
        [ZK_ELIMIT] = "past a limit",
        [ZK_ENOMEM] = "out of memory",
        [ZK_EIO] = "input or output failed",
        [ZK_ECANCELED] = "interrupted",
    };
    return (size_t)status < ZK_COUNT(texts) ? texts[status] : "unknown status";
}

void zk_explain(zk_job *job, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(job->error.message, sizeof job->error.message, format, arguments);
    va_end(arguments);
    job->error.offset = 0;
    job->error.length = 0;
}

zk_status zk_poll(zk_job *job, double done)
{
    if (job->keep_going && !job->keep_going(job->context, done))
        return zk_fail(job, ZK_ECANCELED, "interrupted");
    return ZK_OK;
}
