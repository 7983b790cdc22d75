/* Where the titles of a plain list end and its rows begin. A row that passed for a title would be
 * dropped without a word, so whatever could be either is refused. */
#include "core/term/names.h"
#include "io/coefficients/keys.h"
#include "io/coefficients/list.h"

typedef struct {
    size_t numbers;
    size_t labels;
    size_t words;
    zk_slice first;
    bool is_numbered; /* it starts with a whole number or a label */
} census;

/* The separator is not known yet, so anything that could be one ends a token. */
static census take_census(zk_slice text)
{
    enum { MOST_TOKENS = 1000 };
    census found = {0};
    for (size_t count = 0; count < MOST_TOKENS; count++) {
        zk_slice token = zk_slice_token(&text, " \t,;|=\"");
        if (token.length == 0)
            break;
        const zk_slice onward = zk_slice_between(token.at, zk_slice_end(text));
        const size_t label = zk_label_length(NULL, onward);
        const bool is_number = zk_is_numeral(token) || zk_is_missing_number(token);
        if (label) {
            token.length = label;
            text =
                zk_slice_from(onward, label + (label < onward.length && onward.at[label] == ':'));
        }
        found.labels += label > 0;
        found.numbers += is_number;
        found.words += !label && !is_number;
        if (count == 0) {
            int64_t j = 0;
            found.first = token;
            found.is_numbered = label || zk_slice_integer(&j, token);
        }
    }
    return found;
}

static bool is_surely_row(const census *found, zk_slice text)
{
    if (found->numbers == 0 || zk_is_summary(text))
        return false;
    return found->words == 0 || (found->is_numbered && found->numbers + found->labels >= 2);
}

static bool next_content(zk_reader *in, zk_line *line, zk_line *before)
{
    for (*before = *line; zk_next_line(in, line); *before = *line)
        if (zk_has_content(line->text))
            return true;
    return false;
}

static bool starts_with_key(const census *found)
{
    return zk_is_key(zk_slice_strip(found->first, ":"));
}

/* Rows with a name and no index in front look like titles with a number in them. They start at the
 * first of two alike since the last line without a number. */
typedef struct {
    zk_line before;
    size_t numbers;
    bool is_settled;
    bool is_interrupted;
    bool starts_with_value; /* 0.25,defocus */
} named_rows;

static void add_named(named_rows *named, const census *found, zk_line before)
{
    const bool is_value = zk_is_numeral(found->first) && zk_scan_numeral(found->first).mark &&
                          zk_is_among(*zk_slice_end(found->first), ",;\t");
    if (named->is_interrupted || (!named->is_settled && found->numbers != named->numbers))
        *named = (named_rows){before, found->numbers, .starts_with_value = is_value};
    else
        named->is_settled = true;
}

/* "37 terms at 633 nm" above a heading is a title. */
static bool stands_above_heading(zk_reader *in, const census *found, zk_line line)
{
    zk_line before;
    return found->words > 0 && found->labels == 0 && next_content(in, &line, &before) &&
           take_census(zk_without_comment(line.text)).numbers == 0;
}

zk_line zk_find_rows(bool *has_rows, zk_reader *in)
{
    named_rows named = {0};
    size_t seen = 0;
    zk_line before;
    for (zk_line line = {0}; seen++ < ZK_SURVEYED_ROWS && next_content(in, &line, &before);) {
        const zk_slice text = zk_without_comment(line.text);
        const census found = take_census(text);
        if (is_surely_row(&found, text)) {
            if (stands_above_heading(in, &found, line))
                continue;
            *has_rows = true;
            return named.starts_with_value && !named.is_interrupted ? named.before : before;
        }
        if (found.numbers == 0 || starts_with_key(&found) || zk_is_summary(text))
            named.is_interrupted = true;
        else
            add_named(&named, &found, before);
    }
    *has_rows = named.numbers > 0;
    return named.before;
}

static bool is_date_or_time(zk_slice token)
{
    size_t marks = 0;
    for (size_t i = 1; i + 1 < token.length; i++)
        marks += zk_is_among(token.at[i], "-/:") && zk_is_digit(token.at[i - 1]) &&
                 zk_is_digit(token.at[i + 1]);
    return marks >= 2;
}

static bool names_a_term(zk_slice word)
{
    char text[ZK_NAME_SIZE];
    zk_query query;
    zk_job silent = {0};
    snprintf(text, sizeof text, "%.*s", ZK_QUOTED(zk_slice_strip(word, ":")));
    return zk_query_parse(&query, text, &silent) == ZK_OK && query.frequency != ZK_ANY;
}

/* "about 0.5", but not "Pupil: 0.5". */
static bool ends_in_value(zk_slice text)
{
    return zk_ends_in_decimal(text) && !zk_slice_find(text, ":") && !zk_slice_find(text, "=");
}

static bool has_shape_of_row(zk_list *list, zk_slice text, const census *found)
{
    int64_t whole = 0;
    zk_split(&list->cells, text, list->separator, false);
    if (list->width == 0 || zk_row_width(&list->cells) != list->width || zk_slice_find(text, ":") ||
        zk_slice_find(text, "="))
        return false;
    return list->separator != ZK_BLANKS || found->numbers > 1 ||
           !zk_slice_integer(&whole, zk_cell_text(&list->cells, list->width - 1));
}

void zk_check_title(zk_list *list, const zk_line *line)
{
    const zk_slice text = zk_without_comment(line->text);
    const census found = take_census(text);
    if (starts_with_key(&found) || zk_is_summary(text) || is_date_or_time(found.first))
        return;
    const bool has_index = list->row > 0 || list->columns[ZK_ROLE_INDEX] != ZK_NO_COLUMN ||
                           list->columns[ZK_ROLE_N] != ZK_NO_COLUMN;
    bool could_be_row = false;
    zk_check_quotes(list, line->number, text);
    if (list->is_heading_known && line->number < list->heading_line)
        could_be_row = found.numbers > 1 && has_shape_of_row(list, text, &found);
    else
        could_be_row = zk_scan_numeral(found.first).length > 0 || found.is_numbered ||
                       zk_is_mostly_digits(text) || has_shape_of_row(list, text, &found) ||
                       (found.numbers > 0 && names_a_term(found.first)) ||
                       (!has_index && (list->is_heading_known || ends_in_value(text) ||
                                       zk_slice_is(found.first, "- ? —")));
    if (could_be_row)
        zk_refuse(list->in, line->number,
                  "'%.*s' could be a row with a missing or damaged value; mend it, or if it is a "
                  "title, start it with #",
                  ZK_QUOTED(zk_slice_trim(text)));
}
