/* Takes one set, a column or a row, out of a plain list whose layout is settled. */
#include "core/term/scheme.h"
#include "io/coefficients/keys.h"
#include "io/coefficients/list.h"

static void split_row(zk_list *list, const zk_line *line)
{
    const zk_slice text = zk_without_comment(line->text);
    zk_check_quotes(list, line->number, text);
    zk_split(&list->cells, text, list->separator, false);
    const size_t width = zk_row_width(&list->cells);
    const size_t allowed = list->heading.count > list->width ? list->heading.count : list->width;
    /* Only blanks can hide which cell is missing; otherwise a short row fails where it is read. */
    const bool may_be_short = list->separator != ZK_BLANKS || width <= list->columns[ZK_ROLE_VALUE];
    if (list->cells.count == ZK_MAX_CELLS)
        zk_refuse(list->in, line->number, "the line is past the limit of %d cells", ZK_MAX_CELLS);
    if (list->separator == ZK_BLANKS && zk_slice_is(zk_cell_text(&list->cells, width - 2), "-"))
        zk_refuse(list->in, line->number,
                  "the dash could be a minus sign; join it to its number, or remove it");
    if (width > allowed || (width < list->width && !may_be_short) ||
        (width > list->width && list->separator != ZK_SEMICOLONS && list->separator != ZK_TABS &&
         zk_heading_role(zk_cell_text(&list->heading, width - 1)) != ZK_ROLE_COUNT))
        zk_refuse(
            list->in, line->number,
            "this row has %zu columns, but line %zu has %zu; is a value missing or split in two?",
            width, list->rows[0].number, list->width);
}

static zk_slice cell_for(const zk_list *list, zk_role role)
{
    const size_t column = list->columns[role];
    zk_slice text = column == ZK_NO_COLUMN ? (zk_slice){0} : zk_cell_text(&list->cells, column);
    if (role == ZK_ROLE_INDEX && zk_cell_kind_at(&list->cells, column) == ZK_CELL_LABEL)
        zk_label_length(&text, text);
    return text;
}

/* A first row with m = 0 does not show where cos and sin stand, so each row is searched. */
static zk_slice trig_cell(const zk_list *list)
{
    for (size_t i = 0; i < list->cells.count && list->columns[ZK_ROLE_N] != ZK_NO_COLUMN; i++)
        if (list->cells.items[i].kind == ZK_CELL_TEXT && zk_is_trig(list->cells.items[i].text))
            return list->cells.items[i].text;
    return cell_for(list, ZK_ROLE_TRIG);
}

/* Columns that repeat the unit, the scheme and the like on every row. */
static void state_columns(zk_list *list, size_t line)
{
    const zk_slice unit = cell_for(list, ZK_ROLE_UNIT);
    if (unit.length > 0)
        zk_state_key(list->in, line, (zk_slice){"unit", 4}, unit);
    for (size_t i = 0; i < list->heading.count && i < list->cells.count; i++)
        if (list->is_key[i] && list->cells.items[i].text.length > 0)
            zk_state_key(list->in, line, list->heading.items[i].text, list->cells.items[i].text);
}

static void take_pair(zk_reader *in, zk_record *record, zk_slice label)
{
    zk_pair_label pair = {0};
    if (!zk_read_pair_label(&pair, label))
        zk_refuse(in, record->line, "'%.*s' is not a pair such as Z(2,0); label all terms alike",
                  ZK_QUOTED(label));
    record->n = pair.n;
    record->m = pair.m;
    record->trig = pair.trig.at ? pair.trig : record->trig;
}

/* In a list without indices, a lost value moves all that follow to other terms. */
static void read_column(zk_list *list, zk_line line)
{
    zk_reader *in = list->in;
    const bool is_in_order =
        list->columns[ZK_ROLE_INDEX] == ZK_NO_COLUMN && list->columns[ZK_ROLE_N] == ZK_NO_COLUMN;
    size_t empty_line = 0;
    /* A spreadsheet writes an empty cell of a single column as a blank line. */
    size_t blank_line =
        is_in_order && line.text.length == 0 && line.number == list->heading_line + 1 ? line.number
                                                                                      : 0;
    bool has_remarked = false;
    while (zk_next_line(in, &line)) {
        if (!zk_has_content(line.text)) {
            size_t *first = zk_slice_trim(line.text).length > 0 ? &empty_line : &blank_line;
            if (is_in_order && !*first && !zk_is_comment(line.text))
                *first = line.number;
            continue;
        }
        if (blank_line && !has_remarked)
            zk_remark(in, blank_line,
                      "blank lines were skipped; if one stands for a term, write 0 there");
        has_remarked = blank_line > 0;
        if (empty_line)
            zk_refuse(in, empty_line,
                      "the value is empty, and without indices its term is in doubt; write 0, or "
                      "remove the line");
        split_row(list, &line);
        state_columns(list, line.number);
        zk_record record = {line.number,
                            cell_for(list, ZK_ROLE_INDEX),
                            cell_for(list, ZK_ROLE_N),
                            cell_for(list, ZK_ROLE_M),
                            trig_cell(list),
                            cell_for(list, ZK_ROLE_NAME),
                            cell_for(list, ZK_ROLE_VALUE),
                            cell_for(list, ZK_ROLE_EXACT)};
        if (record.n.at && list->columns[ZK_ROLE_N] == list->columns[ZK_ROLE_M])
            take_pair(in, &record, record.n);
        zk_add_record(in, &record);
    }
}

