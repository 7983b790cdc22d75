#include "io/coefficients/save.h"

#include <float.h>

#include "base/limits.h"
#include "base/number.h"
#include "io/coefficients/exact_cell.h"

/* The same fields go into both kinds, between different punctuation. */
typedef struct {
    const char *opening;
    const char *before_key;
    const char *after_key;
    const char *after_fact;
    const char *quote;
    const char *absent;
    const char *heading;
    const char *before_cell[4]; /* j, n, m_osa, value */
    const char *before_exact;
    const char *no_exact;
    const char *after_row;
    const char *between_rows;
    const char *closing;
} punctuation;

/* clang-format off */
static const punctuation kinds[] = {
    [ZK_SAVE_CSV] = {"", "# ", ": ", "\n", "", "none", "j,n,m_osa,value,exact",
                     {"\n", ",", ",", ","}, ",", ",", "", "", "\n" ZK_END_MARK "\n"},
    [ZK_SAVE_JSON] = {"{\n", "  \"", "\": ", ",\n", "\"", "null", "  \"coefficients\": [",
                      {"\n    {\"j\": ", ", \"n\": ", ", \"m_osa\": ", ", \"value\": "},
                      ", \"exact\": ", "", "}", ",", "\n  ]\n}\n"},
};
/* clang-format on */

/* A NULL text is absent. */
static void put_fact(zk_text *out, const punctuation *style, const char *key, const char *text,
                     bool is_string)
{
    const char *quote = text && is_string ? style->quote : "";
    zk_putf(out, "%s%s%s%s%s%s%s", style->before_key, key, style->after_key, quote,
            text ? text : style->absent, quote, style->after_fact);
}

static void put_facts(zk_text *out, const punctuation *style, const zk_coefficients *list)
{
    const zk_wavefront *value = &list->value;
    zk_text number = {0};
    zk_put_int(&number, ZK_FORMAT_VERSION);
    put_fact(out, style, ZK_FORMAT_KEY, zk_text_string(&number), false);
    put_fact(out, style, "scheme", zk_scheme_name(list->scheme), true);
    put_fact(out, style, "norm", zk_norm_name(list->norm), true);
    number.length = 0;
    zk_put_pupil_ratio(&number, value->pupil);
    put_fact(out, style, "obscuration", zk_text_string(&number), true);
    put_fact(out, style, "unit", zk_unit_name(value->unit), true);
    number.length = 0;
    zk_put_rational(&number, value->wavelength);
    put_fact(out, style, "wavelength_um",
             mpq_sgn(value->wavelength) ? zk_text_string(&number) : NULL, false);
    put_fact(out, style, "measured", value->is_measured ? "true" : "false", false);
    number.length = 0;
    zk_put_int(&number, (int64_t)value->sum.precision);
    put_fact(out, style, "precision_bits", value->sum.precision ? zk_text_string(&number) : NULL,
             false);
    zk_text_clear(&number);
}

/* Whether the coefficient is a decimal so short that a double or a spreadsheet keeps it. */
static bool is_short_decimal(const zk_coefficient *item)
{
    if (item->count > 1 || item->entries->key.root)
        return false;
    mpq_srcptr q = item->entries->q;
    const int64_t places = zk_rational_bits(q) < DBL_MAX_EXP ? zk_decimal_places(q) : -1;
    if (places < 0)
        return false;
    mpz_t digits;
    mpz_init(digits);
    mpz_ui_pow_ui(digits, 10, (unsigned long)places);
    mpz_mul(digits, digits, mpq_numref(q));
    mpz_divexact(digits, digits, mpq_denref(q));
    const bool is_short = mpz_cmpabs_d(digits, 1e15) < 0;
    mpz_clear(digits);
    return is_short;
}

static void put_row(zk_text *out, const punctuation *style, const zk_coefficients *list,
                    const zk_coefficient *item)
{
    const int64_t indices[] = {item->j, item->term.n, item->term.m_osa};
    for (size_t i = 0; i < ZK_COUNT(indices); i++) {
        zk_put(out, style->before_cell[i]);
        zk_put_int(out, indices[i]);
    }
    zk_put(out, style->before_cell[ZK_COUNT(indices)]);
    zk_put_coefficient(out, list, item);
    if (is_short_decimal(item)) {
        zk_put(out, style->no_exact);
    } else {
        zk_putf(out, "%s%s", style->before_exact, style->quote);
        zk_put_exact(out, &list->value.sum, item);
        zk_put(out, style->quote);
    }
    zk_put(out, style->after_row);
}

zk_status zk_save(zk_text *out, const zk_coefficients *list, zk_save_kind kind, zk_job *job)
{
    const punctuation *style = &kinds[kind];
    zk_coefficients view = *list;
    view.digits = list->digits > DBL_DECIMAL_DIG ? list->digits : DBL_DECIMAL_DIG;
    zk_put(out, style->opening);
    put_facts(out, style, list);
    zk_put(out, style->heading);
    for (size_t i = 0; i < list->count && out->length <= ZK_MAX_FILE_BYTES; i++) {
        if (zk_poll(job, (double)i / (double)list->count) != ZK_OK)
            return ZK_ECANCELED;
        zk_put(out, i > 0 ? style->between_rows : "");
        put_row(out, style, &view, &list->items[i]);
    }
    zk_put(out, style->closing);
    if (out->length > ZK_MAX_FILE_BYTES)
        return zk_fail(job, ZK_ELIMIT, "the file would be past the limit of %d MiB that load reads",
                       ZK_MAX_FILE_BYTES >> 20);
    return out->status == ZK_OK ? ZK_OK : zk_fail(job, ZK_ENOMEM, "out of memory");
}
