#include "render/json.h"

#include <inttypes.h>

#include "base/decimal.h"
#include "base/escape.h"
#include "base/limits.h"
#include "base/number.h"
#include "core/term/scheme.h"
#include "render/label.h"

static void put_powers(zk_text *out, const char *key, const zk_poly *poly, bool of_y)
{
    zk_putf(out, "\"%s\":[", key);
    for (size_t i = 0; i < poly->count; i++) {
        zk_put(out, i ? "," : "");
        zk_put_int(out, of_y ? poly->monomials[i].y_power : poly->monomials[i].power);
    }
    zk_put(out, "],");
}

/* With digits, each coefficient is multiplied by the factor; without, only by its sign. */
static void put_poly(zk_text *out, const zk_poly *poly, bool is_cartesian, mpq_srcptr factor,
                     size_t digits)
{
    put_powers(out, is_cartesian ? "x_powers" : "powers", poly, false);
    if (is_cartesian)
        put_powers(out, "y_powers", poly, true);
    zk_put(out, "\"coefficients\":[");
    for (size_t i = 0; i < poly->count; i++) {
        zk_put(out, i ? ",\"" : "\"");
        mpz_t signed_copy;
        mpz_srcptr coefficient = poly->monomials[i].coefficient;
        const mp_size_t size = (mp_size_t)mpz_size(coefficient) * mpz_sgn(coefficient) *
                               (factor ? mpq_sgn(factor) : 1);
        if (digits)
            zk_put_rounded_product(out, coefficient, factor, digits);
        else
            zk_put_mpz(out, mpz_roinit_n(signed_copy, mpz_limbs_read(coefficient), size));
        zk_put_char(out, '"');
    }
    zk_put_char(out, ']');
}

void zk_put_json_poly(zk_text *out, const zk_poly *poly, bool is_cartesian)
{
    put_poly(out, poly, is_cartesian, NULL, 0);
}

static void put_trig(zk_text *out, int64_t m_osa)
{
    zk_put(out, m_osa == 0 ? "\"trig\":null" : m_osa > 0 ? "\"trig\":\"cos\"" : "\"trig\":\"sin\"");
}

/* The size of an exact scale goes into the norm, and its sign into the coefficients. */
static void put_part(zk_text *out, const zk_formula *form, const zk_part *part, size_t digits)
{
    mpq_t square;
    mpq_init(square);
    mpq_set_ui(square, 1, 1);
    if (!digits)
        mpq_mul(square, part->scale, part->scale);
    mpq_mul(square, square, part->radicand);
    zk_scale_rational(square, square, form->norm_squared, 1);
    zk_put(out, "\"norm_squared\":\"");
    zk_put_mpq(out, square);
    zk_put(out, "\",");
    put_poly(out, &part->poly, form->is_cartesian, part->scale, digits);
    mpq_clear(square);
}

void zk_put_json_single(zk_text *out, const zk_formula *form)
{
    zk_put(out, form->is_cartesian ? "\"coords\":\"cartesian\"," : "");
    put_part(out, form, &form->parts[0], 0);
}

void zk_put_json_parts(zk_text *out, const zk_formula *form, size_t digits)
{
    zk_putf(out, "\"coords\":\"%s\",\"parts\":[", form->is_cartesian ? "cartesian" : "polar");
    for (size_t i = 0; i < form->count; i++) {
        const zk_part *part = &form->parts[i];
        zk_put(out, i ? ",{" : "{");
        if (!form->is_cartesian) {
            put_trig(out, part->m_osa);
            zk_putf(out, ",\"frequency\":%" PRId64 ",", zk_frequency((zk_term){0, part->m_osa}));
        }
        put_part(out, form, part, digits);
        zk_put_char(out, '}');
    }
    zk_put_char(out, ']');
}

void zk_put_json_pair(zk_text *out, zk_term term)
{
    zk_putf(out, "\"n\":%" PRId64 ",\"m_zhang\":%" PRId64 ",\"m_osa\":%" PRId64 ",", term.n,
            zk_term_m(term, ZK_SIGN_ZHANG), term.m_osa);
    put_trig(out, term.m_osa);
}

static void put_identity(zk_text *out, zk_term term)
{
    zk_put_char(out, '{');
    zk_put_json_pair(out, term);
    for (size_t i = 0; i < ZK_SCHEME_COUNT; i++) {
        int64_t j = 0;
        zk_put(out, i ? "," : ",\"index\":{");
        zk_put_json_string(out, zk_scheme_name((zk_scheme)i));
        zk_put_char(out, ':');
        if (zk_term_to_index(&j, (zk_scheme)i, term) == ZK_OK)
            zk_put_int(out, j);
        else
            zk_put(out, "null");
    }
    char name[ZK_NAME_SIZE] = "";
    zk_term_name(name, sizeof name, term);
    zk_put(out, "},\"name\":");
    zk_put_json_string(out, name);
    zk_put_char(out, ',');
}

void zk_put_json_pupil(zk_text *out, zk_pupil pupil)
{
    if (pupil.shape == ZK_ANNULUS) {
        zk_putf(out, "\"obscuration\":\"%" PRId64 "/%" PRId64, pupil.numerator, pupil.denominator);
        zk_put(out, "\",");
    }
}

static void put_shape(zk_text *out, const zk_formula_options *options)
{
    zk_put_json_pupil(out, options->pupil);
    for (const char *by = options->derivatives; by && *by; by++) {
        zk_put(out, by == options->derivatives ? "\"derivative\":[" : ",");
        zk_put_json_string(out, zk_variable_name((zk_variable)*by));
        zk_put(out, by[1] ? "" : "],");
    }
}

zk_status zk_put_json_term(zk_text *out, zk_term term, const zk_formula_options *options,
                           zk_job *job)
{
    if (term.n > ZK_MAX_ORDER && zk_formula_is_plain(options)) {
        put_identity(out, term);
        zk_putf(out, "\"norm_squared\":\"%" PRId64 "\",\"powers\":null,\"coefficients\":null}",
                zk_term_norm_squared(term, options->norm));
        return ZK_OK;
    }
    zk_formula form;
    zk_formula_init(&form);
    const zk_status status = zk_formula_of_term(&form, term, options, job);
    if (status == ZK_OK) {
        put_identity(out, term);
        put_shape(out, options);
        if (options->derivatives)
            zk_put_json_parts(out, &form, 0);
        else
            zk_put_json_single(out, &form);
        zk_put_char(out, '}');
    }
    zk_formula_clear(&form);
    return status;
}
