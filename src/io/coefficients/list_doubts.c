/* Plain lists that read without a fault, but could as well mean something else. */
#include "core/term/scheme.h"
#include "io/coefficients/facts.h"
#include "io/coefficients/list.h"

/* 1,234 is a little over one, or over a thousand. Semicolons show a locale with decimal commas. */
static void check_grouping(const zk_list *list)
{
    zk_reader *in = list->in;
    const zk_record *doubtful = NULL;
    for (const zk_record *record = in->records; record && record < in->records + in->count;
         record++) {
        const zk_slice size = zk_slice_strip(record->value, "+-");
        const zk_scanned_numeral number = zk_scan_numeral(size);
        if (number.mark != ',')
            continue;
        if (number.places != 3 || *size.at == '0' || size.length > strlen("123,456") ||
            size.at[size.length - 4] != ',')
            return;
        doubtful = doubtful ? doubtful : record;
    }
    if (doubtful && list->separator != ZK_SEMICOLONS && !(list->width == 1 && in->load->column))
        zk_refuse(in, doubtful->line,
                  "the comma in '%.*s' may mark decimals or group thousands; write the values with "
                  "a point, or without the comma",
                  ZK_QUOTED(doubtful->value));
}

/* Some programs put the number of values before them. */
static void check_count_line(const zk_list *list)
{
    zk_reader *in = list->in;
    int64_t count = 0;
    if (in->count > 3 && list->width == 1 && !in->load->column && !list->heading_line &&
        !zk_scan_numeral(in->records[0].value).mark && zk_scan_numeral(in->records[1].value).mark &&
        zk_slice_integer(&count, in->records[0].value) && count == (int64_t)in->count - 1)
        zk_refuse(
            in, in->records[0].line,
            "this could be the number of values; remove it, or give column=1 if it is one of them");
}

/* Lines such as "4," and "5," are indices that have lost their values. */
static void check_bare_indices(const zk_list *list)
{
    zk_reader *in = list->in;
    const zk_slice first = zk_slice_strip(list->rows[0].text, " ");
    int64_t previous = -1;
    if (list->width != 1 || in->load->column || first.length == 0 ||
        !zk_is_among(first.at[first.length - 1], ",;\t"))
        return;
    for (size_t i = 0; i < in->count; i++) {
        int64_t number = 0;
        if (zk_scan_numeral(in->records[i].value).mark ||
            !zk_slice_integer(&number, in->records[i].value) || number <= previous)
            return;
        previous = number;
    }
    zk_refuse(in, list->rows[0].number,
              "the value is empty; if the first column holds the values, give column=1");
}

/* 4,0,25 is n, m and a whole value, or an index and 0,25. */
static void check_split_decimals(const zk_list *list)
{
    zk_reader *in = list->in;
    if (list->separator != ZK_COMMAS || list->heading_line || list->width != 3 ||
        in->load->column || list->columns[ZK_ROLE_N] == ZK_NO_COLUMN)
        return;
    for (size_t i = 0; i < in->count; i++) {
        const zk_record *record = &in->records[i];
        if (!zk_slice_is(record->m, "0 -0") || !zk_is_digit(*record->value.at) ||
            record->value.at != zk_slice_end(record->m) + 1 || zk_scan_numeral(record->value).mark)
            return;
    }
    zk_refuse(in, list->rows[0].number,
              "the second comma could be a decimal comma; if so, write a point, and if these are "
              "n, m and a value, give column=3");
}

void zk_check_quotes(const zk_list *list, size_t line, zk_slice text)
{
    const char *open = NULL;
    for (const char *at = text.at; (at = memchr(at, '"', (size_t)(zk_slice_end(text) - at))); at++)
        open = open ? NULL : at;
    if (open && open > text.at && zk_is_among(open[-1], ",;\t"))
        zk_refuse(list->in, line,
                  "a quoted cell goes on past the end of the line; remove the line break");
}

void zk_check_values(const zk_list *list)
{
    check_grouping(list);
    check_count_line(list);
    check_bare_indices(list);
    check_split_decimals(list);
}

static void doubt(zk_reader *in, size_t line, zk_fact fact, const char *mention)
{
    if (in->load->sources[fact] < ZK_GIVEN)
        zk_refuse(in, line,
                  "this line mentions %s, but the file does not state its %s; give %s=", mention,
                  zk_fact_name(fact), zk_fact_option(in->load, fact));
}

void zk_check_mentions(zk_reader *in, size_t line, zk_slice prose)
{
    const zk_load *load = in->load;
    const bool has_pairs = in->count > 0 && in->records[0].n.at;
    const zk_norm norm = load->sources[ZK_FACT_NORM] ? load->norm : zk_scheme_norm(load->scheme);
    if (zk_slice_find(prose, "annular") && zk_is_circle(load->value.pupil))
        doubt(in, line, ZK_FACT_OBSCURATION, "annular terms");
    if (norm == ZK_NORM_RMS &&
        (zk_slice_find(prose, "unnormali") || zk_slice_find(prose, "not normali") ||
         zk_slice_find(prose, "non-normali")))
        doubt(in, line, ZK_FACT_NORM, "terms that are not normalised");
    if (has_pairs && zk_slice_find(prose, "zhang") && load->sources[ZK_FACT_SIGN] < ZK_GIVEN)
        zk_refuse(in, line, "this line mentions Zhang's sign; head the column m_zhang or m_osa");
    while (prose.length > 0 && zk_reader_step(in)) {
        zk_scheme scheme = ZK_NOLL;
        if (!zk_take_scheme(&scheme, &prose) || scheme == load->scheme)
            continue;
        /* Such an OSA is the sign in the heading m_osa. */
        if (scheme == ZK_OSA && load->sources[ZK_FACT_SIGN] == ZK_STATED)
            continue;
        /* With n and m on each row, a scheme only implies a norm. */
        if (!has_pairs ||
            (zk_scheme_norm(scheme) != norm && load->sources[ZK_FACT_NORM] < ZK_GIVEN))
            doubt(in, line, ZK_FACT_SCHEME, zk_scheme_facts(scheme)->title);
    }
}
