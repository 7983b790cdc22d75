/* Plain lists, and the saved CSV, which is a plain list that states everything. */
#include <inttypes.h>

#include "base/memory.h"
#include "core/term/scheme.h"
#include "io/coefficients/facts.h"
#include "io/coefficients/keys.h"
#include "io/coefficients/list.h"
#include "io/coefficients/save.h"
#include "io/coefficients/wording.h"

static void survey(zk_list *list, zk_line line)
{
    size_t capacity = 0;
    while (list->row_count < ZK_SURVEYED_ROWS && zk_next_line(list->in, &line)) {
        if (!zk_has_content(line.text))
            continue;
        list->rows = zk_grow(list->rows, &capacity, list->row_count + 1, sizeof line);
        list->rows[list->row_count++] = (zk_line){zk_without_comment(line.text), line.number};
    }
}

/* The table of `show` says how long it is. */
static void check_summary(zk_reader *in, const zk_line *line)
{
    zk_slice rest = line->text;
    int64_t count = 0;
    if (zk_is_summary(rest) && zk_slice_integer(&count, zk_slice_token(&rest, " \t")) &&
        count != (int64_t)in->count)
        zk_refuse(in, line->number, "%" PRId64 " coefficients are announced, but %zu follow", count,
                  in->count);
}

static void describe(const zk_list *list)
{
    static const char *const names[ZK_ROLE_VALUE] = {"j", "n", "m", "cos/sin"};
    zk_text *layout = &list->in->load->layout;
    const zk_reader *in = list->in;
    if (list->row) {
        zk_putf(layout, "row %zu, %s", list->row,
                in->count && (in->records[0].j.at || in->records[0].n.at) ? "by its heading"
                                                                          : "values in order");
        return;
    }
    for (zk_role role = 0; role <= ZK_ROLE_TRIG; role++)
        if (list->columns[role] != ZK_NO_COLUMN)
            zk_putf(layout, "%s, ", names[role]);
    zk_put(layout, layout->length ? "value" : "values in order");
    if (list->width > 1)
        zk_putf(layout, " in column %zu", list->columns[ZK_ROLE_VALUE] + 1);
}

/* Comments count wherever they stand, and other lines above the rows. A heading of several sets
 * speaks for each column apart. */
static void read_statements(const zk_list *list, size_t last_title)
{
    const size_t heading =
        list->is_heading_known && list->heading.count > 2 && !list->is_heading_comment
            ? list->heading_line
            : 0;
    /* A title can pass for a heading, but then seldom has one word to a column. */
    const bool is_aligned =
        list->heading.count <= list->first.count || list->separator != ZK_BLANKS;
    for (zk_line line = {0}; zk_next_line(list->in, &line);) {
        if (line.number > last_title && !zk_is_comment(line.text))
            continue;
        if (line.number != heading)
            zk_state_prose(list->in, line.number, line.text);
        if (line.number != list->heading_line || !is_aligned)
            zk_state_basis(list->in, line.number, line.text, ZK_IN_TITLE);
        else if (line.number != heading || list->separator == ZK_BLANKS)
            zk_state_basis(list->in, line.number, line.text, ZK_IN_HEADINGS);
    }
}

/* A first row of indices alone has lost its value, and the second shows where that belongs. */
static void widen_short_first_row(zk_list *list)
{
    const size_t width = zk_row_width(&list->second);
    for (size_t i = 0; i < list->width; i++)
        if (zk_scan_numeral(zk_cell_text(&list->first, i)).mark)
            return;
    if (width == list->width + 1 && list->separator != ZK_BLANKS)
        list->width = width;
}

static void read_table(zk_list *list, zk_line before)
{
    survey(list, before);
    if (list->row_count == 0)
        return;
    zk_find_separator(list);
    zk_split(&list->first, list->rows[0].text, list->separator, false);
    list->width = zk_row_width(&list->first);
    if (list->row_count > 1)
        zk_split(&list->second, list->rows[1].text, list->separator, false);
    widen_short_first_row(list);
    zk_find_heading(list);
    read_statements(list, before.number);
    list->is_key = zk_allocate(list->heading.count, sizeof *list->is_key);
    for (size_t i = 0; i < list->heading.count; i++)
        list->is_key[i] = zk_is_key(list->heading.items[i].text) &&
                          zk_heading_role(list->heading.items[i].text) == ZK_ROLE_COUNT;
    if (list->in->status == ZK_OK)
        zk_find_layout(list);
    if (list->columns[ZK_ROLE_VALUE] != ZK_NO_COLUMN && list->columns[ZK_ROLE_VALUE] >= list->width)
        list->width = list->columns[ZK_ROLE_VALUE] + 1;
    for (zk_line line = {0}; zk_next_line(list->in, &line) && line.number <= before.number;)
        if (zk_has_content(line.text) && line.number != list->heading_line &&
            !zk_slice_unit(zk_slice_strip(line.text, " \t,;\"()[]-")))
            zk_check_title(list, &line);
    zk_read_set(list, before);
    zk_check_values(list);
    zk_find_origin(list, before.number);
    if (!list->in->is_saved)
        describe(list);
    if (list->in->skipped)
        zk_putf(&list->in->load->layout, ", from index %" PRId64,
                zk_scheme_facts(list->in->load->scheme)->first + list->in->skipped);
}

static void check_end(zk_reader *in)
{
    zk_line line = {0};
    while (zk_next_line(in, &line)) {
        const zk_slice text = zk_slice_strip(line.text, " \t,;\"");
        if (text.length == strlen(ZK_END_MARK) && zk_slice_starts(text, ZK_END_MARK))
            return;
    }
    zk_refuse(in, line.number,
              "the file is cut off: a saved file ends with the line '" ZK_END_MARK "'");
}

bool zk_read_list(zk_reader *in)
{
    bool has_rows = false;
    const zk_line before = zk_find_rows(&has_rows, in);
    zk_list list = {in};
    for (zk_role role = 0; role < ZK_ROLE_COUNT; role++)
        list.columns[role] = ZK_NO_COLUMN;
    if (in->is_saved)
        check_end(in);

    if (has_rows)
        read_table(&list, before);
    else if (in->is_saved)
        read_statements(&list, 0);
    for (zk_line line = {0}; has_rows && zk_next_line(in, &line) && line.number <= before.number;) {
        zk_check_mentions(in, line.number, line.text);
        check_summary(in, &line);
    }
    zk_check_hints(in);
    zk_release(list.rows);
    zk_release(list.is_key);
    zk_cells_clear(&list.first);
    zk_cells_clear(&list.second);
    zk_cells_clear(&list.heading);
    zk_cells_clear(&list.cells);
    return true;
}
