#include <errno.h>
#include <getopt.h>
#include <locale.h>
#include <stdlib.h>
#include <unistd.h>

#include "base/escape.h"
#include "shell/commands/config.h"
#include "shell/commands/dispatch.h"
#include "shell/commands/script.h"
#include "shell/prompt.h"
#include "shell/session/signals.h"

enum { EXIT_BAD_FLAG = 2, KEEP_GOING = -1 };

static const char usage[] =
    "usage: zernike [FLAGS]                the interactive shell\n"
    "       zernike [FLAGS] COMMAND...     one command, as in: zernike nm 9 -1\n"
    "       zernike [FLAGS] -c 'A; B'      several commands\n"
    "       zernike [FLAGS] -f FILE        a script; so is a pipe into zernike\n\n"
    "  --json                      one JSON object a line\n"
    "  --ascii                     no characters outside ASCII\n"
    "  --color=auto|always|never\n"
    "  --config[=FILE]             read the config file, as the shell does\n"
    "  --no-config                 do not read it\n"
    "  --help, --version\n\n"
    "'zernike help' lists the commands; 'man zernike' is the reference.\n";

typedef struct {
    const char *commands;
    const char *script;
    const char *color;
    const char *config_path;
    bool json;
    bool ascii;
    bool config;
    bool no_config;
} flags;

static int bad_flag(const char *problem, const char *culprit)
{
    zk_text visible = {0};
    zk_put_visible(&visible, culprit, true);
    fprintf(stderr, "error: %s '%s'; see 'zernike --help'\n", problem, zk_text_string(&visible));
    zk_text_clear(&visible);
    return EXIT_BAD_FLAG;
}

static bool is_negative_number(const char *argument)
{
    return argument[0] == '-' &&
           (zk_is_digit(argument[1]) || argument[1] == '.' || argument[1] == '(');
}

/* Returns KEEP_GOING or the exit code. */
static int read_flags(flags *chosen, int argc, char **argv)
{
    static const struct option known[] = {
        {"json", no_argument, NULL, 'J'},        {"ascii", no_argument, NULL, 'A'},
        {"color", required_argument, NULL, 'L'}, {"config", optional_argument, NULL, 'G'},
        {"no-config", no_argument, NULL, 'N'},   {"help", no_argument, NULL, 'h'},
        {"version", no_argument, NULL, 'V'},     {NULL, 0, NULL, 0},
    };
    while (optind < argc && !is_negative_number(argv[optind])) {
        const char *argument = argv[optind];
        const int flag = getopt_long(argc, argv, "+:c:f:hV", known, NULL);
        if (flag == -1)
            break;
        if (flag == 'h' || flag == 'V')
            return fputs(flag == 'h' ? usage : "zernike " ZK_VERSION "\n", stdout) < 0 ||
                   fflush(stdout) != 0;
        if (flag == '?' || flag == ':')
            return bad_flag(flag == '?' ? "unknown flag" : "a value must follow", argument);
        if ((flag == 'c' || flag == 'f') && (chosen->commands || chosen->script))
            return bad_flag("only one -c or -f may be given, not also", argument);
        if (flag == 'L' &&
            option_parse(&(option_value){0}, &opt_color, optarg, &(zk_job){0}) != ZK_OK)
            return bad_flag("--color is auto, always or never, not", optarg);
        chosen->commands = flag == 'c' ? optarg : chosen->commands;
        chosen->script = flag == 'f' ? optarg : chosen->script;
        chosen->color = flag == 'L' ? optarg : chosen->color;
        chosen->config_path = flag == 'G' ? optarg : chosen->config_path;
        chosen->json |= flag == 'J';
        chosen->ascii |= flag == 'A';
        chosen->config |= flag == 'G';
        chosen->no_config |= flag == 'N';
    }
    if (optind < argc && (chosen->commands || chosen->script))
        return bad_flag("-c and -f take no further command, such as", argv[optind]);
    return KEEP_GOING;
}

/* Judged by the locale's name, so that one that is not installed still counts. */
static bool locale_is_ascii(void)
{
    static const char *const variables[] = {"LC_ALL", "LC_CTYPE", "LANG"};
    for (size_t i = 0; i < ZK_COUNT(variables); i++) {
        const char *name = getenv(variables[i]);
        if (!name || !*name)
            continue;
        const char *charset = strchr(name, '.') ? strchr(name, '.') + 1 : name;
        return !zk_same_start(charset, "UTF-8", 5) && !zk_same_start(charset, "utf8", 4);
    }
    return false;
}

