/* Which column or row of a plain list holds the set of values. */
#include "io/coefficients/list.h"

enum { MAP_SIDE = 16 };

static bool could_hold_values(const zk_list_column *column)
{
    return !column->role && (zk_holds_numbers(column) || column->headed == ZK_ROLE_VALUE);
}

static size_t count_sets(const zk_list *list)
{
    size_t count = 0;
    for (size_t i = 0; i < list->column_count; i++)
        count += could_hold_values(&list->columns[i]);
    return count;
}

/* Full lines and a shorter last one are a single list that was wrapped. */
static bool is_wrapped(zk_list *list)
{
    zk_split_row(list, list->rows[list->row_count - 1].text);
    return !list->in->is_array && !list->is_heading_known &&
           zk_row_width(&list->cells) < list->width;
}

static void refuse_several(zk_list *list, bool by_column, bool by_row)
{
    enum { OF_EACH = ZK_MAX_REMEDIES / 2 };
    zk_reader *in = list->in;
    const size_t most = by_column && by_row ? OF_EACH : ZK_MAX_REMEDIES;
    if (by_row && by_column && is_wrapped(list))
        zk_suggest(in, "row", ZK_ALL_ROWS);
    for (size_t row = 1; by_row && row <= list->row_count && row <= most; row++)
        zk_suggest_number(in, "row", (int64_t)(row + list->is_heading_counted));
    for (size_t i = 0, seen = 0; by_column && i < list->column_count && seen < ZK_MAX_REMEDIES; i++)
        if (could_hold_values(&list->columns[i]) && ++seen)
            zk_suggest_number(in, "column", (int64_t)i + 1);

    if (!by_column)
        zk_refuse(in, in->heading_line, "each column is a term, and each row a set; choose a row");
    zk_refuse(in, list->rows[0].number,
              "the table holds several sets, in %zu columns of numbers; choose a column%s",
              count_sets(list), by_row ? " or a row" : "");
}

/* The only column that is left; or among several, the only one headed as the values. */
static void assign_values(zk_list *list)
{
    size_t counts[ZK_ROLE_COUNT] = {0};
    size_t found = ZK_NO_COLUMN;
    size_t headed = ZK_NO_COLUMN;
    const size_t end = list->stride ? list->at[ZK_ROLE_INDEX] + list->stride : list->column_count;
    size_t count = 0;
    for (size_t i = 0; i < end; i++) {
        if (!could_hold_values(&list->columns[i]))
            continue;
        count++;
        counts[list->columns[i].headed]++;
        found = i;
        headed = list->columns[i].headed == ZK_ROLE_VALUE ? i : headed;
    }

    const bool stands_out = counts[ZK_ROLE_VALUE] == 1 &&
                            (counts[ZK_ROLE_OTHER] == count - 1 ||
                             zk_slice_is(list->columns[headed].heading, "value coefficient"));
    if (count == 1 || stands_out)
        zk_assign(list, count == 1 ? found : headed, ZK_ROLE_VALUE);
    else if (count == 0)
        zk_refuse(list->in, list->rows[0].number,
                  "the value is empty or missing; the table has no values");
    else
        refuse_several(list, true,
                       !zk_has_index(list) || (list->row_count > 1 && !list->is_heading_known &&
                                               list->at[ZK_ROLE_N] == ZK_NO_COLUMN));
}

/* Whether the only row is a set. "4, 0.25" and "2, 0, 0.25" are single terms, since no piston is
 * such a round number; but with 0 or 1 in front, they could be either. */
static bool is_lone_set(zk_list *list)
{
    const zk_list_column *first = list->columns;
    size_t count = 0;
    if (list->row_count > 1 || list->in->load->set.index)
        return list->row_count == 1 && zk_same_word(list->in->load->set.index, ZK_NO_INDEX);
    for (const zk_list_column *column = list->columns + list->column_count;
         column-- > list->columns;) {
        if (column->content == ZK_ROLE_INDEX || column->content == ZK_ROLE_PAIR ||
            (column->headed >= ZK_ROLE_INDEX && column->headed <= ZK_ROLE_M &&
             !column->has_fraction))
            return false;
        count += zk_holds_numbers(column);
        first = zk_holds_numbers(column) ? column : first;
        if (column->headed == ZK_ROLE_VALUE && list->width > 1 && !list->headed_terms)
            return false;
    }

    const bool could_be_term = !list->in->is_array && !first->has_mark && !first->has_fraction &&
                               first->first >= 0 &&
                               (count == 2 || (count == 3 && first->pairs) ||
                                (count == 4 && first[1].pairs && first->first > 1));
    if (could_be_term && first->first <= 1) {
        zk_suggest(list->in, "row", "1");
        zk_suggest_number(list->in, "column", (int64_t)list->width);
        zk_refuse(list->in, list->rows[0].number,
                  "'%.*s' is ambiguous: all of it may be values, or only the last",
                  ZK_QUOTED(zk_slice_trim(list->rows[0].text)));
    }
    return count > 1 && !could_be_term;
}

