#include "io/export/table.h"

#include <strings.h>

#include "base/escape.h"
#include "base/limits.h"
#include "base/utf8.h"
#include "render/label.h"

const char *zk_column_name(zk_column column)
{
    static const char *const names[] = {"j", "n", "m", "norm", "formula", "name"};
    return column < ZK_COLUMN_SCHEME ? names[column]
                                     : zk_scheme_name((zk_scheme)(column - ZK_COLUMN_SCHEME));
}

size_t zk_columns_find(const zk_columns *columns, zk_column column)
{
    size_t at = 0;
    while (at < columns->count && columns->kinds[at] != column)
        at++;
    return at;
}

static bool has_column(const zk_table *table, zk_column column)
{
    return zk_columns_find(&table->columns, column) < table->columns.count;
}

zk_status zk_columns_parse(zk_columns *columns, const char *list, zk_job *job)
{
    columns->count = 0;
    do {
        char name[32];
        list += strspn(list, " ");
        const size_t length = strcspn(list, ", ");
        snprintf(name, sizeof name, "%.*s", (int)length, list);
        list += length + strspn(list + length, " ");
        zk_scheme scheme = ZK_NOLL;
        unsigned column = 0;
        while (column < ZK_COLUMN_SCHEME &&
               strcasecmp(name, zk_column_name((zk_column)column)) != 0)
            column++;
        if ((column == ZK_COLUMN_SCHEME && zk_scheme_from_name(&scheme, name) != ZK_OK) ||
            (*list && *list != ','))
            return zk_fail(job, ZK_EINVAL,
                           "no column '%s'; list, with commas, any of j, n, m, norm, formula, name "
                           "and the schemes",
                           name);
        column += (unsigned)scheme;
        if (zk_columns_find(columns, (zk_column)column) < columns->count)
            return zk_fail(job, ZK_EINVAL, "the column '%s' is listed twice", name);
        columns->kinds[columns->count++] = (zk_column)column;
    } while (*list++);
    return ZK_OK;
}

enum { ROW_BYTES = 48 };

zk_status zk_table_check(const zk_table *table, zk_job *job)
{
    const double rows = (double)zk_selection_size(table->selection);
    double bytes = rows * ROW_BYTES;
    if (has_column(table, ZK_COLUMN_FORMULA)) {
        const int64_t top = zk_selection_top_order(table->selection);
        const zk_status status = zk_formula_check(&table->options, top, job);
        if (status != ZK_OK)
            return status;
        const double longest = zk_formula_bytes((zk_term){top, top % 2}, &table->options);
        const bool surely_fits = zk_formula_is_plain(&table->options) &&
                                 2 * rows * longest < ZK_MAX_OUTPUT_BYTES - bytes;
        for (zk_cursor at = {0}; !surely_fits && bytes <= ZK_MAX_OUTPUT_BYTES &&
                                 zk_selection_next(&at, table->selection);)
            bytes += zk_formula_bytes(at.term, &table->options);
    }
    if (bytes > ZK_MAX_OUTPUT_BYTES)
        return zk_fail(
            job, ZK_ELIMIT,
            "the output would be past the limit of 4 GiB for one command; select fewer terms");
    return ZK_OK;
}

static void put_formula_head(zk_text *out, const zk_table *table)
{
    const zk_style *style = &table->style;
    const bool whole = !has_column(table, ZK_COLUMN_NORM);
    const bool latex = style->format == ZK_LATEX;
    zk_text operand = {0};
    zk_put(&operand, table->options.derivatives && !whole ? "(" : "");
    if (latex && !whole)
        zk_putf(&operand, "%s(%s)\\,\\Theta_m(%s)",
                table->has_macros ? "\\Radipoly{n}{m}" : "R_n^m", style->variable, style->angle);
    else
        zk_put(&operand, latex                         ? (table->has_macros ? "\\Zern_j" : "Z_j")
                         : whole                       ? "Z"
                         : style->format == ZK_UNICODE ? "R·Θ"
                                                       : "R*Theta");
    zk_put(&operand, table->options.derivatives && !whole ? ")" : "");
    zk_put(out, latex ? "$" : "");
    zk_put_derivative_label(out, zk_text_string(&operand), table->options.derivatives, style);
    zk_put(out, latex ? "$" : "");
    zk_text_clear(&operand);
}

/* Beside another scheme's index, a reader expects the OSA sign. */
static bool suggests_other_sign(const zk_table *table)
{
    for (size_t i = 0; i < table->columns.count; i++)
        if (table->columns.kinds[i] > ZK_COLUMN_SCHEME + ZK_NOLL)
            return table->sign == ZK_SIGN_ZHANG;
    return false;
}

