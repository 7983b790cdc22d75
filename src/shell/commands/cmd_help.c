/* help. */

#include "core/expression/parser.h"

#include "shell/commands/registry.h"

static const char *const group_titles[GROUP_COUNT] = {
    [GROUP_LOOKING_UP] = "Looking up",   [GROUP_PICTURES] = "Values and pictures",
    [GROUP_CALCULATING] = "Calculating", [GROUP_FILES] = "Files",
    [GROUP_SHELL] = "The shell",
};

static void say_overview(call *c)
{
    for (command_group group = 0; group < GROUP_COUNT; group++) {
        say(c, ZK_HEADLINE, "%s", group_titles[group]);
        for (size_t i = 0; command_at(i); i++) {
            const command *row = command_at(i);
            if (row->group == group)
                say_entry(c, row->usage, row->summary);
            if (row->group == group && row->takes == TAKES_INDEX)
                say_entry(c, "SCHEME J", "noll osa fringe xfringe wyant codev thorlabs");
        }
    }
    say(c, ZK_SENTENCE,
        "Settings are options too: j 47 format=python. 'help WORD' gives an example.");
}

static void say_command(call *c, const command *row)
{
    zk_text list = {0};
    say(c, ZK_HEADLINE, "%s", row->usage);
    say(c, ZK_SENTENCE, "  %s", row->summary);
    if (row->explain)
        row->explain(c);

    for (const option_row *const *option = row->options; option && *option; option++)
        zk_putf(&list, " %s", (*option)->name);
    if (list.length > 0)
        say(c, ZK_ASIDE, "  options:%s", zk_text_string(&list));
    say(c, ZK_SENTENCE, "  example: %s", row->example);
    zk_text_clear(&list);
}

static void say_option(call *c, const option_row *row)
{
    char choice[CHOICE_SIZE];
    zk_text values = {0};
    for (size_t i = 0; option_choice(choice, row, i); i++)
        zk_putf(&values, "%s%s", i ? " | " : "", choice);
    say(c, ZK_HEADLINE, "%s = %s", row->name, values.length ? zk_text_string(&values) : "VALUE");
    say(c, ZK_SENTENCE, "  %s", row->help);
    if (row->fallback)
        say(c, ZK_SENTENCE, "  default: %s", row->fallback);
    if (is_listed(all_settings, row))
        say(c, ZK_ASIDE, "  'set %s VALUE' makes it hold from then on", row->name);
    say(c, ZK_SENTENCE, "  example: %s", row->example);
    zk_text_clear(&values);
}

static zk_status run_help(call *c)
{
    if (c->count == 0) {
        say_overview(c);
        return ZK_OK;
    }
    const char *topic = c->args[0].text;
    const command *row = command_find(topic, strlen(topic));
    const option_row *option = any_option_named(topic, strlen(topic));
    if (!row && !option && (zk_same_start(topic, "expr", 4) || zk_is_builtin(zk_scan(topic).name)))
        row = &expression_command;
    if (row)
        say_command(c, row);
    if (option)
        say_option(c, option);
    if (row || option)
        return ZK_OK;
    suggestion guess = {.typed = topic};
    for (size_t i = 0; command_at(i); i++) {
        suggest(&guess, command_at(i)->name);
        for (const option_row *const *each = command_at(i)->options; each && *each; each++)
            suggest(&guess, (*each)->name);
    }
    if (zk_same_word(topic, "standard"))
        return zk_fail(c->job, ZK_EINVAL, AMBIGUOUS_STANDARD);
    return blame(c, 0,
                 zk_fail(c->job, ZK_EINVAL, "no help on '%.40s'; try 'help%s%s'", topic,
                         guess.best ? " " : "", guess.best ? guess.best : ""));
}

const command help_commands[] = {
    {.name = "help",
     .group = GROUP_SHELL,
     .usage = "help [WORD]",
     .summary = "about a command, a setting or 'expressions'",
     .example = "help export",
     .run = run_help,
     .most = 1,
     .takes = TAKES_TOPIC,
     .options = OPTIONS(DISPLAY_OPTIONS),
     .words = "expressions"},
    {0},
};
