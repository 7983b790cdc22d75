#define _GNU_SOURCE /* for a child's working folder in posix_spawn */

#include "io/export/tex.h"

#include <errno.h>
#include <fcntl.h>
#include <ftw.h>
#include <limits.h>
#include <signal.h>
#include <spawn.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "base/file.h"
#include "io/export/texlog.h"

enum { MAX_RUNS = 5, POLL_NANOSECONDS = 5000000, OPEN_FOLDERS = 8, PATH_SIZE = PATH_MAX + 32 };

static const char *const engines[] = {"pdflatex", "xelatex", "lualatex"};

static const char *in_folder(char path[PATH_SIZE], const char *folder, const char *suffix)
{
    snprintf(path, PATH_SIZE, "%s/table.%s", folder, suffix);
    return path;
}

/* Ours replace the user's: no wrapped error lines, no commands, no files elsewhere. */
static char **child_environment(void)
{
    static const char *const ours[] = {"max_print_line=1000", "openout_any=p", "shell_escape=f",
                                       "TEXMFOUTPUT="};
    size_t count = 0;
    while (environ[count])
        count++;
    char **variables = calloc(ZK_COUNT(ours) + count + 1, sizeof *variables);
    if (!variables)
        return NULL;
    memcpy(variables, ours, sizeof ours);
    for (size_t i = 0, kept = ZK_COUNT(ours); i < count; i++) {
        bool is_replaced = false;
        for (size_t k = 0; k < ZK_COUNT(ours); k++)
            is_replaced |= strncmp(environ[i], ours[k], strcspn(ours[k], "=") + 1) == 0;
        if (!is_replaced)
            variables[kept++] = environ[i];
    }
    return variables;
}

/* Returns 0 or an errno value. */
static int start(pid_t *child, const char *engine, const char *folder, bool is_dvi)
{
    const char *const words[] = {engine,
                                 "-no-shell-escape",
                                 "-interaction=batchmode",
                                 "-halt-on-error",
                                 is_dvi ? "-output-format=dvi" : "table.tex",
                                 is_dvi ? "table.tex" : NULL,
                                 NULL};
    char *arguments[ZK_COUNT(words)];
    char **variables = child_environment();
    posix_spawn_file_actions_t actions;
    if (!variables)
        return ENOMEM;
    memcpy(arguments, words, sizeof words);
    posix_spawn_file_actions_init(&actions);
    for (int descriptor = 0; descriptor <= STDERR_FILENO; descriptor++)
        posix_spawn_file_actions_addopen(&actions, descriptor, "/dev/null", O_RDWR, 0);
    posix_spawn_file_actions_addchdir_np(&actions, folder);
    const int cause = posix_spawnp(child, engine, &actions, NULL, arguments, variables);
    posix_spawn_file_actions_destroy(&actions);
    free(variables);
    return cause;
}

static bool ends_well(pid_t child, zk_job *job)
{
    int outcome = -1;
    while (waitpid(child, &outcome, WNOHANG) == 0) {
        if (zk_poll(job, -1) != ZK_OK)
            kill(child, SIGKILL);
        nanosleep(&(struct timespec){0, POLL_NANOSECONDS}, NULL);
    }
    return outcome == 0;
}

typedef enum { MADE, ABSENT, LACKS_CHARACTER, FAILED } attempt;

static attempt try_engine(zk_tex_run *run, const char *engine, const char *folder, zk_job *job)
{
    char path[PATH_SIZE];
    zk_tex_log log = {.wants_rerun = true};
    unlink(in_folder(path, folder, "aux")); /* another engine's widths */
    for (int runs = 0; runs < MAX_RUNS && log.wants_rerun; runs++) {
        pid_t child = 0;
        if (start(&child, engine, folder, run->is_dvi) != 0)
            return ABSENT;
        const bool succeeded = ends_well(child, job);
        if (zk_poll(job, -1) != ZK_OK)
            return FAILED;
        log = zk_read_tex_log(in_folder(path, folder, "log"));
        if (!succeeded || *log.error ||
            access(in_folder(path, folder, run->is_dvi ? "dvi" : "pdf"), R_OK) != 0) {
            zk_explain(
                job, "%s %s", engine,
                *log.error
                    ? log.error
                    : "failed, and its log names no error; is the temporary folder's disk full?");
            return log.lacks_character ? LACKS_CHARACTER : FAILED;
        }
    }
    run->engine = engine;
    run->overfull_boxes = log.overfull_boxes;
    return MADE;
}

static zk_status try_engines(zk_tex_run *run, const char *folder, zk_job *job)
{
    zk_error lacking = {0};
    for (size_t i = 0; i < ZK_COUNT(engines); i++) {
        const bool makes_it = !run->is_dvi || strcmp(engines[i], "xelatex") != 0;
        const bool is_wanted = !run->engine || strcmp(run->engine, engines[i]) == 0;
        if (run->engine && is_wanted && !makes_it) {
            zk_explain(job, "xelatex makes no DVI");
            zk_offer_choice(job, "engine", "pdflatex", "");
            zk_offer_choice(job, "engine", "lualatex", "");
            return ZK_EINVAL;
        }
        const attempt result =
            is_wanted && makes_it ? try_engine(run, engines[i], folder, job) : ABSENT;
        if (result == MADE)
            return ZK_OK;
        if (zk_poll(job, -1) != ZK_OK)
            return ZK_ECANCELED;
        if (result == FAILED && !*lacking.message)
            return ZK_EINVAL;
        if (result == LACKS_CHARACTER && !*lacking.message)
            lacking = job->error;
    }
    if (*lacking.message) {
        zk_explain(job, "%s; leave it out", lacking.message);
        zk_offer(job, ZK_KEEP_TEX_SOURCE, "lets you add a font that has it");
        return ZK_EINVAL;
    }

    zk_explain(job, "%s was not found; install TeX Live (on Debian: apt install %s)",
               run->engine ? run->engine : "a TeX engine (pdflatex, xelatex or lualatex)",
               !run->engine || *run->engine == 'p' ? "texlive-latex-base lmodern"
               : *run->engine == 'x'               ? "texlive-xetex"
                                                   : "texlive-luatex lmodern");
    zk_offer(job, ZK_KEEP_TEX_SOURCE, "needs no engine");
    return ZK_EIO;
}

static int remove_entry(const char *path, const struct stat *facts, int kind, struct FTW *walk)
{
    (void)facts, (void)kind, (void)walk;
    remove(path);
    return 0;
}

zk_status zk_compile(zk_text *out, zk_tex_run *run, zk_job *job)
{
    const char *parent = getenv("TMPDIR");
    char folder[PATH_MAX];
    char path[PATH_SIZE];
    parent = parent && *parent ? parent : "/tmp";
    snprintf(folder, sizeof folder, "%s/zernike-XXXXXX", parent);
    if (!mkdtemp(folder))
        return zk_fail(job, ZK_EIO, "cannot make a temporary folder in '%s': %s", parent,
                       strerror(errno));
    zk_file source;
    zk_status status = zk_file_open(&source, in_folder(path, folder, "tex"), job);
    if (status == ZK_OK)
        status = zk_file_close(&source, run->write_source(run->context, &source.text));
    if (status == ZK_OK)
        status = try_engines(run, folder, job);
    if (status == ZK_OK)
        status = zk_file_read(out, in_folder(path, folder, run->is_dvi ? "dvi" : "pdf"),
                              SIZE_MAX - 1, job);
    nftw(folder, remove_entry, OPEN_FOLDERS, FTW_DEPTH | FTW_PHYS);
    return status;
}
