#include "io/export/listing.h"

#include <inttypes.h>

#include "base/escape.h"
#include "base/number.h"
#include "base/utf8.h"
#include "render/json.h"
#include "render/label.h"
#include "render/wrap.h"

static void put_heading(zk_text *out, const zk_table *table, size_t width)
{
    zk_text heading = {0};
    zk_text visible = {0};
    zk_put_selection(&heading, table->selection);
    zk_put(&heading, ": ");
    zk_put_table_conventions(&heading, table);
    zk_put_visible(&visible, zk_text_string(&heading), table->style.format != ZK_UNICODE);
    zk_put_paragraph(out, zk_text_string(&visible), 0, 2, width);
    zk_text_clear(&heading);
    zk_text_clear(&visible);
}

/* Numbers go to the right of their column, words to the left. */
static void put_padded(zk_text *out, zk_text *cell, zk_column column, size_t width, bool is_last)
{
    const size_t used = zk_display_width(zk_text_string(cell), cell->length);
    const size_t padding = width > used ? width - used : 0;
    const bool left =
        column == ZK_COLUMN_NAME || column == ZK_COLUMN_NORM || column == ZK_COLUMN_FORMULA;
    zk_put_repeated(out, " ", left ? 0 : padding);
    zk_put(out, zk_text_string(cell));
    zk_put_repeated(out, " ", is_last ? 0 : 2 + (left ? padding : 0));
}

static void put_text_row(zk_rows *rows, zk_text *cell, const size_t *widths, size_t line_width)
{
    const zk_columns *columns = &rows->table->columns;
    zk_text *formula =
        zk_columns_find(columns, ZK_COLUMN_FORMULA) < columns->count ? zk_rows_formula(rows) : NULL;
    size_t position = 0;
    for (size_t i = 0; i < columns->count && rows->status == ZK_OK; i++) {
        const bool is_last = i + 1 == columns->count;
        if (formula && columns->kinds[i] == ZK_COLUMN_FORMULA) {
            zk_put_wrapped(rows->out, zk_text_string(formula), position, line_width);

        } else {
            cell->length = 0;
            zk_put_table_cell(cell, rows->table, columns->kinds[i], rows->at.term);
            put_padded(rows->out, cell, columns->kinds[i], widths[i], is_last);
        }
        position += widths[i] + 2;
    }
    zk_put(rows->out, rows->status == ZK_OK ? "\n" : "");
}

/* A formula has no width that later columns could line up behind. */
static zk_table with_formula_last(const zk_table *table)
{
    zk_table moved = *table;
    zk_columns *columns = &moved.columns;
    for (size_t i = zk_columns_find(columns, ZK_COLUMN_FORMULA); i + 1 < columns->count; i++) {
        columns->kinds[i] = columns->kinds[i + 1];
        columns->kinds[i + 1] = ZK_COLUMN_FORMULA;
    }
    return moved;
}

zk_status zk_write_text_table(zk_text *out, const zk_table *chosen, zk_text_layout layout,
                              zk_job *job)
{
    const zk_table moved = with_formula_last(chosen);
    const zk_table *table = &moved;
    zk_text longest[ZK_MAX_COLUMNS] = {0};
    size_t widths[ZK_MAX_COLUMNS] = {0};
    zk_text cell = {0};
    zk_rows rows = zk_rows_start(table, out, job);
    rows.status = zk_table_longest(longest, table, job);
    zk_put(out, layout.heading);
    put_heading(out, table, layout.width);
    zk_putf(out, "%s\n%s", layout.normal, layout.heading);
    for (size_t i = 0; i < table->columns.count; i++) {
        cell.length = 0;
        zk_put_table_head(&cell, table, table->columns.kinds[i]);
        const size_t head = zk_display_width(zk_text_string(&cell), cell.length);
        const size_t body = zk_display_width(zk_text_string(&longest[i]), longest[i].length);
        widths[i] = head > body ? head : body;
        put_padded(out, &cell, table->columns.kinds[i], widths[i], i + 1 == table->columns.count);
        zk_text_clear(&longest[i]);
    }
    zk_putf(out, "%s\n", layout.normal);
    while (zk_rows_next(&rows))
        put_text_row(&rows, &cell, widths, layout.width);
    zk_text_clear(&cell);
    return zk_rows_finish(&rows);
}

/* How the cells of a one-line row are set apart. */
typedef struct {
    const char *start;
    const char *between;
    const char *end;
    const char *formula_mark;
} row_marks;

static void put_marked_head(zk_text *out, const zk_table *table, row_marks marks)
{
    for (size_t i = 0; i < table->columns.count; i++) {
        zk_put(out, i ? marks.between : marks.start);
        zk_put_table_head(out, table, table->columns.kinds[i]);
    }
    zk_put(out, marks.end);
}

static zk_status put_marked_rows(zk_text *out, const zk_table *table, row_marks marks, zk_job *job)
{
    zk_rows rows = zk_rows_start(table, out, job);
    while (zk_rows_next(&rows)) {
        for (size_t i = 0; i < table->columns.count; i++) {
            zk_put(out, i ? marks.between : marks.start);
            if (table->columns.kinds[i] != ZK_COLUMN_FORMULA) {
                zk_put_table_cell(out, table, table->columns.kinds[i], rows.at.term);
            } else if (zk_rows_formula(&rows)) {
                zk_put(out, marks.formula_mark);
                zk_text_add(out, rows.speller.text.data, rows.speller.text.length);
                zk_put(out, marks.formula_mark);
            }
        }
        zk_put(out, marks.end);
    }
    return zk_rows_finish(&rows);
}

