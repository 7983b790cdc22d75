#include "io/latex/rounding.h"

#include "support/algebra.h"

static zk_status fill_value(zk_result *record, void *source, int64_t row, zk_job *job)
{
    (void)job;
    zk_add_field(record, ZK_DECIMAL, ZK_LABEL("value"))->borrowed = ((const char **)source)[row];
    return ZK_OK;
}

static const char *rounded(const char *a, const char *b, const char *c)
{
    const char *values[] = {a, b, c};
    const zk_table table = {.row_count = 3, .fill = fill_value, .source = (void *)values};
    zk_rounding rounding = {.table = &table};
    zk_table result;
    zk_job job = {0};
    CHECK(zk_round_table(&result, &rounding, &job) == ZK_OK);

    zk_text out = {0};
    zk_rows rows = {.table = &result, .out = &out, .job = &job};
    while (zk_rows_next(&rows))
        zk_putf(&out, "%s ", zk_field_text(&rows.record.fields[0]));

    CHECK(zk_rows_finish(&rows) == ZK_OK);
    zk_rounding_clear(&rounding);
    return text_taken(&out);
}

TEST(a_column_gets_one_number_of_places)
{
    CHECK_TEXT(rounded("0.333333333", "-0.25", "0.1"), "0.3333 -0.2500 0.1000 ");
    CHECK_TEXT(rounded("123.456789", "-9.99999", "0"), "123.46 -10.00 0.00 ");
    CHECK_TEXT(rounded("0.448878973", "0.0232178779", "0.00119041325"), "0.44888 0.02322 0.00119 ");
    CHECK_TEXT(rounded("0.5", "-0.25", "2"), "0.50 -0.25 2.00 ");
    CHECK_TEXT(rounded("120", "0", "-7"), "120 0 -7 ");
    CHECK_TEXT(rounded("0", "0", "0"), "0 0 0 ");
}

TEST(no_value_becomes_zero)
{
    CHECK_TEXT(rounded("0.5", "-1.2345e-9", "3e-5"), "0.500000 -1.2e-9 0.000030 ");
    CHECK_TEXT(rounded("1.234567e-7", "-2e-9", "0"), "1.235e-7 -2e-9 0 ");
    CHECK_TEXT(rounded("1.234567e400", "1", "0.123456"), "1.235e400 1 0.1235 ");
}
