#include "shell/dispatch/continuation.h"

#include "base/limits.h"
#include "base/utf8.h"
#include "shell/dispatch/registry.h"

static bool ends_with(const char *text, const char *end)
{
    const size_t length = strlen(text);
    return length >= strlen(end) && strcmp(text + length - strlen(end), end) == 0;
}

/* & goes on in Fortran, and ... in MATLAB. */
static bool ends_in_operator(const char *text)
{
    static const char *const operators[] = {"+", "-", "*",   "/",      "^", "=",
                                            ",", "&", "...", ZK_MINUS, "·", "×"};
    for (size_t i = 0; i < ZK_COUNT(operators); i++)
        if (ends_with(text, operators[i]))
            return true;
    return false;
}

static bool starts_expression(const session *shell, const word_list *words)
{
    const word *head = words->items;
    const command *row = command_named_by(shell, head);
    if (!row)
        return *head->text != '!' && !command_find(head->text, strcspn(head->text, "(=0123456789"));
    return row->takes == TAKES_EXPRESSION ||
           (row->takes == TAKES_FILE_AND_EXPRESSION && words->count > 2) ||
           (words->count > 1 && *head[1].text == '=' && row->takes != TAKES_INDEX);
}

/* Counts the brackets, up to where the expression ends: at an option or a redirection. */
static void follow_words(long_line *gathered, bool is_first_line)
{
    const word_list *words = &gathered->words;
    for (size_t i = 0; i < words->count && gathered->is_expression; i++) {
        const word *item = &words->items[i];
        const size_t name = i > 0 || !is_first_line ? option_name_length(item, 1) : 0;
        gathered->is_expression = !(name > 0 && any_option_named(item->text, name)) &&
                                  !(*item->text && strchr(">|", *item->text) &&
                                    item->text[strspn(item->text, ">|")] == '\0');

        for (const char *at = item->text; *at && !item->is_quoted; at++)
            gathered->depth += (strchr("([{", *at) != NULL) - (strchr(")]}", *at) != NULL);
    }
}

/* Leaves the words of the line's last command. False if it has none, or cannot be split. */
static bool find_last_command(long_line *gathered, bool *is_new, const char *line, size_t length)
{
    zk_job quiet = {0};
    for (size_t position = 0;; *is_new = true) {
        if (words_split(&gathered->words, line, length, &position, &quiet) != ZK_OK)
            return false;
        if (position == length)
            return gathered->words.count > 0;
    }
}

/* The bytes of the line to keep if it goes on, which leaves out its comment; else SIZE_MAX. */
static size_t open_length(long_line *gathered, const session *shell, const char *line,
                          size_t length, bool is_followed)
{
    const word_list *words = &gathered->words;
    bool is_new = !gathered->is_open;
    if (!find_last_command(gathered, &is_new, line, length))
        return !is_new && gathered->depth > 0 && line[strspn(line, " \t")] == '#' ? 0 : SIZE_MAX;

    if (is_new) {
        gathered->depth = 0;
        gathered->is_expression = starts_expression(shell, words);
    }
    follow_words(gathered, is_new);

    const word *last = &words->items[words->count - 1];
    const size_t end = last->offset + last->length;
    if (last->is_quoted || (line[end] == ';' && gathered->depth <= 0))
        return SIZE_MAX;

    /* Two backslashes end a line of LaTeX, and any word can be part of a title. */
    const bool is_title = is_new && zk_same_word(words->items[0].text, "set") && words->count > 2;
    const bool has_backslash = gathered->is_expression
                                   ? ends_with(last->text, "\\") && !ends_with(last->text, "\\\\")
                                   : strcmp(last->text, "\\") == 0 && !is_title;
    if (has_backslash)
        return end - 1;
    return gathered->is_expression &&
                   (is_followed || gathered->depth > 0 || ends_in_operator(last->text))
               ? end
               : SIZE_MAX;
}

bool long_line_add(long_line *gathered, const session *shell, const char *line, size_t length,
                   bool is_followed)
{
    if (!gathered->is_open)
        gathered->text.length = 0;

    /* Nearly every line ends in a letter or a digit, and has no bracket and no comment. */
    const bool is_plain = length > 0 &&
                          (zk_is_letter(line[length - 1]) || zk_is_digit(line[length - 1])) &&
                          !strpbrk(line, "([{#") && !gathered->is_open && !is_followed;
    const bool is_too_long = gathered->text.length + length > ZK_MAX_LINE_BYTES;
    const size_t kept = is_plain || is_too_long || strlen(line) != length
                            ? SIZE_MAX
                            : open_length(gathered, shell, line, length, is_followed);

    gathered->is_open = kept != SIZE_MAX;
    zk_text_add(&gathered->text, line, gathered->is_open ? kept : length);
    zk_put(&gathered->text, gathered->is_open ? " " : "");
    return !gathered->is_open;
}

void long_line_clear(long_line *gathered)
{
    zk_text_clear(&gathered->text);
    words_clear(&gathered->words);
    *gathered = (long_line){0};
}
