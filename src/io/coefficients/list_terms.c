/* The columns that say which term a row is about: labels, names, formulas, a pair and an index. */
#include "io/coefficients/facts.h"
#include "io/coefficients/list.h"

/* How strong a column's claim to be the index is. */
typedef enum {
    NO_CLAIM,
    RISES,
    LEADS,
    VAGUELY_HEADED,
    HEADED,
    NAMES_SCHEME,
    NAMES_OUR_SCHEME
} claim;

void zk_assign(zk_list *list, size_t column, zk_role role)
{
    list->columns[column].role = role;
    if (list->at[role] == ZK_NO_COLUMN)
        list->at[role] = column;
}

static void assign_text(zk_list *list)
{
    for (size_t i = 0; i < list->column_count; i++) {
        const zk_list_column *column = &list->columns[i];
        const zk_role headed = column->headed;
        const bool is_text = column->content && !zk_holds_numbers(column);
        if (column->role || column->content == ZK_ROLE_INDEX ||
            (headed == ZK_ROLE_VALUE && column->content != ZK_ROLE_PAIR))
            continue;

        const size_t pair = list->at[ZK_ROLE_PAIR];
        if (column->content == ZK_ROLE_PAIR && pair != ZK_NO_COLUMN && i > pair + 1 &&
            i < list->width)
            zk_refuse(list->in, list->rows[0].number,
                      "this line has several terms; put each on a line of its own");

        /* After the values and under "comment", text is no name. */
        if (headed == ZK_ROLE_FACT || headed == ZK_ROLE_EXACT || headed == ZK_ROLE_UNIT ||
            headed == ZK_ROLE_TRIG)
            zk_assign(list, i, headed);
        else if (column->content == ZK_ROLE_NAME && headed != ZK_ROLE_NAME && i >= list->width &&
                 list->is_heading_known && column->heading.length > 0)
            zk_assign(list, i, ZK_ROLE_OTHER);
        else if (is_text)
            zk_assign(list, i, column->content);
    }
}

static size_t free_numbers(const zk_list *list, size_t start, size_t end)
{
    size_t count = 0;
    for (size_t i = start; i < end; i++)
        count += zk_holds_numbers(&list->columns[i]) && !list->columns[i].role;
    return count;
}

static void assign_headed_pair(zk_list *list)
{
    size_t n = ZK_NO_COLUMN;
    size_t m = ZK_NO_COLUMN;
    for (size_t i = list->column_count; i-- > 0;) {
        const zk_list_column *column = &list->columns[i];
        if (column->role || column->has_fraction)
            continue;
        n = column->headed == ZK_ROLE_N ? i : n;
        if (column->headed == ZK_ROLE_M &&
            (m == ZK_NO_COLUMN || zk_heading_has(column->heading, "osa ansi zhang") ||
             !zk_heading_has(list->columns[m].heading, "osa ansi zhang")))
            m = i;
    }
    if (n == ZK_NO_COLUMN || m == ZK_NO_COLUMN)
        return;

    zk_assign(list, n, ZK_ROLE_N);
    zk_assign(list, m, ZK_ROLE_M);
    const zk_slice heading = list->columns[m].heading;
    if (zk_heading_has(heading, "osa ansi zhang"))
        zk_state_sign(list->in, list->in->heading_line,
                      zk_heading_has(heading, "zhang") ? ZK_SIGN_ZHANG : ZK_SIGN_OSA);
}

/* Whole numbers that are an n and an m: in front of the values, or elsewhere in enough rows. Of j,
 * n and m, the first two can be a pair by chance, so the search runs backwards. */
static void find_pair(zk_list *list)
{
    for (size_t i = list->width; i-- > 1 && list->at[ZK_ROLE_N] == ZK_NO_COLUMN;) {
        const zk_list_column *n = &list->columns[i - 1];
        const size_t before = free_numbers(list, 0, i - 1);
        const size_t after =
            free_numbers(list, i + 1, list->width) +
            (list->at[ZK_ROLE_VALUE] != ZK_NO_COLUMN && list->at[ZK_ROLE_VALUE] > i);
        if (n->role || n[1].role || n->headed || n[1].headed || !zk_holds_wholes(n) ||
            !zk_holds_wholes(n + 1))
            continue;

        const bool leads =
            after > 0 && (before == 0 || (before == 1 && i > 1 && !n[-1].has_fraction));
        const bool is_mostly = before == 0 && after == 1 && 2 * n->pairs >= list->row_count &&
                               list->at[ZK_ROLE_VALUE] == ZK_NO_COLUMN &&
                               n[1].is_unordered + (list->row_count == 2);
        const bool is_sure = list->row_count > 2 && n->varies && n[1].varies && before + after > 0;
        if (is_mostly || (n->pairs == list->row_count && (leads || is_sure))) {
            zk_assign(list, i - 1, ZK_ROLE_N);
            zk_assign(list, i, ZK_ROLE_M);
        }
    }
}

