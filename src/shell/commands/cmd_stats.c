/* stats. */
#include <inttypes.h>

#include "base/number.h"
#include "core/optics/statistics.h"
#include "io/export/coefficient_table.h"
#include "render/json.h"
#include "shell/commands/registry.h"
#include "shell/session/wavefronts.h"

enum { GUARD_BITS = 128, READABLE_DIGITS = 9, PAIR_DIGITS = 6 };
enum { RMS, RMS_NO_TILT, PEAK_TO_VALLEY, STREHL, FIGURES };

typedef struct {
    zk_coefficients list;
    zk_norm norm; /* of the pairs' sizes */
    size_t digits;
    size_t pair_digits;
    zk_text figures[FIGURES]; /* Strehl's is empty if it is unknown */
    zk_pair_walk pair;
    zk_text size;
    zk_text degrees;
} report;

static zk_status compute_figures(report *found, zk_job *job)
{
    double distance = 0;
    const zk_status status = zk_peak_to_valley(&distance, &found->list, job);
    mpfr_ptr number = found->pair.size;
    for (size_t i = RMS; i <= RMS_NO_TILT; i++) {
        zk_coefficients_rms(number, &found->list, i == RMS ? 1 : 2);
        zk_put_decimal(&found->figures[i], number, found->digits);
    }
    mpfr_set_d(number, status == ZK_OK ? distance : 0, MPFR_RNDN);
    zk_put_decimal(&found->figures[PEAK_TO_VALLEY], number,
                   found->digits < ZK_PEAK_TO_VALLEY_DIGITS ? found->digits
                                                            : ZK_PEAK_TO_VALLEY_DIGITS);
    if (zk_strehl(number, &found->list))
        zk_put_decimal(&found->figures[STREHL], number, found->digits);
    return status;
}

static bool next_pair(report *found)
{
    if (!zk_next_pair(&found->pair, &found->list, found->norm))
        return false;
    found->size.length = found->degrees.length = 0;
    zk_put_decimal(&found->size, found->pair.size, found->pair_digits);
    zk_put_decimal(&found->degrees, found->pair.degrees, found->pair_digits);
    return true;
}

static zk_status say_json(call *c, report *found)
{
    static const char *const keys[FIGURES] = {"rms", "rms_no_tilt", "pv", "strehl"};
    const zk_wavefront *value = &found->list.value;
    zk_status status = ZK_OK;
    zk_put_char(c->out, '{');
    for (size_t i = 0; i < FIGURES; i++)
        zk_putf(c->out, "\"%s\":%s,", keys[i],
                found->figures[i].length ? zk_text_string(&found->figures[i]) : "null");
    zk_put_json_pupil(c->out, value->pupil);
    zk_put_json_unit(c->out, value);
    zk_putf(c->out, ",\"norm\":\"%s\",\"pairs\":[", zk_norm_name(found->norm));
    for (const char *comma = ""; status == ZK_OK && next_pair(found); comma = ",") {
        zk_putf(c->out,
                "%s{\"n\":%" PRId64 ",\"frequency\":%" PRId64 ",\"size\":%s,\"angle_deg\":%s}",
                comma, found->pair.term.n, found->pair.term.m_osa, zk_text_string(&found->size),
                zk_text_string(&found->degrees));
        status = zk_poll(c->job, -1);
    }
    zk_put(c->out, "]}\n");
    return status;
}

