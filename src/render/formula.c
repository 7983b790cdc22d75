#include "render/formula.h"

#include <float.h>

#include "base/limits.h"
#include "base/number.h"
#include "base/roots.h"

/* A root sign cannot break across lines in LaTeX, so longer radicands become powers of 1/2. */
enum { LONGEST_RADICAND_BITS = 100 };

static void print_size(zk_printer *printer, const mpz_t value)
{
    zk_text digits = {0};
    zk_put_mpz(&digits, value);
    const bool is_negative = mpz_sgn(value) < 0 && digits.length > 0;
    zk_print_number(printer, zk_text_string(&digits) + is_negative, digits.length - is_negative);
    zk_text_clear(&digits);
}

static void print_divisor(zk_printer *printer, const mpq_t value)
{
    if (zk_is_whole(value))
        return;
    zk_put(printer->out, printer->style->notation.divide);
    print_size(printer, mpq_denref(value));
}

static void print_root(zk_printer *printer, const mpq_t radicand)
{
    zk_brackets root = printer->style->notation.root;
    if (!*root.close && !zk_is_whole(radicand))
        root = (zk_brackets){"√(", ")"};
    if (printer->style->format == ZK_LATEX && zk_rational_bits(radicand) > LONGEST_RADICAND_BITS)
        root = (zk_brackets){"(", ")^{1/2}"};
    zk_put(printer->out, root.open);
    print_size(printer, mpq_numref(radicand));
    print_divisor(printer, radicand);
    zk_put(printer->out, root.close);
}

/* The numerator and the root, without the sign; false, and nothing, where both are 1. */
static bool print_factor(zk_printer *printer, const mpq_t scale, const mpq_t radicand)
{
    const bool has_number = mpz_cmpabs_ui(mpq_numref(scale), 1) != 0;
    const bool has_root = !zk_is_one(radicand);
    if (has_number)
        print_size(printer, mpq_numref(scale));
    if (has_number && has_root)
        zk_put(printer->out, printer->style->notation.times);
    if (has_root)
        print_root(printer, radicand);
    return has_number || has_root;
}

/* The whole factor, where a divisor cannot follow what it multiplies: (3√5/8). */
static void print_fraction(zk_printer *printer, const mpq_t scale, const mpq_t radicand)
{
    zk_put_char(printer->out, '(');
    if (!print_factor(printer, scale, radicand))
        zk_print_number(printer, "1", 1);
    print_divisor(printer, scale);
    zk_put_char(printer->out, ')');
}

static void tidy_root(const zk_style *style, mpq_t scale, mpq_t radicand)
{
    if (style->simplify_roots)
        zk_simplify_root(scale, radicand);
    else
        zk_take_whole_root(scale, radicand);
}

void zk_print_norm(zk_printer *printer, int64_t norm_squared)
{
    mpq_t scale;
    mpq_t radicand;
    mpq_inits(scale, radicand, NULL);
    mpq_set_ui(scale, 1, 1);
    zk_scale_rational(radicand, scale, norm_squared, 1);
    if (printer->style->simplify_roots) {
        zk_simplify_root(scale, radicand);
        zk_print_multiple(printer, scale, radicand, "", true);
    } else {
        print_root(printer, radicand);
    }
    mpq_clears(scale, radicand, NULL);
}

void zk_print_multiple(zk_printer *printer, const mpq_t scale, const mpq_t radicand,
                       const char *name, bool is_first)
{
    const bool is_unit = mpz_cmpabs_ui(mpq_numref(scale), 1) == 0 && zk_is_one(radicand);
    const bool brackets = *name && !is_unit && !zk_is_whole(scale);
    zk_print_sign(printer, mpq_sgn(scale) < 0, is_first);
    if (brackets)
        print_fraction(printer, scale, radicand);
    else if (!print_factor(printer, scale, radicand) && !*name)
        zk_print_number(printer, "1", 1);
    if (*name && !is_unit)
        zk_put(printer->out, printer->style->notation.gap);
    zk_put(printer->out, name);
    if (!brackets)
        print_divisor(printer, scale);
}

static void print_angular_factor(zk_printer *printer, int64_t m_osa)
{
    if (m_osa == 0)
        return;
    zk_put(printer->out, printer->style->notation.trig_gap);
    zk_print_angular(printer, m_osa);
}

/* A part with one monomial, whose coefficient is already in the scale. */
static void print_single(zk_printer *printer, const mpq_t scale, const mpq_t radicand,
                         const zk_part *part)
{
    const zk_notation *notation = &printer->style->notation;
    const zk_monomial *monomial = &part->poly.monomials[0];
    const bool is_constant = monomial->power == 0 && monomial->y_power == 0;
    const bool brackets = part->m_osa != 0 && !zk_is_whole(scale);
    if (brackets)
        print_fraction(printer, scale, radicand);
    const bool has_factor = brackets || print_factor(printer, scale, radicand);
    if (has_factor && !is_constant)
        zk_put(printer->out, brackets || !zk_is_one(radicand) ? notation->gap : notation->times);
    if (!is_constant || (!has_factor && part->m_osa == 0))
        zk_print_monomial(printer, (zk_numeral){false, "1", 1}, monomial->power, monomial->y_power,
                          true);
    if (is_constant && !has_factor && part->m_osa != 0)
        zk_print_angular(printer, part->m_osa);
    else
        print_angular_factor(printer, part->m_osa);
    if (!brackets)
        print_divisor(printer, scale);
}

