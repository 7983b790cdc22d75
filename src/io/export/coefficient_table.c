#include "io/export/coefficient_table.h"

#include <inttypes.h>

#include "base/escape.h"
#include "base/number.h"
#include "io/export/latex.h"
#include "render/expansion.h"
#include "render/json.h"
#include "render/label.h"
#include "render/wrap.h"

void zk_put_unit(zk_text *out, const zk_wavefront *value)
{
    zk_put(out, value->unit != ZK_UNITLESS ? zk_unit_symbol(value->unit) : "");
    if (value->unit != ZK_UNITLESS && mpq_sgn(value->wavelength) != 0) {
        zk_put(out, value->unit == ZK_WAVES ? " of " : ", wavelength ");
        zk_put_rational(out, value->wavelength);
        zk_put(out, " µm");
    }
}

void zk_put_json_unit(zk_text *out, const zk_wavefront *value)
{
    zk_put(out, "\"unit\":");
    if (value->unit != ZK_UNITLESS)
        zk_put_json_string(out, zk_unit_name(value->unit));
    else
        zk_put(out, "null");
    zk_put(out, ",\"wavelength_um\":");
    if (mpq_sgn(value->wavelength) == 0)
        zk_put(out, "null");
    else if (zk_decimal_places(value->wavelength) >= 0)
        zk_put_rational(out, value->wavelength);
    else
        zk_put_double(out, zk_nearest_double(value->wavelength));
}

void zk_put_coefficients_summary(zk_text *out, const zk_coefficients *list)
{
    zk_putf(out, "%zu coefficient%s (%s, ", list->count, list->count == 1 ? "" : "s",
            zk_scheme_facts(list->scheme)->title);
    zk_put_basis(out, list->norm, list->value.pupil);
    zk_put(out, list->value.unit != ZK_UNITLESS ? ", in " : "");
    zk_put_unit(out, &list->value);
    zk_put_char(out, ')');
}

static zk_status poll_rows(const zk_text *out, size_t done, const zk_coefficients *list,
                           zk_job *job)
{
    return zk_poll_writing(out, job, (double)done / (double)(list->count + 1));
}

/* Values are aligned at their points. */
typedef struct {
    zk_text values; /* each ends in a zero byte */
    size_t index;
    size_t whole;
    size_t fraction;
    bool has_negative;
} text_columns;

static size_t larger(size_t a, size_t b)
{
    return a > b ? a : b;
}

static zk_status measure(text_columns *widths, const zk_coefficients *list, zk_job *job)
{
    zk_status status = ZK_OK;
    for (size_t i = 0; i < list->count && status == ZK_OK; i++) {
        const size_t start = widths->values.length;
        zk_put_coefficient(&widths->values, list, &list->items[i]);
        const size_t whole = strcspn(zk_text_string(&widths->values) + start, ".e");
        widths->whole = larger(widths->whole, whole);
        widths->has_negative |= zk_text_string(&widths->values)[start] == '-';
        widths->fraction = larger(widths->fraction, widths->values.length - start - whole);
        zk_put_char(&widths->values, '\0');
        status = poll_rows(&widths->values, i, list, job);
    }
    widths->index =
        (size_t)snprintf(NULL, 0, "%" PRId64, list->count ? list->items[list->count - 1].j : 0);
    widths->fraction = larger(widths->whole + widths->fraction, strlen("value")) - widths->whole;
    return status;
}

static void put_right(zk_text *out, int64_t number, size_t width)
{
    size_t length = number < 0 ? 2 : 1;
    for (int64_t rest = number / 10; rest != 0; rest /= 10)
        length++;
    zk_put_repeated(out, " ", larger(width, length) - length);
    zk_put_int(out, number);
}

static void put_text_heading(zk_text *out, const zk_coefficients *list, bool is_ascii, size_t width)
{
    zk_text heading = {0};
    zk_text visible = {0};
    zk_put_coefficients_summary(&heading, list);
    zk_putf(&heading, "; m has the %s sign", zk_sign_title(list->sign));
    zk_put_visible(&visible, zk_text_string(&heading), is_ascii);
    zk_put_paragraph(out, zk_text_string(&visible), 0, 2, width);
    zk_text_clear(&heading);
    zk_text_clear(&visible);
}

