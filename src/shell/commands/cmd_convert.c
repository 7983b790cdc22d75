/* convert, for indices. */
#include <inttypes.h>

#include "base/limits.h"

#include "shell/commands/cmd_load.h"
#include "shell/commands/registry.h"
#include "shell/session/indices.h"

enum { PAIR = ZK_SCHEME_COUNT, ANSWER_BYTES = 20 };

static zk_status find_index(int64_t *j, call *c, zk_term term)
{
    const zk_scheme to = (zk_scheme)option_of(c, &opt_to).number;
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

/* "9 1 sin", which nm reads. */
static void add_pair(zk_result *reply, const call *c, zk_term term, zk_scheme from)
{
    const char *trig = zk_trig_name(term.m_osa);
    zk_add_pair(reply, term);

    zk_text *line = zk_add_prose(reply, ZK_ANSWER);
    zk_put_int(line, term.n);
    zk_put_char(line, ' ');
    zk_put_int(line, zk_term_m(term, call_sign(c, from)));
    zk_put(line, trig ? " " : "");
    zk_put(line, trig ? trig : "");
}

static zk_status answer(call *c, zk_term term, zk_scheme from, bool prints)
{
    int64_t j = 0;
    const bool to_pair = option_of(c, &opt_to).number == PAIR;
    const zk_status status = to_pair ? ZK_OK : find_index(&j, c, term);
    if (status != ZK_OK || !prints)
        return status;

    zk_result *reply = start_reply(c);
    if (to_pair) {
        add_pair(reply, c, term, from);
    } else {
        zk_add_words(reply, ZK_KEY("scheme"),
                     zk_scheme_name((zk_scheme)option_of(c, &opt_to).number));
        zk_add_integer(reply, ZK_KEY("j"), j);
        zk_put_int(zk_add_prose(reply, ZK_ANSWER), j);
    }
    return send_reply(c);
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

static zk_status run_convert(call *c)
{
    static option_list for_indices = {&opt_scheme, &opt_sign,       &opt_from,
                                      &opt_to,     DISPLAY_OPTIONS, NULL};
    if (!is_given(c, &opt_to))
        return zk_fail(c->job, ZK_EINVAL,
                       "say what to convert to, with to=SCHEME or to=nm (try: %s)",
                       c->command->example);
    if (!is_index(&c->args[0]))
        return run_convert_file(c);
    if (first_given_outside(c, for_indices))
        return zk_fail(c->job, ZK_EINVAL,
                       "indices convert with from, to and sign; the other options are for a file");
    const int64_t from = is_given(c, &opt_from) ? option_of(c, &opt_from).number : call_scheme(c);
    if (from == PAIR) {
        /* The Zhang sign is Noll's alone: whoever names another scheme means the OSA one. */
        const int64_t to = option_of(c, &opt_to).number;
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

const command convert_commands[] = {
    {.name = "convert",
     .group = GROUP_LOOKING_UP,
     .usage = "convert J…|FILE to=SCHEME",
     .summary = "indices, pairs (nm) or a file in another scheme",
     .example = "convert 11 to=fringe",
     .run = run_convert,
     .fewest = 1,
     .most = ANY_NUMBER,
     .takes = TAKES_FILE,
     .options = OPTIONS(LISTING_OPTIONS, TERM_OPTIONS, FILE_OPTIONS)},
    {0},
};
