/* Tables as CSV (RFC 4180), in ASCII. */
#include "io/result/cells.h"
#include "io/result/writers.h"

static void put_quoted(zk_text *out, const char *cell, bool is_number)
{
    /* A spreadsheet runs a cell that starts so, unless an apostrophe marks it as text. */
    const bool would_run = !is_number && *cell && strchr("=+-@", *cell);
    const char *quote = strpbrk(cell, ",\"") ? "\"" : "";

    zk_put(out, quote);
    zk_put(out, would_run ? "'" : "");
    for (const char *mark = NULL; (mark = strchr(cell, '"')); cell = mark + 1) {
        zk_text_add(out, cell, (size_t)(mark - cell));
        zk_put(out, "\"\"");
    }
    zk_put(out, cell);
    zk_put(out, quote);
}

static void put_line(zk_text *out, zk_text *cell, const zk_result *row, bool is_head)
{
    const zk_spelling spelling = {.notation = ZK_ASCII, .is_ascii = true};
    const char *comma = "";

    for (const zk_field *field = row->fields; field < row->fields + row->count; field++) {
        if (!field->column.key)
            continue;

        cell->length = 0;
        if (is_head)
            zk_put(cell, field->column.key);
        else if (!field->is_absent)
            zk_put_cell(cell, field, spelling);

        zk_put(out, comma);
        put_quoted(out, zk_text_string(cell),
                   field->type == ZK_INTEGER || field->type == ZK_DECIMAL);
        comma = ",";
    }
    zk_put_char(out, '\n');
}

zk_status zk_write_csv_table(zk_text *out, const zk_table *table, zk_job *job)
{
    zk_text cell = {0};
    zk_rows rows = {.table = table, .out = out, .job = job};

    while (zk_rows_next(&rows)) {
        if (rows.done == 1)
            put_line(out, &cell, &rows.record, true);
        put_line(out, &cell, &rows.record, false);
    }

    zk_text_clear(&cell);
    return zk_rows_finish(&rows);
}
