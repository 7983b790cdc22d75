/* One term: j and the schemes' names, nm, radial, diff. */
#include <inttypes.h>

#include "base/limits.h"
#include "base/number.h"

#include "shell/commands/registry.h"
#include "shell/session/card.h"
#include "shell/session/indices.h"

static zk_status run_lookup(call *c)
{
    char name[16];
    zk_scheme scheme = call_scheme(c);
    snprintf(name, sizeof name, "%.*s", (int)strcspn(c->name, "=(0123456789"), c->name);
    zk_scheme_from_name(&scheme, name);
    if (is_given(c, &opt_scheme) && scheme != call_scheme(c))
        return zk_fail(c->job, ZK_EINVAL,
                       "'%s' and scheme=%s name two schemes; 'convert' goes from one to the other",
                       name, option_of(c, &opt_scheme).text);
    call_override(c, &opt_scheme, scheme);
    const char *cursor = call_join(c, 0, c->count);
    zk_span span = {0};
    if (read_span(&span, &cursor, true, &(zk_job){0}) == ZK_OK && span.last > span.first)
        return zk_fail(c->job, ZK_EINVAL,
                       "that is several terms (try: range %" PRId64 " %" PRId64 " scheme=%s)",
                       span.first, span.last, zk_scheme_name(scheme));
    fields found = {0};
    int64_t j = 0;
    zk_term term = {0};
    zk_status status = read_fields(&found, c, 1, 1);
    if (status != ZK_OK)
        return status;
    status = zk_read_integer(&j, found.texts[0], c->job);
    if (status == ZK_OK)
        status = zk_read_index(&term, scheme, j, c->job);
    return blame(c, found.arguments[0], status == ZK_OK ? show_term(c, term) : status);
}

static zk_status run_nm(call *c)
{
    const zk_reading reading = call_reading(c, call_scheme(c));
    zk_term term = {0};
    const zk_status status = read_pair(&term, c, &reading);
    return status == ZK_OK ? show_term(c, term) : status;
}

static zk_status say_radial(call *c, zk_term term, const zk_formula *form, const zk_style *style)
{
    const zk_pupil pupil = call_pupil(c);
    char label[64];
    snprintf(label, sizeof label, "R(%" PRId64 ", %" PRId64 ")", term.n, term.m_osa);

    zk_result *reply = start_reply(c);
    zk_add_integer(reply, ZK_KEY("n"), term.n);
    zk_add_integer(reply, ZK_KEY("frequency"), term.m_osa);
    zk_add_pupil(reply, pupil);
    zk_add_single_part(reply, form, style->digits);

    zk_status status = ZK_OK;
    if (style->format != ZK_JSON)
        status = zk_put_formula(add_formula_line(reply, label), form, style, false, c->job);
    if (!zk_is_circle(pupil) && call_is_prose(c)) {
        zk_text *aside = zk_add_prose(reply, ZK_ASIDE);
        zk_put(aside, "  ");
        zk_put_pupil(aside, pupil);
    }

    if (zk_formula_is_unstable(form, style))
        note_unstable(c);
    return status == ZK_OK ? send_reply(c) : status;
}

static zk_status run_radial(call *c)
{
    const zk_reading either_sign = {.sign = ZK_SIGN_OSA};
    const zk_formula_options options = {.pupil = call_pupil(c)};
    zk_term term = {0};
    zk_style style;
    zk_formula form;
    zk_formula_init(&form);
    zk_status status = read_pair(&term, c, &either_sign);
    term.m_osa = zk_frequency(term);
    if (status == ZK_OK)
        status = call_style(&style, c, call_format(c));
    if (status == ZK_OK)
        status = zk_formula_of_term(&form, term, &options, c->job);
    if (status == ZK_OK) {
        form.norm_squared = 1;
        form.parts[0].m_osa = 0;
        status = say_radial(c, term, &form, &style);
    }
    zk_formula_clear(&form);
    return status;
}

static zk_status run_diff(call *c)
{
    zk_formula_options options = call_formula_options(c, call_scheme(c));
    zk_term term = {0};
    const char *rest = NULL;
    zk_status status = read_term(&term, &rest, c, call_join(c, 0, c->count));
    if (status != ZK_OK || !rest)
        return blame(c, 0, rest ? status : usage_error(c));
    status = blame(c, c->count - 1, call_derivatives(&options, c, rest));
    /* x and y were only a preference; the polar form goes further. */
    if (term.n > ZK_MAX_CARTESIAN_ORDER && options.is_cartesian && !is_on(c, &opt_coords)) {
        options.is_cartesian = false;
        note(c->shell, "this is the polar form; Cartesian ones stop at n = %d",
             ZK_MAX_CARTESIAN_ORDER);
    }
    return status == ZK_OK ? show_term_as(c, term, &options) : status;
}

static void explain_schemes(call *c)
{
    say(c, ZK_SENTENCE,
        "  in place of j, a scheme's name reads the index in that scheme: fringe 9");
}

const command lookup_commands[] = {
    {.name = "j",
     .group = GROUP_LOOKING_UP,
     .usage = "j J",
     .summary = "one term, by its index in the current scheme",
     .example = "j 47",
     .run = run_lookup,
     .fewest = 1,
     .most = ANY_NUMBER,
     .takes = TAKES_INDEX,
     .explain = explain_schemes,
     .options = OPTIONS(FORMULA_OPTIONS)},
    {.name = "nm",
     .group = GROUP_LOOKING_UP,
     .usage = "nm N M [cos|sin]",
     .summary = "one term, by its order and frequency",
     .example = "nm 9 -1",
     .run = run_nm,
     .fewest = 1,
     .most = ANY_NUMBER,
     .takes = TAKES_PAIR,
     .options = OPTIONS(FORMULA_OPTIONS),
     .words = "cos sin"},
    {.name = "radial",
     .group = GROUP_LOOKING_UP,
     .usage = "radial N M",
     .summary = "the radial polynomial R alone",
     .example = "radial 4 2",
     .run = run_radial,
     .fewest = 1,
     .most = ANY_NUMBER,
     .options = OPTIONS(&opt_scheme, &opt_sign, PUPIL_OPTIONS, DISPLAY_OPTIONS, &opt_var,
                        &opt_angle, &opt_roots)},
    {.name = "diff",
     .group = GROUP_LOOKING_UP,
     .usage = "diff TERM VARIABLE…",
     .summary = "the exact derivative by rho, theta, x or y",
     .example = "diff Z11 x y",
     .run = run_diff,
     .fewest = 1,
     .most = ANY_NUMBER,
     .options = OPTIONS(FORMULA_OPTIONS),
     .words = "rho theta x y"},
    {0},
};
