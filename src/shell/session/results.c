#include "shell/session/results.h"

#include <math.h>

#include "io/export/coefficient_table.h"
#include "render/expansion.h"
#include "render/json.h"
#include "render/label.h"

zk_status show_coefficients(call *c, const zk_coefficients *list)
{
    if (call_format(c) == ZK_JSON)
        return zk_write_json_coefficients(c->out, list, c->job);
    if (call_format(c) == ZK_LATEX)
        return zk_write_latex_coefficients(c->out, list, &(zk_document){.is_fragment = true},
                                           c->job);
    return zk_write_text_coefficients(c->out, list, call_is_ascii(c), call_layout(c), c->job);
}

/* Under a formula; a note, where the formula must stay bare. */
static void say_aside(call *c, const char *words)
{
    if (call_is_prose(c))
        say(c, FAINT, "  %s", words);
    else
        note(c->shell, "%s", words);
}

static void say_conventions(call *c, const zk_coefficients *list)
{
    zk_text words = {0};
    zk_putf(&words, "%s indices, ", zk_scheme_facts(list->scheme)->title);
    zk_put_basis(&words, list->norm, list->value.pupil);
    zk_put(&words, list->value.unit != ZK_UNITLESS ? ", in " : "");
    zk_put_unit(&words, &list->value);
    say_aside(c, zk_text_string(&words));
    zk_text_clear(&words);
}

zk_status say_expansion(call *c, const char *label, const zk_coefficients *list,
                        bool likes_decimals)
{
    if (call_format(c) == ZK_JSON)
        return show_coefficients(c, list);
    zk_style style = zk_style_of(call_format(c));
    zk_text sum = {0};
    if (zk_wavefront_is_decimal(&list->value) || is_given(c, OPT_DIGITS) ||
        (likes_decimals && zk_has_short_decimals(&list->value.sum, list->digits)))
        style.digits = list->digits;
    const zk_status status = zk_put_expansion(&sum, list, &style, c->job);
    if (status == ZK_OK) {
        say_formula(c, label, zk_text_string(&sum), &style);
        say_conventions(c, list);
    }
    zk_text_clear(&sum);
    return status;
}

static zk_status say_form(call *c, const char *label, const zk_formula *form,
                          const zk_wavefront *value, const zk_style *style)
{
    if (style->format == ZK_JSON) {
        zk_put_char(c->out, '{');
        zk_put_json_parts(c->out, form, style->digits);
        zk_put_char(c->out, ',');
        zk_put_json_unit(c->out, value);
        zk_put(c->out, "}\n");
        return ZK_OK;
    }
    zk_text text = {0};
    const zk_status status = zk_put_formula(&text, form, style, true, c->job);
    if (status == ZK_OK)
        say_formula(c, label, zk_text_string(&text), style);
    if (status == ZK_OK && value->unit != ZK_UNITLESS) {
        text.length = 0;
        zk_put(&text, "in ");
        zk_put_unit(&text, value);
        say_aside(c, zk_text_string(&text));
    }
    zk_text_clear(&text);
    return status;
}

zk_status say_polynomial(call *c, const char *label, zk_wavefront *value)
{
    const zk_calculation work = zk_calculation_for(call_digits(c), c->job);
    const bool has_terms = zk_sum_has(&value->sum, ZK_ZERNIKE);
    const double size = has_terms ? (double)zk_sum_exponent(&value->sum) * log10(2.0) : 0;
    zk_style style;
    zk_formula form;
    zk_formula_init(&form);
    value->is_measured |= is_given(c, OPT_DIGITS);
    zk_status status = call_style(&style, c, call_format(c));
    if (status == ZK_OK)
        status = zk_wavefront_formula(&form, value, is_on(c, OPT_COORDS), &work);
    style.digits =
        zk_wavefront_is_decimal(value) ? zk_trusted_digits(&value->sum, call_digits(c)) : 0;
    if (status == ZK_OK)
        status = say_form(c, label, &form, value, &style);
    const double lost = zk_formula_cancellation(&form) - size;
    if (has_terms && style.digits && lost > (double)style.digits / 2)
        note(c->shell,
             "these coefficients are rounded, and about %.0f of their digits cancel in the sum; "
             "digits= gives more",
             lost);
    else if (zk_formula_is_unstable(&form, &style) && lost > 0)
        note_unstable(c);
    zk_formula_clear(&form);
    return status;
}

/* "1/3 ≈ 0.333333333333333"; the decimal alone where the exact form adds nothing. */
static zk_status say_number(call *c, const char *label, zk_wavefront *value, bool likes_decimals)
{
    enum { GUARD_BITS = 64 };
    const zk_style style = zk_style_of(call_format(c));
    zk_sum *sum = &value->sum;
    zk_sum_sort(sum, ZK_BY_ROOT);
    const size_t digits = zk_trusted_digits(sum, call_digits(c));
    const bool is_exact = !zk_wavefront_is_decimal(value) && !zk_sum_has(sum, ZK_PI);
    const bool is_whole = sum->count == 0 || (sum->count == 1 && sum->entries->key.root == 0 &&
                                              mpz_cmp_ui(mpq_denref(sum->entries->q), 1) == 0);
    const bool is_short = is_exact && zk_has_short_decimals(sum, digits);
    const bool shows_exact = is_exact && !(is_short && likes_decimals) &&
                             !style.notation.real_suffix && style.format != ZK_JSON;
    zk_text text = {0};
    zk_printer printer = zk_printer_of(&text, &style);
    if (shows_exact)
        zk_print_entries(&printer, sum, sum->entries, sum->count);
    if (!shows_exact || (call_is_prose(c) && !is_whole)) {
        mpfr_t rounded;
        mpfr_init2(rounded, zk_bits_for_digits(digits) + GUARD_BITS);
        zk_number_value(rounded, sum);
        zk_put(&text, !shows_exact                 ? ""
                      : is_short                   ? " = "
                      : style.format == ZK_UNICODE ? " ≈ "
                                                   : " ~ ");
        zk_text decimal = {0};
        zk_put_decimal(&decimal, rounded, digits);
        zk_put_number(&text, zk_text_string(&decimal), style.format);
        zk_text_clear(&decimal);
        mpfr_clear(rounded);
    }
    if (style.format == ZK_JSON)
        zk_putf(c->out, "{\"value\":%s}\n", zk_text_string(&text));
    else
        say_formula(c, label, zk_text_string(&text), &style);
    zk_text_clear(&text);
    return ZK_OK;
}

zk_status say_value(call *c, const char *label, const zk_wavefront *value, bool likes_decimals)
{
    zk_coefficients list;
    zk_coefficients_init(&list);
    zk_wavefront_copy(&list.value, value);
    zk_status status = ZK_OK;
    if (zk_is_number(&value->sum, true)) {
        status = say_number(c, label, &list.value, likes_decimals);
    } else if (!is_given(c, OPT_COORDS) && (status = list_coefficients(&list, c)) == ZK_OK) {
        status = say_expansion(c, label, &list, likes_decimals);
    } else if (status == ZK_OK || status == ZK_EINVAL || status == ZK_ERANGE) {
        zk_wavefront_copy(&list.value, value);
        status = say_polynomial(c, label, &list.value);
    }
    zk_coefficients_clear(&list);
    return status;
}