static void choose_row(zk_list *list)
{
    zk_reader *in = list->in;
    const zk_set_choice *set = &in->load->set;
    int64_t row = 1 + list->is_heading_counted;
    const bool is_all = set->row && zk_same_word(set->row, ZK_ALL_ROWS);
    if (set->row && !is_all &&
        (!zk_slice_integer(&row, (zk_slice){set->row, strlen(set->row)}) || row < 1))
        zk_refuse(in, 0, "there is no row '%.40s'", set->row);
    list->row =
        is_all ? SIZE_MAX : (size_t)(row < INT32_MAX ? row : INT32_MAX) - list->is_heading_counted;
    if (list->headed_terms || set->skip != ZK_NOT_CHOSEN || list->row_count == 1 || is_all)
        return;

    const zk_list_column *first = list->columns;
    while (first + 1 < list->columns + list->width && !zk_holds_numbers(first))
        first++;
    const bool is_headed = first->headed >= ZK_ROLE_INDEX && first->headed <= ZK_ROLE_M;
    if (list->columns->content == ZK_ROLE_INDEX ||
        (zk_holds_wholes(first) && first->varies &&
         (is_headed || !first->is_unordered || first->pairs == list->row_count))) {
        zk_suggest(in, "skip", list->columns->content == ZK_ROLE_INDEX ? "0" : "1");
        zk_suggest(in, "skip", "0");
        zk_suggest_number(in, "column", (int64_t)list->width);
        zk_refuse(in, list->rows[0].number,
                  "the rows look numbered, so an index could be taken for a value");
    }
}

/* Headings that show the table to be something else than one value for each term. */
static void check_is_list(zk_list *list)
{
    zk_reader *in = list->in;
    for (size_t i = 0; i < list->width && !in->load->set.index; i++) {
        const zk_list_column *column = &list->columns[i];
        if (!zk_holds_numbers(column))
            continue;
        if (zk_is_trig(column->heading) ||
            (zk_heading_has(column->heading, "angle axis orientation") &&
             column->role != ZK_ROLE_VALUE && column->varies + column->has_fraction))
            zk_refuse(in, in->heading_line,
                      "by '%.*s', each row holds a pair of terms; give each term a row of its own",
                      ZK_QUOTED(column->heading));

        if (!zk_has_index(list) && i < list->at[ZK_ROLE_VALUE] && column->headed == ZK_ROLE_OTHER &&
            list->at[ZK_ROLE_NAME] == ZK_NO_COLUMN) {
            zk_suggest(in, "index", ZK_NO_INDEX);
            zk_suggest_number(in, "index", (int64_t)i + 1);
            zk_refuse(in, in->heading_line, "the rows go by '%.*s', and not by term",
                      ZK_QUOTED(column->heading));
        }
    }
}

void zk_find_layout(zk_list *list)
{
    zk_reader *in = list->in;
    const zk_set_choice *set = &in->load->set;
    if (set->row && set->column)
        zk_refuse(in, 0, "a set is a row or a column; choose one of them");
    in->could_be_map =
        list->row_count >= MAP_SIDE && !list->headed_terms &&
        (list->width >= MAP_SIDE ||
         (list->width == 3 && list->columns->is_unordered + list->columns->has_fraction));

    /* Bare numbers may also head the sets, beside a column of indices. */
    const zk_list_column *corner = list->columns;
    const bool may_head_sets =
        list->has_numbered_heading && !list->is_heading_counted &&
        corner->headed != ZK_ROLE_OTHER &&
        (corner->content == ZK_ROLE_INDEX || (zk_holds_wholes(corner) && !corner->is_unordered));
    const bool has_terms =
        !may_head_sets &&
        (list->headed_terms > 1 ||
         (list->headed_terms == 1 &&
          zk_label_length(NULL, list->columns[list->width - 1].heading))) &&
        !(corner->headed == ZK_ROLE_INDEX && list->row_count > 1 && !zk_holds_run(corner));
    if (set->row ||
        (!set->column && (has_terms || may_head_sets ? list->row_count == 1 : is_lone_set(list)))) {
        choose_row(list);
        return;
    }
    if (has_terms && !set->index)
        refuse_several(list, false, true);

    const size_t values = set->column ? zk_chosen_column(list, set->column) : ZK_NO_COLUMN;
    zk_assign_terms(list, values);
    if (values != ZK_NO_COLUMN && list->columns[values].role != ZK_ROLE_VALUE)
        zk_refuse(in, list->rows[0].number, "column %zu holds indices or names, not values",
                  values + 1);
    if (values == ZK_NO_COLUMN && may_head_sets && corner->headed != ZK_ROLE_INDEX &&
        count_sets(list) > 1)
        refuse_several(list, true, true);
    if (values == ZK_NO_COLUMN)
        assign_values(list);
    check_is_list(list);
}
