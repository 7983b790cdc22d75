/* set and reset. */
#include <strings.h>

#include "base/escape.h"
#include "shell/commands/config.h"
#include "shell/commands/registry.h"

static zk_status find_setting(option_id *id, call *c, size_t argument)
{
    char typed[32];
    const char *text = c->args[argument].text;
    const size_t length = strcspn(text, "=");
    *id = option_find(text, length);
    if (*id < SETTING_COUNT)
        return ZK_OK;
    snprintf(typed, sizeof typed, "%.*s", (int)length, text);
    suggestion guess = {.typed = typed};
    for (option_id i = 0; i < SETTING_COUNT; i++)
        suggest(&guess, option_at(i)->name);
    if (*id < OPTION_COUNT)
        zk_explain(c->job, "'%s' is an option of single commands, not a setting (try: %s)", typed,
                   option_at(*id)->example);
    else if (guess.best)
        zk_explain(c->job, "unknown setting '%s'; did you mean '%s'?", typed, guess.best);
    else
        zk_explain(c->job, "unknown setting '%s'; 'set' lists them", typed);
    blame(c, argument, ZK_EINVAL);
    return ZK_EINVAL;
}

static void list_settings(call *c, option_set which)
{
    const bool is_json = call_format(c) == ZK_JSON;
    const char *before = "{";
    zk_text value = {0};
    for (option_id id = 0; id < SETTING_COUNT; id++) {
        const option_value setting = c->shell->settings[id];
        char choice[CHOICE_SIZE];
        if (!(which & OPTION(id)))
            continue;
        if (is_json) {
            zk_putf(c->out, "%s\"%s\":", before, option_at(id)->name);
            zk_put_json_string(c->out, option_choice(choice, id, (size_t)setting.number) ? choice
                                       : setting.text ? setting.text
                                                      : option_at(id)->fallback);
            before = ",";
        } else {
            value.length = 0;
            put_setting(&value, id, setting);
            say(c, setting.text ? BOLD : "", "%-12s %s", option_at(id)->name,
                zk_text_string(&value));
        }
    }
    zk_put(c->out, is_json ? "}\n" : "");
    zk_text_clear(&value);
}

static bool is_free_text(option_id id)
{
    return id == OPT_TITLE || id == OPT_AUTHOR || id == OPT_CAPTION || id == OPT_HEADERS ||
           id == OPT_COLUMNS;
}

/* Reads NAME VALUE, NAME=VALUE or NAME = VALUE into the call, without changing the session. */
static zk_status read_setting(call *c, size_t *at, size_t end)
{
    option_id id = OPT_SCHEME;
    zk_status status = find_setting(&id, c, *at);
    if (status != ZK_OK)
        return status;
    const char *equals = strchr(c->args[(*at)++].text, '=');
    const char *text = equals ? equals + 1 : "";
    if (!equals) {
        *at += *at < end && strcmp(c->args[*at].text, "=") == 0 && !c->args[*at].is_quoted;
        if (*at == end)
            return blame(c, *at - 1,
                         zk_fail(c->job, ZK_EINVAL, "%s needs a value", option_at(id)->name));
        const bool takes_rest = is_free_text(id) && !c->args[*at].is_quoted;
        text = takes_rest ? call_join(c, *at, end) : c->args[*at].text;
        *at = takes_rest ? end : *at + 1;
    }
    c->given |= OPTION(id);
    return blame(c, *at - 1, option_parse(&c->values[id], id, text, c->job));
}

static bool is_save(const word *argument)
{
    return !argument->is_quoted && strcasecmp(argument->text, "--save") == 0;
}

zk_status run_set(call *c)
{
    option_id id = OPT_SCHEME;
    size_t at = c->count > 0 && is_save(&c->args[0]);
    const size_t end = c->count - (at < c->count && is_save(&c->args[c->count - 1]));
    const bool saves = at > 0 || end < c->count;
    zk_status status = ZK_OK;
    if (!saves && (c->count == 0 || (c->count == 1 && !strchr(c->args[0].text, '=')))) {
        status = c->count > 0 ? find_setting(&id, c, 0) : ZK_OK;
        if (status == ZK_OK)
            list_settings(c, c->count > 0 ? OPTION(id) : ~(option_set)0);
        return status;
    }
    while (at < end && status == ZK_OK)
        status = read_setting(c, &at, end);
    for (id = 0; id < SETTING_COUNT && status == ZK_OK; id++) {
        if (is_given(c, id)) {
            status = session_set(c->shell, id, c->values[id].text);
            c->shell->changed |= OPTION(id);
        }
    }
    return status == ZK_OK && saves ? config_save(c) : status;
}

zk_status run_reset(call *c)
{
    option_set which = c->count > 0 ? 0 : OPTION(SETTING_COUNT) - 1;
    option_id id = OPT_SCHEME;
    for (size_t i = 0; i < c->count; i++) {
        if (find_setting(&id, c, i) != ZK_OK)
            return ZK_EINVAL;
        which |= OPTION(id);
    }
    for (id = 0; id < SETTING_COUNT; id++)
        if (which & OPTION(id))
            session_reset(c->shell, id);
    c->shell->changed |= which;
    return ZK_OK;
}
