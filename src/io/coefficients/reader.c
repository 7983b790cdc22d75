#include "io/coefficients/reader.h"

#include <stdarg.h>

#include "base/memory.h"

enum { FEW_RECORDS = 256, STEPS_PER_POLL = 1024, MOST_REMARK_BYTES = 1000 };

bool zk_reader_step(zk_reader *in)
{
    if (in->status == ZK_OK && ++in->steps % STEPS_PER_POLL == 0)
        in->status = zk_poll(in->job, -1);
    return in->status == ZK_OK;
}

bool zk_next_line(zk_reader *in, zk_line *line)
{
    if (line->number > 0 && zk_is_unended(in, line))
        return false;
    const char *start = line->number > 0 ? zk_slice_end(line->text) + 1 : in->text;
    if (start == in->end || !zk_reader_step(in))
        return false;
    const char *end = *start == '\n' ? start : memchr(start, '\n', (size_t)(in->end - start));
    line->text = zk_slice_between(start, end ? end : in->end);
    line->number++;
    if (line->text.length > ZK_MAX_LINE_BYTES && !in->is_saved)
        zk_reader_check(in, line->number,
                        zk_fail(in->job, ZK_ELIMIT, "the line is past the limit of %d MiB",
                                ZK_MAX_LINE_BYTES >> 20));
    return in->status == ZK_OK;
}

bool zk_reader_check(zk_reader *in, size_t line, zk_status status)
{
    if (status != ZK_OK && in->status == ZK_OK) {
        in->job->error.line = status == ZK_ECANCELED ? 0 : line;
        in->status = status;
    }
    return status == ZK_OK;
}

void zk_refuse(zk_reader *in, size_t line, const char *format, ...)
{
    if (in->status != ZK_OK)
        return;
    char cause[sizeof in->job->error.message];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    zk_reader_check(in, line, zk_fail(in->job, ZK_EINVAL, "%s", cause));
}

void zk_remark(zk_reader *in, size_t line, const char *format, ...)
{
    zk_text *remarks = &in->load->remarks;
    if (remarks->length > MOST_REMARK_BYTES)
        return;
    char remark[MOST_REMARK_BYTES];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(remark, sizeof remark, format, arguments);
    va_end(arguments);
    zk_putf(remarks, "line %zu: %s\n", line, remark);
}

void zk_add_record(zk_reader *in, const zk_record *record)
{
    if (in->status != ZK_OK)
        return;
    if (in->count == ZK_MAX_RECORDS) {
        zk_reader_check(in, record->line,
                        zk_fail(in->job, ZK_ELIMIT,
                                "the file is past the limit of %d coefficients (n ≤ %d)",
                                ZK_MAX_RECORDS, ZK_MAX_WAVEFRONT_ORDER));
        return;
    }
    /* Room that is never touched costs nothing, while growing would copy megabytes. */
    const size_t needed = in->count < FEW_RECORDS ? FEW_RECORDS : ZK_MAX_RECORDS;
    in->records = zk_grow(in->records, &in->capacity, needed, sizeof *record);
    in->records[in->count++] = *record;
}
