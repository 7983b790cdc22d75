/* load, and convert for a file. */
#include <strings.h>

#include "base/escape.h"
#include "base/limits.h"
#include "base/number.h"
#include "core/term/scheme.h"
#include "io/coefficients/load.h"
#include "io/export/coefficient_table.h"
#include "render/label.h"
#include "shell/commands/registry.h"
#include "shell/session/wavefronts.h"

/* Finds what the call says about one fact of the file. `own` is the option that always describes
 * the file, and `shared` the setting that may also be given. NULL if neither has a value. */
static const option_value *find_hint(zk_load *load, zk_fact fact, const call *c, option_id own,
                                     option_id shared)
{
    /* The options norm and obscuration of convert are for its result. */
    const bool shares = is_given(c, shared) && (!load->is_converting || shared == OPT_SCHEME);
    const option_value *value = is_given(c, own) ? &c->values[own]
                                : shares         ? &c->values[shared]
                                                 : &c->shell->settings[shared];
    if (!value->text || (fact == ZK_FACT_NORM && value->number == CHOICE_AUTO))
        return NULL;
    load->sources[fact] = is_given(c, own) || shares ? ZK_GIVEN : ZK_ASSUMED;
    return value;
}

static zk_status check_options(const call *c, bool is_converting)
{
    static const option_id twins[][2] = {
        {OPT_FROM, OPT_SCHEME}, {OPT_FROM_NORM, OPT_NORM}, {OPT_FROM_OBSCURATION, OPT_OBSCURATION}};
    for (size_t i = 0; i < (is_converting ? 1 : ZK_COUNT(twins)); i++) {
        const option_value *a = &c->values[twins[i][0]];
        const option_value *b = &c->values[twins[i][1]];
        if (is_given(c, twins[i][0]) && is_given(c, twins[i][1]) &&
            strcasecmp(a->text, b->text) != 0)
            return zk_fail(c->job, ZK_EINVAL, "%s= and %s= both describe the file; give one",
                           option_at(twins[i][0])->name, option_at(twins[i][1])->name);
    }
    return ZK_OK;
}

static void describe_file(zk_load *load, call *c)
{
    /* from=nm leaves it to the file's own n and m. */
    const option_value *hint = find_hint(load, ZK_FACT_SCHEME, c, OPT_FROM, OPT_SCHEME);
    if (hint && hint->number == ZK_SCHEME_COUNT)
        load->sources[ZK_FACT_SCHEME] = ZK_UNSET;
    else if (hint)
        load->scheme = (zk_scheme)hint->number;
    hint = find_hint(load, ZK_FACT_NORM, c, OPT_FROM_NORM, OPT_NORM);
    if (hint)
        load->norm = (zk_norm)(hint->number - 1);
    hint = find_hint(load, ZK_FACT_OBSCURATION, c, OPT_FROM_OBSCURATION, OPT_OBSCURATION);
    if (hint)
        zk_read_annulus(&load->value.pupil, hint->text, c->job);
    load->row = (size_t)c->values[OPT_ROW].number;
    load->column = c->values[OPT_COLUMN].text;
    if (load->is_converting)
        return;
    if (is_given(c, OPT_SIGN) && c->values[OPT_SIGN].number != CHOICE_AUTO) {
        load->sign = call_sign(c, load->scheme);
        load->sources[ZK_FACT_SIGN] = ZK_GIVEN;
    }
    apply_units(&load->value, c);
    load->sources[ZK_FACT_UNIT] = is_given(c, OPT_UNIT) ? ZK_GIVEN : ZK_UNSET;
    load->sources[ZK_FACT_WAVELENGTH] = is_given(c, OPT_WAVELENGTH) ? ZK_GIVEN : ZK_UNSET;
}

static void note_remarks(call *c, zk_load *load)
{
    for (const char *remark = zk_text_string(&load->remarks); *remark;) {
        const size_t length = strcspn(remark, "\n");
        note(c->shell, "%.200s, %.*s", c->args[0].text, (int)length, remark);
        remark += length + (remark[length] != '\0');
    }
}

