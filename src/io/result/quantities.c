#include "io/result/quantities.h"

static bool is_quantity(const zk_field *field)
{
    return field->column.label && field->type != ZK_TABLE && field->type < ZK_HEADLINE;
}

static void add_value(zk_result *row, const zk_field *quantity, bool is_in_row_notation)
{
    const bool is_math = quantity->type == ZK_MATH || quantity->type == ZK_FORMULA;
    const zk_field_type type = is_math && !is_in_row_notation ? ZK_WORDS : quantity->type;
    zk_field *value = zk_add_field(row, type, (zk_column){.label = "value", .is_mixed = true});

    value->is_absent = quantity->is_absent;
    value->integer = quantity->integer;
    value->borrowed = zk_field_text(quantity);
}

static zk_status fill_quantity(zk_result *row, void *source, int64_t wanted, zk_job *job)
{
    (void)job;
    const zk_result *record = source;
    const zk_field *quantity = record->fields;
    bool has_units = false;
    for (size_t i = 0; i < record->count; i++) {
        if (is_quantity(&record->fields[i]) && wanted-- == 0)
            quantity = &record->fields[i];
        has_units |= is_quantity(&record->fields[i]) && record->fields[i].unit;
    }

    const char *label = quantity->column.label;
    zk_add_words(row, (zk_column){.label = "quantity", .is_uneven = true},
                 label + strspn(label, " "));
    add_value(row, quantity, record->notation == row->notation);
    if (has_units)
        zk_add_words(row, ZK_LABEL("unit"),
                     quantity->unit && !quantity->is_absent ? quantity->unit : "");
    return ZK_OK;
}

zk_table zk_quantities_of(const zk_result *record)
{
    zk_table table = {.fill = fill_quantity, .notation = record->notation};
    memcpy(&table.source, &record, sizeof table.source); /* which is only read */

    for (size_t i = 0; i < record->count; i++)
        table.row_count += is_quantity(&record->fields[i]);
    return table;
}
