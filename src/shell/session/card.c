#include "shell/session/card.h"

#include <inttypes.h>

#include "base/limits.h"
#include "base/utf8.h"
#include "render/card.h"
#include "render/label.h"
#include "shell/session/indices.h"

/* Items between dots; at a terminal, a line breaks between two of them. */
static void add_other_indices(zk_result *reply, const call *c, zk_term term)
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
            zk_putf(zk_add_prose(reply, ZK_ASIDE), "%.*s", (int)before, zk_text_string(&line));
            line.length = 0;
            zk_put(&line, "  ");
            zk_put_index(&line, term, (zk_scheme)i);
        }
    }
    zk_putf(zk_add_prose(reply, ZK_ASIDE), "%s", zk_text_string(&line));
    zk_text_clear(&line);
}

static void add_identity(zk_result *reply, const call *c, zk_term term,
                         const zk_formula_options *options)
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
    zk_putf(zk_add_prose(reply, ZK_SENTENCE), "  %s", zk_text_string(&line));
    add_other_indices(reply, c, term);
    zk_text_clear(&line);
}

static void put_label(zk_text *label, const call *c, zk_term term, const zk_speller *speller)
{
    zk_text name = {0};
    zk_put_term_label(&name, term, call_scheme(c), speller->style);
    zk_put_derivative_label(label, zk_text_string(&name), speller->options->derivatives,
                            speller->style);
    zk_text_clear(&name);
}

zk_status show_term_as(call *c, zk_term term, const zk_formula_options *options)
{
    const zk_format format = call_format(c);
    int64_t j = 0;
    if (zk_term_to_index(&j, call_scheme(c), term) == ZK_ELIMIT)
        return zk_fail(c->job, ZK_ELIMIT, "this term's index is past the limit of 10¹⁸");

    zk_style style;
    zk_status status = call_style(&style, c, format);
    zk_speller speller = {.style = &style, .options = options, .with_norm = true};
    zk_text label = {0};
    const bool indices_only = term.n > ZK_MAX_ORDER && zk_formula_is_plain(options) &&
                              (call_is_prose(c) || format == ZK_JSON);

    zk_result *reply = start_reply(c);
    zk_add_term(reply, term, options);
    if (status == ZK_OK && format != ZK_JSON && !indices_only) {
        put_label(&label, c, term, &speller);
        status = zk_spell_term(&speller, term, c->job);
        zk_add_field(reply, ZK_FORMULA, ZK_LABEL(zk_text_string(&label)))->borrowed =
            zk_text_string(&speller.text);
    }
    if (call_is_prose(c))
        add_identity(reply, c, term, options);
    if (status == ZK_OK)
        status = send_reply(c);

    if (speller.saw_unstable)
        note_unstable(c);
    if (indices_only)
        note(c->shell, "formulas stop at the limit of n ≤ %d; the indices are exact", ZK_MAX_ORDER);
    note_caveat(c, call_scheme(c), j);

    zk_text_clear(&speller.text);
    zk_text_clear(&label);
    return status;
}

zk_status show_term(call *c, zk_term term)
{
    const zk_formula_options options = call_formula_options(c, call_scheme(c));
    return show_term_as(c, term, &options);
}
