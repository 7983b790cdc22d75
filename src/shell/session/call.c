#include "shell/session/call.h"

#include <inttypes.h>

#include "base/limits.h"
#include "base/number.h"
#include "base/utf8.h"
#include "render/label.h"
#include "shell/session/command.h"

enum { DEFAULT_DIGITS = 15 };

void call_clear(call *c)
{
    zk_text_clear(&c->joined);
    option_values_clear(&c->given);
    option_values_clear(&c->overridden);
}

void call_override(call *c, const option_row *option, int64_t choice)
{
    option_values_put(&c->overridden, option, (option_value){option_of(c, option).text, choice});
}

const option_row *first_given_outside(const call *c, option_list list)
{
    for (size_t i = 0; i < c->given.count; i++)
        if (!is_listed(list, c->given.items[i].option))
            return c->given.items[i].option;
    return NULL;
}

bool call_is_ascii(const call *c)
{
    return call_format(c) == ZK_ASCII || (c->shell->is_ascii && call_format(c) != ZK_UNICODE);
}

bool call_has_color(const call *c)
{
    return wants_color(option_of(c, &opt_color).number, c->shell->out.is_terminal);
}

zk_text_layout call_layout(const call *c)
{
    return (zk_text_layout){
        .width = c->shell->out.width, .is_ascii = call_is_ascii(c), .has_color = call_has_color(c)};
}

size_t call_digits(const call *c)
{
    return option_of(c, &opt_digits).text ? (size_t)option_of(c, &opt_digits).number
                                          : DEFAULT_DIGITS;
}

zk_sign call_sign(const call *c, zk_scheme scheme)
{
    const int64_t choice = option_of(c, &opt_sign).number;
    return choice == CHOICE_AUTO ? zk_scheme_facts(scheme)->sign : (zk_sign)(choice - 1);
}

zk_norm call_norm(const call *c, zk_scheme scheme, zk_pupil pupil)
{
    const int64_t choice = option_of(c, &opt_norm).number;
    return choice != CHOICE_AUTO  ? (zk_norm)(choice - 1)
           : !zk_is_circle(pupil) ? ZK_NORM_RMS
                                  : zk_scheme_norm(scheme);
}

zk_status call_style(zk_style *style, const call *c, zk_format format)
{
    const char *variable = option_of(c, &opt_var).text;
    const char *angle = option_of(c, &opt_angle).text;
    *style = zk_style_of(format);
    style->simplify_roots = is_on(c, &opt_roots);
    return variable || angle ? zk_style_rename(style, variable ? variable : "rho",
                                               angle ? angle : "theta", c->job)
                             : ZK_OK;
}

zk_formula_options call_formula_options(call *c, zk_scheme scheme)
{
    const zk_pupil pupil = call_pupil(c);
    return (zk_formula_options){.norm = call_norm(c, scheme, pupil),
                                .is_cartesian = is_on(c, &opt_coords),
                                .pupil = pupil,
                                .digits = is_given(c, &opt_digits) ? call_digits(c) : 0};
}

static char variable_named(const call *c, const char *name)
{
    static const zk_variable all[] = {ZK_BY_RHO, ZK_BY_THETA, ZK_BY_X, ZK_BY_Y};
    for (size_t i = 0; i < ZK_COUNT(all); i++) {
        const char *renamed = i < 2 ? option_of(c, i == 0 ? &opt_var : &opt_angle).text : NULL;
        if (strcmp(name, zk_variable_name(all[i])) == 0 || (renamed && zk_same_word(name, renamed)))
            return (char)all[i];
    }
    return '\0';
}

zk_status call_derivatives(zk_formula_options *options, call *c, const char *names)
{
    _Static_assert(sizeof c->derivatives > ZK_MAX_DERIVATIVES, "room for the terminator");
    static option_list renamed = {&opt_var, &opt_angle, NULL};
    for (size_t i = 0; renamed[i]; i++) {
        const option_row *option = renamed[i];
        const char *name = option_of(c, option).text;
        if (name && !name[1] && strchr("xyXY", *name))
            return zk_fail(
                c->job, ZK_EINVAL,
                "in a derivative, x and y are the Cartesian coordinates; give %s another name",
                option->name);
    }

    size_t count = 0;
    for (zk_token token = zk_scan(names); token.kind != ZK_TOKEN_END;
         token = zk_scan(token.start + token.length)) {
        if (token.symbol == ',')
            continue;
        if (count == ZK_MAX_DERIVATIVES)
            return zk_fail(c->job, ZK_ELIMIT, "that is past the limit of %d derivatives",
                           ZK_MAX_DERIVATIVES);
        c->derivatives[count] = variable_named(c, token.name);
        if (!c->derivatives[count++])
            return zk_fail(c->job, ZK_EINVAL,
                           "cannot differentiate by '%.*s'; use "
                           "rho, theta, x or y",
                           (int)token.length, token.start);
    }
    if (count == 0)
        return zk_fail(c->job, ZK_EINVAL,
                       "name the variable to differentiate by: rho, theta, x or y");

    c->derivatives[count] = '\0';
    options->derivatives = c->derivatives;
    if (strspn(c->derivatives, "xy") == count && !option_of(c, &opt_coords).text)
        options->is_cartesian = true;
    return ZK_OK;
}

