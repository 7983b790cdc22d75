/* help. */
#include <strings.h>

#include "base/escape.h"
#include "base/utf8.h"
#include "core/expression/parser.h"
#include "render/wrap.h"
#include "shell/commands/registry.h"

enum { USAGE_WIDTH = 28 };

static const char *const expression_help[][2] = {
    {"Z4  Z(3,-1)  Z(3,1,sin)", "terms, in the current scheme, sign and norm"},
    {"x  y  rho  theta  pi", "theta stands only in cos and sin, in whole multiples"},
    {"+ - * / ^  sqrt  cos  sin", "2Z4 and a pasted √3 (2ρ² − 1) work too"},
    {"rotate(w, 30deg)", "the wavefront turned anticlockwise"},
    {"scale(w, 0.5)", "W(0.5ρ, θ): over half the radius"},
    {"shift(w, dx, dy)", "W(x + dx, y + dy)"},
    {"flipx(w)  flipy(w)", "W(−x, y) and W(x, −y)"},
    {"ans", "the last result"},
};

static void say_entry(call *c, const char *name, const char *meaning)
{
    zk_text visible = {0};
    zk_put_visible(&visible, name, call_is_ascii(c));
    const size_t width = zk_display_width(zk_text_string(&visible), visible.length);
    zk_putf(c->out, "  %s%*s", zk_text_string(&visible),
            width < USAGE_WIDTH ? (int)(USAGE_WIDTH - width) : 1, "");
    visible.length = 0;
    zk_put_visible(&visible, meaning, call_is_ascii(c));
    zk_put_paragraph(c->out, zk_text_string(&visible), USAGE_WIDTH + 2, USAGE_WIDTH + 2,
                     c->shell->out.width);
    zk_put_char(c->out, '\n');
    zk_text_clear(&visible);
}

static void say_overview(call *c)
{
    for (size_t i = 0; command_at(i); i++) {
        const command *row = command_at(i);
        if (i == 0 || row->group != command_at(i - 1)->group)
            say(c, BOLD, "%s", row->group);
        say_entry(c, row->usage, row->summary);
        if (row->run == run_lookup)
            say_entry(c, "SCHEME J", "noll osa fringe xfringe wyant codev thorlabs");
    }
    say(c, "", "Settings are options too: j 47 format=python. 'help WORD' gives an example.");
}

static void say_command(call *c, const command *row)
{
    zk_text list = {0};
    say(c, BOLD, "%s", row->usage);
    say(c, "", "  %s", row->summary);
    if (row->run == run_lookup)
        say(c, "", "  in place of j, a scheme's name reads the index in that scheme: fringe 9");
    for (size_t i = 0; row->run == run_expression && i < ZK_COUNT(expression_help); i++)
        say_entry(c, expression_help[i][0], expression_help[i][1]);
    for (size_t i = 0; row->run == run_export && export_kind_at(i); i++)
        zk_putf(&list, "%s%s", i ? " " : "  kinds: ", export_kind_at(i));
    if (list.length > 0)
        say(c, "", "%s", zk_text_string(&list));
    list.length = 0;
    for (option_id id = 0; id < OPTION_COUNT; id++)
        if (row->options & OPTION(id))
            zk_putf(&list, " %s", option_at(id)->name);
    if (list.length > 0)
        say(c, FAINT, "  options:%s", zk_text_string(&list));
    say(c, "", "  example: %s", row->example);
    zk_text_clear(&list);
}

static void say_option(call *c, option_id id)
{
    const option_row *row = option_at(id);
    char choice[CHOICE_SIZE];
    zk_text values = {0};
    for (size_t i = 0; option_choice(choice, id, i); i++)
        zk_putf(&values, "%s%s", i ? " | " : "", choice);
    say(c, BOLD, "%s = %s", row->name, values.length ? zk_text_string(&values) : "VALUE");
    say(c, "", "  %s", row->help);
    if (row->fallback && *row->fallback)
        say(c, "", "  default: %s", row->fallback);
    if (id < SETTING_COUNT)
        say(c, FAINT, "  'set %s VALUE' makes it hold from then on", row->name);
    say(c, "", "  example: %s", row->example);
    zk_text_clear(&values);
}

zk_status run_help(call *c)
{
    if (c->count == 0) {
        say_overview(c);
        return ZK_OK;
    }
    const char *topic = c->args[0].text;
    const command *row = command_find(topic, strlen(topic));
    const option_id id = option_find(topic, strlen(topic));
    if (!row && id == OPTION_COUNT &&
        (strncasecmp(topic, "expr", 4) == 0 || zk_is_builtin(zk_scan(topic).name)))
        row = command_for_expressions();
    if (row)
        say_command(c, row);
    if (id < OPTION_COUNT)
        say_option(c, id);
    if (row || id < OPTION_COUNT)
        return ZK_OK;
    suggestion guess = {.typed = topic};
    for (size_t i = 0; command_at(i); i++)
        suggest(&guess, command_at(i)->name);
    for (option_id i = 0; i < OPTION_COUNT; i++)
        suggest(&guess, option_at(i)->name);
    if (strcasecmp(topic, "standard") == 0)
        return zk_fail(c->job, ZK_EINVAL, AMBIGUOUS_STANDARD);
    return blame(c, 0,
                 zk_fail(c->job, ZK_EINVAL, "no help on '%.40s'; try 'help%s%s'", topic,
                         guess.best ? " " : "", guess.best ? guess.best : ""));
}
