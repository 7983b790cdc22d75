/* From records to a wavefront, once all that the file states is known. */
#include <inttypes.h>

#include "base/memory.h"
#include "core/term/names.h"
#include "core/term/scheme.h"
#include "io/coefficients/exact_cell.h"
#include "io/coefficients/facts.h"
#include "io/scan/cells.h"

enum { NAMES_COMPARED = 66 };

typedef struct {
    zk_reader *in;
    size_t *lines;    /* on which each term stood, by its OSA index */
    char mark;        /* the decimal mark of the values so far */
    size_t mark_line; /* where it was first seen */
    bool has_doubted_name;
    bool has_edits;
    mpq_t number;
} assembly;

static bool read_integer(int64_t *value, zk_reader *in, size_t line, zk_slice text,
                         const char *what)
{
    if (text.length == 0)
        zk_refuse(in, line, "%s is empty", what);
    else if (!zk_slice_integer(value, text))
        zk_refuse(in, line, "%s is '%.*s', which is not a whole number", what, ZK_QUOTED(text));
    return in->status == ZK_OK;
}

static bool term_by_index(zk_term *term, zk_reader *in, size_t line, int64_t j)
{
    const zk_scheme_row *scheme = zk_scheme_facts(in->load->scheme);
    const char *option = zk_fact_option(in->load, ZK_FACT_SCHEME);
    const bool is_stated = in->load->sources[ZK_FACT_SCHEME] == ZK_STATED;
    if (zk_term_from_index(term, in->load->scheme, j) == ZK_OK)
        return true;
    if (j > ZK_MAX_INDEX)
        return zk_reader_check(in, line, zk_read_index(term, in->load->scheme, j, in->job));
    if (is_stated || j < 0)
        zk_refuse(in, line, "%s has no index %" PRId64, scheme->title, j);
    else if (j == 0)
        zk_refuse(in, line, "%s has no index 0; %s=osa and %s=wyant count from 0", scheme->title,
                  option, option);
    else
        zk_refuse(in, line, "%s has no index %" PRId64 "; %s=xfringe goes on past %" PRId64,
                  scheme->title, j, option, scheme->last);
    return false;
}

static bool term_by_pair(zk_term *term, zk_reader *in, const zk_record *record)
{
    int64_t n = 0;
    int64_t m = 0;
    if (!read_integer(&n, in, record->line, record->n, "n") ||
        !read_integer(&m, in, record->line, record->m, "m") ||
        !zk_reader_check(in, record->line, zk_read_pair(term, n, m, in->load->sign, in->job)))
        return false;
    if (!record->trig.at)
        return true;
    if (zk_is_trig(record->trig) && m != 0)
        term->m_osa =
            zk_slice_starts(record->trig, "sin") ? -zk_frequency(*term) : zk_frequency(*term);
    else if (m != 0 || zk_slice_starts(record->trig, "sin"))
        zk_refuse(in, record->line, "m = %" PRId64 " does not go with '%.*s' in the cos/sin column",
                  m, ZK_QUOTED(record->trig));
    return in->status == ZK_OK;
}

static void refuse_mismatch(zk_reader *in, size_t line, int64_t j, zk_term term)
{
    char advice[80] = "";
    for (int i = ZK_SCHEME_COUNT; i-- > 0 && in->load->sources[ZK_FACT_SCHEME] != ZK_STATED;) {
        int64_t index = 0;
        if (zk_term_to_index(&index, (zk_scheme)i, term) == ZK_OK && index == j)
            snprintf(advice, sizeof advice, "; give the file's numbering (try: %s=%s)",
                     zk_fact_option(in->load, ZK_FACT_SCHEME), zk_scheme_name((zk_scheme)i));
    }
    zk_refuse(in, line, "%s %" PRId64 " is not n = %" PRId64 ", m = %" PRId64 " (%s sign)%s",
              zk_scheme_facts(in->load->scheme)->title, j, term.n, zk_term_m(term, in->load->sign),
              zk_sign_title(in->load->sign), advice);
}

static bool find_term(zk_term *term, zk_reader *in, const zk_record *record)
{
    int64_t j = zk_scheme_facts(in->load->scheme)->first + in->skipped + (record - in->records);
    if (record->j.at && !read_integer(&j, in, record->line, record->j, "the index"))
        return false;
    if (!(record->n.at ? term_by_pair(term, in, record) : term_by_index(term, in, record->line, j)))
        return false;
    int64_t expected = 0;
    if (record->n.at && record->j.at &&
        (zk_term_to_index(&expected, in->load->scheme, *term) != ZK_OK || expected != j))
        refuse_mismatch(in, record->line, j, *term);
    return in->status == ZK_OK &&
           zk_reader_check(in, record->line, zk_check_wavefront_order(term->n, in->job));
}

