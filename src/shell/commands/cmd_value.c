/* eval, grad and sample. */

#include "core/wavefront/evaluate.h"

#include "io/maps/samples.h"
#include "render/printer.h"
#include "shell/commands/registry.h"
#include "shell/session/wavefronts.h"

enum { DEFAULT_GRID_SIZE = 256 };

static zk_status check_point(call *c, const subject *found)
{
    const bool is_polar = is_given(c, &opt_rho) || is_given(c, &opt_theta);
    const bool is_cartesian = is_given(c, &opt_x) || is_given(c, &opt_y);
    const bool is_whole =
        is_polar ? is_given(c, &opt_rho) : is_given(c, &opt_x) && is_given(c, &opt_y);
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
static zk_status say_evaluation(call *c, zk_evaluation *result, const zk_wavefront *value,
                                bool gradient)
{
    static const char *const keys[] = {"value", "dx", "dy"};
    static const char *const labels[2][3] = {{"", "∂/∂x = ", "∂/∂y = "},
                                             {"", "d/dx = ", "d/dy = "}};
    const zk_format format = call_format(c);
    zk_result *reply = start_reply(c);

    for (size_t i = 0; i <= gradient; i++) {
        const char *number = zk_text_string(&result->numbers[i]);
        zk_add_field(reply, ZK_DECIMAL, ZK_KEY(keys[gradient + i]))->borrowed = number;

        zk_text *line = zk_add_prose(reply, ZK_ANSWER);
        zk_put(line, labels[format != ZK_UNICODE][gradient + i]);
        zk_put_number(line, number, format == ZK_UNICODE ? ZK_ASCII : format);
    }

    if (value->unit != ZK_UNITLESS)
        zk_add_units(reply, value);
    if (value->unit != ZK_UNITLESS && format != ZK_JSON)
        note(c->shell, "in %s%s", zk_unit_symbol(value->unit), gradient ? " per pupil radius" : "");
    return send_reply(c);
}

static zk_status evaluate(call *c, bool gradient)
{
    const bool is_cartesian = is_given(c, &opt_x);
    const option_row *const names[] = {is_cartesian ? &opt_x : &opt_rho,
                                       is_cartesian ? &opt_y : &opt_theta};
    subject found;
    zk_wavefront coordinates[2];
    zk_evaluation result = {0};
    zk_status status = read_subject(&found, c, 0);
    if (status == ZK_OK)
        status = check_point(c, &found);
    for (size_t i = 0; i < 2; i++) {
        zk_wavefront_init(&coordinates[i]);
        if (status == ZK_OK)
            status = read_number(&coordinates[i], c, names[i]);
    }
    const zk_point point = {is_cartesian, {&coordinates[0].sum, &coordinates[1].sum}};
    if (status == ZK_OK)
        status = zk_evaluate(&result, &found.value, &point, gradient, call_digits(c), found.pupil,
                             c->job);
    if (status == ZK_OK) {
        status = say_evaluation(c, &result, &found.value, gradient);
        if (found.is_term && zk_is_digit(*c->args[0].text))
            note(c->shell, "%s is read as %s", c->args[0].text, zk_text_string(&found.title));
        if (result.is_outside && (is_cartesian || is_given(c, &opt_rho)))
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

static zk_status run_eval(call *c)
{
    return evaluate(c, false);
}

static zk_status run_grad(call *c)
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

static zk_status run_sample(call *c)
{
    const char *path = option_of(c, &opt_file).text;
    const char *suffix = path ? zk_file_suffix(path) : "";
    const bool is_npy = zk_same_word(suffix, "npy");
    if (!path || !(is_npy || !*suffix || zk_same_word(suffix, "csv")))
        return zk_fail(
            c->job, ZK_EINVAL,
            "name a .csv or .npy file with file=, or file=- for CSV on standard output (try: %s)",
            c->command->example);
    sampling grid = {.size = is_given(c, &opt_size) ? (size_t)option_of(c, &opt_size).number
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

const command value_commands[] = {
    {.name = "eval",
     .group = GROUP_PICTURES,
     .usage = "eval EXPR rho=R theta=T",
     .summary = "the value at a point; or x=X y=Y",
     .example = "eval Z11 rho=0.5 theta=30deg",
     .run = run_eval,
     .fewest = 1,
     .most = ANY_NUMBER,
     .takes = TAKES_EXPRESSION,
     .options =
         OPTIONS(&opt_rho, &opt_theta, &opt_x, &opt_y, &opt_digits, TERM_OPTIONS, UNIT_OPTIONS)},
    {.name = "grad",
     .group = GROUP_PICTURES,
     .usage = "grad EXPR x=X y=Y",
     .summary = "the gradient at a point",
     .example = "grad Z8 x=0 y=0",
     .run = run_grad,
     .fewest = 1,
     .most = ANY_NUMBER,
     .takes = TAKES_EXPRESSION,
     .options =
         OPTIONS(&opt_rho, &opt_theta, &opt_x, &opt_y, &opt_digits, TERM_OPTIONS, UNIT_OPTIONS)},
    {.name = "sample",
     .group = GROUP_PICTURES,
     .usage = "sample EXPR size=N file=F",
     .summary = "a grid of values, as .csv or .npy",
     .example = "sample Z8 size=64 file=coma.npy",
     .run = run_sample,
     .fewest = 1,
     .most = ANY_NUMBER,
     .takes = TAKES_EXPRESSION,
     .options = OPTIONS(GRID_OPTIONS, TERM_OPTIONS, UNIT_OPTIONS)},
    {0},
};
