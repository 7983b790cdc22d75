#include "shell/session/config.h"

#include "base/limits.h"
#include "base/utf8.h"

static const char first_line[] =
    "# zernike config, format 1: commands that run when the shell starts\n";

bool config_find(zk_text *path, session *shell)
{
    if (shell->config_path.length > 0)
        return *expand_path(path, zk_text_string(&shell->config_path));
    return session_path(path, "XDG_CONFIG_HOME", ".config", "config");
}

void put_setting(zk_text *out, const option_row *option, option_value value)
{
    char choice[CHOICE_SIZE];
    const char *text = option_spelling(choice, option, value);
    bool is_plain = *text != '\0';
    for (const char *c = text; *c; c++)
        is_plain &= !zk_blank_length(c) && !strchr("\"';#=", *c) && !zk_starts_with(c, "“");
    zk_put(out, is_plain ? "" : "\"");
    for (; *text; text++) {
        zk_put(out, *text == '"' ? "\"" : "");
        zk_text_add(out, *text == '\n' ? " " : text, 1);
    }
    zk_put(out, is_plain ? "" : "\"");
}

/* Whether the line does nothing but set one of these. */
static bool is_superseded(const char *line, size_t length, const option_values *changed)
{
    zk_text copy = {0};
    word_list words = {0};
    zk_job quiet = {0};
    size_t position = 0;
    zk_text_add(&copy, line, length);
    const bool is_set =
        words_split(&words, zk_text_string(&copy), length, &position, &quiet) == ZK_OK &&
        position == length && words.count >= 2 && zk_same_word(words.items[0].text, "set");
    const option_row *option =
        is_set ? option_find(all_settings, words.items[1].text, strcspn(words.items[1].text, "="))
               : NULL;
    const bool is_alone = is_set && (words.count == 2 || !strchr(words.items[1].text, '='));
    words_clear(&words);
    zk_text_clear(&copy);
    return is_alone && option_values_find(changed, option);
}

typedef struct {
    const session *shell;
    zk_text old;
} config_update;

static zk_status write_config(void *context, zk_text *out)
{
    config_update *update = context;
    const session *shell = update->shell;
    const char *line = zk_text_string(&update->old);
    zk_put(out, update->old.length == 0 ? first_line : "");
    for (const char *end = line + update->old.length; line < end;) {
        const char *newline = memchr(line, '\n', (size_t)(end - line));
        const size_t length = (size_t)((newline ? newline : end) - line);
        if (!is_superseded(line, length, &shell->changed)) {
            zk_text_add(out, line, length);
            zk_put_char(out, '\n');
        }
        line += length + 1;
    }
    for (size_t i = 0; all_settings[i]; i++) {
        const option_row *option = all_settings[i];
        if (option_values_find(&shell->changed, option) && session_setting(shell, option).text) {
            zk_putf(out, "set %s ", option->name);
            put_setting(out, option, session_setting(shell, option));
            zk_put_char(out, '\n');
        }
    }
    return ZK_OK;
}

zk_status config_save(call *c)
{
    config_update update = {.shell = c->shell};
    zk_text path = {0};
    if (!config_find(&path, c->shell))
        return zk_fail(c->job, ZK_EIO,
                       "there is nowhere to save: neither XDG_CONFIG_HOME nor HOME is set");
    const int cause = make_parent_folders(zk_text_string(&path));
    zk_status status = cause ? zk_fail(c->job, ZK_EIO, "cannot write '%s': %s",
                                       zk_text_string(&path), strerror(cause))
                             : ZK_OK;
    if (status == ZK_OK && zk_file_would_replace(zk_text_string(&path)))
        status = zk_file_read(&update.old, zk_text_string(&path), ZK_MAX_FILE_BYTES, c->job);
    call_override(c, &opt_force, 1);
    if (status == ZK_OK)
        status = write_output(c, zk_text_string(&path), write_config, &update, "the settings");
    zk_text_clear(&update.old);
    zk_text_clear(&path);
    return status;
}
