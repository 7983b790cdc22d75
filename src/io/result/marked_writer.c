/* Tables whose cells stand between marks, a row a line: Markdown, and bare rows of LaTeX. */
#include "base/escape.h"
#include "io/result/cells.h"
#include "io/result/writers.h"

typedef struct {
    const char *start;
    const char *between;
    const char *end;
    const char *around_formula;
    bool has_alignment_row;
} row_marks;

static void put_line(zk_text *out, const zk_result *row, const row_marks *marks,
                     zk_spelling spelling, bool is_head)
{
    const char *before = marks->start;
    for (const zk_field *field = row->fields; field < row->fields + row->count; field++) {
        if (!field->column.label)
            continue;

        zk_put(out, before);
        before = marks->between;
        if (is_head) {
            zk_put_head(out, &field->column, spelling);
        } else if (field->type == ZK_FORMULA) {
            zk_put(out, marks->around_formula);
            zk_put_cell(out, field, spelling);
            zk_put(out, marks->around_formula);
        } else {
            zk_put_cell(out, field, spelling);
        }
    }
    zk_put(out, marks->end);
}

static void put_alignments(zk_text *out, const zk_result *row)
{
    for (const zk_field *field = row->fields; field < row->fields + row->count; field++)
        if (field->column.label)
            zk_put(out, zk_is_flush_right(field) ? "|--:" : "|:--");
    zk_put(out, "|\n");
}

static zk_status put_rows(zk_text *out, const zk_table *table, const row_marks *marks, zk_job *job)
{
    const zk_spelling spelling = zk_table_spelling(table, table->notation != ZK_UNICODE);
    zk_rows rows = {.table = table, .out = out, .job = job};

    while (zk_rows_next(&rows)) {
        if (rows.done == 1)
            put_line(out, &rows.record, marks, spelling, true);
        if (rows.done == 1 && marks->has_alignment_row)
            put_alignments(out, &rows.record);
        put_line(out, &rows.record, marks, spelling, false);
    }
    return zk_rows_finish(&rows);
}

zk_status zk_write_markdown_table(zk_text *out, const zk_table *table, zk_job *job)
{
    /* Asterisks would turn into emphasis outside a code span. */
    const char *code = table->notation == ZK_UNICODE ? "" : "`";
    const row_marks marks = {.start = "| ",
                             .between = " | ",
                             .end = " |\n",
                             .around_formula = table->notation == ZK_LATEX ? "$" : code,
                             .has_alignment_row = true};

    if (table->title) {
        zk_put(out, code);
        zk_put_visible(out, table->title, table->notation != ZK_UNICODE);
        zk_putf(out, "%s\n\n", code);
    }
    return put_rows(out, table, &marks, job);
}

zk_status zk_write_latex_rows(zk_text *out, const zk_table *table, zk_job *job)
{
    const row_marks marks = {
        .start = "", .between = " & ", .end = " \\\\\n", .around_formula = "$"};

    if (table->title) {
        zk_put(out, "% ");
        zk_put_visible(out, table->title, true);
        zk_put_char(out, '\n');
    }
    return put_rows(out, table, &marks, job);
}