zk_status zk_write_markdown_table(zk_text *out, const zk_table *table, zk_job *job)
{
    /* Asterisks would turn into emphasis outside a code span. */
    const char *code = table->style.format == ZK_ASCII ? "`" : "";
    const row_marks marks = {"| ", " | ", " |\n", table->style.format == ZK_LATEX ? "$" : code};
    zk_put(out, table->style.format == ZK_UNICODE ? "" : "`");
    put_heading(out, table, 0);
    zk_put(out, table->style.format == ZK_UNICODE ? "\n\n" : "`\n\n");
    put_marked_head(out, table, marks);
    for (size_t i = 0; i < table->columns.count; i++) {
        const zk_column column = table->columns.kinds[i];
        zk_put(out, column >= ZK_COLUMN_NORM && column <= ZK_COLUMN_NAME ? "|:--" : "|--:");
    }
    zk_put(out, "|\n");
    return put_marked_rows(out, table, marks, job);
}

zk_status zk_write_latex_rows(zk_text *out, const zk_table *table, zk_job *job)
{
    const row_marks marks = {"", " & ", " \\\\\n", "$"};
    zk_put(out, "% ");
    put_heading(out, table, 0);
    zk_put_char(out, '\n');
    put_marked_head(out, table, marks);
    return put_marked_rows(out, table, marks, job);
}

/* The same table with N inside the formula. */
static zk_table with_whole_formula(const zk_table *table)
{
    zk_table whole = *table;
    whole.columns = (zk_columns){{ZK_COLUMN_FORMULA}, 1};
    return whole;
}

static void put_label(zk_text *out, const zk_table *table, int64_t j)
{
    char operand[32];
    snprintf(operand, sizeof operand, "Z%" PRId64, j);
    zk_put_derivative_label(out, operand, table->options.derivatives, &table->style);
}

/* A spreadsheet rounds long numbers and runs a cell that starts with a sign, so the formula starts
 * with its name and the obscuration with a word. */
zk_status zk_write_csv_table(zk_text *out, const zk_table *table, zk_job *job)
{
    const zk_table whole = with_whole_formula(table);
    zk_rows rows = zk_rows_start(&whole, out, job);
    zk_put(out, "j,n,m_zhang,m_osa,trig,name,scheme,norm,pupil,norm_squared,formula\n");
    while (zk_rows_next(&rows) && zk_rows_formula(&rows)) {
        const zk_term term = rows.at.term;
        zk_putf(out, "%" PRId64 ",%" PRId64 ",%" PRId64 ",%" PRId64 ",%s,", rows.at.j, term.n,
                zk_term_m(term, ZK_SIGN_ZHANG), term.m_osa,
                term.m_osa ? zk_trig_name(term.m_osa) : "");
        zk_put_table_cell(out, table, ZK_COLUMN_NAME, term);
        zk_putf(out, ",%s,%s,%s", zk_scheme_name(table->selection->scheme),
                zk_norm_name(table->options.norm),
                !zk_is_circle(table->options.pupil) ? "annulus " : "circle");
        if (!zk_is_circle(table->options.pupil))
            zk_put_pupil_ratio(out, table->options.pupil);
        zk_putf(out, ",%" PRId64 ",", zk_term_norm_squared(term, table->options.norm));
        put_label(out, table, rows.at.j);
        zk_put(out, " = ");
        zk_put(out, zk_text_string(&rows.speller.text));
        zk_put_char(out, '\n');
    }
    return zk_rows_finish(&rows);
}

zk_status zk_write_json_table(zk_text *out, const zk_table *table, zk_job *job)
{
    zk_rows rows = zk_rows_start(table, out, job);
    while (zk_rows_next(&rows)) {
        rows.status = zk_put_json_term(out, rows.at.term, &table->options, job);
        zk_put(out, rows.status == ZK_OK ? "\n" : "");
    }
    return zk_rows_finish(&rows);
}

zk_status zk_write_statements(zk_text *out, bool *unstable, const zk_table *table, zk_job *job)
{
    const zk_notation *notation = &table->style.notation;
    const zk_format format = table->style.format;
    const zk_table whole = with_whole_formula(table);
    zk_text heading = {0};
    put_heading(&heading, &whole, notation->line_width);
    for (const char *line = zk_text_string(&heading); *line; line += *line == '\n') {
        const size_t length = strcspn(line, "\n");
        zk_putf(out, "%s%.*s%s\n", notation->comment.open, (int)length, line,
                notation->comment.close);
        line += length;
    }
    zk_text_clear(&heading);
    zk_rows rows = zk_rows_start(&whole, out, job);
    while (zk_rows_next(&rows) && zk_rows_formula(&rows)) {
        zk_putf(out, "%s%sz%" PRId64, format == ZK_C ? "double " : "",
                table->options.derivatives ? "d" : "", rows.at.j);
        for (const char *by = table->options.derivatives; by && *by; by++)
            zk_putf(out, "%sd%s", format == ZK_MATHEMATICA ? "" : "_",
                    zk_variable_name((zk_variable)*by));
        zk_put(out, " = ");
        zk_put_statement(out, zk_text_string(&rows.speller.text), notation);
        zk_put(out,
               format == ZK_C || format == ZK_MATLAB || format == ZK_MATHEMATICA ? ";\n" : "\n");
    }
    *unstable = rows.speller.saw_unstable;
    return zk_rows_finish(&rows);
}
