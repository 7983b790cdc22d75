#include "io/export/latex_table.h"

#include <assert.h>

#include "base/escape.h"
#include "io/result/cells.h"
#include "render/printer.h"

/* Longer decimals wrap, so that they stay on the page. */
enum { WIDEST_DECIMAL = 32 };

/* A table on its way into a long table. */
typedef struct {
    zk_rows rows;
    zk_spelling spelling;
    zk_extents extents;
    zk_text heads[ZK_LONGTABLE_COLUMNS];
    zk_text cells[ZK_LONGTABLE_COLUMNS];
    zk_text align;
    zk_longtable layout;
} typesetting;

static bool needs_wrapping(const zk_extent *extent)
{
    return extent->type == ZK_FORMULA ||
           (extent->type == ZK_DECIMAL && extent->whole + extent->fraction > WIDEST_DECIMAL);
}

/* Invisible digits before it align its point with the others. */
static void put_decimal(zk_text *cell, const char *value, const zk_extent *extent, bool wraps)
{
    const size_t padding = wraps ? 0 : extent->whole - zk_whole_length(value);

    zk_put(cell, wraps ? "" : "$");
    if (padding > 0) {
        zk_put(cell, *value == '-' || !extent->has_negative ? "\\phantom{0" : "\\phantom{-");
        zk_put_repeated(cell, "0", padding - 1);
        zk_put_char(cell, '}');
    }
    zk_put(cell, *value == '-' ? "{-}" : "");
    zk_put_number(cell, value + (*value == '-'), ZK_LATEX);
    zk_put(cell, wraps ? "" : "$");
}

static bool next_row(void *context, const char **cells)
{
    typesetting *t = context;
    if (!zk_rows_next(&t->rows))
        return false;

    for (size_t i = 0; i < t->extents.count; i++) {
        const zk_extent *extent = &t->extents.items[i];
        const zk_field *field = &t->rows.record.fields[extent->position];
        zk_text *cell = &t->cells[i];

        cell->length = 0;
        if (field->type == ZK_DECIMAL && !field->is_absent)
            put_decimal(cell, zk_field_text(field), extent, i == t->layout.wrapping);
        else if (field->type != ZK_FORMULA)
            zk_put_cell(cell, field, t->spelling);
        cells[i] = field->type == ZK_FORMULA ? zk_field_text(field) : zk_text_string(cell);
    }
    return true;
}

static void lay_out_columns(typesetting *t)
{
    zk_longtable *layout = &t->layout;
    assert(t->extents.count <= ZK_LONGTABLE_COLUMNS);
    layout->count = layout->wrapping = t->extents.count;

    for (size_t i = 0; i < t->extents.count; i++) {
        zk_extent *extent = &t->extents.items[i];
        if (layout->wrapping == layout->count && needs_wrapping(extent))
            layout->wrapping = i;

        zk_put_head(&t->heads[i], &extent->column, t->spelling);
        zk_put(&extent->longest, extent->column.is_uneven ? "\\quad\\quad" : "");
        layout->heads[i] = zk_text_string(&t->heads[i]);
        layout->widest[i] = zk_text_string(&extent->longest);
        zk_put(&t->align, i == layout->wrapping     ? "p{\\zkwidth}"
                          : extent->type == ZK_MATH ? "c"
                          : extent->is_flush_right  ? "r"
                                                    : "l");
    }

    /* A table without rows still needs a column to stand its caption on. */
    if (t->extents.count == 0) {
        layout->count = layout->wrapping = 1;
        layout->heads[0] = "none";
        zk_put(&t->align, "l");
    }
    layout->align = zk_text_string(&t->align);
}

static zk_status write_table(zk_text *out, const zk_table *table, const zk_document *document,
                             zk_job *job)
{
    assert(table->notation == ZK_LATEX);

    zk_text title = {0};
    zk_put_latex_text(&title, table->title ? table->title : "");
    typesetting t = {.rows = {.table = table, .out = out, .job = job},
                     .spelling = zk_table_spelling(table, false)};
    t.layout = (zk_longtable){
        .caption = table->latex.caption ? table->latex.caption : zk_text_string(&title),
        .note = table->latex.note ? table->latex.note : "",
        .continued = table->latex.continued ? table->latex.continued : "(continued)",
        .next_row = next_row,
        .context = &t,
    };

    t.rows.status = zk_measure_table(&t.extents, table, t.spelling, job);
    lay_out_columns(&t);
    if (t.rows.status == ZK_OK && table->row_count > 0)
        t.rows.status = zk_document_check(document, t.layout.count, job);
    if (t.rows.status == ZK_OK)
        zk_write_document(out, document,
                          table->latex.title ? table->latex.title : zk_text_string(&title),
                          &t.layout);

    for (size_t i = 0; i < t.extents.count; i++) {
        zk_text_clear(&t.heads[i]);
        zk_text_clear(&t.cells[i]);
    }
    zk_extents_clear(&t.extents);
    zk_text_clear(&t.align);
    zk_text_clear(&title);
    return zk_rows_finish(&t.rows);
}

zk_status zk_write_latex_tables(zk_text *out, const zk_table *tables, size_t count,
                                const zk_document *document, zk_job *job)
{
    zk_document part = *document;
    zk_status status = ZK_OK;
    for (size_t i = 0; i < count && status == ZK_OK; i++) {
        part.goes_on = i + 1 < count;
        status = write_table(out, &tables[i], &part, job);
        part = (zk_document){.is_fragment = document->is_fragment, .has_begun = true};
    }
    return status;
}
