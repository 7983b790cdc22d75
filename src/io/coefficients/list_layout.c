/* Which column or row of a plain list holds the values, and which columns say whose they are. */
#include "io/coefficients/facts.h"
#include "io/coefficients/keys.h"
#include "io/coefficients/list.h"

enum { LEADING = 3 /* j, n, m */ };

/* The first columns of numbers, over all surveyed rows. */
typedef struct {
    size_t count; /* of all columns of numbers */
    size_t at[LEADING];
    size_t whole;              /* how many of them in a row have whole numbers only */
    bool is_pair[LEADING - 1]; /* this and the next are always an n and an m */
    bool is_rising;            /* the first */
    bool is_zero;
} profile;

/* A cell that is empty or damaged in the first row must not hide its column. */
static bool is_numeric(const zk_list *list, size_t column)
{
    return zk_is_meant_as_number(&list->first, column) ||
           (column < list->width && zk_cell_kind_at(&list->first, column) != ZK_CELL_LABEL &&
            zk_cell_kind_at(&list->second, column) == ZK_CELL_NUMBER);
}

static profile take_profile(zk_list *list)
{
    profile found = {.is_pair = {true, true}, .is_rising = true, .is_zero = true};
    for (size_t i = 0; i < list->first.count || i < list->width; i++)
        if (is_numeric(list, i) && found.count++ < LEADING)
            found.at[found.count - 1] = i;
    found.whole = found.count < LEADING ? found.count : LEADING;
    int64_t previous = -1;
    for (size_t row = 0; row < list->row_count && found.whole > 0 && zk_reader_step(list->in);
         row++) {
        int64_t numbers[LEADING] = {0};
        zk_term term;
        zk_split(&list->cells, list->rows[row].text, list->separator, false);
        for (size_t i = 0; i < found.whole; i++) {
            const zk_slice text = zk_cell_text(&list->cells, found.at[i]);
            if (zk_is_numeral(text) && !zk_slice_integer(&numbers[i], text))
                found.whole = i;
        }
        for (size_t i = 0; i + 1 < LEADING; i++)
            found.is_pair[i] &=
                zk_term_from_nm(&term, numbers[i], numbers[i + 1], ZK_SIGN_OSA) == ZK_OK;
        found.is_rising &= numbers[0] > previous;
        found.is_zero &= numbers[0] == 0;
        previous = numbers[0];
    }
    return found;
}

static bool is_taken(const zk_list *list, size_t column)
{
    for (zk_role role = 0; role < ZK_ROLE_COUNT; role++)
        if (list->columns[role] == column)
            return true;
    return false;
}

static bool has_index(const zk_list *list)
{
    return list->columns[ZK_ROLE_INDEX] != ZK_NO_COLUMN || list->columns[ZK_ROLE_N] != ZK_NO_COLUMN;
}

static size_t chosen_column(zk_list *list)
{
    const char *name = list->in->load->column;
    const zk_slice wanted = {name, strlen(name)};
    int64_t number = 0;
    size_t found = ZK_NO_COLUMN;
    if (zk_slice_integer(&number, wanted)) {
        if (number >= 1 && (uint64_t)number <= list->first.count)
            return (size_t)number - 1;
        zk_refuse(list->in, list->rows[0].number, "there is no column %s; the table has %zu", name,
                  list->first.count);
    }
    int best = 1;
    for (size_t i = 0; i < list->heading.count; i++)
        if (zk_heading_match(zk_cell_text(&list->heading, i), name) > best)
            best++;
    for (size_t i = 0; i < list->heading.count; i++) {
        if (zk_heading_match(zk_cell_text(&list->heading, i), name) != best)
            continue;
        if (found != ZK_NO_COLUMN)
            zk_refuse(list->in, list->heading_line, "two columns are headed '%s'; give a number",
                      name);
        found = i;
    }
    if (found == ZK_NO_COLUMN)
        zk_refuse(list->in, list->heading_line, "no column is headed '%.60s'; give its number",
                  name);
    return found;
}

/* Text under "value" is a damaged value; after the values and under "comment", it is no name. */
static bool is_headed_otherwise(const zk_list *list, size_t column)
{
    const zk_slice heading = zk_cell_text(&list->heading, column);
    return zk_heading_role(heading) == ZK_ROLE_VALUE ||
           (list->is_heading_known && column >= list->width && heading.length > 0);
}