static zk_status read_file(zk_load *load, call *c)
{
    zk_text path = {0};
    zk_text bytes = {0};
    zk_status status = check_options(c, load->is_converting);
    if (status != ZK_OK)
        return status;
    describe_file(load, c);
    const char *typed = c->args[0].text;
    if (strcmp(typed, "-") == 0 && c->shell->mode != MODE_PIPE && c->shell->mode != MODE_PROMPT)
        typed = "/dev/stdin";
    status = zk_file_read(&bytes, expand_path(&path, typed), ZK_MAX_FILE_BYTES, c->job);
    if (status == ZK_OK) {
        status = zk_load_bytes(load, zk_text_string(&bytes), bytes.length, c->job);
        if (status != ZK_OK && c->job->error.line > 0)
            zk_prefix_error(c->job, "%.200s, line %zu: ", c->args[0].text, c->job->error.line);
        else if (status != ZK_OK && status != ZK_ECANCELED)
            zk_prefix_error(c->job, "%.200s: ", c->args[0].text);
    }
    if (status == ZK_OK && is_given(c, OPT_FROM) && c->values[OPT_FROM].number == ZK_SCHEME_COUNT &&
        load->sources[ZK_FACT_SIGN] == ZK_UNSET && load->sources[ZK_FACT_SCHEME] != ZK_UNSET)
        status =
            zk_fail(c->job, ZK_EINVAL, "from=nm contradicts %.200s, which has no columns n and m",
                    c->args[0].text);
    if (status == ZK_OK)
        note_remarks(c, load);
    zk_text_clear(&path);
    zk_text_clear(&bytes);
    return blame(c, 0, status);
}

/* "scheme=noll norm=rms". A full circle goes without saying. */
static void put_assumptions(zk_text *out, const zk_load *load)
{
    for (zk_fact fact = 0; fact < ZK_FACT_COUNT; fact++) {
        if (load->sources[fact] != ZK_ASSUMED ||
            (fact == ZK_FACT_OBSCURATION && zk_is_circle(load->value.pupil)))
            continue;
        zk_put(out, out->length ? " " : "");
        zk_putf(out, "%s=", zk_fact_option(load, fact));
        zk_put_fact(out, load, fact);
    }
}

/* "37 coefficients from lens.txt (Zemax listing: Noll, rms norm, in waves of 0.75 µm)". */
static void put_summary(zk_text *out, zk_load *load, const char *file)
{
    const zk_wavefront *value = &load->value;
    zk_putf(out, "%zu coefficient%s from %.200s (%s", load->count, load->count == 1 ? "" : "s",
            file, zk_file_format_title(load->format));
    if (load->layout.length > 0)
        zk_putf(out, " of %s", zk_text_string(&load->layout));
    zk_put(out, ": ");
    if (load->sources[ZK_FACT_SCHEME] != ZK_UNSET)
        zk_putf(out, "%s, ", zk_scheme_facts(load->scheme)->title);
    else
        zk_putf(out, "%s sign of m, ", zk_sign_title(load->sign));
    zk_put_basis(out, load->norm, value->pupil);
    zk_put(out, value->unit ? ", in " : ", no unit");
    zk_put_unit(out, value);
    zk_put_char(out, ')');
}

static void put_json_reply(zk_text *out, zk_load *load, const char *file, const char *name)
{
    zk_put(out, "{\"file\":");
    zk_put_json_string(out, file);
    zk_putf(out, ",\"variable\":\"%s\",\"format\":\"%s\",\"layout\":", name,
            zk_file_format_name(load->format));
    if (load->layout.length > 0)
        zk_put_json_string(out, zk_text_string(&load->layout));
    else
        zk_put(out, "null");
    zk_putf(out, ",\"count\":%zu,\"scheme\":", load->count);
    if (load->sources[ZK_FACT_SCHEME] != ZK_UNSET)
        zk_putf(out, "\"%s\"", zk_scheme_name(load->scheme));
    else
        zk_put(out, "null");
    zk_putf(out, ",\"norm\":\"%s\",\"obscuration\":\"", zk_norm_name(load->norm));
    mpq_t ratio;
    mpq_init(ratio);
    zk_pupil_ratio(ratio, load->value.pupil);
    zk_put_mpq(out, ratio);
    mpq_clear(ratio);
    zk_put(out, "\",");
    zk_put_json_unit(out, &load->value);
    const char *comma = "";
    zk_put(out, ",\"assumed\":[");
    for (zk_fact fact = 0; fact < ZK_FACT_COUNT; fact++) {
        if (load->sources[fact] == ZK_ASSUMED) {
            zk_putf(out, "%s\"%s\"", comma, zk_fact_name(fact));
            comma = ",";
        }
    }
    zk_put(out, "]}\n");
}

