#include "shell/commands/dispatch.h"

#include "base/limits.h"
#include "core/expression/parser.h"
#include "shell/commands/arguments.h"
#include "shell/commands/registry.h"
#include "shell/session/pupil_choice.h"
#include "shell/session/signals.h"

static bool is_assignment(const word_list *words)
{
    return words->count > 1 && *words->items[1].text == '=';
}

static zk_status refuse_command(call *c, const word *typed)
{
    suggestion guess = {.typed = typed->text};
    const option_row *setting = option_find(all_settings, typed->text, strlen(typed->text));
    for (size_t i = 0; command_at(i); i++)
        suggest(&guess, command_at(i)->name);
    for (size_t i = 0; i < ZK_SCHEME_COUNT; i++)
        suggest(&guess, zk_scheme_name((zk_scheme)i));
    if (zk_same_word(typed->text, "standard"))
        zk_explain(c->job, AMBIGUOUS_STANDARD);
    else if (setting)
        zk_explain(c->job, "'%s' is a setting (try: set %s VALUE)", typed->text, setting->name);
    else if (guess.best)
        zk_explain(c->job, "unknown command '%s'; did you mean '%s'?", typed->text, guess.best);
    else
        zk_explain(c->job, "unknown command or variable '%.60s'; 'help' lists the commands",
                   typed->text);
    return blame_word(c, typed, ZK_EINVAL);
}

/* Finds the command, and leaves in `words` what follows its name. */
static zk_status identify(call *c, word_list *words, size_t *first, size_t *literal)
{
    word *head = &words->items[0];
    const size_t letters =
        *head->text == '?'
            ? 1
            : strspn(head->text, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ");
    const char after = head->text[letters];
    c->name = head->text;
    c->command = command_find(head->text, letters);
    if (c->command && !after &&
        (c->command->takes == TAKES_INDEX || words->count == 1 || *words->items[1].text != '=')) {
        *first = 1;
        *literal = c->command->takes == TAKES_SETTINGS_AND_VALUES ? SIZE_MAX : 0;
        return ZK_OK;
    }
    /* j47, j=47, nm(9,-1) */
    const bool takes_indices =
        c->command && (c->command->takes == TAKES_INDEX || c->command->takes == TAKES_PAIR);
    if (c->command && (after == '(' || (takes_indices && (after == '=' || zk_is_digit(after))))) {
        *head = (word){head->text + letters, head->offset + letters, head->length - letters, false};
        return ZK_OK;
    }
    const zk_token token = zk_scan(head->text);
    c->command = &expression_command;
    *literal = 1;
    if (token.kind == ZK_TOKEN_NAME && !token.start[token.length] && !is_assignment(words) &&
        !zk_is_builtin(token.name) && !variables_find(&c->shell->variables, token.name))
        return refuse_command(c, head);
    return ZK_OK;
}

static zk_status run(call *c, word_list *words)
{
    session *shell = c->shell;
    size_t first = 0;
    size_t literal = 0;
    output_begin(&shell->out, false);
    zk_status status = identify(c, words, &first, &literal);
    if (status == ZK_OK)
        status = separate_options(c, words->items + first, words->count - first, literal);
    if (status == ZK_OK)
        status = call_check_pupil(c);
    if (status != ZK_OK)
        return status;
    shell->out.is_holding = shell->out.is_terminal &&
                            option_of(c, &opt_pager).number != PAGER_NEVER && !terminal_is_dumb();
    progress_start(shell, "working");
    status = c->command->run(c);
    shell->activity = NULL;
    progress_erase(shell);
    const bool left_pager = output_end(&shell->out);
    if (shell->out.pager_is_missing)
        note(shell, "the pager in PAGER cannot be started; 'set pager never' does without");
    if (status != ZK_OK && !shell->is_done && signals_interrupted() && *c->job->error.message)
        return zk_fail(c->job, ZK_ECANCELED, "interrupted");
    if (shell->out.text.status == ZK_ENOMEM)
        return zk_fail(c->job, ZK_ENOMEM, "out of memory");
    /* A failed standard output is reported once, on the way out. */
    shell->is_done |= shell->out.error_number != 0;
    return status == ZK_EIO && (left_pager || shell->out.error_number) ? ZK_OK : status;
}

bool dispatch_words(session *shell, word_list *words, const char *line)
{
    call c = {.shell = shell,
              .job = &shell->job,
              .out = &shell->out.text,
              .find_option = any_option_named};

    const zk_status status = words->count > 0 ? run(&c, words) : ZK_OK;
    if (status == ZK_OK)
        report_notes(shell, call_is_ascii(&c));
    else if (*shell->job.error.message) /* a script has reported its own */
        report_error(shell, line, call_is_ascii(&c));
    shell->notes.length = shell->advice.length = 0;
    call_clear(&c);
    return status == ZK_OK;
}

bool dispatch_line(session *shell, word_list *words, const char *line, size_t length)
{
    zk_status status = ZK_OK;
    if (length > ZK_MAX_LINE_BYTES)
        status = zk_fail(&shell->job, ZK_ELIMIT, "the line is past the limit of 1 MiB");
    else if (strlen(line) != length)
        status = zk_fail(&shell->job, ZK_EINVAL,
                         "the line holds a zero byte; a script is text in UTF-8");
    for (size_t position = 0; status == ZK_OK && position < length && !shell->is_done;) {
        status = signals_interrupted() ? zk_fail(&shell->job, ZK_ECANCELED, "interrupted")
                                       : words_split(words, line, length, &position, &shell->job);
        if (status == ZK_OK && !dispatch_words(shell, words, line))
            return false;
    }
    if (status != ZK_OK)
        report_error(shell, line, shell->is_ascii);
    return status == ZK_OK;
}

bool dispatch_text(session *shell, const char *text)
{
    const bool has_lines = strchr(text, '\n') != NULL;
    word_list words = {0};
    zk_text line = {0};
    bool succeeded = true;
    for (size_t number = 1; *text && succeeded && !shell->is_done; number++) {
        const size_t length = strcspn(text, "\n");
        line.length = 0;
        zk_text_add(&line, text, length);
        text += length + (text[length] == '\n');
        shell->at.line = has_lines ? number : 0;
        succeeded = dispatch_line(shell, &words, zk_text_string(&line), line.length);
    }
    shell->at.line = 0;
    words_clear(&words);
    zk_text_clear(&line);
    return succeeded;
}