static void note_other_sign(void *context, zk_term term, int64_t m)
{
    call *c = context;
    const bool read_as_osa = term.m_osa == m;
    const zk_term other = {term.n, -term.m_osa};
    char index[48] = "";
    int64_t j = 0;
    const bool has_target = is_given(c, &opt_to) && option_of(c, &opt_to).number < ZK_SCHEME_COUNT;
    const zk_scheme scheme = has_target ? (zk_scheme)option_of(c, &opt_to).number : call_scheme(c);
    if (zk_term_to_index(&j, scheme, other) == ZK_OK)
        snprintf(index, sizeof index, ", %s %" PRId64,
                 has_target ? zk_scheme_facts(scheme)->title : "j =", j);
    note(c->shell,
         "with the %s sign, (%" PRId64 ", %s%" PRId64
         ") is the %s term%s; 'set sign %s' reads m that way",
         zk_sign_title(read_as_osa ? ZK_SIGN_ZHANG : ZK_SIGN_OSA), term.n, m < 0 ? ZK_MINUS : "",
         zk_frequency(term), other.m_osa < 0 ? "sine" : "cosine", index,
         read_as_osa ? "zhang" : "osa");
}

zk_reading call_reading(call *c, zk_scheme scheme)
{
    return (zk_reading){scheme, call_sign(c, scheme),
                        option_of(c, &opt_sign).number == CHOICE_AUTO ? note_other_sign : NULL, c};
}

const char *call_join(call *c, size_t first, size_t end)
{
    c->joined.length = 0;
    for (size_t i = first; i < end; i++) {
        zk_put(&c->joined, i > first ? " " : "");
        zk_put(&c->joined, c->args[i].text);
    }
    return zk_text_string(&c->joined);
}

zk_status blame(call *c, size_t argument, zk_status status)
{
    if (status != ZK_OK && status != ZK_ECANCELED && argument < c->count) {
        c->job->error.offset = c->args[argument].offset;
        c->job->error.length = c->args[argument].length;
    }
    return status;
}

zk_status blame_joined(call *c, size_t first, zk_status status)
{
    zk_error *error = &c->job->error;
    if (status == ZK_OK || error->length == 0 || first >= c->count)
        return status;
    for (; first + 1 < c->count && error->offset > strlen(c->args[first].text); first++)
        error->offset -= strlen(c->args[first].text) + 1;
    error->offset += c->args[first].offset + c->args[first].is_quoted;
    return status;
}

/* Says how an argument that was meant as a flag or an option is written. */
static bool explain_misplaced(call *c, const char *text)
{
    static const option_row *const likely[] = {&opt_scheme, &opt_format, &opt_norm, &opt_coords};
    if (zk_starts_with(text, "--") && zk_is_letter(text[2])) {
        zk_explain(c->job,
                   "'%.40s' is out of place: flags go before the command, and options are written "
                   "as in format=python",
                   text);
        return true;
    }
    for (size_t i = 0; i < ZK_COUNT(likely); i++) {
        option_value value;
        if (is_listed(c->command->options, likely[i]) &&
            option_parse(&value, likely[i], text, &(zk_job){0}) == ZK_OK) {
            zk_explain(c->job, "'%s' is a value of an option; write %s=%s", text, likely[i]->name,
                       text);
            return true;
        }
    }
    return false;
}

zk_status blame_misplaced(call *c, size_t first, zk_status status)
{
    for (size_t i = first; i < c->count && status == ZK_EINVAL; i++)
        if (explain_misplaced(c, c->args[i].text))
            return blame(c, i, status);
    return status;
}

zk_status usage_error(call *c)
{
    return zk_fail(c->job, ZK_EINVAL, "usage: %s (try: %s)", c->command->usage,
                   c->command->example);
}