/* Takes the coefficients, and leaves the load its facts for the reply. */
static zk_status store(call *c, const char *name, zk_load *load)
{
    zk_sum sum = {0};
    zk_wavefront stored;
    zk_wavefront_init(&stored);
    zk_sum_take(&sum, &load->value.sum);
    zk_wavefront_copy(&stored, &load->value);
    zk_sum_take(&stored.sum, &sum);
    const zk_status status = variables_store(&c->shell->variables, name, &stored, c->job);
    zk_wavefront_clear(&stored);
    return status;
}

static void reply(call *c, zk_load *load, const char *name)
{
    zk_text summary = {0};
    zk_text assumed = {0};
    put_summary(&summary, load, c->args[0].text);
    put_assumptions(&assumed, load);
    if (!name && assumed.length > 0) {
        note(c->shell, "read %s", zk_text_string(&summary));
        note(c->shell, "assumed, as the file does not say: %s", zk_text_string(&assumed));
    } else if (name && call_format(c) == ZK_JSON) {
        put_json_reply(c->out, load, c->args[0].text, name);
    } else if (name) {
        say(c, "", "%s = %s", name, zk_text_string(&summary));
        if (assumed.length > 0)
            say(c, "", "  assumed, as the file does not say: %s", zk_text_string(&assumed));
    } else if (load->layout.length > 0) {
        note(c->shell, "read %s", zk_text_string(&summary));
    }
    zk_text_clear(&summary);
    zk_text_clear(&assumed);
}

zk_status run_load(call *c)
{
    char name[ZK_WORD_SIZE] = "w";
    if (c->count == 2 || (c->count == 3 && strcasecmp(c->args[1].text, "as") != 0))
        return blame(c, 1, usage_error(c));
    zk_status status =
        c->count == 3 ? blame(c, 2, read_variable_name(name, c, c->args[2].text)) : ZK_OK;
    zk_load load;
    zk_load_init(&load);
    if (status == ZK_OK)
        status = read_file(&load, c);
    if (status == ZK_OK)
        status = store(c, name, &load);
    if (status == ZK_OK)
        reply(c, &load, name);
    zk_load_clear(&load);
    return status;
}

zk_status run_convert_file(call *c)
{
    if (c->count > 1)
        return blame(
            c, 1,
            zk_fail(c->job, ZK_EINVAL, "convert takes one file; put a name with spaces in quotes"));
    zk_load load;
    zk_coefficients list;
    zk_load_init(&load);
    zk_coefficients_init(&list);
    load.is_converting = true;
    zk_status status = read_file(&load, c);
    if (status == ZK_OK) {
        zk_wavefront_copy(&list.value, &load.value);
        status = list_coefficients(&list, c);
    }
    if (status == ZK_OK) {
        reply(c, &load, NULL);
        status = show_coefficients(c, &list);
    }
    if (status == ZK_OK)
        status = apply_units(&load.value, c);
    if (status == ZK_OK)
        status = variables_store(&c->shell->variables, "w", &load.value, c->job);
    if (status == ZK_OK && c->shell->mode == MODE_PROMPT)
        note(c->shell, "this is now w; 'save FILE to=%s' writes it in that scheme",
             zk_scheme_name(list.scheme));
    zk_coefficients_clear(&list);
    zk_load_clear(&load);
    return status;
}