void zk_put_table_head(zk_text *out, const zk_table *table, zk_column column)
{
    const bool latex = table->style.format == ZK_LATEX;
    if (column >= ZK_COLUMN_SCHEME)
        zk_put(out, zk_scheme_facts((zk_scheme)(column - ZK_COLUMN_SCHEME))->title);
    else if (column == ZK_COLUMN_FORMULA)
        put_formula_head(out, table);
    else if (column == ZK_COLUMN_NORM)
        zk_put(out, latex ? "$N_n^m$" : "N");
    else if (column == ZK_COLUMN_M && suggests_other_sign(table))
        zk_put(out, latex ? "$m$ (Zhang)" : "m (Zhang)");
    else
        zk_putf(out, latex && column != ZK_COLUMN_NAME ? "$%s$" : "%s", zk_column_name(column));
}

void zk_put_table_cell(zk_text *out, const zk_table *table, zk_column column, zk_term term)
{
    const zk_style *style = &table->style;
    const bool latex = style->format == ZK_LATEX;
    if (column == ZK_COLUMN_NAME) {
        char name[ZK_NAME_SIZE] = "";
        zk_term_name(name, sizeof name, term);
        if (latex)
            zk_put_latex_text(out, name);
        else
            zk_put_visible(out, name, style->format != ZK_UNICODE);
        return;
    }
    int64_t value = column == ZK_COLUMN_M ? zk_term_m(term, table->sign) : term.n;
    if (column == ZK_COLUMN_J || column >= ZK_COLUMN_SCHEME) {
        const zk_scheme scheme = column == ZK_COLUMN_J ? table->selection->scheme
                                                       : (zk_scheme)(column - ZK_COLUMN_SCHEME);
        if (zk_term_to_index(&value, scheme, term) != ZK_OK) {
            zk_put(out, latex ? "--" : style->format == ZK_UNICODE ? "–" : "-");
            return;
        }
    }
    zk_printer printer = zk_printer_of(out, style);
    zk_put(out, latex ? "$" : "");
    if (column == ZK_COLUMN_NORM)
        zk_print_norm(&printer, zk_term_norm_squared(term, table->options.norm));
    else
        zk_put_signed(out, value, style);
    zk_put(out, latex ? "$" : "");
}

/* In half columns: when typeset, a minus is wider than a digit. */
static size_t cell_width(zk_text *cell)
{
    const char *string = zk_text_string(cell);
    return 2 * zk_display_width(string, cell->length) + zk_starts_with(string, "$-");
}

zk_status zk_table_longest(zk_text longest[ZK_MAX_COLUMNS], const zk_table *table, zk_job *job)
{
    zk_text cell = {0};
    size_t widths[ZK_MAX_COLUMNS] = {0};
    zk_rows rows = zk_rows_start(table, &cell, job);
    while (zk_rows_next(&rows)) {
        for (size_t i = 0; i < table->columns.count; i++) {
            if (table->columns.kinds[i] == ZK_COLUMN_FORMULA)
                continue;
            cell.length = 0;
            zk_put_table_cell(&cell, table, table->columns.kinds[i], rows.at.term);
            if (2 * cell.length >= widths[i] && cell_width(&cell) > widths[i]) {
                widths[i] = cell_width(&cell);
                longest[i].length = 0;
                zk_put(&longest[i], zk_text_string(&cell));
            }
        }
    }
    const zk_status status = zk_rows_finish(&rows);
    zk_text_clear(&cell);
    return status;
}

void zk_put_table_conventions(zk_text *out, const zk_table *table)
{
    zk_put(out, "Z = N·R·Θ, ");
    zk_put_basis(out, table->options.norm, table->options.pupil);
    if (has_column(table, ZK_COLUMN_M))
        zk_putf(out, "; m has the %s sign", zk_sign_title(table->sign));
}

zk_rows zk_rows_start(const zk_table *table, zk_text *out, zk_job *job)
{
    return (zk_rows){
        .table = table,
        .out = out,
        .job = job,
        .size = zk_selection_size(table->selection),
        .speller = {.style = &table->style,
                    .options = &table->options,
                    .with_norm = !has_column(table, ZK_COLUMN_NORM)},
    };
}

bool zk_rows_next(zk_rows *rows)
{
    if (rows->status == ZK_OK)
        rows->status =
            zk_poll_writing(rows->out, rows->job, (double)rows->done++ / (double)rows->size);
    return rows->status == ZK_OK && zk_selection_next(&rows->at, rows->table->selection);
}

zk_text *zk_rows_formula(zk_rows *rows)
{
    rows->status = zk_spell_term(&rows->speller, rows->at.term, rows->job);
    return rows->status == ZK_OK ? &rows->speller.text : NULL;
}

zk_status zk_rows_finish(zk_rows *rows)
{
    zk_text_clear(&rows->speller.text);
    return rows->status;
}
