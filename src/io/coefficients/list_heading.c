/* The heading of a plain list. Every line above the rows is tried, split in each way and shifted by
 * a column, and the one that agrees best with what the columns hold is taken. */
#include "io/coefficients/facts.h"
#include "io/coefficients/list.h"
#include "io/coefficients/witness.h"
#include "io/coefficients/wording.h"

static const char gaps[] = " \t_-./()[]#:";

bool zk_heading_has(zk_slice heading, const char *words)
{
    while (heading.length > 0)
        if (zk_slice_is(zk_slice_token(&heading, gaps), words))
            return true;
    return false;
}

zk_role zk_heading_role(zk_slice heading)
{
    enum { LONGEST_HEADING = 80 };
    enum place { WHOLE, FIRST, ANY };
    static const struct {
        zk_role role;
        enum place place;
        const char *words;
    } meanings[] = {
        {ZK_ROLE_EXACT, WHOLE, "exact"},
        {ZK_ROLE_UNIT, WHOLE, "unit units"},
        {ZK_ROLE_TRIG, WHOLE, "trig cos/sin sin/cos"},
        {ZK_ROLE_M, FIRST, "m"},
        {ZK_ROLE_M, ANY, "azimuthal frequency"},
        {ZK_ROLE_M, WHOLE, "l freq angular"},
        {ZK_ROLE_N, FIRST, "n radial"},
        {ZK_ROLE_N, WHOLE, "order degree"},
        {ZK_ROLE_OTHER, FIRST, "field time timestamp date frame temperature config iteration step"},
        {ZK_ROLE_OTHER, ANY, "error err std stddev stderr sigma uncertainty tolerance angle"},
        {ZK_ROLE_OTHER, WHOLE, "x y"},
        {ZK_ROLE_INDEX, ANY, "j index idx number no nr"},
        {ZK_ROLE_NAME, ANY, "name aberration description label"},
        {ZK_ROLE_FORMULA, ANY, "formula equation expression"},
        {ZK_ROLE_VALUE, ANY,
         "value values coefficient coefficients coeff coeffs coef coefs amplitude"},
        {ZK_ROLE_INDEX, ANY, "term mode noll osa ansi fringe xfringe wyant codev thorlabs"},
        {ZK_ROLE_INDEX, WHOLE, "i k z zernike # indices modes terms"},
    };
    if (heading.length > LONGEST_HEADING)
        return ZK_ROLE_NONE;

    zk_slice rest = heading;
    const zk_slice first = zk_slice_token(&rest, gaps);
    for (size_t i = 0; i < ZK_COUNT(meanings); i++)
        if (meanings[i].place == ANY
                ? zk_heading_has(heading, meanings[i].words)
                : zk_slice_is(meanings[i].place == FIRST ? first : heading, meanings[i].words))
            return meanings[i].role;

    zk_scheme scheme = ZK_NOLL;
    rest = heading;
    return zk_is_key(heading)                               ? ZK_ROLE_FACT
           : zk_slice_unit(zk_slice_strip(heading, "()[]")) ? ZK_ROLE_VALUE
           : zk_take_scheme(&scheme, &rest)                 ? ZK_ROLE_INDEX
                                                            : ZK_ROLE_NONE;
}

bool zk_heads_term(zk_slice heading)
{
    zk_slice index;
    zk_pair_label pair;
    zk_query name;
    return zk_find_index(&index, heading) || zk_find_pair(&pair, heading) ||
           zk_find_name(&name, heading);
}

/* 2 for the whole heading, 1 for all but its "(unit)", else 0. */
static int match_of(zk_slice heading, const char *name)
{
    if (!name || !zk_slice_starts(heading, name))
        return 0;
    const zk_slice rest = zk_slice_trim(zk_slice_from(heading, strlen(name)));
    return rest.length == 0 ? 2 : zk_is_among(*rest.at, "([");
}

