#include "support/run.h"

#include <fcntl.h>
#include <math.h>
#include <spawn.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/file.h"

extern char **environ; /* NOLINT(readability-redundant-declaration): not all systems declare it */

/* Only so that a hang ends as a failure. */
#define PATIENCE "120"
enum { TIMED_OUT = 124 };

static outcome run_words(const char *program, const char *text)
{
    const char *const words[] = {"timeout", "-k", "5", PATIENCE, program, "-c", text, NULL};
    const char *streams[] = {"/dev/null", formatted("%s.out", getenv("SCRATCH")),
                             formatted("%s.err", getenv("SCRATCH"))};
    char *arguments[ZK_COUNT(words)];
    posix_spawn_file_actions_t actions;
    pid_t child = 0;
    int status = -1;
    memcpy(arguments, words, sizeof words);
    posix_spawn_file_actions_init(&actions);
    for (int i = 0; i <= STDERR_FILENO; i++)
        posix_spawn_file_actions_addopen(&actions, i, streams[i],
                                         i ? O_WRONLY | O_CREAT | O_TRUNC : O_RDONLY, 0600);
    if (posix_spawnp(&child, *words, &actions, NULL, arguments, environ) == 0)
        waitpid(child, &status, 0);
    posix_spawn_file_actions_destroy(&actions);
    const outcome result = {file_text(streams[1]), file_text(streams[2]),
                            WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status)};
    if (result.code == TIMED_OUT || strstr(result.err, "Sanitizer") ||
        strstr(result.err, "runtime error:"))
        CHECK_THAT(false, "%s\n%s", text, result.err);
    return result;
}

outcome sh(const char *script)
{
    return run_words("/bin/sh", script);
}

outcome zernike(const char *commands)
{
    return run_words("zernike", commands);
}

static void check_code(const char *file, unsigned line, const char *text, outcome result, int code)
{
    check_at(file, line, result.code == code, "%.2000s\nexits with %d, not %d:\n%.2000s%.2000s",
             text, result.code, code, result.out, result.err);
}

const char *answer_at(const char *file, unsigned line, const char *commands, int code)
{
    const outcome result = zernike(commands);
    check_code(file, line, commands, result, code);
    return code == 0 ? result.out : result.err;
}

const char *output_at(const char *file, unsigned line, const char *script)
{
    const outcome result = sh(script);
    check_code(file, line, script, result, 0);
    return result.out;
}

void file_write(const char *path, const char *text)
{
    FILE *stream = fopen(path, "w");
    const bool is_written = stream && fputs(text, stream) >= 0;
    if (!stream || fclose(stream) != 0 || !is_written)
        CHECK_THAT(false, "cannot write %s", path);
}

const char *file_text(const char *path)
{
    zk_text bytes = {0};
    zk_job job = {0};
    if (zk_file_read(&bytes, path, SIZE_MAX - 1, &job) != ZK_OK)
        CHECK_THAT(false, "%s", job.error.message);

    const char *text = formatted("%s", zk_text_string(&bytes));
    zk_text_clear(&bytes);
    return text;
}

bool file_exists(const char *path)
{
    return access(path, F_OK) == 0;
}

const char *project_file(const char *path)
{
    return formatted("%s/%s", getenv("PROJECT"), path);
}

double json_number(const char *json, const char *key)
{
    const char *label = formatted("\"%s\":", key);
    const char *at = strstr(json, label);
    char *end = NULL;
    const double number = at ? strtod(at + strlen(label), &end) : NAN;
    return at && end > at + strlen(label) ? number : NAN;
}

bool available(const char *script)
{
    const bool succeeds = sh(script).code == 0;
    if (!succeeds)
        test_skip(formatted("'%s' fails here", script));
    return succeeds;
}

const char *python_with_numpy(void)
{
    if (sh("/usr/bin/python3 -c 'import numpy'").code == 0)
        return "/usr/bin/python3";
    return available("python3 -c 'import numpy'") ? "python3" : NULL;
}
