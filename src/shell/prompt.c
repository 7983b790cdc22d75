/* Readline's callback interface, unlike readline(), lets Ctrl-C drop a line in any state. */
#include "shell/prompt.h"

#include <stdlib.h>
#include <unistd.h>

#include <readline/readline.h>

#include "shell/commands/dispatch.h"
#include "shell/commands/history.h"
#include "shell/commands/registry.h"
#include "shell/complete.h"
#include "shell/session/signals.h"

static char *entered;
static bool is_entered;

static void take_line(char *line)
{
    rl_callback_handler_remove();
    entered = line;
    is_entered = true;
}

static void drop_line(void)
{
    rl_free_line_state();
    rl_callback_sigcleanup();
    rl_point = rl_end;
    rl_redisplay();
    fputs(signals_ending() ? "\n" : "^C\n", rl_outstream);
    rl_callback_handler_remove();
    fflush(rl_outstream);
}

/* Suspending leaves the terminal as the user's own shell expects it. */
static void suspend(void)
{
    rl_deprep_terminal();
    signals_suspend();
    rl_prep_terminal(1);
    rl_resize_terminal();
    rl_forced_update_display();
}

/* A line to free; "" after Ctrl-C; NULL at the end of input. */
static char *read_line(const char *prompt)
{
    is_entered = false;
    signals_take_resize();
    signals_catch_suspend(true);
    rl_reset_screen_size();
    rl_callback_handler_install(prompt, take_line);
    while (!is_entered && !signals_interrupted()) {
        if (signals_wait_for_input(STDIN_FILENO))
            rl_callback_read_char();
        else if (signals_take_suspend())
            suspend();
        else if (signals_take_resize())
            rl_resize_terminal();
    }
    signals_catch_suspend(false);
    if (is_entered)
        return entered;
    drop_line();
    return signals_ending() ? NULL : strdup("");
}

static void start_readline(const session *shell)
{
    rl_readline_name = "zernike";
    rl_catch_signals = 0;
    rl_catch_sigwinch = 0;
    rl_change_environment = 0; /* exported COLUMNS and LINES would freeze the browser's size */
    rl_outstream = shell->out.is_terminal ? stdout : stderr;
    completion_install(shell);
    history_load();
    rl_initialize();
    fputs("zernike " ZK_VERSION ": exact Zernike polynomials. Tab completes; Ctrl-D leaves.\n"
          "Try:  j 47   nm 9 -1   range 1 15   export tex file.tex   browse   help\n",
          rl_outstream);
}

void prompt_run(session *shell)
{
    bool keeps_history = true;
    start_readline(shell);
    while (!shell->is_done && !signals_ending()) {
        signals_forget_interrupt();
        const bool colored = wants_color(session_setting(shell, &opt_color).number, true);
        char *line =
            read_line(colored ? "\001" BOLD "\002zernike>\001" NORMAL "\002 " : "zernike> ");
        if (!line) {
            fputs(signals_ending() || RL_ISSTATE(RL_STATE_EOF) ? "" : "\n", rl_outstream);
            break;
        }
        const int cause = history_record(line);
        if (cause != 0 && keeps_history) {
            note(shell, "the history is not being saved: %s", strerror(cause));
            report_notes(shell, shell->is_ascii);
            keeps_history = false;
        }
        dispatch_text(shell, line);
        output_flush(&shell->out);
        free(line);
    }
    signals_forget_interrupt();
}
