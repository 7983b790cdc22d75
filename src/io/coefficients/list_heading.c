/* The heading of a plain list, and what it says about each column. */
#include "io/coefficients/facts.h"
#include "io/coefficients/keys.h"
#include "io/coefficients/list.h"
#include "io/coefficients/wording.h"

static const char gaps[] = " \t_-./()[]#";

static bool has_word(zk_slice heading, const char *words)
{
    while (heading.length > 0)
        if (zk_slice_is(zk_slice_token(&heading, gaps), words))
            return true;
    return false;
}

static bool find_scheme(zk_scheme *scheme, zk_slice heading)
{
    while (heading.length > 0)
        if (zk_take_scheme(scheme, &heading))
            return true;
    return false;
}

zk_role zk_heading_role(zk_slice heading)
{
    enum { LONGEST_HEADING = 80 };
    zk_scheme scheme = ZK_NOLL;
    zk_slice rest = heading;
    if (heading.length > LONGEST_HEADING)
        return ZK_ROLE_COUNT;
    const zk_slice first = zk_slice_token(&rest, gaps);
    const bool is_alone = zk_slice_strip(rest, gaps).length == 0;
    if (zk_slice_is(heading, "exact"))
        return ZK_ROLE_EXACT;
    if (zk_slice_is(heading, "unit units"))
        return ZK_ROLE_UNIT;
    if (zk_slice_is(heading, "trig cos/sin sin/cos"))
        return ZK_ROLE_TRIG;
    if (zk_slice_is(first, "m") || has_word(heading, "azimuthal frequency") ||
        zk_slice_is(heading, "l"))
        return ZK_ROLE_M;
    if (zk_slice_is(first, "n radial") || zk_slice_is(heading, "order degree"))
        return ZK_ROLE_N;
    if (has_word(heading, "j index idx number no nr"))
        return ZK_ROLE_INDEX;
    if (has_word(heading, "name aberration description label"))
        return ZK_ROLE_NAME;
    if (has_word(heading, "value values coefficient coefficients coeff coeffs coef amplitude") ||
        zk_slice_unit(zk_slice_strip(heading, "()[]")))
        return ZK_ROLE_VALUE;
    if (has_word(heading, "term mode") || find_scheme(&scheme, heading) ||
        (is_alone && zk_slice_is(first, "i k z zernike")) || zk_slice_is(heading, "#"))
        return ZK_ROLE_INDEX;
    return ZK_ROLE_COUNT;
}

int zk_heading_match(zk_slice heading, const char *name)
{
    if (!zk_slice_starts(heading, name))
        return 0;
    const zk_slice rest = zk_slice_trim(zk_slice_from(heading, strlen(name)));
    return rest.length == 0 ? 2 : zk_is_among(*rest.at, "([");
}

/* A loose line, which is a comment or split at blanks, may be a title that has as many words as
 * there are columns. It must know every column, or name one that does hold indices. */
static bool is_known(const zk_list *list, const zk_cells *heading, bool is_loose)
{
    const char *column = list->in->load->column;
    size_t known = 0;
    bool is_decisive = false;
    for (size_t i = 0; i < heading->count; i++) {
        const zk_cell *cell = &heading->items[i];
        const zk_role role = zk_heading_role(cell->text);
        const bool is_chosen = column && zk_heading_match(cell->text, column) > 0;
        int64_t whole = 0;
        if (cell->kind == ZK_CELL_NUMBER)
            return false;
        if (is_loose && role <= ZK_ROLE_M && zk_cell_kind_at(&list->first, i) == ZK_CELL_NUMBER &&
            !zk_slice_integer(&whole, zk_cell_text(&list->first, i)) && heading->count > 1)
            return false;
        known += role != ZK_ROLE_COUNT;
        is_decisive |=
            is_chosen || cell->kind == ZK_CELL_LABEL || (role <= ZK_ROLE_M && i < list->width);
    }
    return is_decisive || (is_loose ? known == heading->count : known > 0);
}

/* In a single column, a heading of several words is still one heading. */
static void split_heading(zk_list *list, zk_slice text)
{
    zk_split(&list->cells, text, list->separator, true);
    if (list->separator == ZK_BLANKS && list->first.count == 1 && list->cells.count == 2 &&
        zk_heading_role(zk_cell_text(&list->cells, 1)) != ZK_ROLE_VALUE)
        list->cells.count = 0;
    if (list->separator == ZK_BLANKS && list->first.count == 1 && list->cells.count == 1)
        zk_split(&list->cells, text, ZK_COMMAS, true);
}

