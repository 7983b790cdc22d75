/* eval, grad and sample. */
#include <strings.h>

#include "core/wavefront/evaluate.h"
#include "io/export/coefficient_table.h"
#include "io/maps/samples.h"
#include "render/printer.h"
#include "shell/commands/registry.h"
#include "shell/session/wavefronts.h"

enum { DEFAULT_GRID_SIZE = 256 };

static zk_status check_point(call *c, const subject *found)
{
    const bool is_polar = is_given(c, OPT_RHO) || is_given(c, OPT_THETA);
    const bool is_cartesian = is_given(c, OPT_X) || is_given(c, OPT_Y);
    const bool is_whole =
        is_polar ? is_given(c, OPT_RHO) : is_given(c, OPT_X) && is_given(c, OPT_Y);
    if (is_polar && is_cartesian)
        return zk_fail(c->job, ZK_EINVAL,
                       "give the point as rho and theta, or as x and y, not both");
    if (!is_whole && !zk_is_number(&found->value.sum, true))
        return zk_fail(c->job, ZK_EINVAL,
                       "give the point as rho=R theta=T, or as x=X y=Y (try: %s)",
                       c->command->example);
    return ZK_OK;
}

/* Bare numbers, with the ASCII minus, read back in any program. */
static void say_evaluation(call *c, zk_evaluation *result, const zk_wavefront *value, bool gradient)
{
    static const char *const keys[] = {"value", "dx", "dy"};
    static const char *const labels[2][3] = {{"", "∂/∂x = ", "∂/∂y = "},
                                             {"", "d/dx = ", "d/dy = "}};
    const bool is_json = call_format(c) == ZK_JSON;
    for (size_t i = 0; i <= gradient; i++) {
        const char *number = zk_text_string(&result->numbers[i]);
        if (is_json)
            zk_putf(c->out, "%c\"%s\":", i ? ',' : '{', keys[gradient + i]);
        else
            zk_put(c->out, labels[call_format(c) != ZK_UNICODE][gradient + i]);
        zk_put_number(c->out, number, call_format(c) == ZK_UNICODE ? ZK_ASCII : call_format(c));
        zk_put(c->out, is_json ? "" : "\n");
    }
    if (is_json && value->unit != ZK_UNITLESS) {
        zk_put_char(c->out, ',');
        zk_put_json_unit(c->out, value);
    } else if (value->unit != ZK_UNITLESS) {
        note(c->shell, "in %s%s", zk_unit_symbol(value->unit), gradient ? " per pupil radius" : "");
    }
    zk_put(c->out, is_json ? "}\n" : "");
}

static zk_status evaluate(call *c, bool gradient)
{
    const bool is_cartesian = is_given(c, OPT_X);
    subject found;
    zk_wavefront coordinates[2];
    zk_evaluation result = {0};
    zk_status status = read_subject(&found, c, 0);
    if (status == ZK_OK)
        status = check_point(c, &found);
    for (size_t i = 0; i < 2; i++) {
        zk_wavefront_init(&coordinates[i]);
        if (status == ZK_OK)
            status =
                read_number(&coordinates[i], c, (option_id)((is_cartesian ? OPT_X : OPT_RHO) + i));
    }
    const zk_point point = {is_cartesian, {&coordinates[0].sum, &coordinates[1].sum}};
    if (status == ZK_OK)
        status = zk_evaluate(&result, &found.value, &point, gradient, call_digits(c), found.pupil,
                             c->job);
    if (status == ZK_OK) {
        say_evaluation(c, &result, &found.value, gradient);
        if (found.is_term && zk_is_digit(*c->args[0].text))
            note(c->shell, "%s is read as %s", c->args[0].text, zk_text_string(&found.title));
        if (result.is_outside && (is_cartesian || is_given(c, OPT_RHO)))
            note(c->shell, "the point is outside the pupil; this is the polynomial's value there");
        if (result.has_rounded_zero)
            note(c->shell, "an input was rounded, so 0 may stand for a value below its last digit; "
                           "more digits resolve smaller values");
        if (result.digits < call_digits(c))
            note(c->shell,
                 "only %zu digits are certain, because an input was rounded; compute it with more "
                 "digits too",
                 result.digits);
    }
    for (size_t i = 0; i < 2; i++) {
        zk_wavefront_clear(&coordinates[i]);
        zk_text_clear(&result.numbers[i]);
    }
    subject_clear(&found);
    return status;
}

zk_status run_eval(call *c)
{
    return evaluate(c, false);
}

zk_status run_grad(call *c)
{
    return evaluate(c, true);
}

typedef struct {
    zk_sampler sampler;
    size_t size;
    zk_samples_kind kind;
    zk_job *job;
} sampling;

static zk_status write_samples(void *context, zk_text *out)
{
    const sampling *grid = context;
    return zk_write_samples(out, &grid->sampler, grid->size, grid->kind, grid->job);
}

zk_status run_sample(call *c)
{
    const char *path = c->values[OPT_FILE].text;
    const char *suffix = path ? zk_file_suffix(path) : "";
    const bool is_npy = strcasecmp(suffix, "npy") == 0;
    if (!path || !(is_npy || !*suffix || strcasecmp(suffix, "csv") == 0))
        return zk_fail(
            c->job, ZK_EINVAL,
            "name a .csv or .npy file with file=, or file=- for CSV on standard output (try: %s)",
            c->command->example);
    sampling grid = {.size = is_given(c, OPT_SIZE) ? (size_t)c->values[OPT_SIZE].number
                                                   : DEFAULT_GRID_SIZE,
                     .kind = is_npy ? ZK_SAMPLES_NPY : ZK_SAMPLES_CSV,
                     .job = c->job};
    subject found;
    zk_status status = read_subject(&found, c, 0);
    if (status == ZK_OK) {
        char what[256];
        const bool is_short = found.title.length < sizeof what / 2;
        snprintf(what, sizeof what, "%zu × %zu values%s%s of %s", grid.size, grid.size,
                 found.value.unit ? " in " : "",
                 found.value.unit ? zk_unit_symbol(found.value.unit) : "",
                 is_short ? zk_text_string(&found.title) : "the expression");
        status = zk_sampler_init(&grid.sampler, &found.value, found.pupil, c->job);
        if (status == ZK_OK)
            status = write_output(c, path, write_samples, &grid, what);
        zk_sampler_clear(&grid.sampler);
    }
    subject_clear(&found);
    return status;
}