typedef enum { NAME_UNKNOWN, NAME_FITS, NAME_DIFFERS } name_verdict;

static name_verdict judge_name(zk_slice name, zk_term term)
{
    char words[ZK_NAME_SIZE];
    snprintf(words, sizeof words, "%.*s", ZK_QUOTED(name));
    for (char *c = words; *c; c++)
        if (*c == '_')
            *c = ' ';
    zk_query query;
    zk_job silent = {0};
    zk_term matches[2];
    if (zk_query_parse(&query, words, &silent) != ZK_OK || query.frequency == ZK_ANY)
        return NAME_UNKNOWN;
    for (size_t i = zk_query_matches(matches, &query, term.n); i-- > 0;)
        if (zk_same_term(matches[i], term))
            return NAME_FITS;
    return NAME_DIFFERS;
}

/* Such as Z_2^0 or (2,0), which column= must not turn into a place in the list. */
static bool is_like_label(zk_slice name)
{
    const zk_slice rest = zk_slice_strip(name, "Zz_^{([ ");
    return rest.at > name.at && rest.length > 0 && zk_is_digit(*rest.at);
}

/* Names are too loose to identify terms, but they can show that a list is being misread. */
static void compare_name(assembly *work, const zk_record *record, zk_term term)
{
    zk_reader *in = work->in;
    const bool has_index = record->j.at || record->n.at;
    const name_verdict verdict = judge_name(record->name, term);
    char name[ZK_NAME_SIZE] = "";
    if (verdict == NAME_FITS || (has_index && verdict == NAME_UNKNOWN))
        return;
    zk_term_name(name, sizeof name, term);
    const char *title = zk_scheme_facts(in->load->scheme)->title;
    const char *option = zk_fact_option(in->load, ZK_FACT_SCHEME);
    if (!has_index && is_like_label(record->name)) {
        zk_refuse(in, record->line, "'%.*s' is not understood as a term; write it as Z4 or Z(2,0)",
                  ZK_QUOTED(record->name));
    } else if (!has_index && (verdict == NAME_DIFFERS || !in->load->column)) {
        zk_refuse(in, record->line,
                  "'%.*s' has no index, and in %s order it would be read as %s; number the terms "
                  "(Z4), or give %s",
                  ZK_QUOTED(record->name), title, name,
                  verdict == NAME_DIFFERS || in->load->row ? "the file's numbering"
                                                           : "column= to read the values in order");
    } else if (verdict == NAME_DIFFERS && !work->has_doubted_name) {
        zk_remark(in, record->line,
                  "'%.*s' was read as %s; if that is wrong, check %s=", ZK_QUOTED(record->name),
                  name, option);
        work->has_doubted_name = true;
    }
}

static bool read_value(assembly *work, const zk_record *record)
{
    zk_reader *in = work->in;
    const size_t limit = in->is_saved ? 2 * ZK_MAX_NUMBER_DIGITS : ZK_MAX_FILE_DIGITS;
    const zk_status status = zk_slice_number(work->number, record->value, limit);
    const char mark = zk_scan_numeral(record->value).mark;
    if (record->value.length == 0)
        zk_refuse(in, record->line, "the value is empty or missing");
    else if (status == ZK_EINVAL)
        zk_refuse(in, record->line, "the value '%.*s' is not a number%s", ZK_QUOTED(record->value),
                  zk_is_mostly_digits(record->value)
                      ? "; write it as -1234.5, with no grouping, brackets or unit"
                      : "");
    else if (status != ZK_OK)
        zk_reader_check(in, record->line,
                        zk_fail(in->job, status,
                                "the value's digits or exponent are past the limit of %zu", limit));
    else if (mark && work->mark && mark != work->mark)
        zk_refuse(in, record->line,
                  "'%.*s' has a decimal %s, but line %zu has a %s; one may be grouping thousands",
                  ZK_QUOTED(record->value), mark == ',' ? "comma" : "point", work->mark_line,
                  mark == ',' ? "point" : "comma");
    if (mark && !work->mark) {
        work->mark = mark;
        work->mark_line = record->line;
    }
    if (mpq_sgn(in->divisor) != 0)
        mpq_div(work->number, work->number, in->divisor);
    return in->status == ZK_OK;
}

