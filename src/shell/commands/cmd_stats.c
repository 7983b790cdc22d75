/* stats. */

#include "base/number.h"
#include "core/optics/statistics.h"

#include "shell/commands/registry.h"
#include "shell/session/wavefronts.h"

enum { GUARD_BITS = 128, READABLE_DIGITS = 9, PAIR_DIGITS = 6 };

typedef struct {
    zk_coefficients list;
    zk_norm norm; /* of the pairs' sizes */
    size_t digits;
    size_t pair_digits;
    zk_pair_walk pair;
} report;

static zk_status add_figures(zk_result *reply, report *found, zk_job *job)
{
    const zk_wavefront *value = &found->list.value;
    const char *unit = value->unit != ZK_UNITLESS ? zk_unit_symbol(value->unit) : NULL;
    mpfr_ptr number = found->pair.size;

    zk_coefficients_rms(number, &found->list, 1);
    zk_add_decimal(reply, ZK_COLUMN("rms", "RMS, without piston"), number, found->digits)->unit =
        unit;
    zk_coefficients_rms(number, &found->list, 2);
    zk_add_decimal(reply, ZK_COLUMN("rms_no_tilt", "RMS, without piston and tilt"), number,
                   found->digits)
        ->unit = unit;

    double distance = 0;
    zk_wavefront copy;
    zk_wavefront_init(&copy);
    zk_wavefront_copy(&copy, value);
    const zk_status status = zk_peak_to_valley(&distance, &copy, value->pupil, job);
    zk_wavefront_clear(&copy);
    const size_t digits =
        found->digits < ZK_PEAK_TO_VALLEY_DIGITS ? found->digits : ZK_PEAK_TO_VALLEY_DIGITS;
    zk_add_double(reply, ZK_COLUMN("pv", "peak to valley"), distance, digits)->unit = unit;

    if (!zk_strehl_estimate(number, &found->list))
        mpfr_set_nan(number);
    zk_field *strehl =
        zk_add_decimal(reply, ZK_COLUMN("strehl", "Strehl estimate"), number, found->digits);
    zk_put(&strehl->text, strehl->is_absent ? "needs wavelength=" : "");
    return status;
}

static void add_conventions(zk_result *reply, const report *found)
{
    const zk_wavefront *value = &found->list.value;
    zk_add_pupil(reply, value->pupil);
    zk_add_units(reply, value);
    zk_add_words(reply, ZK_KEY("norm"), zk_norm_name(found->norm));

    zk_text *aside = zk_add_prose(reply, ZK_ASIDE);
    zk_put(
        aside,
        "  The estimate is exp(−(2πσ)²), which holds for small σ: the RMS without tilt, in waves");
    if (value->unit == ZK_UNITLESS) {
        zk_put(aside, "; the coefficients have no unit, and are taken as waves");
    } else if (mpq_sgn(value->wavelength) != 0) {
        zk_put(aside, " of ");
        zk_put_rational(aside, value->wavelength);
        zk_put(aside, " µm");
    }
    zk_put_char(aside, '.');

    if (!zk_is_circle(value->pupil)) {
        aside = zk_add_prose(reply, ZK_ASIDE);
        zk_put(aside, "  All are over the annulus with ε = ");
        zk_put_pupil_ratio(aside, value->pupil);
        zk_put_char(aside, '.');
    }
}

static zk_status fill_pair(zk_result *record, void *source, int64_t row, zk_job *job)
{
    enum { INDEX_WIDTH = 3, SIGN_POINT_AND_EXPONENT = 5 };
    report *found = source;
    zk_pair_walk *pair = &found->pair;
    pair->next = row == 0 ? 0 : pair->next;
    zk_next_pair(pair, &found->list, found->norm);

    zk_add_integer(record, (zk_column){.key = "n", .label = "n", .width = INDEX_WIDTH},
                   pair->term.n);
    zk_add_integer(record, (zk_column){.key = "frequency", .label = "|m|"}, pair->term.m_osa);

    const size_t width = found->pair_digits + SIGN_POINT_AND_EXPONENT;
    zk_add_decimal(
        record, (zk_column){.key = "size", .label = "size", .width = width, .is_flush_left = true},
        pair->size, found->pair_digits);
    zk_add_decimal(
        record,
        (zk_column){.key = "angle_deg", .label = "angle", .width = width, .is_flush_left = true},
        pair->degrees, found->pair_digits);

    /* The last word of a name is the direction of its cosine. */
    char name[ZK_NAME_SIZE] = "";
    zk_term_name(name, sizeof name, pair->term);
    *strrchr(name, ' ') = '\0';
    zk_add_words(record, ZK_LABEL("name"), name);
    return zk_poll(job, -1);
}

static zk_status send_report(call *c, report *found)
{
    char title[128];
    snprintf(title, sizeof title, "Pairs, as size · cos |m|(θ − angle), %s norm, angle in degrees",
             zk_norm_name(found->norm));
    zk_table pairs = {.fill = fill_pair, .source = found, .title = title};
    while (zk_next_pair(&found->pair, &found->list, found->norm))
        pairs.row_count++;

    zk_result *reply = start_reply(c);
    const zk_status status = add_figures(reply, found, c->job);
    add_conventions(reply, found);
    zk_add_table(reply, "pairs", &pairs);
    return status == ZK_OK ? send_reply(c) : status;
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

static zk_status run_stats(call *c)
{
    const bool is_json = call_format(c) == ZK_JSON;
    const bool is_brief = !is_json && !option_of(c, &opt_digits).text;
    report found = {0};
    zk_coefficients_init(&found.list);
    zk_status status = list_in_noll(&found, c);
    found.digits = is_brief ? READABLE_DIGITS : found.list.digits;
    found.pair_digits = is_brief ? PAIR_DIGITS : found.digits;
    mpfr_inits2(zk_bits_for_digits(found.digits) + GUARD_BITS, found.pair.size, found.pair.degrees,
                (mpfr_ptr)NULL);
    if (status == ZK_OK)
        status = send_report(c, &found);
    if (is_json && found.list.value.unit == ZK_UNITLESS)
        note(c->shell, "the coefficients have no unit; the Strehl estimate takes them as waves");
    mpfr_clears(found.pair.size, found.pair.degrees, (mpfr_ptr)NULL);

    zk_coefficients_clear(&found.list);
    return status;
}

const command stats_commands[] = {
    {.name = "stats",
     .group = GROUP_CALCULATING,
     .usage = "stats EXPR",
     .summary = "RMS, peak to valley, Strehl estimate, pairs",
     .example = "stats 0.05*Z4 - 0.02*Z8",
     .run = run_stats,
     .most = ANY_NUMBER,
     .takes = TAKES_EXPRESSION,
     .options = OPTIONS(UNIT_OPTIONS, &opt_digits, TERM_OPTIONS)},
    {0},
};
