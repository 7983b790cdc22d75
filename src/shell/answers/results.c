#include "shell/answers/results.h"

#include <math.h>

#include "base/number.h"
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
    zk_put_units(&words, ", ", &list->value);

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
        ((likes_decimals || style.format == ZK_UNICODE) &&
         zk_has_short_decimals(zk_coefficients_sum(list), list->digits)))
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

    zk_text words = {0};
    zk_put_units(&words, "", value);
    if (words.length > 0)
        add_aside(reply, c, zk_text_string(&words));
    zk_text_clear(&words);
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

    /* The monomials are so many digits larger than the terms that they add up to. */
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

static zk_status put_rounded(zk_text *out, call *c, const zk_sum *number, size_t digits)
{
    enum { GUARD_BITS = 64 };
    zk_text decimal = {0};
    mpfr_t rounded;
    mpfr_init2(rounded, zk_bits_for_digits(digits) + GUARD_BITS);

    zk_number_value(rounded, number);
    zk_put_decimal(&decimal, rounded, digits);
    const zk_status status = zk_spell_number(out, zk_text_string(&decimal), call_format(c), c->job);

    mpfr_clear(rounded);
    zk_text_clear(&decimal);
    return status;
}

/* "1/3 ≈ 0.333333333333333"; the decimal alone where the exact form adds nothing. */
static zk_status put_number(zk_text *out, call *c, zk_wavefront *value, bool likes_decimals)
{
    const zk_style style = zk_style_of(call_format(c));
    zk_sum *sum = &value->sum;
    zk_sum_sort(sum, ZK_BY_ROOT);

    const size_t digits = zk_trusted_digits(sum, call_digits(c));
    const bool is_exact = !zk_wavefront_is_decimal(value) && !zk_sum_has(sum, ZK_PI);
    const bool is_whole = sum->count == 0 || (sum->count == 1 && sum->entries->key.root == 0 &&
                                              zk_is_whole(sum->entries->q));
    const bool is_short = is_exact && zk_has_short_decimals(sum, digits);
    const bool shows_exact = is_exact && !(is_short && likes_decimals) &&
                             !style.notation.real_suffix && style.format != ZK_JSON;
    if (digits < call_digits(c) && sum->count > 0 && option_of(c, &opt_digits).text)
        note(c->shell, "only %zu digits are certain, because an input was rounded", digits);
    if (!shows_exact)
        return put_rounded(out, c, sum, digits);

    zk_printer printer = zk_printer_of(out, &style);
    zk_print_entries(&printer, sum, sum->entries, sum->count);
    if (is_whole || !call_is_prose(c))
        return ZK_OK;
    zk_put(out, is_short ? " = " : style.format == ZK_UNICODE ? " ≈ " : " ~ ");
    return put_rounded(out, c, sum, digits);
}

/* The unit follows the number only for a person, so that a script can read the line. */
static void add_unit(zk_result *reply, zk_text *line, call *c, const zk_wavefront *value)
{
    const char *symbol = zk_unit_symbol(value->unit);
    if (call_format(c) == ZK_JSON)
        zk_add_units(reply, value);
    else if (call_is_prose(c) && c->shell->mode == MODE_PROMPT)
        zk_putf(line, " %s", call_is_ascii(c) ? zk_unit_name(value->unit) : symbol);
    else
        note(c->shell, "in %s", symbol);
}

static zk_status say_number(call *c, const char *label, zk_wavefront *value, bool likes_decimals)
{
    zk_text text = {0};
    const zk_status status = put_number(&text, c, value, likes_decimals);

    zk_result *reply = start_reply(c);
    zk_put(&zk_add_field(reply, ZK_DECIMAL, ZK_KEY("value"))->text, zk_text_string(&text));
    if (value->unit != ZK_UNITLESS)
        add_unit(reply, &text, c, value);
    zk_put(add_formula_line(reply, label), zk_text_string(&text));

    zk_text_clear(&text);
    return status == ZK_OK ? send_reply(c) : status;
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
