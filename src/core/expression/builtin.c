#include "core/expression/builtin.h"

#include "base/limits.h"
#include "base/number.h"
#include "core/expression/parser.h"
#include "core/wavefront/transform.h"

static zk_status apply_sqrt(zk_wavefront *value, zk_wavefront *extra,
                            const zk_calculation *calculation)
{
    (void)extra;
    if (!zk_is_number(&value->sum, true))
        return zk_fail(calculation->job, ZK_EINVAL,
                       "sqrt takes a number; for sqrt(x^2 + y^2), write rho");
    const zk_status status = zk_sum_resolve(&value->sum, calculation);
    return status == ZK_OK ? zk_number_sqrt(&value->sum, calculation) : status;
}

/* Takes the multiple of theta out of an angle. */
static zk_status split_angle(long *multiple, zk_sum *angle, zk_job *job)
{
    mpq_ptr q = zk_sum_entry(angle, (zk_key){ZK_THETA, 0, 0, 0})->q;
    const bool is_whole = zk_is_whole(q);
    const bool fits = mpz_cmpabs_ui(mpq_numref(q), ZK_MAX_WAVEFRONT_ORDER) <= 0;
    *multiple = fits ? mpz_get_si(mpq_numref(q)) : 0;
    mpq_set_ui(q, 0, 1);
    if (!is_whole || !zk_is_number(angle, true))
        return zk_fail(
            job, ZK_EINVAL,
            "cos and sin take a number or a whole multiple of theta, as in cos(2*theta)");
    if (!fits)
        return zk_fail(job, ZK_ELIMIT, "the multiple of theta is past the limit of %d",
                       ZK_MAX_WAVEFRONT_ORDER);
    return zk_check_angle(angle, job);
}

/* f(k theta + b) = f(b) cos(k theta) + f'(b) sin(k theta). */
static zk_status apply_trig(zk_wavefront *value, bool is_sine, const zk_calculation *calculation)
{
    long k = 0;
    zk_status status = split_angle(&k, &value->sum, calculation->job);
    zk_sum result = {0};
    for (int part = 0; part < (k != 0 ? 2 : 1) && status == ZK_OK; part++) {
        const int32_t a = (int32_t)(k < 0 ? -k : k);
        zk_sum number = {0};
        zk_sum term = {0};
        zk_number_trig(&number, &value->sum, 1, part ? !is_sine : is_sine, calculation->bits);
        zk_sum_add_ratio(&term, (zk_key){ZK_POLAR, 0, part ? -a : a, 0},
                         part && (k < 0) == is_sine ? -1 : 1, 1);
        status = zk_sum_scale(&term, &number, calculation->job);
        zk_sum_add_sum(&result, &term, NULL);
        zk_sum_clear(&number);
        zk_sum_clear(&term);
    }
    zk_sum_take(&value->sum, &result);
    return status;
}

static zk_status apply_cos(zk_wavefront *value, zk_wavefront *extra,
                           const zk_calculation *calculation)
{
    (void)extra;
    return apply_trig(value, false, calculation);
}

static zk_status apply_sin(zk_wavefront *value, zk_wavefront *extra,
                           const zk_calculation *calculation)
{
    (void)extra;
    return apply_trig(value, true, calculation);
}

static const zk_builtin builtins[] = {
    {"x", .key = {ZK_XY, 1, 0, 0}, .divisor = 1},
    {"y", .key = {ZK_XY, 0, 1, 0}, .divisor = 1},
    {"rho", .key = {ZK_POLAR, 1, 0, 0}, .divisor = 1},
    {"theta", .key = {ZK_THETA, 0, 0, 0}, .divisor = 1},
    {"pi", .key = {ZK_PI, 0, 0, 0}, .divisor = 1},
    {"deg", .key = {ZK_PI, 0, 0, 0}, .divisor = 180},
    {"rad", .key = {ZK_POLAR, 0, 0, 0}, .divisor = 1},
    {"sqrt", apply_sqrt, .usage = "sqrt(3)", .needs_no_brackets = true},
    {"cos", apply_cos, .usage = "cos(2*theta)", .needs_no_brackets = true},
    {"sin", apply_sin, .usage = "sin(2*theta)", .needs_no_brackets = true},
    {"rotate", zk_rotate, 1, .usage = "rotate(w, 30deg)"},
    {"scale", zk_scale, 1, .usage = "scale(w, 0.5)"},
    {"shift", zk_shift, 2, .usage = "shift(w, 0.1, 0)"},
    {"flipx", zk_flip_x, .usage = "flipx(w)"},
    {"flipy", zk_flip_y, .usage = "flipy(w)"},
};

const zk_builtin *zk_builtin_find(const char *name)
{
    for (size_t i = 0; i < ZK_COUNT(builtins); i++)
        if (strcmp(name, builtins[i].name) == 0)
            return &builtins[i];
    return NULL;
}

const char *zk_builtin_at(size_t i)
{
    return i < ZK_COUNT(builtins) ? builtins[i].name : NULL;
}

bool zk_is_builtin(const char *name)
{
    return zk_builtin_find(name) != NULL;
}
