#include "io/export/term_table.h"

#include "base/limits.h"
#include "render/label.h"

const char *zk_column_name(zk_term_column column)
{
    static const char *const names[] = {"j", "n", "m", "norm", "formula", "name"};
    return column < ZK_COLUMN_SCHEME ? names[column]
                                     : zk_scheme_name((zk_scheme)(column - ZK_COLUMN_SCHEME));
}

static size_t find_column(const zk_term_columns *columns, zk_term_column column)
{
    size_t at = 0;
    while (at < columns->count && columns->kinds[at] != column)
        at++;
    return at;
}

bool zk_has_column(const zk_term_table *table, zk_term_column column)
{
    return find_column(&table->columns, column) < table->columns.count;
}

zk_status zk_columns_parse(zk_term_columns *columns, const char *list, zk_job *job)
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
               !zk_same_word(name, zk_column_name((zk_term_column)column)))
            column++;
        if ((column == ZK_COLUMN_SCHEME && zk_scheme_from_name(&scheme, name) != ZK_OK) ||
            (*list && *list != ','))
            return zk_fail(job, ZK_EINVAL,
                           "no column '%s'; list, with commas, any of j, n, m, norm, formula, name "
                           "and the schemes",
                           name);
        column += (unsigned)scheme;
        if (find_column(columns, (zk_term_column)column) < columns->count)
            return zk_fail(job, ZK_EINVAL, "the column '%s' is listed twice", name);
        columns->kinds[columns->count++] = (zk_term_column)column;
    } while (*list++);
    return ZK_OK;
}

enum { ROW_BYTES = 48 };

zk_status zk_term_table_check(const zk_term_table *table, zk_job *job)
{
    const double rows = (double)zk_selection_size(table->selection);
    double bytes = rows * ROW_BYTES;
    if (zk_has_column(table, ZK_COLUMN_FORMULA)) {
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

void zk_put_term_table_title(zk_text *out, const zk_term_table *table)
{
    zk_put_selection(out, table->selection);
    zk_put(out, ": Z = N·R·Θ, ");
    zk_put_basis(out, table->options.norm, table->options.pupil);
    if (zk_has_column(table, ZK_COLUMN_M))
        zk_putf(out, "; m has the %s sign", zk_sign_title(table->sign));
}