/* How the cells in hand suit the columns, with cell i over column i + shift. */
typedef struct {
    size_t known;
    size_t terms;
    size_t numbers;
    size_t misfits;
    bool is_like_title;
    bool is_decisive; /* no title would have such a word in such a place */
} suiting;

static void weigh_cell(suiting *fit, const zk_list *list, zk_slice text,
                       const zk_list_column *column)
{
    const zk_set_choice *set = &list->in->load->set;
    const zk_role role = zk_heading_role(text);
    const bool names_index = role >= ZK_ROLE_INDEX && role <= ZK_ROLE_M;
    const bool is_over_term = zk_holds_numbers(column) && zk_heads_term(text);
    const bool is_misfit =
        (names_index && column->has_fraction && list->width > 1 && !is_over_term) ||
        ((role == ZK_ROLE_NAME || role == ZK_ROLE_FORMULA) && column->has_fraction) ||
        (role == ZK_ROLE_VALUE && column->content && !zk_holds_numbers(column) &&
         column->content != ZK_ROLE_INDEX);

    /* Words that would do in a heading, but are likelier to be a title's. */
    const bool has_last_word = column + 1 == list->columns + list->width;
    fit->is_like_title |= (role == ZK_ROLE_FACT && has_last_word && list->width == 2) ||
                          (role == ZK_ROLE_VALUE && zk_holds_numbers(column) && !column->has_mark &&
                           column > list->columns && column + 2 == list->columns + list->width &&
                           column[1].has_mark && list->cells.count == list->width &&
                           !zk_heading_role(zk_cell_text(&list->cells, list->width - 1)));

    fit->terms += is_over_term;
    fit->known += (role != ZK_ROLE_NONE && !is_misfit) || is_over_term;
    fit->misfits += is_misfit;
    fit->is_decisive |= (names_index && !is_misfit && column < list->columns + list->width) ||
                        match_of(text, set->column) || match_of(text, set->index) ||
                        (is_over_term && zk_label_length(NULL, text));
}

/* 0 if the cells are no heading. A loose line, which is a comment or split at blanks, may be a
 * title that has as many words as there are columns. */
static size_t score_of(suiting *fit, const zk_list *list, ptrdiff_t shift, bool is_loose)
{
    const zk_cells *cells = &list->cells;
    const size_t end = cells->count + (size_t)shift;
    int64_t previous = -1;
    *fit = (suiting){0};
    if (end < list->width || end == 0 || (end > list->column_count && is_loose) ||
        (shift > 0 && (list->columns->is_unordered || list->columns->has_fraction ||
                       (list->separator == ZK_COMMAS && !list->columns[list->width - 1].has_mark))))
        return 0;

    for (size_t i = shift < 0; i < cells->count && i + (size_t)shift < list->column_count; i++) {
        int64_t number = 0;
        if (cells->items[i].kind != ZK_CELL_NUMBER)
            weigh_cell(fit, list, cells->items[i].text, &list->columns[i + (size_t)shift]);
        else if (zk_slice_integer(&number, cells->items[i].text) && number > previous)
            fit->numbers++, previous = number;
        else
            return 0;
    }

    for (size_t i = end; i < list->column_count; i++)
        fit->is_like_title |=
            list->columns[i].content == ZK_ROLE_PAIR || list->columns[i].content == ZK_ROLE_FORMULA;
    fit->is_decisive |= fit->terms > 1 || (fit->numbers > 1 && fit->numbers + 1 >= cells->count);
    const bool is_sure =
        fit->is_decisive ||
        (is_loose ? fit->known == cells->count && fit->terms == 0 : fit->known > 0);
    const bool has_stray_number =
        fit->numbers > 0 && fit->terms == 0 && fit->numbers + 1 < cells->count;
    if (has_stray_number || (fit->numbers > 0 && end != list->width) ||
        (shift < 0 && fit->terms + fit->numbers + 1 < cells->count) ||
        (is_loose && (!is_sure || fit->misfits > 0 || (fit->is_like_title && shift == 0))) ||
        (!is_sure && (shift != 0 || fit->numbers > 0)))
        return 0;
    return is_sure ? 4 +
                         2 * (fit->known + fit->numbers > fit->misfits
                                  ? fit->known + fit->numbers - fit->misfits
                                  : 0) +
                         (shift == 0)
                   : 1;
}