/* A column of labels such as Z(2,0) holds both n and m, and may have j in front. */
static void assign_pair_labels(zk_list *list)
{
    size_t *columns = list->columns;
    for (size_t i = 0; i < list->first.count && columns[ZK_ROLE_N] == ZK_NO_COLUMN; i++) {
        int64_t j = 0;
        if (list->first.items[i].kind != ZK_CELL_LABEL ||
            !zk_read_pair_label(NULL, list->first.items[i].text))
            continue;
        for (zk_role role = 0; role < ZK_ROLE_COUNT; role++)
            if (columns[role] == i)
                columns[role] = ZK_NO_COLUMN;
        columns[ZK_ROLE_N] = columns[ZK_ROLE_M] = i;
        if (i == 1 && list->width > 2 && !list->is_heading_known &&
            zk_slice_integer(&j, zk_cell_text(&list->first, 0)))
            columns[ZK_ROLE_INDEX] = 0;
    }
}

/* Text in the first row shows where the labels, names, units and cos or sin stand. */
static void assign_text(zk_list *list)
{
    for (size_t i = 0; i < list->first.count; i++) {
        const zk_cell *cell = &list->first.items[i];
        const zk_role role = cell->kind == ZK_CELL_LABEL ? ZK_ROLE_INDEX
                             : zk_is_trig(cell->text)    ? ZK_ROLE_TRIG
                             : zk_slice_unit(cell->text) ? ZK_ROLE_UNIT
                                                         : ZK_ROLE_NAME;
        if (cell->kind < ZK_CELL_LABEL || is_taken(list, i) || is_numeric(list, i) ||
            (role == ZK_ROLE_NAME && is_headed_otherwise(list, i)))
            continue;
        if (role == ZK_ROLE_INDEX && zk_read_pair_label(NULL, cell->text)) {
            if (list->columns[ZK_ROLE_N] == list->columns[ZK_ROLE_M])
                zk_refuse(list->in, list->rows[0].number,
                          "this line has several terms; put each on a line of its own");
        } else if (list->columns[role] == ZK_NO_COLUMN)
            list->columns[role] = i;
        else if (role == ZK_ROLE_INDEX && i > list->columns[role] + 1)
            zk_refuse(list->in, list->rows[0].number,
                      "this line has several terms; put each on a line of its own");
    }
}

/* Whole numbers before the values say whose they are. */
static void assign_leading(zk_list *list, const profile *found)
{
    size_t *columns = list->columns;
    size_t leading = found->whole < found->count ? found->whole : found->count - (found->count > 0);
    for (size_t i = 0; i < leading; i++)
        if (found->at[i] >= columns[ZK_ROLE_VALUE] ||
            zk_heading_role(zk_cell_text(&list->heading, found->at[i])) == ZK_ROLE_VALUE)
            leading = i;
    const bool is_chosen = columns[ZK_ROLE_VALUE] != ZK_NO_COLUMN;
    if (leading == 3 && found->is_pair[1]) {
        columns[ZK_ROLE_INDEX] = found->at[0];
        columns[ZK_ROLE_N] = found->at[1];
        columns[ZK_ROLE_M] = found->at[2];
    } else if (leading >= 2 && (found->is_pair[0] || (found->count == 3 && !is_chosen))) {
        columns[ZK_ROLE_N] = found->at[0];
        columns[ZK_ROLE_M] = found->at[1];
    } else if (leading >= 1 && !(found->is_zero && list->row_count > 1)) {
        columns[ZK_ROLE_INDEX] = found->at[0];
    }
}