/* False if the value has been edited since it was saved, and so is the one to believe. */
static bool add_exact(assembly *work, const zk_record *record, zk_term term)
{
    zk_reader *in = work->in;
    zk_sum exact = {0};
    const bool is_valid =
        zk_reader_check(in, record->line, zk_read_exact(&exact, record->exact, in->job));
    const bool agrees = is_valid && zk_exact_agrees(&exact, work->number);
    if (agrees)
        zk_add_exact(&in->load->value, term, in->load->norm, &exact);
    if (is_valid && !agrees && !work->has_edits)
        zk_remark(in, record->line,
                  "a value differs from its exact form; wherever one does, the value was read");
    work->has_edits |= !agrees;
    zk_sum_clear(&exact);
    return agrees || !is_valid;
}

static void add_record(assembly *work, const zk_record *record)
{
    zk_reader *in = work->in;
    zk_term term = {0};
    if (!find_term(&term, in, record) || !read_value(work, record))
        return;
    size_t *line = &work->lines[(term.n * (term.n + 2) + term.m_osa) / 2];
    if (*line) {
        zk_refuse(in, record->line, "this %s is repeated: line %zu has it already",
                  record->j.at ? "index" : "term", *line);
        return;
    }
    *line = record->line;
    if (record->name.length > 0 &&
        (record - in->records < NAMES_COMPARED || !(record->j.at || record->n.at)))
        compare_name(work, record, term);
    if (in->status != ZK_OK)
        return;
    if (!in->is_saved || record->exact.length == 0 || !add_exact(work, record, term))
        zk_wavefront_add_term(&in->load->value, term, in->load->norm, work->number);
    if (in->status == ZK_OK)
        zk_reader_check(in, record->line, zk_sum_check(&in->load->value.sum, 0, in->job));
}

static void assume(zk_load *load, zk_fact fact, bool is_needed)
{
    if (load->sources[fact] < ZK_GIVEN)
        load->sources[fact] = is_needed ? ZK_ASSUMED : ZK_UNSET;
}

static void complete_facts(zk_reader *in)
{
    zk_load *load = in->load;
    const bool is_annular = !zk_is_circle(load->value.pupil);
    const bool has_pairs = in->count > 0 && in->records[0].n.at;
    for (zk_fact fact = 0; fact <= ZK_FACT_OBSCURATION && in->is_saved; fact++)
        if (fact != ZK_FACT_SIGN && load->sources[fact] != ZK_STATED)
            zk_refuse(in, 0, "the saved file is damaged: it does not state its %s",
                      zk_fact_name(fact));
    if (load->sources[ZK_FACT_NORM] == ZK_UNSET)
        load->norm = is_annular ? ZK_NORM_RMS : zk_scheme_norm(load->scheme);
    if (is_annular && load->norm != ZK_NORM_RMS)
        zk_refuse(in, 0, "annular terms have the rms norm only; give %s=rms or %s=0",
                  zk_fact_option(load, ZK_FACT_NORM), zk_fact_option(load, ZK_FACT_OBSCURATION));
    assume(load, ZK_FACT_SCHEME, !has_pairs || in->records[0].j.at);
    assume(load, ZK_FACT_NORM, true);
    bool has_signs = false;
    for (size_t i = 0; has_pairs && i < in->count && !has_signs; i++)
        has_signs = !in->records[i].trig.at;
    assume(load, ZK_FACT_SIGN, has_signs);
    assume(load, ZK_FACT_OBSCURATION, true);
}

void zk_assemble(zk_reader *in)
{
    zk_load *load = in->load;
    if (in->count == 0 && !in->is_saved)
        zk_refuse(in, 0, "the file holds no coefficients");
    complete_facts(in);
    assembly work = {in, zk_allocate(ZK_MAX_RECORDS, sizeof *work.lines)};
    zk_sum *sum = &load->value.sum;
    sum->entries = zk_grow(sum->entries, &sum->capacity, in->count, sizeof *sum->entries);
    mpq_init(work.number);
    for (size_t i = 0; i < in->count && in->status == ZK_OK; i++)
        add_record(&work, &in->records[i]);
    mpq_clear(work.number);
    zk_release(work.lines);
    load->count = in->count;
    load->value.is_measured = !in->is_exact;
    zk_sum_blur(&load->value.sum, in->precision);
}