static void take_heading(zk_list *list, size_t line, ptrdiff_t shift, const suiting *fit)
{
    list->in->heading_line = line;
    list->is_heading_known = fit->known + fit->numbers > 0 || fit->is_decisive;
    list->headed_terms = fit->terms + fit->numbers;
    list->has_numbered_heading = fit->terms == 0 && fit->numbers > 0;
    for (size_t i = 0; i < list->column_count; i++) {
        zk_list_column *column = &list->columns[i];
        column->heading = zk_cell_text(&list->cells, i - (size_t)shift);
        column->headed =
            zk_holds_numbers(column) && fit->terms > 1 && zk_heads_term(column->heading)
                ? ZK_ROLE_NONE
                : zk_heading_role(column->heading);
        if (column->headed == ZK_ROLE_NAME && column->votes[ZK_ROLE_NAME] > 0 &&
            zk_holds_numbers(column))
            column->content = ZK_ROLE_NAME;
    }
    while (list->width > 1 && !zk_holds_numbers(&list->columns[list->width - 1]))
        list->width--;
}

static void consider(zk_list *list, const zk_line *line, size_t *best)
{
    const bool is_comment = zk_is_comment(line->text) && !zk_slice_starts(line->text, "#,") &&
                            !zk_slice_starts(line->text, "#;");
    zk_slice text = line->text;
    while (text.length > 0 && zk_is_among(*text.at, is_comment                   ? " \t#%!/|"
                                                    : list->separator == ZK_BARS ? " |"
                                                                                 : ""))
        text = zk_slice_from(text, 1);

    const zk_separator separators[] = {list->separator, ZK_BLANKS, ZK_COMMAS, ZK_TABS};
    for (size_t k = 0; k < ZK_COUNT(separators); k++) {
        const bool is_loose = is_comment || k > 0 || list->separator == ZK_BLANKS;
        zk_split(&list->cells, text, separators[k], true);
        if (list->cells.count == 0 ||
            (list->cells.count <= 2 && zk_is_key(zk_slice_strip(list->cells.items->text, ":"))))
            return;

        for (ptrdiff_t shift = -1; shift <= 1; shift++) {
            suiting fit;
            size_t score = score_of(&fit, list, shift, is_loose);
            if (is_loose && fit.terms + fit.numbers < 2 &&
                (zk_slice_find(text, ": ") || zk_slice_find(text, "=")))
                continue;

            /* A real line outranks a comment; and of two alike, the later wins. */
            score = score > 1 && !is_comment ? score + 2 * list->column_count : score;
            if (score > *best ||
                (score > 0 && score == *best && line->number != list->in->heading_line)) {
                take_heading(list, line->number, shift, &fit);
                *best = score;
            }
        }
    }
}

void zk_find_heading(zk_list *list)
{
    zk_reader *in = list->in;
    size_t best = 0;
    if (list->has_numbered_heading) {
        zk_split_row(list, list->before.text);
        take_heading(list, list->before.number, 0, &(suiting){.numbers = list->headed_terms});
        return;
    }

    for (zk_line line = {0}; zk_next_line(in, &line) && line.text.at < list->rows[0].text.at;)
        if (!zk_is_void(line.text) &&
            !(list->is_heading_known && zk_slice_unit(zk_slice_strip(line.text, " \t,;\"()[]-"))))
            consider(list, &line, &best);

    zk_split(&list->cells, list->before.text, list->separator, true);
    if (!best && list->separator != ZK_BLANKS && list->cells.count > 1 &&
        list->cells.count < list->width &&
        zk_heading_role(list->cells.items->text) == ZK_ROLE_INDEX)
        zk_refuse(in, list->rows[0].number,
                  "this row has %zu columns, but the heading has %zu; is a value split in two?",
                  list->width, list->cells.count);
}

