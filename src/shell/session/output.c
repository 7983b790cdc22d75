#include "shell/session/output.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <sys/wait.h>
#include <unistd.h>
#include <wordexp.h>

#include "base/file.h"
#include "shell/session/signals.h"

extern char **environ;

enum { USUAL_WIDTH = 80, USUAL_HEIGHT = 24 };

static bool spawn_pager(output *out, const char *command)
{
    wordexp_t words;
    int ends[2];
    if (wordexp(command, &words, WRDE_NOCMD) != 0)
        return false;
    if (words.we_wordc > 0 && pipe(ends) == 0) {
        posix_spawn_file_actions_t actions;
        fcntl(ends[1], F_SETFD, FD_CLOEXEC);
        posix_spawn_file_actions_init(&actions);
        posix_spawn_file_actions_adddup2(&actions, ends[0], STDIN_FILENO);
        if (posix_spawnp(&out->pager, words.we_wordv[0], &actions, NULL, words.we_wordv, environ) !=
            0) {
            out->pager = 0;
            close(ends[1]);
        }
        out->pager_input = ends[1];
        close(ends[0]);
        posix_spawn_file_actions_destroy(&actions);
    }
    wordfree(&words);
    return out->pager != 0;
}

static void start_pager(output *out)
{
    const char *chosen = getenv("PAGER");
    setenv("LESS", "FRXK", 0); /* keep the colours and the screen; leave on Ctrl-C */
    if (chosen)
        out->pager_is_missing = *chosen && !spawn_pager(out, chosen);
    else if (!spawn_pager(out, "less"))
        spawn_pager(out, "more");
}

static bool deliver(output *out, const char *bytes, size_t length)
{
    out->has_written |= length > 0;
    const int cause =
        zk_write_all(out->pager ? out->pager_input : STDOUT_FILENO, bytes, length, out->job);
    if (!out->pager && cause != EINTR && cause != 0)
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
    if (out->is_holding) {
        count_rows(out, bytes, length);
        if (out->held_rows < out->height) {
            zk_text_add(&out->held, bytes, length);
            return true;
        }
        start_pager(out);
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
    const bool left_early = out->pager && out->text.status == ZK_EIO;
    if (out->pager) {
        close(out->pager_input);
        while (waitpid(out->pager, NULL, 0) < 0 && errno == EINTR)
            if (signals_ending())
                kill(out->pager, SIGTERM);
    }
    out->pager = 0;
    out->is_holding = false;
    out->text.status = out->error_number ? ZK_EIO : ZK_OK;
    return left_early;
}

bool terminal_is_dumb(void)
{
    const char *name = getenv("TERM");
    return !name || !*name || strcmp(name, "dumb") == 0;
}
