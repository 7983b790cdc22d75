#include "base/error.h"

#include <assert.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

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
    job->error.line = 0;
    job->error.remedy_count = 0;
}

void zk_prefix_error(zk_job *job, const char *format, ...)
{
    char *message = job->error.message;
    char cause[sizeof job->error.message];
    memcpy(cause, message, sizeof cause);

    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof cause, format, arguments);
    va_end(arguments);

    strncat(message, cause, sizeof cause - 1 - strlen(message));
}

zk_remedy *zk_offer(zk_job *job, zk_remedy_kind kind, const char *effect)
{
    zk_error *error = &job->error;
    error->remedy_count += error->remedy_count < ZK_MAX_REMEDIES;

    zk_remedy *remedy = &error->remedies[error->remedy_count - 1];
    *remedy = (zk_remedy){.kind = kind};
    snprintf(remedy->effect, sizeof remedy->effect, "%s", effect);
    return remedy;
}

void zk_remedy_choose(zk_remedy *remedy, const char *name, const char *format, ...)
{
    assert(remedy->choice_count < ZK_MAX_CHOICES);
    zk_choice *choice = &remedy->choices[remedy->choice_count++];
    choice->name = name;

    va_list arguments;
    va_start(arguments, format);
    vsnprintf(choice->value, sizeof choice->value, format, arguments);
    va_end(arguments);
}

void zk_offer_choice(zk_job *job, const char *name, const char *value, const char *effect)
{
    zk_remedy_choose(zk_offer(job, ZK_CHOOSE, effect), name, "%s", value);
}

zk_status zk_poll(zk_job *job, double done)
{
    if (job->keep_going && !job->keep_going(job->context, done))
        return zk_fail(job, ZK_ECANCELED, "interrupted");
    return ZK_OK;
}