/* Loading a locale takes time, and only editing and screen widths need one. */
static void load_locale(void)
{
    const bool is_usable = setlocale(LC_CTYPE, "") && MB_CUR_MAX > 1;

    /* The programs that we start read our UTF-8, so they get the same. */
    if (!is_usable && !locale_is_ascii() && setlocale(LC_CTYPE, "C.UTF-8"))
        setenv("LC_ALL", "C.UTF-8", 1);
}

static void run_arguments(session *shell, char **arguments, int count)
{
    if (count == 1) {
        dispatch_text(shell, arguments[0]); /* zernike 'j 47' */
        return;
    }
    word_list words = {0};
    zk_text line = {0};
    for (int i = 0; i < count; i++) {
        words_add(&words, (word){arguments[i], line.length, strlen(arguments[i]), false});
        zk_putf(&line, "%s ", arguments[i]);
    }
    dispatch_words(shell, &words, zk_text_string(&line));
    words_clear(&words);
    zk_text_clear(&line);
}

static void configure(session *shell, const flags *chosen)
{
    shell->is_ascii = chosen->ascii || locale_is_ascii();
    shell->format_flag = chosen->json ? "json" : chosen->ascii ? "ascii" : NULL;
    shell->color_flag = chosen->color;
    shell->config_path = chosen->config_path;
    if (shell->mode == MODE_PROMPT || shell->out.is_terminal)
        load_locale();
    session_reset(shell, &opt_format);
    if (!chosen->no_config && (chosen->config || shell->mode == MODE_PROMPT))
        script_run_config(shell);
    if (shell->format_flag)
        session_reset(shell, &opt_format);
    if (shell->color_flag)
        session_reset(shell, &opt_color);
}

static void run(session *shell, const flags *chosen, char **arguments, int count)
{
    const char *script = chosen->script && strcmp(chosen->script, "-") != 0 ? chosen->script : NULL;
    if (shell->mode == MODE_PROMPT) {
        shell->has_failed = false;
        prompt_run(shell);
    } else if (shell->has_failed) {
        return; /* a script must not run with half of its config */
    } else if (chosen->commands) {
        dispatch_text(shell, chosen->commands);
    } else if (count > 0) {
        run_arguments(shell, arguments, count);
    } else if (script_run(shell, script, shell->mode == MODE_PIPE ? GO_ON : STOP_AT_ERROR) !=
                   ZK_OK &&
               *shell->job.error.message) {
        report_error(shell, NULL, shell->is_ascii);
    }
}

/* GMP cannot go on without its memory, and would abort. The limits keep this far away. */
static void *granted(void *block)
{
    if (!block) {
        fputs("error: out of memory\n", stderr);
        _exit(EXIT_FAILURE);
    }
    return block;
}

static void *allocate(size_t size)
{
    return granted(malloc(size));
}

static void *reallocate(void *block, size_t old_size, size_t size)
{
    (void)old_size;
    return granted(realloc(block, size));
}

int main(int argc, char **argv)
{
    flags chosen = {0};
    const int code = read_flags(&chosen, argc, argv);
    if (code != KEEP_GOING)
        return code;
    session shell;
    session_init(&shell, chosen.commands || optind < argc ? MODE_COMMANDS
                         : chosen.script                  ? MODE_SCRIPT
                         : isatty(STDIN_FILENO)           ? MODE_PROMPT
                                                          : MODE_PIPE);
    mp_set_memory_functions(allocate, reallocate, NULL);
    signals_install();
    configure(&shell, &chosen);
    run(&shell, &chosen, argv + optind, argc - optind);
    output_flush(&shell.out);
    if (shell.out.error_number != 0 && shell.out.error_number != EPIPE) {
        zk_explain(&shell.job, "cannot write to standard output: %s",
                   strerror(shell.out.error_number));
        report_error(&shell, NULL, shell.is_ascii);
    }
    const bool failed = shell.has_failed;
    session_clear(&shell);
    signals_obey();
    return failed ? EXIT_FAILURE : EXIT_SUCCESS;
}