static void say_figures(call *c, report *found)
{
    static const char *const labels[FIGURES] = {
        "RMS, without piston", "RMS, without piston and tilt", "peak to valley", "Strehl estimate"};
    const zk_wavefront *value = &found->list.value;
    zk_text words = {0};
    for (size_t i = 0; i < FIGURES; i++) {
        const bool has_unit = i != STREHL && value->unit != ZK_UNITLESS;
        zk_putf(c->out, "%-30s%s%s%s\n", labels[i],
                found->figures[i].length ? zk_text_string(&found->figures[i]) : "needs wavelength=",
                has_unit ? " " : "",
                !has_unit          ? ""
                : call_is_ascii(c) ? zk_unit_name(value->unit)
                                   : zk_unit_symbol(value->unit));
    }
    if (value->unit == ZK_UNITLESS) {
        zk_put(&words, "; the coefficients have no unit, and are taken as waves");
    } else if (mpq_sgn(value->wavelength) != 0) {
        zk_put(&words, " of ");
        zk_put_rational(&words, value->wavelength);
        zk_put(&words, " µm");
    }
    say(c, FAINT,
        "  The estimate is exp(−(2πσ)²), which holds for small σ: the RMS without tilt, in "
        "waves%s.",
        zk_text_string(&words));
    if (!zk_is_circle(value->pupil)) {
        words.length = 0;
        zk_put_pupil_ratio(&words, value->pupil);
        say(c, FAINT, "  All are over the annulus with ε = %s.", zk_text_string(&words));
    }
    zk_text_clear(&words);
}

static zk_status say_pairs(call *c, report *found)
{
    zk_status status = ZK_OK;
    for (bool is_first = true; status == ZK_OK && next_pair(found); is_first = false) {
        const int width = (int)found->pair_digits + 7;
        char name[ZK_NAME_SIZE] = "";
        zk_term_name(name, sizeof name, found->pair.term);
        if (is_first) {
            say(c, BOLD, "Pairs, as size · cos |m|(θ − angle), %s norm, angle in degrees",
                zk_norm_name(found->norm));
            zk_putf(c->out, "%3s  %3s  %-*s%-*sname\n", "n", "|m|", width, "size", width, "angle");
        }
        zk_putf(c->out, "%3" PRId64 "  %3" PRId64 "  %-*s%-*s%.*s\n", found->pair.term.n,
                found->pair.term.m_osa, width, zk_text_string(&found->size), width,
                zk_text_string(&found->degrees), (int)(strrchr(name, ' ') - name), name);
        status = zk_poll(c->job, -1);
    }
    return status;
}

static zk_status list_in_noll(report *found, call *c)
{
    zk_coefficients *list = &found->list;

    list->digits = call_digits(c);
    zk_status status = blame_joined(c, 0, read_value(&list->value, c, expression_from(c, 0)));
    if (status == ZK_OK)
        status = apply_units(&list->value, c);
    const zk_pupil pupil = shown_pupil(c, &list->value);
    found->norm = zk_is_circle(pupil) ? call_norm(c, call_scheme(c), pupil) : ZK_NORM_RMS;
    if (status == ZK_OK)
        status = zk_coefficients_list(list, pupil, false, c->job);

    return status;
}

zk_status run_stats(call *c)
{
    const bool is_json = call_format(c) == ZK_JSON;
    const bool is_brief = !is_json && !c->values[OPT_DIGITS].text;
    report found = {0};
    zk_coefficients_init(&found.list);
    zk_status status = list_in_noll(&found, c);
    found.digits = is_brief ? READABLE_DIGITS : found.list.digits;
    found.pair_digits = is_brief ? PAIR_DIGITS : found.digits;
    mpfr_inits2(zk_bits_for_digits(found.digits) + GUARD_BITS, found.pair.size, found.pair.degrees,
                (mpfr_ptr)NULL);
    if (status == ZK_OK)
        status = compute_figures(&found, c->job);
    if (status == ZK_OK && !is_json)
        say_figures(c, &found);
    if (status == ZK_OK)
        status = is_json ? say_json(c, &found) : say_pairs(c, &found);
    if (is_json && found.list.value.unit == ZK_UNITLESS)
        note(c->shell, "the coefficients have no unit; the Strehl estimate takes them as waves");
    mpfr_clears(found.pair.size, found.pair.degrees, (mpfr_ptr)NULL);
    for (size_t i = 0; i < FIGURES; i++)
        zk_text_clear(&found.figures[i]);
    zk_text_clear(&found.size);
    zk_text_clear(&found.degrees);
    zk_coefficients_clear(&found.list);
    return status;
}
