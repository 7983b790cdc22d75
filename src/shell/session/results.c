#include "shell/session/results.h"

#include <math.h>

#include "io/export/coefficient_table.h"
#include "render/expansion.h"

#include "render/label.h"

zk_status show_coefficients(call *c, const zk_coefficients *list)
{
    const zk_output table = call_output(c);
    return zk_write_coefficients(c->out, list, &table, c->job);
}

/* Under a formula; a note, where the formula must stay bare. */
static void add_aside(zk_result *reply, call *c, const char *words)
{
    if (call_is_prose(c))
        zk_putf(zk_add_prose(reply, ZK_ASIDE), "  %s", words);
    else if (call_format(c) != ZK_JSON)
        note(c->shell, "%s", words);
}

static void add_conventions(zk_result *reply, call *c, const zk_coefficients *list)
{
    zk_text words = {0};
    zk_putf(&words, "%s indices, ", zk_scheme_facts(list->scheme)->title);
    zk_put_basis(&words, list->norm, list->value.pupil);
    zk_put(&words, list->value.unit != ZK_UNITLESS ? ", in " : "");
    zk_put_unit(&words, &list->value);
    add_aside(reply, c, zk_text_string(&words));
    zk_text_clear(&words);
}

zk_status say_expansion(call *c, const char *label, const zk_coefficients *list,
                        bool likes_decimals)
{
    if (call_format(c) == ZK_JSON)
        return show_coefficients(c, list);
    zk_style style = zk_style_of(call_format(c));

    if (zk_wavefront_is_decimal(&list->value) || is_given(c, &opt_digits) ||
        (likes_decimals && zk_has_short_decimals(&list->value.sum, list->digits)))
        style.digits = list->digits;

    zk_result *reply = start_reply(c);
    const zk_status status = zk_put_expansion(add_formula_line(reply, label), list, &style, c->job);
    add_conventions(reply, c, list);
    return status == ZK_OK ? send_reply(c) : status;
}

static zk_status say_form(call *c, const char *label, const zk_formula *form,
                          const zk_wavefront *value, const zk_style *style)
{
    zk_result *reply = start_reply(c);
    zk_add_parts(reply, form, style->digits);
    zk_add_units(reply, value);

    zk_status status = ZK_OK;
    if (style->format != ZK_JSON)
        status = zk_put_formula(add_formula_line(reply, label), form, style, true, c->job);

    if (value->unit != ZK_UNITLESS) {
        zk_text words = {0};
        zk_put(&words, "in ");
        zk_put_unit(&words, value);
        add_aside(reply, c, zk_text_string(&words));
        zk_text_clear(&words);
    }
    return status == ZK_OK ? send_reply(c) : status;
}

zk_status say_polynomial(call *c, const char *label, zk_wavefront *value)
{
    const zk_calculation work = zk_calculation_for(call_digits(c), c->job);
    const bool has_terms = zk_sum_has(&value->sum, ZK_ZERNIKE);
    const double size = has_terms ? (double)zk_sum_exponent(&value->sum) * log10(2.0) : 0;
    zk_style style;
    zk_formula form;
    zk_formula_init(&form);
    value->is_measured |= is_given(c, &opt_digits);
    zk_status status = call_style(&style, c, call_format(c));
    if (status == ZK_OK)
        status = zk_wavefront_formula(&form, value, is_on(c, &opt_coords), &work);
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

    zk_result *reply = start_reply(c);
    zk_put(&zk_add_field(reply, ZK_DECIMAL, ZK_KEY("value"))->text, zk_text_string(&text));
    zk_put(add_formula_line(reply, label), zk_text_string(&text));
    zk_text_clear(&text);
    return send_reply(c);
}

zk_status say_value(call *c, const char *label, const zk_wavefront *value, bool likes_decimals)
{
    zk_coefficients list;
    zk_coefficients_init(&list);
    zk_wavefront_copy(&list.value, value);
    zk_status status = ZK_OK;
    if (zk_is_number(&value->sum, true)) {
        status = say_number(c, label, &list.value, likes_decimals);
    } else if (!is_given(c, &opt_coords) && (status = list_coefficients(&list, c)) == ZK_OK) {
        status = say_expansion(c, label, &list, likes_decimals);
    } else if (status == ZK_OK || status == ZK_EINVAL || status == ZK_ERANGE) {
        zk_wavefront_copy(&list.value, value);
        status = say_polynomial(c, label, &list.value);
    }
    zk_coefficients_clear(&list);
    return status;
}