static void print_several(zk_printer *printer, const mpq_t scale, const mpq_t radicand,
                          const zk_part *part, bool is_alone)
{
    const bool fraction_first = part->m_osa != 0 && !zk_is_whole(scale);
    const bool brackets =
        !is_alone || part->m_osa != 0 || !zk_is_one(scale) || !zk_is_one(radicand);
    if (fraction_first)
        print_fraction(printer, scale, radicand);
    if (fraction_first || print_factor(printer, scale, radicand))
        zk_put(printer->out, printer->style->notation.gap);
    zk_put(printer->out, brackets ? "(" : "");
    zk_print_poly(printer, &part->poly, NULL);
    zk_put(printer->out, brackets ? ")" : "");
    print_angular_factor(printer, part->m_osa);
    if (!fraction_first)
        print_divisor(printer, scale);
}

static void print_exact_part(zk_printer *printer, const zk_part *part, int64_t norm_squared,
                             bool is_first)
{
    mpq_t scale;
    mpq_t radicand;
    mpq_inits(scale, radicand, NULL);
    mpq_set(scale, part->scale);
    zk_scale_rational(radicand, part->radicand, norm_squared, 1);
    if (part->poly.count == 1) {
        mpz_mul(mpq_numref(scale), mpq_numref(scale), part->poly.monomials[0].coefficient);
        mpq_canonicalize(scale);
    }
    tidy_root(printer->style, scale, radicand);
    zk_print_sign(printer, mpq_sgn(scale) < 0, is_first);
    if (part->poly.count == 1)
        print_single(printer, scale, radicand, part);
    else
        print_several(printer, scale, radicand, part, is_first);
    mpq_clears(scale, radicand, NULL);
}

static void print_rounded_part(zk_printer *printer, const zk_part *part, int64_t norm_squared,
                               bool is_first)
{
    mpq_t factor;
    mpq_init(factor);
    zk_part_factor(factor, part, norm_squared, printer->style->digits);
    const bool brackets = part->m_osa != 0 || !is_first;
    zk_print_sign(printer, false, is_first);
    zk_put(printer->out, brackets ? "(" : "");
    zk_print_poly(printer, &part->poly, factor);
    zk_put(printer->out, brackets ? ")" : "");
    print_angular_factor(printer, part->m_osa);
    mpq_clear(factor);
}

zk_status zk_put_formula(zk_text *out, const zk_formula *form, const zk_style *style,
                         bool with_norm, zk_job *job)
{
    const size_t start = out->length;
    zk_printer printer = zk_printer_of(out, style);
    printer.variable = form->is_cartesian ? "x" : style->variable;
    if (form->count == 0)
        zk_print_number(&printer, "0", 1);
    for (size_t i = 0; i < form->count; i++) {
        if (style->digits)
            print_rounded_part(&printer, &form->parts[i], with_norm ? form->norm_squared : 1,
                               i == 0);
        else
            print_exact_part(&printer, &form->parts[i], with_norm ? form->norm_squared : 1, i == 0);
    }
    /* The integers of a fraction can overflow where their quotient would not. */
    if (printer.overflowed && !style->digits && zk_formula_cancellation(form) < DBL_MAX_10_EXP) {
        zk_style rounded = *style;
        rounded.digits = DBL_DECIMAL_DIG;
        out->length = start;
        return zk_put_formula(out, form, &rounded, with_norm, job);
    }
    if (printer.overflowed) {
        zk_explain(job, "a coefficient is too large for the doubles of %s", style->notation.name);
        zk_offer(job, ZK_USE_RECURRENCE, "");
        return ZK_ELIMIT;
    }
    return out->status == ZK_ENOMEM ? zk_fail(job, ZK_ENOMEM, "out of memory") : ZK_OK;
}

bool zk_formula_is_unstable(const zk_formula *form, const zk_style *style)
{
    return style->notation.is_code && zk_formula_cancellation(form) > (DBL_DIG + 1) / 2.0;
}

static void spell_plain(zk_speller *speller, zk_term term)
{
    zk_printer printer = zk_printer_of(&speller->text, speller->style);
    const zk_term radial = {term.n, zk_frequency(term)};
    if (speller->cached_length == 0 || !zk_same_term(radial, speller->cached)) {
        speller->text.length = 0;
        zk_put(&speller->text, term.m_osa != 0 ? "(" : "");
        zk_print_radial(&printer, term);
        zk_put(&speller->text, term.m_osa != 0 ? ")" : "");
        speller->cached = radial;
        speller->cached_length = speller->text.length;
    }
    speller->text.length = speller->cached_length;
    print_angular_factor(&printer, term.m_osa);
}

zk_status zk_spell_term(zk_speller *speller, zk_term term, zk_job *job)
{
    const size_t digits =
        speller->options->digits ? speller->options->digits : speller->style->digits;
    if (zk_formula_is_plain(speller->options) && !speller->with_norm && !digits &&
        !speller->style->notation.is_code && term.n <= ZK_MAX_ORDER && zk_radial_steps(term) > 0) {
        spell_plain(speller, term);
        return speller->text.status == ZK_OK ? ZK_OK : zk_fail(job, ZK_ENOMEM, "out of memory");
    }

    zk_style style = *speller->style;
    style.digits = digits;
    zk_formula form;
    zk_formula_init(&form);
    speller->text.length = 0;
    speller->cached_length = 0;
    zk_status status = zk_formula_of_term(&form, term, speller->options, job);
    if (status == ZK_OK)
        status = zk_put_formula(&speller->text, &form, &style, speller->with_norm, job);
    speller->saw_unstable |= status == ZK_OK && zk_formula_is_unstable(&form, speller->style);
    zk_formula_clear(&form);
    return status;
}