zk_status zk_write_text_coefficients(zk_text *out, const zk_coefficients *list, bool is_ascii,
                                     zk_text_layout layout, zk_job *job)
{
    enum { PAIR_WIDTH = 5 };
    text_columns widths = {0};
    zk_status status = measure(&widths, list, job);
    if (status == ZK_OK) {
        zk_put(out, layout.heading);
        put_text_heading(out, list, is_ascii, layout.width);
        zk_putf(out, "%s\n", layout.normal);
    }
    if (status == ZK_OK && list->count > 0)
        zk_putf(out, "%s%*s%*s%*s  %-*s  name%s\n", layout.heading, (int)widths.index, "j",
                PAIR_WIDTH, "n", PAIR_WIDTH, "m", (int)(widths.whole + widths.fraction), "value",
                layout.normal);
    const char *value = zk_text_string(&widths.values);
    for (size_t i = 0; i < list->count && status == ZK_OK; i++, value += strlen(value) + 1) {
        const zk_term term = list->items[i].term;
        const size_t whole = strcspn(value, ".e");
        char name[ZK_NAME_SIZE] = "";
        zk_term_name(name, sizeof name, term);
        put_right(out, list->items[i].j, widths.index);
        put_right(out, term.n, PAIR_WIDTH);
        put_right(out, zk_term_m(term, list->sign), PAIR_WIDTH);
        zk_put_repeated(out, " ", 2 + widths.whole - whole);
        zk_put(out, value);
        zk_put_repeated(out, " ", 2 + widths.fraction - strlen(value + whole));
        if (is_ascii)
            zk_put_visible(out, name, true);
        else
            zk_put(out, name);
        zk_put_char(out, '\n');
        status = poll_rows(out, i, list, job);
    }
    zk_text_clear(&widths.values);
    return status;
}

zk_status zk_write_json_coefficients(zk_text *out, const zk_coefficients *list, zk_job *job)
{
    const zk_style style = zk_style_of(ZK_ASCII);
    zk_printer printer = zk_printer_of(out, &style);
    zk_text conventions = {0};
    zk_putf(&conventions, ",\"scheme\":\"%s\",\"norm\":\"%s\",", zk_scheme_name(list->scheme),
            zk_norm_name(list->norm));
    zk_put_json_pupil(&conventions, list->value.pupil);
    zk_put_json_unit(&conventions, &list->value);
    zk_status status = ZK_OK;
    for (size_t i = 0; i < list->count && status == ZK_OK; i++) {
        const zk_coefficient *item = &list->items[i];
        char name[ZK_NAME_SIZE] = "";
        zk_term_name(name, sizeof name, item->term);
        zk_putf(out,
                "{\"j\":%" PRId64 ",\"n\":%" PRId64 ",\"m_osa\":%" PRId64 ",\"value\":", item->j,
                item->term.n, item->term.m_osa);
        zk_put_coefficient(out, list, item);
        if (zk_wavefront_is_decimal(&list->value)) {
            zk_put(out, ",\"exact\":null,\"name\":");
        } else {
            zk_put(out, ",\"exact\":\"");
            zk_print_entries(&printer, &list->value.sum, item->entries, item->count);
            zk_put(out, "\",\"name\":");
        }
        zk_put_json_string(out, name);
        zk_put(out, zk_text_string(&conventions));
        zk_put(out, "}\n");
        status = poll_rows(out, i, list, job);
    }
    zk_text_clear(&conventions);
    return status;
}

typedef struct {
    const zk_coefficients *list;
    zk_text *out;
    zk_job *job;
    zk_status status;
    size_t done;
    text_columns widths;
    const char *next_value;
    bool wraps;
    zk_text cells[ZK_COEFFICIENT_COLUMNS];
} latex_rows;

enum { NAME_COLUMN = 3, VALUE_COLUMN = 4, WIDEST_VALUE = 32 };

/* Short values are aligned at their points; long ones wrap, so that they stay on the page. */
static void put_latex_value(zk_text *cell, latex_rows *rows)
{
    const char *value = rows->next_value;
    const size_t padding = rows->widths.whole - strcspn(value, ".e");
    rows->next_value += strlen(value) + 1;
    zk_put(cell, rows->wraps ? "" : "$");
    if (!rows->wraps && padding > 0) {
        zk_put(cell, *value == '-' || !rows->widths.has_negative ? "\\phantom{0" : "\\phantom{-");
        zk_put_repeated(cell, "0", padding - 1);
        zk_put_char(cell, '}');
    }
    zk_put(cell, *value == '-' ? "{-}" : "");
    zk_put_number(cell, value + (*value == '-'), ZK_LATEX);
    zk_put(cell, rows->wraps ? "" : "$");
}

