/* Scripts through the shell's reader and its commands. Nothing may reach a file or start a program,
 * so a script that names a command or an option which could is only split into words. */
#include <stdlib.h>
#include <strings.h>

#include "shell/commands/dispatch.h"
#include "shell/session/report.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

enum { MOST_POLLS = 300 };

static bool discard(void *context, const char *bytes, size_t length)
{
    (void)context, (void)bytes, (void)length;
    return true;
}

static bool has_patience(void *polls, double done)
{
    (void)done;
    return ++*(size_t *)polls < MOST_POLLS;
}

static bool touches_files(const word_list *words)
{
    static const char *const names[] = {"export", "save",    "--save", "load",
                                        "source", "history", "browse", "file"};
    bool converts = false;
    bool has_path = false;
    for (size_t i = 0; i < words->count; i++) {
        const char *text = words->items[i].text;
        for (size_t k = 0; k < ZK_COUNT(names); k++)
            if (strncasecmp(text, names[k], strlen(names[k])) == 0)
                return true;
        converts |= strncasecmp(text, "convert", strlen("convert")) == 0;
        has_path |= strpbrk(text, "/~") != NULL;
    }
    return converts && has_path;
}

static void run_line(session *shell, word_list *words, const char *line)
{
    size_t position = 0;
    while (position < strlen(line) &&
           words_split(words, line, strlen(line), &position, &shell->job) == ZK_OK)
        if (!touches_files(words))
            dispatch_words(shell, words, line);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    char *script = strndup((const char *)data, size);
    char *rest = NULL;
    size_t polls = 0;
    word_list words = {0};
    session shell;
    session_init(&shell, MODE_PIPE);
    shell.out.text.sink = discard;
    shell.job = (zk_job){.keep_going = has_patience, .context = &polls};
    for (char *line = script; (line = strtok_r(line, "\n", &rest)) && polls < MOST_POLLS;
         line = NULL)
        run_line(&shell, &words, line);
    words_clear(&words);
    session_clear(&shell);
    free(script);
    return 0;
}
