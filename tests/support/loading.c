#include "support/loading.h"

#include "base/file.h"
#include "base/limits.h"
#include "base/number.h"
#include "core/wavefront/coefficients.h"
#include "support/run.h"

static void put_outcome(zk_text *out, const zk_load *load, zk_job *job)
{
    zk_coefficients list;
    zk_coefficients_init(&list);
    zk_wavefront_copy(&list.value, &load->value);
    list.scheme = load->scheme;
    list.norm = load->norm;
    list.digits = 15;
    CHECK(zk_coefficients_list(&list, load->value.pupil, false, job) == ZK_OK);
    for (size_t i = 0; i < list.count; i++) {
        zk_put_int(out, list.items[i].j);
        zk_put_char(out, '=');
        zk_put_coefficient(out, &list, &list.items[i]);
        zk_put_char(out, ' ');
    }
    zk_coefficients_clear(&list);
    const bool is_unusual[ZK_FACT_COUNT] = {
        [ZK_FACT_SCHEME] = load->scheme != ZK_NOLL,
        [ZK_FACT_NORM] = load->norm != ZK_NORM_RMS,
        [ZK_FACT_PUPIL] = !zk_is_circle(load->value.pupil),
        [ZK_FACT_UNIT] = load->value.unit != ZK_UNITLESS,
        [ZK_FACT_WAVELENGTH] = mpq_sgn(load->value.wavelength) != 0,
        [ZK_FACT_DIAMETER] = mpq_sgn(load->value.diameter) != 0};
    for (zk_fact fact = 0; fact < ZK_FACT_COUNT; fact++) {
        if (is_unusual[fact]) {
            zk_put_fact(out, load, fact);
            zk_put_char(out, ' ');
        }
    }
    out->length -= out->length > 0;
}

static void request(zk_load *load, const load_options *options)
{
    zk_job job = {0};
    zk_load_init(load);
    load->set.row = options->row ? formatted("%zu", options->row) : NULL;
    load->set.column = options->column;
    if (options->scheme && CHECK(zk_scheme_from_name(&load->scheme, options->scheme) == ZK_OK))
        load->sources[ZK_FACT_SCHEME] = ZK_GIVEN;
    if (options->obscuration &&
        CHECK(zk_read_annulus(&load->value.pupil, options->obscuration, &job) == ZK_OK))
        load->sources[ZK_FACT_PUPIL] = ZK_GIVEN;

    for (size_t i = 0; i < ZK_COUNT(options->more) && options->more[i].name; i++)
        zk_load_choose(load, &options->more[i]);
}

const char *loaded_with(zk_job *job, zk_slice bytes, const load_options *options,
                        const zk_remedy *remedy)
{
    zk_text out = {0};
    zk_load load;
    request(&load, options);
    for (size_t i = 0; remedy && i < remedy->choice_count; i++)
        zk_load_choose(&load, &remedy->choices[i]);

    if (zk_load_bytes(&load, bytes.at, bytes.length, job) == ZK_OK)
        put_outcome(&out, &load, job);
    else
        zk_putf(&out, "error: %s", error_text(job));

    const char *outcome_text = formatted("%s", zk_text_string(&out));
    zk_text_clear(&out);
    zk_load_clear(&load);
    return outcome_text;
}

const char *loaded_bytes(const char *bytes, size_t length, load_options options)
{
    return loaded_with(&(zk_job){0}, (zk_slice){bytes, length}, &options, NULL);
}

const char *loaded(const char *text, load_options options)
{
    return loaded_bytes(text, strlen(text), options);
}

zk_text fixture(const char *name)
{
    zk_job job = {0};
    zk_text bytes = {0};
    const char *path = project_file(formatted("tests/fixtures/%s", name));
    CHECK_THAT(zk_file_read(&bytes, path, ZK_MAX_FILE_BYTES, &job) == ZK_OK, "%s",
               error_text(&job));
    return bytes;
}

void check_loads(const load_case *cases, size_t count)
{
    for (const load_case *one = cases; one < cases + count; one++) {
        const char *found = loaded(one->text, one->options);
        CHECK_THAT(strcmp(found, one->expected) == 0, "the file\n%s\ngave '%s', not '%s'",
                   one->text, found, one->expected);
    }
}

void check_refusals(const load_case *cases, size_t count)
{
    for (const load_case *one = cases; one < cases + count; one++) {
        const char *found = loaded(one->text, one->options);
        CHECK_THAT(zk_starts_with(found, "error: ") && strstr(found, one->expected),
                   "the file\n%s\ngave '%s', not an error with '%s'", one->text, found,
                   one->expected);
    }
}

void check_remarks(const load_case *cases, size_t count)
{
    for (const load_case *one = cases; one < cases + count; one++) {
        zk_job job = {0};
        zk_load load;
        request(&load, &one->options);
        const zk_status status = zk_load_bytes(&load, one->text, strlen(one->text), &job);

        const char *remarks = "";
        for (const zk_file_remark *remark = load.remarks; remark < load.remarks + load.remark_count;
             remark++)
            remarks = formatted("%sline %zu: %s (%s)\n", remarks, remark->line, remark->text,
                                remark->choice ? remark->choice : "");
        CHECK_THAT(status == ZK_OK &&
                       (*one->expected ? strstr(remarks, one->expected) != NULL : !*remarks),
                   "the file\n%s\ngave '%s%s', not the remark '%s'", one->text, error_text(&job),
                   remarks, one->expected);
        zk_load_clear(&load);
    }
}
