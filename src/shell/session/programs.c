#include "shell/session/programs.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>
#include <wordexp.h>

#include "base/text.h"
#include "shell/session/signals.h"

extern char **environ; /* NOLINT(readability-redundant-declaration): not all systems declare it */

static bool spawn(program *started, char *const *words, bool is_fed)
{
    int ends[2] = {-1, -1};
    if (is_fed && pipe(ends) != 0)
        return false;

    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    if (is_fed) {
        fcntl(ends[1], F_SETFD, FD_CLOEXEC);
        posix_spawn_file_actions_adddup2(&actions, ends[0], STDIN_FILENO);
    }
    const int cause = posix_spawnp(&started->process, words[0], &actions, NULL, words, environ);
    posix_spawn_file_actions_destroy(&actions);

    if (is_fed)
        close(ends[0]);
    if (is_fed && cause != 0)
        close(ends[1]);
    *started = cause == 0 ? (program){started->process, ends[1]} : (program){0};
    errno = cause;
    return cause == 0;
}

/* The trap keeps /bin/sh waiting for a program that survives Ctrl-C, as less does. */
static bool spawn_shell(program *started, const char *line, const char *afterwards, bool is_fed)
{
    char shell[] = "/bin/sh";
    char flag[] = "-c";
    zk_text script = {0};
    zk_putf(&script, "trap : INT; %s\n%s", line, afterwards);
    zk_text_string(&script);

    const bool is_started =
        script.data && spawn(started, (char *const[]){shell, flag, script.data, NULL}, is_fed);
    zk_text_clear(&script);
    return is_started;
}

bool start_program(program *started, const char *line, bool is_fed)
{
    return spawn_shell(started, line, "", is_fed);
}

/* A simple command runs without a shell in between, so that a signal reaches it. */
static bool spawn_simple(program *started, const char *command)
{
    wordexp_t words;
    if (wordexp(command, &words, WRDE_NOCMD) != 0)
        return false;

    const bool is_started = words.we_wordc > 0 && spawn(started, words.we_wordv, true);
    wordfree(&words);
    return is_started;
}

/* less shows colour only with -R, and UTF-8 only if its locale or LESSCHARSET says so. */
static void prepare_for_less(void)
{
    static const char colour[] = "-R ";
    const char *own = getenv("LESS");
    zk_text flags = {0};

    /* By default it keeps the screen, and leaves at Ctrl-C. */
    zk_put(&flags, own && zk_starts_with(own, colour) ? "" : colour);
    zk_put(&flags, own ? own : "-FXK");
    setenv("LESS", zk_text_string(&flags), 1);
    setenv("LESSCHARSET", "utf-8", 1);
    zk_text_clear(&flags);
}

bool start_pager(program *started)
{
    const char *chosen = getenv("PAGER");
    prepare_for_less();
    if (!chosen)
        return spawn_simple(started, "less") || spawn_simple(started, "more");

    return chosen[strspn(chosen, " ")] &&
           (spawn_simple(started, chosen) ||
            spawn_shell(started, chosen, "[ $? != 127 ] || { cat; exit 127; }", true));
}

int finish_program(program *running)
{
    int status = 0;
    if (running->input >= 0)
        close(running->input);
    while (waitpid(running->process, &status, 0) < 0 && errno == EINTR)
        if (signals_ending())
            kill(running->process, SIGTERM);

    *running = (program){0};
    return WIFSIGNALED(status) ? 128 + WTERMSIG(status) : WEXITSTATUS(status);
}