static claim headed_claim(const zk_list *list, zk_slice heading)
{
    zk_scheme scheme = ZK_NOLL;
    for (zk_slice rest = heading; rest.length > 0;)
        if (zk_take_scheme(&scheme, &rest))
            return scheme == list->in->load->scheme ? NAMES_OUR_SCHEME : NAMES_SCHEME;
    return zk_heading_has(heading, "j term mode z zernike terms modes") ? HEADED : VAGUELY_HEADED;
}

static claim claim_of(const zk_list *list, size_t i)
{
    const zk_list_column *column = &list->columns[i];
    const bool is_chosen = list->at[ZK_ROLE_VALUE] != ZK_NO_COLUMN;
    const bool leads = free_numbers(list, 0, i) == 0 && (!is_chosen || list->at[ZK_ROLE_VALUE] > i);
    const bool has_others = is_chosen || free_numbers(list, 0, list->width) > 1;
    const bool rises = !column->is_unordered && !column->has_mark && column->first >= 0;
    if (column->role || !(column->content == ZK_ROLE_INDEX || zk_holds_numbers(column)))
        return NO_CLAIM;
    if (column->content == ZK_ROLE_INDEX)
        return headed_claim(list, column->heading) == NAMES_OUR_SCHEME ? NAMES_OUR_SCHEME
                                                                       : NAMES_SCHEME;

    /* "Fringe" may stand over values, and "coefficient" over indices. */
    if (column->headed == ZK_ROLE_INDEX ||
        (column->headed == ZK_ROLE_N && leads && zk_slice_is(column->heading, "n") &&
         free_numbers(list, 0, list->width) + is_chosen == 2))
        return (has_others ? !column->has_fraction || (leads && i == 0)
                           : rises && !column->has_fraction)
                   ? headed_claim(list, column->heading)
                   : NO_CLAIM;
    if (column->has_fraction || !has_others ||
        (column->first == 0 && !column->varies && list->row_count > 1))
        return NO_CLAIM;
    if (column->headed == ZK_ROLE_VALUE)
        return rises && zk_heading_has(column->heading, "coefficient coeff coef") &&
                       !zk_slice_find(column->heading, "(") &&
                       list->columns[list->width - 1].has_mark &&
                       list->columns[list->width - 1].headed != ZK_ROLE_OTHER
                   ? HEADED
                   : NO_CLAIM;
    if (column->headed ||
        (list->headed_terms && !list->has_numbered_heading && column->heading.length > 0))
        return NO_CLAIM;
    if (list->at[ZK_ROLE_N] != ZK_NO_COLUMN)
        return leads && i + 1 == list->at[ZK_ROLE_N] ? LEADS : NO_CLAIM;
    return leads                                                                   ? LEADS
           : rises && list->row_count > 1 && (column->first > 0 || column->varies) ? RISES
                                                                                   : NO_CLAIM;
}

/* A table written from a program has a first column 0, 1, 2, … with no heading. */
static bool is_counter(const zk_list *list, size_t i)
{
    const zk_list_column *column = &list->columns[i];
    return zk_holds_run(column) && column->first == 0 && i == 0 && list->is_heading_known &&
           (column->heading.length == 0 || zk_slice_starts(column->heading, "Unnamed"));
}

static void refuse_rivals(zk_list *list, size_t a, size_t b)
{
    zk_suggest_number(list->in, "index", (int64_t)b + 1);
    zk_suggest_number(list->in, "index", (int64_t)a + 1);
    zk_refuse(list->in, list->rows[0].number, "columns %zu and %zu could each be the index", a + 1,
              b + 1);
}