static void consider(zk_list *list, const zk_line *line)
{
    const bool is_comment = zk_is_comment(line->text);
    const bool is_loose = is_comment || list->separator == ZK_BLANKS;
    zk_slice text = line->text;
    while (is_comment && text.length > 0 && zk_is_among(*text.at, " #%!/"))
        text = zk_slice_from(text, 1);
    if (is_loose && (zk_slice_find(text, ":") || zk_slice_find(text, "=")))
        return;
    split_heading(list, text);
    const size_t count = list->cells.count;
    if (!is_loose && count > 1 && count < list->width && line->number + 1 == list->rows[0].number &&
        zk_heading_role(zk_cell_text(&list->cells, 0)) == ZK_ROLE_INDEX)
        zk_refuse(list->in, line->number + 1,
                  "this row has %zu columns, but the heading has %zu; is a value split in two?",
                  list->width, count);
    if (count == 0 || count < list->width || (is_loose && count > list->first.count + 1) ||
        (count <= 2 && zk_is_key(zk_cell_text(&list->cells, 0))))
        return;
    const bool is_sure = is_known(list, &list->cells, is_loose);
    if (!is_sure && (list->is_heading_known || is_loose || zk_row_width(&list->cells) > 0))
        return;
    /* A second line of headings, with the unit, adds to the first. */
    const zk_unit unit = zk_slice_unit(zk_slice_strip(text, " \t,;\"()[]-"));
    if (list->is_heading_known && unit) {
        zk_state_unit(list->in, line->number, unit);
        return;
    }
    const zk_cells previous = list->heading;
    list->heading = list->cells;
    list->cells = previous;
    list->heading_line = line->number;
    list->is_heading_known = is_sure;
    list->is_heading_comment = is_comment;
}

void zk_find_heading(zk_list *list)
{
    for (zk_line line = {0}; zk_next_line(list->in, &line) && line.number < list->rows[0].number;) {
        /* A comment below a real heading is only a comment. */
        const bool is_outranked =
            list->is_heading_known && !list->is_heading_comment && zk_is_comment(line.text);
        if (!zk_is_void(line.text) && !is_outranked)
            consider(list, &line);
    }
}

void zk_state_heading(zk_list *list, size_t column)
{
    const zk_slice heading = zk_cell_text(&list->heading, column);
    zk_scheme scheme = ZK_NOLL;
    if (find_scheme(&scheme, heading))
        zk_state_scheme(list->in, list->heading_line, scheme);
    if (column == list->columns[ZK_ROLE_INDEX]) {
        zk_state_basis(list->in, list->heading_line, heading, ZK_IN_TITLE);
        return;
    }
    zk_state_basis(list->in, list->heading_line, heading, ZK_OVER_VALUES);
    zk_state_units(list->in, list->heading_line, heading, list->row > 0);
}

/* Of several index columns, the one in the caller's scheme, else one that names its scheme. */
static int index_rank(const zk_list *list, size_t column)
{
    zk_scheme scheme = ZK_NOLL;
    if (!find_scheme(&scheme, zk_cell_text(&list->heading, column)))
        return 0;
    return scheme == list->in->load->scheme ? 2 : 1;
}

static bool is_signed(const zk_list *list, size_t column)
{
    return has_word(zk_cell_text(&list->heading, column), "osa ansi zhang");
}

void zk_assign_headed(zk_list *list)
{
    size_t *columns = list->columns;
    for (size_t i = 0; i < list->heading.count; i++) {
        zk_role role = zk_heading_role(zk_cell_text(&list->heading, i));
        const zk_cell_kind kind = zk_cell_kind_at(&list->first, i);
        int64_t whole = 0;
        /* "term" may stand over names, and "Fringe" over values. */
        if (role == ZK_ROLE_INDEX && kind == ZK_CELL_TEXT &&
            !zk_is_digit(*zk_cell_text(&list->first, i).at))
            role = ZK_ROLE_NAME;
        const bool holds_values =
            role == ZK_ROLE_INDEX && kind == ZK_CELL_NUMBER &&
            (i == 0 ? list->heading.count == 1
                    : !zk_slice_integer(&whole, zk_cell_text(&list->first, i)));
        if (role >= ZK_ROLE_VALUE || holds_values)
            continue;
        if (columns[role] == ZK_NO_COLUMN ||
            (role == ZK_ROLE_INDEX && index_rank(list, i) > index_rank(list, columns[role])) ||
            (role == ZK_ROLE_M && is_signed(list, i) && !is_signed(list, columns[role])))
            columns[role] = i;
    }
    if (columns[ZK_ROLE_M] != ZK_NO_COLUMN && is_signed(list, columns[ZK_ROLE_M]))
        zk_state_sign(list->in, list->heading_line,
                      has_word(zk_cell_text(&list->heading, columns[ZK_ROLE_M]), "zhang")
                          ? ZK_SIGN_ZHANG
                          : ZK_SIGN_OSA);
    /* Half a pair is no pair: a lone n is the index, or says nothing that the index does not. */
    if ((columns[ZK_ROLE_N] == ZK_NO_COLUMN) != (columns[ZK_ROLE_M] == ZK_NO_COLUMN)) {
        if (columns[ZK_ROLE_INDEX] == ZK_NO_COLUMN &&
            (list->width > 2 ||
             !zk_slice_is(zk_cell_text(&list->heading, columns[ZK_ROLE_N]), "n")))
            zk_refuse(list->in, list->heading_line,
                      "the heading names one of n and m without the other; head the columns j, or "
                      "n and m");
        columns[ZK_ROLE_N] = columns[ZK_ROLE_M] = ZK_NO_COLUMN;
    }
    if (columns[ZK_ROLE_INDEX] != ZK_NO_COLUMN)
        zk_state_heading(list, columns[ZK_ROLE_INDEX]);
}
