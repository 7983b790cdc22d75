/* The rows of a table of terms, as fields. */
#include <inttypes.h>

#include "io/export/latex_words.h"
#include "io/export/term_table.h"
#include "io/result/members.h"
#include "render/label.h"

typedef struct {
    const zk_term_table *table;
    zk_output_kind output;
    zk_cursor at;
    zk_speller speller;
    zk_column columns[ZK_MAX_COLUMNS];
    zk_text formula_head;
} term_rows;

static void put_formula_head(zk_text *out, const zk_term_table *table, bool has_macros)
{
    const zk_style *style = &table->style;
    const bool whole = !zk_has_column(table, ZK_COLUMN_NORM);
    const bool latex = style->format == ZK_LATEX;
    zk_text operand = {0};
    zk_put(&operand, table->options.derivatives && !whole ? "(" : "");
    if (latex && !whole)
        zk_putf(&operand, "%s(%s)\\,\\Theta_m(%s)", has_macros ? "\\Radipoly{n}{m}" : "R_n^m",
                style->variable, style->angle);
    else
        zk_put(&operand, latex                         ? (has_macros ? "\\Zern_j" : "Z_j")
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
static bool suggests_other_sign(const zk_term_table *table)
{
    for (size_t i = 0; i < table->columns.count; i++)
        if (table->columns.kinds[i] > ZK_COLUMN_SCHEME + ZK_NOLL)
            return table->sign == ZK_SIGN_ZHANG;
    return false;
}

static zk_column describe_column(term_rows *rows, zk_term_column column)
{
    switch (column) {
    case ZK_COLUMN_J:
        return (zk_column){.label = "j", .latex_label = "$j$"};
    case ZK_COLUMN_N:
        return (zk_column){.label = "n", .latex_label = "$n$"};
    case ZK_COLUMN_M:
        if (suggests_other_sign(rows->table))
            return (zk_column){.label = "m (Zhang)", .latex_label = "$m$ (Zhang)"};
        return (zk_column){.label = "m", .latex_label = "$m$"};
    case ZK_COLUMN_NORM:
        return (zk_column){
            .label = "N", .latex_label = "$N_n^m$", .is_uneven = rows->table->style.simplify_roots};
    case ZK_COLUMN_FORMULA:
        put_formula_head(&rows->formula_head, rows->table, rows->output == ZK_AS_LATEX);
        return (zk_column){.label = zk_text_string(&rows->formula_head),
                           .latex_label = zk_text_string(&rows->formula_head)};
    case ZK_COLUMN_NAME:
        return (zk_column){.label = "name", .is_uneven = true};
    default:
        return ZK_LABEL(zk_scheme_facts((zk_scheme)(column - ZK_COLUMN_SCHEME))->title);
    }
}

static void add_name(zk_result *record, zk_column column, zk_term term)
{
    char name[ZK_NAME_SIZE] = "";
    zk_term_name(name, sizeof name, term);
    zk_add_words(record, column, name);
}

static void add_index(zk_result *record, zk_column column, zk_scheme scheme, zk_term term)
{
    zk_field *field = zk_add_field(record, ZK_INTEGER, column);
    field->is_absent = zk_term_to_index(&field->integer, scheme, term) != ZK_OK;
}

static zk_status add_formula(zk_result *record, zk_column column, term_rows *rows, zk_job *job)
{
    const zk_status status =
        record->is_sketch ? ZK_OK : zk_spell_term(&rows->speller, rows->at.term, job);
    zk_add_field(record, ZK_FORMULA, column)->borrowed = zk_text_string(&rows->speller.text);
    return status;
}

static zk_status add_chosen_columns(zk_result *record, term_rows *rows, zk_job *job)
{
    const zk_term_table *table = rows->table;
    const zk_term term = rows->at.term;
    zk_status status = ZK_OK;

    for (size_t i = 0; i < table->columns.count && status == ZK_OK; i++) {
        const zk_term_column kind = table->columns.kinds[i];
        const zk_column column = rows->columns[i];
        if (kind == ZK_COLUMN_J) {
            zk_add_integer(record, column, rows->at.j);
        } else if (kind == ZK_COLUMN_N) {
            zk_add_integer(record, column, term.n);
        } else if (kind == ZK_COLUMN_M) {
            zk_add_integer(record, column, zk_term_m(term, table->sign));
        } else if (kind == ZK_COLUMN_NORM) {
            zk_printer printer =
                zk_printer_of(&zk_add_field(record, ZK_MATH, column)->text, &table->style);
            zk_print_norm(&printer, zk_term_norm_squared(term, table->options.norm));
        } else if (kind == ZK_COLUMN_FORMULA) {
            status = add_formula(record, column, rows, job);
        } else if (kind == ZK_COLUMN_NAME) {
            add_name(record, column, term);
        } else {
            add_index(record, column, (zk_scheme)(kind - ZK_COLUMN_SCHEME), term);
        }
    }
    return status;
}

/* A spreadsheet rounds long numbers and runs a cell that starts with a sign, so the formula starts
 * with its name and the pupil's ratio with a word. */
static zk_status add_csv_columns(zk_result *record, term_rows *rows, zk_job *job)
{
    const zk_term_table *table = rows->table;
    const zk_term term = rows->at.term;
    const zk_pupil pupil = table->options.pupil;

    zk_add_integer(record, ZK_KEY("j"), rows->at.j);
    zk_add_integer(record, ZK_KEY("n"), term.n);
    zk_add_integer(record, ZK_KEY("m_zhang"), zk_term_m(term, ZK_SIGN_ZHANG));
    zk_add_integer(record, ZK_KEY("m_osa"), term.m_osa);
    zk_add_words(record, ZK_KEY("trig"), zk_trig_name(term.m_osa));
    add_name(record, ZK_KEY("name"), term);
    zk_add_words(record, ZK_KEY("scheme"), zk_scheme_name(table->selection->scheme));
    zk_add_words(record, ZK_KEY("norm"), zk_norm_name(table->options.norm));

    zk_text *shape = &zk_add_words(record, ZK_KEY("pupil"), zk_pupil_facts(pupil)->name)->text;
    if (zk_pupil_facts(pupil)->ratio_name) {
        zk_put_char(shape, ' ');
        zk_put_pupil_ratio(shape, pupil);
    }
    zk_add_integer(record, ZK_KEY("norm_squared"), zk_term_norm_squared(term, table->options.norm));

    char name[32];
    snprintf(name, sizeof name, "Z%" PRId64, rows->at.j);
    const zk_status status = zk_spell_term(&rows->speller, term, job);
    zk_text *equation = &zk_add_field(record, ZK_FORMULA, ZK_KEY("formula"))->text;
    zk_put_derivative_label(equation, name, table->options.derivatives, &table->style);
    zk_put(equation, " = ");
    zk_put(equation, zk_text_string(&rows->speller.text));
    return status;
}

static zk_status fill_row(zk_result *record, void *source, int64_t row, zk_job *job)
{
    term_rows *rows = source;
    if (row == 0)
        rows->at = (zk_cursor){0};
    zk_selection_next(&rows->at, rows->table->selection);

    if (rows->output == ZK_AS_CSV)
        return add_csv_columns(record, rows, job);
    if (rows->output != ZK_AS_JSON)
        return add_chosen_columns(record, rows, job);

    zk_add_term(record, rows->at.term, &rows->table->options);
    return ZK_OK;
}

/* Whether a coefficient can be too wide for the column. Annular ones grow with the obscuration's
 * digits too. */
static bool has_long_numbers(const zk_term_table *table)
{
    enum { FROM_ORDER = 60, FROM_ORDER_TIMES_BITS = 24 };
    const int64_t top = zk_selection_top_order(table->selection);
    const zk_pupil pupil = table->options.pupil;
    return zk_is_circle(pupil) ? top >= FROM_ORDER
                               : top * (int64_t)zk_pupil_ratio_bits(pupil) >= FROM_ORDER_TIMES_BITS;
}

static void put_latex_note(zk_text *out, const zk_term_table *table)
{
    const zk_style *style = &table->style;
    zk_putf(out,
            "$\\Zern_j(%s,%s) = N_n^m\\,\\Radipoly{n}{m}(%s)\\,\\Theta_m(%s)$, with the %s index "
            "$j$ and ",
            style->variable, style->angle, style->variable, style->angle,
            zk_scheme_facts(table->selection->scheme)->title);
    zk_put_latex_norm(out, table->options.norm, table->options.pupil);
    zk_putf(out, "; %s", zk_latex_sign_sentence(table->sign));
    if (table->options.is_cartesian)
        zk_putf(out, " Here $x = %s\\cos %s$ and $y = %s\\sin %s$.", style->variable, style->angle,
                style->variable, style->angle);
    if (has_long_numbers(table))
        zk_put(out, " A number that ends a line with $\\backslash$ goes on in the next.");
}

zk_status zk_write_terms(zk_text *out, const zk_term_table *table, const zk_output *output,
                         zk_job *job)
{
    const bool has_norm_apart = zk_has_column(table, ZK_COLUMN_NORM) && output->kind != ZK_AS_CSV;
    term_rows rows = {.table = table,
                      .output = output->kind,
                      .speller = {.style = &table->style,
                                  .options = &table->options,
                                  .with_norm = !has_norm_apart}};
    for (size_t i = 0; i < table->columns.count; i++)
        rows.columns[i] = describe_column(&rows, table->columns.kinds[i]);

    zk_text title = {0};
    zk_text note = {0};
    zk_text continued = {0};
    zk_put_term_table_title(&title, table);
    if (output->kind == ZK_AS_LATEX) {
        put_latex_note(&note, table);
        zk_put_latex_continued(&continued, table->selection->scheme, table->options.norm,
                               table->sign);
    }

    const bool is_circle = zk_is_circle(table->options.pupil);
    const zk_table result = {
        .row_count = zk_selection_size(table->selection),
        .fill = fill_row,
        .source = &rows,
        .notation = table->style.format,
        .has_true_minus = true,
        .title = zk_text_string(&title),
        .latex = {.title = is_circle ? "Zernike Circle Polynomials" : "Zernike Annular Polynomials",
                  .caption =
                      is_circle ? "Zernike circle polynomials" : "Zernike annular polynomials",
                  .note = zk_text_string(&note),
                  .continued = zk_text_string(&continued)},
    };
    const zk_status status = zk_write_table(out, &result, output, job);

    zk_text_clear(&rows.speller.text);
    zk_text_clear(&rows.formula_head);
    zk_text_clear(&title);
    zk_text_clear(&note);
    zk_text_clear(&continued);
    return status;
}