static void weigh_index(zk_list *list)
{
    const int64_t usual = zk_scheme_facts(list->in->load->scheme)->first;
    size_t best = ZK_NO_COLUMN;
    size_t rival = ZK_NO_COLUMN;
    claim strongest = NO_CLAIM;
    for (size_t i = 0; i < list->width || (i < list->column_count && list->columns[i].content);
         i++) {
        const claim strength = claim_of(list, i);
        if (strength == NO_CLAIM)
            continue;

        /* Indices that come again after values start another block of terms. */
        const zk_list_column *column = &list->columns[i];
        const zk_list_column *held = best == ZK_NO_COLUMN ? NULL : &list->columns[best];
        if (held && !list->stride && free_numbers(list, best + 1, i) > 0 &&
            column->content == held->content &&
            (column->content == ZK_ROLE_INDEX ||
             (column->first > held->first && !column->has_gap == !held->has_gap &&
              held->headed == column->headed && i + 1 < list->width && column[1].has_mark)))
            list->stride = i - best;
        if (list->stride)
            break;

        if (held && zk_holds_run(held) && strongest <= VAGUELY_HEADED && strength <= strongest &&
            (strength > RISES || i + 1 < list->width))
            rival = i;
        else if (held && strength == strongest && strength == HEADED &&
                 (column->first != held->first || column->last != held->last))
            rival = i;
        if (strength > strongest) {
            best = i;
            rival = ZK_NO_COLUMN;
            strongest = strength;
        }
    }

    /* Of two runs, one counts the rows and the other starts where the scheme does. */
    if (rival != ZK_NO_COLUMN && (is_counter(list, best) || (zk_holds_run(&list->columns[rival]) &&
                                                             zk_holds_run(&list->columns[best]))))
        best = is_counter(list, best) || list->columns[rival].first == usual ? rival : best;
    else if (rival != ZK_NO_COLUMN)
        refuse_rivals(list, best, rival);

    const bool is_renumbered = list->in->load->set.first != ZK_NOT_CHOSEN;
    if (best != ZK_NO_COLUMN && !is_counter(list, best) &&
        !(is_renumbered && zk_holds_run(&list->columns[best]) && strongest <= VAGUELY_HEADED) &&
        !(strongest == RISES && list->row_count == 2 && list->at[ZK_ROLE_VALUE] != ZK_NO_COLUMN))
        zk_assign(list, best, ZK_ROLE_INDEX);
}

/* What is left of whole numbers beside an index, a pair or values in order. */
static void assign_spares(zk_list *list)
{
    const bool is_denied = list->in->load->set.index && !zk_has_index(list);
    for (size_t i = 0; i < list->column_count; i++) {
        const zk_list_column *column = &list->columns[i];
        const bool is_announced = column->headed >= ZK_ROLE_INDEX && column->headed <= ZK_ROLE_M;
        if (column->role || column->has_fraction ||
            (zk_holds_numbers(column) && list->at[ZK_ROLE_VALUE] == ZK_NO_COLUMN &&
             free_numbers(list, 0, list->width) < 2))
            continue;

        if (is_announced && column->headed != ZK_ROLE_INDEX && !zk_has_index(list) && !is_denied)
            zk_refuse(list->in, list->in->heading_line,
                      "the heading names one of n and m without the other; head the columns j, or "
                      "n and m");
        if (zk_holds_run(column) && !column->has_mark && (list->row_count > 1 || i == 0) &&
            column->headed != ZK_ROLE_VALUE && (i + 1 < list->width || is_announced))
            zk_assign(list, i, ZK_ROLE_COUNTER);
        else if (is_announced || column->content == ZK_ROLE_INDEX ||
                 (is_denied && claim_of(list, i) == LEADS && !column->is_unordered))
            zk_assign(list, i, ZK_ROLE_OTHER);
    }
}

void zk_assign_terms(zk_list *list, size_t values)
{
    const char *index = list->in->load->set.index;
    const bool is_denied = index && zk_same_word(index, ZK_NO_INDEX);
    const size_t chosen = index && !is_denied ? zk_chosen_column(list, index) : ZK_NO_COLUMN;
    if (chosen != ZK_NO_COLUMN)
        zk_assign(list, chosen,
                  list->columns[chosen].content == ZK_ROLE_PAIR ? ZK_ROLE_PAIR : ZK_ROLE_INDEX);

    assign_text(list);
    assign_headed_pair(list);
    if (values != ZK_NO_COLUMN && !list->columns[values].role &&
        (index || list->columns[values].headed != ZK_ROLE_INDEX ||
         claim_of(list, values) == NO_CLAIM))
        zk_assign(list, values, ZK_ROLE_VALUE);

    if (list->at[ZK_ROLE_PAIR] == ZK_NO_COLUMN &&
        (list->headed_terms == 0 || list->has_numbered_heading))
        find_pair(list);
    if (!index)
        weigh_index(list);
    assign_spares(list);
}