static void fill_cells(zk_text *cells, const zk_coefficients *list, const zk_coefficient *item)
{
    const int64_t numbers[NAME_COLUMN] = {item->j, item->term.n, zk_term_m(item->term, list->sign)};
    char name[ZK_NAME_SIZE] = "";
    for (size_t i = 0; i < ZK_COEFFICIENT_COLUMNS; i++)
        cells[i].length = 0;
    for (size_t i = 0; i < NAME_COLUMN; i++)
        zk_putf(&cells[i], "$%" PRId64 "$", numbers[i]);
    zk_term_name(name, sizeof name, item->term);
    zk_put_latex_text(&cells[NAME_COLUMN], name);
}

static bool next_row(void *context, const char **cells)
{
    latex_rows *rows = context;
    if (rows->status == ZK_OK)
        rows->status = poll_rows(rows->out, rows->done, rows->list, rows->job);
    if (rows->status != ZK_OK || rows->done == rows->list->count)
        return false;
    const zk_coefficient *item = &rows->list->items[rows->done++];
    fill_cells(rows->cells, rows->list, item);
    put_latex_value(&rows->cells[VALUE_COLUMN], rows);
    for (size_t i = 0; i < ZK_COEFFICIENT_COLUMNS; i++)
        cells[i] = zk_text_string(&rows->cells[i]);
    return true;
}

static void find_widest(zk_text *widest, latex_rows *rows)
{
    for (size_t k = 0; k < rows->list->count; k++) {
        fill_cells(rows->cells, rows->list, &rows->list->items[k]);
        for (size_t i = 0; i < VALUE_COLUMN; i++) {
            if (rows->cells[i].length > widest[i].length) {
                widest[i].length = 0;
                zk_put(&widest[i], zk_text_string(&rows->cells[i]));
            }
        }
    }
    /* The longest name need not be the widest. */
    zk_put(&widest[NAME_COLUMN], "\\quad\\quad\\quad");
}

static void put_latex_note(zk_text *note, const zk_coefficients *list)
{
    zk_text unit = {0};
    zk_put(note, "$W = \\sum_j c_j \\Zern_j$");
    zk_put(&unit, list->value.unit != ZK_UNITLESS ? " in " : "");
    zk_put_unit(&unit, &list->value);
    zk_put_latex_text(note, zk_text_string(&unit));
    zk_putf(note, ", with the %s index $j$ and ", zk_scheme_facts(list->scheme)->title);
    zk_put_latex_norm(note, list->norm, list->value.pupil);
    zk_putf(note, "; %s", zk_latex_sign_sentence(list->sign));
    if (list->left_out > 0)
        zk_putf(note, " Terms that this numbering lacks are left out; their RMS is %.3g.",
                list->left_out_rms);
    zk_text_clear(&unit);
}

zk_status zk_write_latex_coefficients(zk_text *out, const zk_coefficients *list,
                                      const zk_document *document, zk_job *job)
{
    latex_rows rows = {.list = list, .out = out, .job = job};
    zk_text widest[ZK_COEFFICIENT_COLUMNS] = {0};
    zk_text note = {0};
    zk_text continued = {0};
    rows.status = measure(&rows.widths, list, job);
    rows.next_value = zk_text_string(&rows.widths.values);
    rows.wraps = rows.widths.whole + rows.widths.fraction > WIDEST_VALUE;
    find_widest(widest, &rows);
    put_latex_note(&note, list);
    zk_putf(&continued, "(continued) %s index, %s norm, %s sign of $m$",
            zk_scheme_facts(list->scheme)->title, zk_norm_name(list->norm),
            zk_sign_title(list->sign));
    zk_longtable layout = {
        .count = ZK_COEFFICIENT_COLUMNS,
        .heads = {"$j$", "$n$", "$m$", "name", "$c_j$"},
        .align = rows.wraps ? "rrrlp{\\zkwidth}" : "rrrll",
        .wrapping = rows.wraps ? VALUE_COLUMN : ZK_COEFFICIENT_COLUMNS,
        .caption = "Zernike coefficients of",
        .continued = zk_text_string(&continued),
        .note = zk_text_string(&note),
        .next_row = next_row,
        .context = &rows,
    };
    for (size_t i = 0; i < ZK_COEFFICIENT_COLUMNS; i++)
        layout.widest[i] = zk_text_string(&widest[i]);
    zk_write_document(out, document, "Zernike Coefficients", &layout);
    for (size_t i = 0; i < ZK_COEFFICIENT_COLUMNS; i++) {
        zk_text_clear(&widest[i]);
        zk_text_clear(&rows.cells[i]);
    }
    zk_text_clear(&rows.widths.values);
    zk_text_clear(&note);
    zk_text_clear(&continued);
    return rows.status;
}
