/* Tables as bare rows of LaTeX. */
#include "base/escape.h"
#include "io/result/cells.h"
#include "io/result/writers.h"

static void put_line(zk_text *out, const zk_result *row, zk_spelling spelling, bool is_head)
{
    bool is_first = true;
    for (const zk_field *field = row->fields; field < row->fields + row->count; field++) {
        if (!field->column.label)
            continue;

        if (!is_first)
            zk_put(out, " & ");
        is_first = false;

        if (is_head) {
            zk_put_head(out, &field->column, spelling);
        } else if (field->type == ZK_FORMULA && !field->is_absent) {
            zk_put_char(out, '$');
            zk_put_cell(out, field, spelling);
            zk_put_char(out, '$');
        } else {
            zk_put_cell(out, field, spelling);
        }
    }
    zk_put(out, " \\\\\n");
}

zk_status zk_write_latex_rows(zk_text *out, const zk_table *table, zk_job *job)
{
    const zk_spelling spelling = zk_table_spelling(table, true);
    zk_rows rows = {.table = table, .out = out, .job = job};

    if (table->title) {
        zk_put(out, "% ");
        zk_put_visible(out, table->title, true);
        zk_put_char(out, '\n');
    }
    while (zk_rows_next(&rows)) {
        if (rows.done == 1 && !table->goes_on)
            put_line(out, &rows.record, spelling, true);
        put_line(out, &rows.record, spelling, false);
    }
    return zk_rows_finish(&rows);
}
