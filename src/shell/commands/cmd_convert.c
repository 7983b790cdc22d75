/* convert, for indices. */
#include <inttypes.h>

#include "base/limits.h"
#include "render/json.h"
#include "shell/commands/registry.h"
#include "shell/session/indices.h"

enum { PAIR = ZK_SCHEME_COUNT, ANSWER_BYTES = 20 };

static zk_status find_index(int64_t *j, call *c, zk_term term)
{
    const zk_scheme to = (zk_scheme)c->values[OPT_TO].number;
    const zk_status status = zk_term_to_index(j, to, term);
    if (status == ZK_ELIMIT)
        return zk_fail(c->job, status, "the %s index of this term is past the limit of 10¹⁸",
                       zk_scheme_facts(to)->title);
    if (status != ZK_OK)
        return zk_fail(c->job, status,
                       "%s has no term with n = %" PRId64 " and |m| = %" PRId64
                       "; to=xfringe has it",
                       zk_scheme_facts(to)->title, term.n, zk_frequency(term));
    note_caveat(c, to, *j);
    return ZK_OK;
}

static void put_pair(call *c, zk_term term, zk_scheme from)
{
    const char *trig = zk_trig_name(term.m_osa);
    if (call_format(c) == ZK_JSON) {
        zk_put_char(c->out, '{');
        zk_put_json_pair(c->out, term);
        zk_put(c->out, "}\n");
        return;
    }
    zk_put_int(c->out, term.n);
    zk_put_char(c->out, ' ');
    zk_put_int(c->out, zk_term_m(term, call_sign(c, from)));
    zk_put(c->out, trig ? " " : "");
    zk_put(c->out, trig ? trig : "");
    zk_put_char(c->out, '\n');
}

static zk_status answer(call *c, zk_term term, zk_scheme from, bool prints)
{
    int64_t j = 0;
    const bool to_pair = c->values[OPT_TO].number == PAIR;
    const zk_status status = to_pair ? ZK_OK : find_index(&j, c, term);
    if (status != ZK_OK || !prints)
        return status;
    if (to_pair) {
        put_pair(c, term, from);
    } else if (call_format(c) == ZK_JSON) {
        zk_putf(c->out, "{\"scheme\":\"%s\",\"j\":%" PRId64 "}\n",
                zk_scheme_name((zk_scheme)c->values[OPT_TO].number), j);
    } else {
        zk_put_int(c->out, j);
        zk_put_char(c->out, '\n');
    }
    return ZK_OK;
}

static zk_status convert_span(call *c, zk_span span, zk_scheme from, bool prints)
{
    zk_term term = {0};
    zk_status status =
        span.last == span.first ? ZK_OK : zk_read_index(&term, from, span.last, c->job);
    for (int64_t j = span.first; j <= span.last && status == ZK_OK; j++) {
        status = zk_read_index(&term, from, j, c->job);
        note_caveat(c, from, j);
        if (status == ZK_OK)
            status = answer(c, term, from, prints);
        if (status == ZK_OK)
            status = zk_poll_writing(c->out, c->job, -1);
    }
    return status;
}

static zk_status convert_all(call *c, const char *text, zk_scheme from, bool prints)
{
    zk_status status = ZK_OK;
    double bytes = 0;
    while (*text && status == ZK_OK) {
        zk_span span = {0};
        status = read_span(&span, &text, false, c->job);
        bytes += ((double)span.last - (double)span.first + 1) * ANSWER_BYTES;
        if (status == ZK_OK && bytes > ZK_MAX_OUTPUT_BYTES)
            status = zk_fail(c->job, ZK_ELIMIT,
                             "the output would be past the limit of 4 GiB for one command");
        if (status == ZK_OK)
            status = convert_span(c, span, from, prints);
    }
    return status;
}

/* A file whose name is a number is written ./7. */
static bool is_index(const word *argument)
{
    const char *text = argument->text + strspn(argument->text, "(+-");
    size_t length = 0;
    for (; text[length]; length++)
        if ((zk_is_letter(text[length]) && text[length] != 'e') || text[length] == '_')
            return false;
    return !argument->is_quoted && (zk_is_digit(*text) || zk_starts_with(text, "−"));
}

zk_status run_convert(call *c)
{
    const option_set for_indices = OPTIONS(OPT_SCHEME, OPT_SIGN) | OPTIONS(OPT_FROM, OPT_TO) |
                                   OPTIONS(OPT_COLOR, OPT_PAGER) | OPTION(OPT_FORMAT);
    if (!is_given(c, OPT_TO))
        return zk_fail(c->job, ZK_EINVAL,
                       "say what to convert to, with to=SCHEME or to=nm (try: %s)",
                       c->command->example);
    if (!is_index(&c->args[0]))
        return run_convert_file(c);
    if (c->given & ~for_indices)
        return zk_fail(c->job, ZK_EINVAL,
                       "indices convert with from, to and sign; the other options are for a file");
    const int64_t from = is_given(c, OPT_FROM) ? c->values[OPT_FROM].number : call_scheme(c);
    if (from == PAIR) {
        /* The Zhang sign is Noll's alone: whoever names another scheme means the OSA one. */
        const int64_t to = c->values[OPT_TO].number;
        const zk_reading reading =
            call_reading(c, to == ZK_NOLL || to == PAIR ? call_scheme(c) : (zk_scheme)to);
        zk_term term = {0};
        const zk_status status = read_pair(&term, c, &reading);
        return status == ZK_OK ? answer(c, term, call_scheme(c), true) : status;
    }
    /* A dry run first, so that a bad index among several leaves no answers out of step. */
    const char *text = c->count == 1 ? c->args[0].text : call_join(c, 0, c->count);
    const bool is_single = !text[strspn(text, "0123456789")];
    zk_status status = is_single ? ZK_OK : convert_all(c, text, (zk_scheme)from, false);
    if (status == ZK_OK)
        status = convert_all(c, text, (zk_scheme)from, true);
    return c->count == 1 ? blame(c, 0, status) : status;
}
