#include "io/export/latex.h"

#include "base/number.h"

/* Whether a coefficient can be too wide for the column. Annular ones grow with the obscuration's
 * digits too. */
static bool has_long_numbers(const zk_table *table)
{
    enum { FROM_ORDER = 60, FROM_ORDER_TIMES_BITS = 24 };
    const int64_t top = zk_selection_top_order(table->selection);
    const zk_pupil pupil = table->options.pupil;
    return zk_is_circle(pupil) ? top >= FROM_ORDER
                               : top * (int64_t)zk_pupil_ratio_bits(pupil) >= FROM_ORDER_TIMES_BITS;
}

const char *zk_latex_sign_sentence(zk_sign sign)
{
    return sign == ZK_SIGN_ZHANG ? "$m$ has the Zhang sign: in each pair the lower Noll index has "
                                   "$m < 0$, whether it is the cosine or the sine."
                                 : "$m$ has the OSA/ANSI sign: $m < 0$ is the sine.";
}

void zk_put_latex_norm(zk_text *out, zk_norm norm, zk_pupil pupil)
{
    if (!zk_is_circle(pupil)) {
        zk_put(out, "the rms norm (unit RMS over the annulus with obscuration $\\varepsilon = ");
        zk_put_pupil_ratio(out, pupil);
        zk_put(out, "$)");
    } else {
        zk_put(out, norm == ZK_NORM_RMS ? "the rms norm (unit RMS over the pupil)"
                                        : "the peak norm ($N = 1$, $\\Radi(1) = 1$)");
    }
}

static void put_note(zk_text *out, const zk_table *table)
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

typedef struct {
    zk_rows rows;
    zk_text cells[ZK_MAX_COLUMNS];
} term_rows;

static bool next_row(void *context, const char **cells)
{
    term_rows *source = context;
    const zk_table *table = source->rows.table;
    if (!zk_rows_next(&source->rows))
        return false;
    for (size_t i = 0; i < table->columns.count; i++) {
        zk_text *cell = &source->cells[i];
        cell->length = 0;
        if (table->columns.kinds[i] == ZK_COLUMN_FORMULA)
            cell = zk_rows_formula(&source->rows);
        else
            zk_put_table_cell(cell, table, table->columns.kinds[i], source->rows.at.term);
        if (!cell)
            return false;
        cells[i] = zk_text_string(cell);
    }
    return true;
}

zk_status zk_write_latex_table(zk_text *out, const zk_table *table, const zk_document *document,
                               zk_job *job)
{
    const bool annular = !zk_is_circle(table->options.pupil);
    zk_table in_document = *table;
    in_document.has_macros = true;
    term_rows source = {.rows = zk_rows_start(table, out, job)};
    zk_text heads[ZK_MAX_COLUMNS] = {0};
    zk_text widest[ZK_MAX_COLUMNS] = {0};
    zk_text align = {0};
    zk_text note = {0};
    zk_text continued = {0};
    zk_longtable layout = {
        .count = table->columns.count,
        .wrapping = zk_columns_find(&table->columns, ZK_COLUMN_FORMULA),
        .caption = annular ? "Zernike annular polynomials" : "Zernike circle polynomials",
        .next_row = next_row,
        .context = &source,
    };
    source.rows.status = zk_table_longest(widest, table, job);
    for (size_t i = 0; i < layout.count; i++) {
        const zk_column column = table->columns.kinds[i];
        zk_put_table_head(&heads[i], &in_document, column);
        layout.heads[i] = zk_text_string(&heads[i]);
        /* With simplified roots, and with names, the longest cell need not be the widest. */
        if (column == ZK_COLUMN_NAME || (column == ZK_COLUMN_NORM && table->style.simplify_roots))
            zk_put(&widest[i], "\\quad\\quad");
        layout.widest[i] = zk_text_string(&widest[i]);
        zk_put(&align, column == ZK_COLUMN_FORMULA ? "p{\\zkwidth}"
                       : column == ZK_COLUMN_NAME  ? "l"
                       : column == ZK_COLUMN_NORM  ? "c"
                                                   : "r");
    }
    put_note(&note, table);
    zk_putf(&continued, "(continued) %s index, %s norm, %s sign of $m$",
            zk_scheme_facts(table->selection->scheme)->title, zk_norm_name(table->options.norm),
            zk_sign_title(table->sign));
    layout.align = zk_text_string(&align);
    layout.note = zk_text_string(&note);
    layout.continued = zk_text_string(&continued);
    zk_write_document(out, document,
                      annular ? "Zernike Annular Polynomials" : "Zernike Circle Polynomials",
                      &layout);
    for (size_t i = 0; i < layout.count; i++) {
        zk_text_clear(&heads[i]);
        zk_text_clear(&widest[i]);
        zk_text_clear(&source.cells[i]);
    }
    zk_text_clear(&align);
    zk_text_clear(&note);
    zk_text_clear(&continued);
    return zk_rows_finish(&source.rows);
}