void zk_find_numbered_heading(zk_list *list)
{
    if (list->row_count < 2)
        return;

    /* The first row rises in plain whole numbers, after a corner that may hold a word. */
    zk_split_row(list, list->rows[0].text);
    const size_t count = list->cells.count;
    const size_t corner = zk_cell_kind_at(&list->cells, 0) != ZK_CELL_NUMBER;
    const zk_slice word = zk_cell_text(&list->cells, 0);
    int64_t first = -1;
    int64_t last = -1;
    for (size_t i = corner; i < count; i++) {
        int64_t number = 0;
        const zk_slice text = list->cells.items[i].text;
        if (zk_scan_numeral(text).mark || !zk_slice_integer(&number, text) || number <= last)
            return;
        first = i == corner ? number : first;
        last = number;
    }

    /* The next has decimals. It must not go on as a column of indices would. */
    int64_t below = 0;
    zk_split_row(list, list->rows[1].text);
    const bool is_pandas = corner && word.length == 0 && first == 0 &&
                           list->separator != ZK_BLANKS &&
                           zk_slice_is(zk_cell_text(&list->cells, 0), "0");
    const bool could_be_index = !corner &&
                                zk_slice_integer(&below, zk_cell_text(&list->cells, 0)) &&
                                below > first && !zk_scan_numeral(list->cells.items->text).mark;
    const zk_set_choice *set = &list->in->load->set;
    const bool is_row =
        !corner && (set->column || (set->row && (strcmp(set->row, "1") == 0 ||
                                                 strcmp(set->row, ZK_ALL_ROWS) == 0)));
    if (!is_pandas &&
        (count < 2 + corner || list->cells.count != count || could_be_index || is_row ||
         !zk_slice_find(list->rows[1].text, list->separator == ZK_COMMAS             ? "."
                                            : zk_slice_find(list->rows[1].text, ".") ? "."
                                                                                     : ",") ||
         (corner && (word.length == 0 ? list->cells.items->text.length == 0
                                      : count == 3 && !zk_heading_role(word))) ||
         (corner && zk_find_index(&(zk_slice){0}, word))))
        return;

    list->has_numbered_heading = true;
    list->is_heading_counted = !corner;
    list->headed_terms = count - corner;
    list->before = list->rows[0];
    memmove(list->rows, list->rows + 1, --list->row_count * sizeof *list->rows);
}

size_t zk_chosen_column(zk_list *list, const char *choice)
{
    zk_reader *in = list->in;
    int64_t number = 0;
    if (zk_slice_integer(&number, (zk_slice){choice, strlen(choice)})) {
        if (number >= 1 && (uint64_t)number < list->column_count)
            return (size_t)number - 1;
        zk_refuse(in, list->rows[0].number, "there is no column %s; the table has %zu", choice,
                  list->column_count - 1);
    }

    size_t found = ZK_NO_COLUMN;
    for (int match = 2; match > 0 && found == ZK_NO_COLUMN; match--) {
        for (size_t i = 0; i < list->column_count; i++) {
            if (match_of(list->columns[i].heading, choice) != match)
                continue;
            if (found != ZK_NO_COLUMN)
                zk_refuse(in, in->heading_line, "two columns are headed '%.60s'; give a number",
                          choice);
            found = i;
        }
    }
    if (found == ZK_NO_COLUMN)
        zk_refuse(in, in->heading_line, "no column is headed '%.60s'; give its number", choice);
    return in->status == ZK_OK ? found : ZK_NO_COLUMN;
}
