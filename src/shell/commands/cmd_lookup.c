/* One term: j and the schemes' names, nm, radial, diff. */
#include <inttypes.h>

#include "base/limits.h"
#include "base/number.h"
#include "base/utf8.h"
#include "render/card.h"
#include "render/json.h"
#include "render/label.h"
#include "shell/commands/registry.h"
#include "shell/session/indices.h"

/* Items between dots; at a terminal, a line breaks between two of them. */
static void say_other_indices(call *c, zk_term term)
{
    const char *dot = call_is_ascii(c) ? ", " : " · ";
    char name[ZK_NAME_SIZE] = "";
    zk_text line = {0};
    zk_term_name(name, sizeof name, term);
    zk_putf(&line, "  %s", name);
    for (size_t i = 0; i < ZK_SCHEME_COUNT; i++) {
        const size_t before = line.length;
        zk_put(&line, dot);
        if (i == call_scheme(c) || !zk_put_index(&line, term, (zk_scheme)i)) {
            line.length = before;
        } else if (c->shell->out.width &&
                   zk_display_width(zk_text_string(&line), line.length) > c->shell->out.width - 2) {
            say(c, FAINT, "%.*s", (int)before, zk_text_string(&line));
            line.length = 0;
            zk_put(&line, "  ");
            zk_put_index(&line, term, (zk_scheme)i);
        }
    }
    say(c, FAINT, "%s", zk_text_string(&line));
    zk_text_clear(&line);
}

static void say_identity(call *c, zk_term term, const zk_formula_options *options)
{
    const zk_scheme scheme = call_scheme(c);
    zk_text line = {0};
    int64_t j = 0;
    if (zk_term_to_index(&j, scheme, term) == ZK_OK)
        zk_putf(&line, "%s j = %" PRId64 "   ", zk_scheme_facts(scheme)->title, j);
    else
        zk_putf(&line, "no %s index   ", zk_scheme_facts(scheme)->title);
    zk_put_pair(&line, term, call_sign(c, scheme));
    zk_put(&line, "   ");
    zk_put_basis(&line, options->norm, options->pupil);
    say(c, "", "  %s", zk_text_string(&line));
    say_other_indices(c, term);
    zk_text_clear(&line);
}

static zk_status say_term_formula(call *c, zk_term term, const zk_formula_options *options,
                                  const zk_style *style)
{
    zk_speller speller = {.style = style, .options = options, .with_norm = true};
    zk_text name = {0};
    zk_text label = {0};
    zk_put_term_label(&name, term, call_scheme(c), style);
    zk_put_derivative_label(&label, zk_text_string(&name), options->derivatives, style);
    const zk_status status = zk_spell_term(&speller, term, c->job);
    if (status == ZK_OK)
        say_formula(c, zk_text_string(&label), zk_text_string(&speller.text), style);
    if (speller.saw_unstable)
        note_unstable(c);
    zk_text_clear(&speller.text);
    zk_text_clear(&name);
    zk_text_clear(&label);
    return status;
}

static zk_status show_shaped(call *c, zk_term term, const zk_formula_options *options)
{
    const zk_format format = call_format(c);
    int64_t j = 0;
    zk_style style;
    zk_status status = zk_term_to_index(&j, call_scheme(c), term);
    if (status == ZK_ELIMIT)
        return zk_fail(c->job, status, "this term's index is past the limit of 10¹⁸");
    status = call_style(&style, c, format);
    const bool indices_only = term.n > ZK_MAX_ORDER && zk_formula_is_plain(options) &&
                              (call_is_prose(c) || format == ZK_JSON);
    if (status == ZK_OK && format == ZK_JSON) {
        status = zk_put_json_term(c->out, term, options, c->job);
        zk_put(c->out, status == ZK_OK ? "\n" : "");
    } else if (status == ZK_OK && !indices_only) {
        status = say_term_formula(c, term, options, &style);
    }
    if (status == ZK_OK && call_is_prose(c))
        say_identity(c, term, options);
    if (indices_only)
        note(c->shell, "formulas stop at the limit of n ≤ %d; the indices are exact", ZK_MAX_ORDER);
    note_caveat(c, call_scheme(c), j);
    return status;
}

zk_status show_term(call *c, zk_term term)
{
    const zk_formula_options options = call_formula_options(c, call_scheme(c));
    return show_shaped(c, term, &options);
}

zk_status run_lookup(call *c)
{
    char name[16];
    zk_scheme scheme = call_scheme(c);
    snprintf(name, sizeof name, "%.*s", (int)strcspn(c->name, "=(0123456789"), c->name);
    zk_scheme_from_name(&scheme, name);
    if (is_given(c, OPT_SCHEME) && scheme != call_scheme(c))
        return zk_fail(c->job, ZK_EINVAL,
                       "'%s' and scheme=%s name two schemes; 'convert' goes from one to the other",
                       name, c->values[OPT_SCHEME].text);
    c->values[OPT_SCHEME].number = scheme;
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

zk_status run_nm(call *c)
{
    const zk_reading reading = call_reading(c, call_scheme(c));
    zk_term term = {0};
    const zk_status status = read_pair(&term, c, &reading);
    return status == ZK_OK ? show_term(c, term) : status;
}

static zk_status say_radial(call *c, zk_term term, const zk_formula *form, const zk_style *style)
{
    if (style->format == ZK_JSON) {
        zk_putf(c->out, "{\"n\":%" PRId64 ",\"frequency\":%" PRId64 ",", term.n, term.m_osa);
        zk_put_json_pupil(c->out, call_pupil(c));
        zk_put_json_single(c->out, form);
        zk_put(c->out, "}\n");
        return ZK_OK;
    }
    zk_text formula = {0};
    char label[64];
    snprintf(label, sizeof label, "R(%" PRId64 ", %" PRId64 ")", term.n, term.m_osa);
    const zk_status status = zk_put_formula(&formula, form, style, false, c->job);
    if (status == ZK_OK)
        say_formula(c, label, zk_text_string(&formula), style);
    if (status == ZK_OK && !zk_is_circle(call_pupil(c)) && call_is_prose(c))
        say(c, FAINT, "  annular, ε = %s", c->values[OPT_OBSCURATION].text);
    if (zk_formula_is_unstable(form, style))
        note_unstable(c);
    zk_text_clear(&formula);
    return status;
}

zk_status run_radial(call *c)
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

zk_status run_diff(call *c)
{
    zk_formula_options options = call_formula_options(c, call_scheme(c));
    zk_term term = {0};
    const char *rest = NULL;
    zk_status status = read_term(&term, &rest, c, call_join(c, 0, c->count));
    if (status != ZK_OK || !rest)
        return blame(c, 0, rest ? status : usage_error(c));
    status = blame(c, c->count - 1, call_derivatives(&options, c, rest));
    /* x and y were only a preference; the polar form goes further. */
    if (term.n > ZK_MAX_CARTESIAN_ORDER && options.is_cartesian && !is_on(c, OPT_COORDS)) {
        options.is_cartesian = false;
        note(c->shell, "this is the polar form; Cartesian ones stop at n = %d",
             ZK_MAX_CARTESIAN_ORDER);
    }
    return status == ZK_OK ? show_shaped(c, term, &options) : status;
}