/* The only column that is left; or among several, the only one headed as the values. */
static void assign_values(zk_list *list)
{
    size_t sets[2] = {0};
    size_t last[2] = {ZK_NO_COLUMN, ZK_NO_COLUMN};
    for (size_t i = 0; i < list->heading.count || i < list->first.count || i < list->width; i++) {
        const zk_slice heading = zk_cell_text(&list->heading, i);
        const zk_role role = zk_heading_role(heading);
        const bool is_headed = role == ZK_ROLE_VALUE;
        int64_t whole = 0;
        const bool is_spare_index = role <= ZK_ROLE_M && has_index(list) &&
                                    zk_slice_integer(&whole, zk_cell_text(&list->first, i));
        if (is_taken(list, i) || is_spare_index || zk_is_key(heading) ||
            !(is_headed || is_numeric(list, i)))
            continue;
        sets[is_headed]++;
        last[is_headed] = i;
    }
    /* A title that passed for a heading may have such a word over the indices. */
    const bool is_plain = zk_slice_is(zk_cell_text(&list->heading, last[1]), "value coefficient") &&
                          (zk_scan_numeral(zk_cell_text(&list->first, last[1])).mark ||
                           !(list->is_heading_comment || list->separator == ZK_BLANKS));
    if (sets[0] + sets[1] == 1 || (sets[1] == 1 && is_plain))
        list->columns[ZK_ROLE_VALUE] = last[sets[1]];
    else if (sets[0] + sets[1] == 0)
        zk_refuse(list->in, list->rows[0].number, "the value is empty or missing");
    else
        zk_refuse(
            list->in, list->rows[0].number,
            "the table holds several sets, in %zu columns of numbers; choose one with column=%s",
            sets[0] + sets[1], has_index(list) ? "" : " or row=");
}

static bool has_labels(const zk_list *list)
{
    for (size_t i = 0; i < list->heading.count; i++)
        if (list->heading.items[i].kind == ZK_CELL_LABEL)
            return true;
    return false;
}

/* Whether the only row is a set. "4, 0.25" and "2, 0, 0.25" are single terms, since no piston is
 * such a round number; but with 0 or 1 in front, they could be either. */
static bool is_lone_set(zk_list *list, const profile *found)
{
    int64_t first = 0;
    if (list->row_count > 1 || found->count < 2 || has_index(list))
        return false;
    zk_slice_integer(&first, zk_cell_text(&list->first, found->at[0]));
    const bool could_be_term = first >= 0 &&
                               !zk_scan_numeral(zk_cell_text(&list->first, found->at[0])).mark &&
                               found->whole + 1 >= found->count &&
                               (found->count == 2 || (found->count == 3 && found->is_pair[0]) ||
                                (found->count == 4 && found->is_pair[1] && first > 1));
    if (could_be_term && first <= 1)
        zk_refuse(list->in, list->rows[0].number,
                  "'%.*s' is ambiguous: give row=1 if these are all values, or column=%zu if only "
                  "the last is",
                  ZK_QUOTED(zk_slice_trim(list->rows[0].text)), list->width);
    return !could_be_term;
}

static void check_rows_are_sets(zk_list *list, const profile *found)
{
    if (has_labels(list))
        return;
    if (has_index(list) || (list->row_count > 1 && found->whole > 0 && !found->is_zero &&
                            (found->is_rising || (found->whole > 1 && found->is_pair[0]))))
        zk_refuse(list->in, list->rows[0].number,
                  "the rows look numbered, so row= could take an index for a value; give column=, "
                  "or head the values Z1, Z2, …");
}

void zk_find_layout(zk_list *list)
{
    const zk_load *load = list->in->load;
    zk_assign_headed(list);
    assign_pair_labels(list);
    assign_text(list);
    const profile found = has_index(list) ? (profile){0} : take_profile(list);
    if (load->row && load->column)
        zk_refuse(list->in, 0, "a set is a row or a column; give one of row= and column=");
    if (has_labels(list) && (load->column || (!load->row && list->row_count > 1)))
        zk_refuse(list->in, list->heading_line,
                  "each column is a term, and each row a set; choose one with row=");
    if (load->row || has_labels(list) || (!load->column && is_lone_set(list, &found))) {
        list->row = load->row ? load->row : 1;
        check_rows_are_sets(list, &found);
        return;
    }
    if (load->column) {
        const size_t column = chosen_column(list);
        if (column != ZK_NO_COLUMN && is_taken(list, column))
            zk_refuse(list->in, list->rows[0].number,
                      "column %zu holds indices or names, not values", column + 1);
        list->columns[ZK_ROLE_VALUE] = column;
    }
    if (!has_index(list))
        assign_leading(list, &found);
    if (!load->column)
        assign_values(list);
    if (list->in->status == ZK_OK)
        zk_state_heading(list, list->columns[ZK_ROLE_VALUE]);
}