/* Whether the heading is like c3 or "coefficient 3". */
static bool ends_in_index(zk_slice *index, zk_slice heading)
{
    size_t start = heading.length;
    while (start > 0 && zk_is_digit(heading.at[start - 1]))
        start--;
    *index = zk_slice_from(heading, start);
    const zk_slice stem = zk_slice_strip((zk_slice){heading.at, start}, " _");
    return index->length > 0 && zk_slice_is(stem, "a c coef coeff coefficient term mode zernike");
}

typedef struct {
    size_t first;
    size_t end;
} column_range;

static void include(column_range *range, size_t column)
{
    range->first = range->end == 0 || column < range->first ? column : range->first;
    range->end = column >= range->end ? column + 1 : range->end;
}

static column_range labelled_columns(const zk_list *list)
{
    column_range range = {0};
    for (size_t i = 0; i < list->heading.count; i++)
        if (list->heading.items[i].kind == ZK_CELL_LABEL)
            include(&range, i);
    return range;
}

/* Other rows show whether an empty cell at either end is a margin or a missing value. */
static column_range numeric_columns(const zk_list *list)
{
    const zk_cells *const rows[] = {&list->first, &list->second, &list->cells};
    column_range range = {0};
    for (size_t row = 0; row < ZK_COUNT(rows); row++)
        for (size_t i = 0; i < rows[row]->count; i++)
            if (zk_is_meant_as_number(rows[row], i) ||
                (list->row_count == 1 && zk_ends_in_decimal(zk_cell_text(rows[row], i))))
                include(&range, i);
    if (list->row_count == 1 && range.first == 1 &&
        zk_cell_kind_at(&list->cells, 0) == ZK_CELL_EMPTY && list->separator != ZK_BARS &&
        zk_cell_text(&list->heading, 1).length == 0)
        range.first = 0;
    return range;
}

static void add_cells(zk_list *list, size_t line)
{
    const bool has_labels = labelled_columns(list).end > 0;
    const column_range range = has_labels ? labelled_columns(list) : numeric_columns(list);
    for (size_t i = range.first; i < range.end && list->in->status == ZK_OK; i++) {
        const zk_slice heading = zk_cell_text(&list->heading, i);
        zk_record record = {line, .value = zk_cell_text(&list->cells, i)};
        zk_slice index;
        if (has_labels && zk_read_pair_label(NULL, zk_cell_text(&list->heading, range.first)))
            take_pair(list->in, &record, heading);
        else if (has_labels ? zk_label_length(&index, heading) > 0 : ends_in_index(&index, heading))
            record.j = index;
        else if (has_labels || (i > range.first && list->in->records[0].j.at))
            zk_refuse(list->in, list->heading_line,
                      "the heading '%.*s' stands among terms, but is none", ZK_QUOTED(heading));
        else
            record.name = heading;
        zk_state_heading(list, i);
        zk_add_record(list->in, &record);
    }
}

/* A first row such as 4, 5, 6 is more likely a heading than a set. */
static bool first_row_counts(const zk_list *list)
{
    int64_t previous = -1;
    size_t count = 0;
    for (size_t i = 0; i < list->width; i++) {
        int64_t number = 0;
        const zk_slice text = zk_cell_text(&list->first, i);
        if (zk_cell_kind_at(&list->first, i) != ZK_CELL_NUMBER)
            continue;
        if (zk_scan_numeral(text).mark || !zk_slice_integer(&number, text) || number <= previous)
            return false;
        previous = number;
        count++;
    }
    return count > 1 &&
           previous != (int64_t)count - 1 + zk_scheme_facts(list->in->load->scheme)->first;
}

static void read_row(zk_list *list, zk_line line)
{
    size_t count = 0;
    while (count < list->row && zk_next_line(list->in, &line))
        count += zk_has_content(line.text);
    if (count < list->row)
        zk_refuse(list->in, 0, "there is no row %zu; the table has %zu", list->row, count);
    if (list->row > 1 && !list->heading_line && first_row_counts(list))
        zk_refuse(list->in, list->rows[0].number,
                  "this row could be the indices of the columns; if so, write them as Z4, Z5, …");
    if (list->in->status != ZK_OK)
        return;
    split_row(list, &line);
    state_columns(list, line.number);
    add_cells(list, line.number);
    /* With no other row to compare, an emptied last cell looks like a closing separator. */
    const zk_slice text = zk_slice_strip(line.text, " \"");
    if (list->row_count == 1 && labelled_columns(list).end == 0 && text.length > 0 &&
        zk_is_among(text.at[text.length - 1], list->separator == ZK_TABS ? ",;\t" : ",;"))
        zk_remark(
            list->in, line.number,
            "the row ends in an empty cell; if that stands for a term, write its value there");
}

void zk_read_set(zk_list *list, zk_line before)
{
    if (list->row)
        read_row(list, before);
    else
        read_column(list, before);
}
