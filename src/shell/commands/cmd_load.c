/* load, and convert for a file. */
#include "shell/commands/cmd_load.h"

#include "base/escape.h"
#include "base/limits.h"
#include "base/number.h"
#include "core/term/scheme.h"
#include "io/coefficients/load.h"
#include "io/export/coefficient_table.h"
#include "render/label.h"
#include "shell/commands/registry.h"
#include "shell/session/results.h"
#include "shell/session/variable_names.h"
#include "shell/session/wavefronts.h"

const option_row opt_from_norm = {
    .name = "from-norm",
    .help = "the norm of a file that does not say",
    .example = "convert list.txt from=noll from-norm=peak to=osa",
    .choices = "auto rms peak",
};

const option_row opt_from_obscuration = {
    .name = "from-obscuration",
    .fallback = "0",
    .help = "the obscuration of a file that does not say",
    .example = "convert list.txt from-obscuration=0.3 to=noll obscuration=0",
    .check = check_obscuration,
};

const option_row opt_row = {
    .name = "row",
    .help = "which row of numbers to read, in a file of several sets",
    .example = "load sets.csv row=2",
    .low = 1,
    .high = ZK_MAX_FILE_BYTES,
};

const option_row opt_column = {
    .name = "column",
    .help = "which column holds the values: its number or its heading",
    .example = "load sets.csv column=2",
    .check = check_text,
};

/* Finds what the call says about one fact of the file. `own` is the option that always describes
 * the file, and `shared` the setting that may also be given. Empty if neither has a value. */
static option_value find_hint(zk_load *load, zk_fact fact, const call *c, const option_row *own,
                              const option_row *shared)
{
    /* The options norm and obscuration of convert are for its result. */
    const bool shares = is_given(c, shared) && (!load->is_converting || shared == &opt_scheme);
    const option_value value = is_given(c, own) ? option_of(c, own)
                               : shares         ? option_of(c, shared)
                                                : session_setting(c->shell, shared);
    if (!value.text || (fact == ZK_FACT_NORM && value.number == CHOICE_AUTO))
        return (option_value){0};

    load->sources[fact] = is_given(c, own) || shares ? ZK_GIVEN : ZK_ASSUMED;
    return value;
}

static zk_status check_options(const call *c, bool is_converting)
{
    static const option_row *const twins[][2] = {{&opt_from, &opt_scheme},
                                                 {&opt_from_norm, &opt_norm},
                                                 {&opt_from_obscuration, &opt_obscuration}};
    for (size_t i = 0; i < (is_converting ? 1 : ZK_COUNT(twins)); i++) {
        const char *a = option_of(c, twins[i][0]).text;
        const char *b = option_of(c, twins[i][1]).text;
        if (is_given(c, twins[i][0]) && is_given(c, twins[i][1]) && !zk_same_word(a, b))
            return zk_fail(c->job, ZK_EINVAL, "%s= and %s= both describe the file; give one",
                           twins[i][0]->name, twins[i][1]->name);
    }
    return ZK_OK;
}

static void describe_file(zk_load *load, call *c)
{
    /* from=nm leaves it to the file's own n and m. */
    option_value hint = find_hint(load, ZK_FACT_SCHEME, c, &opt_from, &opt_scheme);
    if (hint.text && hint.number == ZK_SCHEME_COUNT)
        load->sources[ZK_FACT_SCHEME] = ZK_UNSET;
    else if (hint.text)
        load->scheme = (zk_scheme)hint.number;
    hint = find_hint(load, ZK_FACT_NORM, c, &opt_from_norm, &opt_norm);
    if (hint.text)
        load->norm = (zk_norm)(hint.number - 1);
    hint = find_hint(load, ZK_FACT_OBSCURATION, c, &opt_from_obscuration, &opt_obscuration);
    if (hint.text)
        zk_read_annulus(&load->value.pupil, hint.text, c->job);
    load->row = (size_t)option_of(c, &opt_row).number;
    load->column = option_of(c, &opt_column).text;
    if (load->is_converting)
        return;
    if (is_given(c, &opt_sign) && option_of(c, &opt_sign).number != CHOICE_AUTO) {
        load->sign = call_sign(c, load->scheme);
        load->sources[ZK_FACT_SIGN] = ZK_GIVEN;
    }
    apply_units(&load->value, c);
    load->sources[ZK_FACT_UNIT] = is_given(c, &opt_unit) ? ZK_GIVEN : ZK_UNSET;
    load->sources[ZK_FACT_WAVELENGTH] = is_given(c, &opt_wavelength) ? ZK_GIVEN : ZK_UNSET;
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
    if (status == ZK_OK && is_given(c, &opt_from) &&
        option_of(c, &opt_from).number == ZK_SCHEME_COUNT &&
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

static void add_facts(zk_result *reply, zk_load *load, const char *file, const char *name)
{
    const bool has_scheme = load->sources[ZK_FACT_SCHEME] != ZK_UNSET;
    zk_add_words(reply, ZK_KEY("file"), file);
    zk_add_words(reply, ZK_KEY("variable"), name);
    zk_add_words(reply, ZK_KEY("format"), zk_file_format_name(load->format));
    zk_add_words(reply, ZK_KEY("layout"),
                 load->layout.length > 0 ? zk_text_string(&load->layout) : NULL);
    zk_add_integer(reply, ZK_KEY("count"), (int64_t)load->count);
    zk_add_words(reply, ZK_KEY("scheme"), has_scheme ? zk_scheme_name(load->scheme) : NULL);
    zk_add_words(reply, ZK_KEY("norm"), zk_norm_name(load->norm));

    if (load->value.pupil.shape != ZK_ANNULUS)
        zk_add_words(reply, ZK_KEY("obscuration"), "0");
    zk_add_pupil(reply, load->value.pupil);
    zk_add_units(reply, &load->value);

    zk_field *assumed = zk_add_field(reply, ZK_WORD_LIST, ZK_KEY("assumed"));
    for (zk_fact fact = 0; fact < ZK_FACT_COUNT; fact++)
        if (load->sources[fact] == ZK_ASSUMED)
            zk_add_item(assumed, zk_fact_name(fact));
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
    } else if (name) {
        zk_result *record = start_reply(c);
        add_facts(record, load, c->args[0].text, name);
        zk_putf(zk_add_prose(record, ZK_SENTENCE), "%s = %s", name, zk_text_string(&summary));
        if (assumed.length > 0)
            zk_putf(zk_add_prose(record, ZK_SENTENCE), "  assumed, as the file does not say: %s",
                    zk_text_string(&assumed));
        send_reply(c);
    } else if (load->layout.length > 0) {
        note(c->shell, "read %s", zk_text_string(&summary));
    }
    zk_text_clear(&summary);
    zk_text_clear(&assumed);
}

static zk_status run_load(call *c)
{
    char name[ZK_WORD_SIZE] = "w";
    if (c->count == 2 || (c->count == 3 && !zk_same_word(c->args[1].text, "as")))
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

const command load_commands[] = {
    {.name = "load",
     .group = GROUP_FILES,
     .usage = "load FILE [as NAME]",
     .summary = "a coefficient file, into w or NAME",
     .example = "load list.txt as lens scheme=fringe",
     .run = run_load,
     .fewest = 1,
     .most = 3,
     .takes = TAKES_FILE,
     .options = OPTIONS(TERM_OPTIONS, UNIT_OPTIONS, FILE_OPTIONS)},
    {0},
};
