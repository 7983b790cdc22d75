#include "shell/session/output.h"

#include <errno.h>

#include <stdlib.h>
#include <sys/ioctl.h>

#include <unistd.h>

#include "base/file.h"

enum { USUAL_WIDTH = 80, USUAL_HEIGHT = 24 };

static bool deliver(output *out, const char *bytes, size_t length)
{
    out->has_written |= length > 0;
    const bool is_paged = out->pager.process != 0;
    const int cause =
        zk_write_all(is_paged ? out->pager.input : STDOUT_FILENO, bytes, length, out->job);
    if (!is_paged && cause != EINTR && cause != 0)
        out->error_number = cause;
    return cause == 0;
}

static bool release_held(output *out)
{
    const bool delivered = deliver(out, out->held.data, out->held.length);
    out->held.length = 0;
    out->is_holding = false;
    return delivered;
}

static void count_rows(output *out, const char *bytes, size_t length)
{
    for (size_t i = 0; i < length; i++) {
        if (bytes[i] == '\033') {
            while (i + 1 < length && !zk_is_letter(bytes[i]))
                i++;
        } else if (bytes[i] == '\n' ||
                   ((bytes[i] & 0xC0) != 0x80 && ++out->held_column > out->width)) {
            out->held_rows++;
            out->held_column = bytes[i] != '\n';
        }
    }
}

static bool take(void *context, const char *bytes, size_t length)
{
    output *out = context;
    if (out->diverted) {
        zk_text_add(out->diverted, bytes, length);
        return zk_text_flush(out->diverted) == ZK_OK;
    }

    if (out->is_holding) {
        count_rows(out, bytes, length);
        if (out->held_rows < out->height) {
            zk_text_add(&out->held, bytes, length);
            return true;
        }
        start_pager(&out->pager);
        release_held(out);
    }
    return deliver(out, bytes, length);
}

void output_init(output *out, bool may_be_terminal, zk_job *job)
{
    *out = (output){.text = {.sink = take, .context = out},
                    .job = job,
                    .is_terminal = may_be_terminal && isatty(STDOUT_FILENO)};
}

void output_clear(output *out)
{
    zk_text_clear(&out->text);
    zk_text_clear(&out->held);
}

void output_begin(output *out, bool may_page)
{
    struct winsize size = {0};
    if (!out->is_terminal)
        return;
    ioctl(STDOUT_FILENO, TIOCGWINSZ, &size);
    out->width = size.ws_col ? size.ws_col : USUAL_WIDTH;
    out->height = size.ws_row ? size.ws_row : USUAL_HEIGHT;
    out->is_holding = may_page;
    out->held_rows = 0;
    out->held_column = 0;
    out->has_written = false;
    out->pager_is_missing = false;
}

void output_flush(output *out)
{
    zk_text_flush(&out->text);
    if (out->is_holding && out->held.length > 0)
        release_held(out);
}

bool output_end(output *out)
{
    if (!out->is_terminal)
        return false;
    output_flush(out);
    const bool is_paged = out->pager.process != 0;
    const bool left_early = is_paged && out->text.status == ZK_EIO;
    out->pager_is_missing = is_paged && finish_program(&out->pager) == NOT_FOUND;

    out->is_holding = false;
    out->text.status = out->error_number ? ZK_EIO : ZK_OK;
    return left_early;
}

output_place output_divert(output *out, zk_text *target)
{
    output_flush(out);
    const output_place before = {out->diverted, out->is_terminal, out->width};

    out->diverted = target;
    out->is_terminal = out->is_holding = out->has_written = false;
    out->width = 0;
    return before;
}

void output_restore(output *out, output_place before)
{
    output_flush(out);
    out->text.status = out->error_number ? ZK_EIO : ZK_OK;

    out->diverted = before.diverted;
    out->is_terminal = before.is_terminal;
    out->width = before.width;
}

bool terminal_is_dumb(void)
{
    const char *name = getenv("TERM");
    return !name || !*name || strcmp(name, "dumb") == 0;
}
