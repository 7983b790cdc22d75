#include "core/formula/pupil.h"

#include <assert.h>

#include "base/decimal.h"
#include "base/limits.h"
#include "base/number.h"
#include "core/formula/shape_means.h"

static const zk_pupil_row shapes[ZK_PUPIL_SHAPE_COUNT] = {
    [ZK_CIRCLE] = {.name = "circle", .highest_order = ZK_MAX_ORDER},
    [ZK_ANNULUS] = {.name = "annulus",
                    .adjective = "annular",
                    .ratio_name = "obscuration",
                    .ratio_symbol = "ε",
                    .highest_order = ZK_MAX_ANNULAR_ORDER},
    [ZK_HEXAGON] = {.name = "hexagon",
                    .adjective = "hexagonal",
                    .detail = "corner on x",
                    .highest_order = ZK_MAX_SHAPE_ORDER,
                    .symmetry = 6,
                    .corners = 6,
                    .mean = zk_hexagon_mean},
    [ZK_HEXAGON_Y] = {.name = "hexagon-y",
                      .adjective = "hexagonal",
                      .detail = "corner on y",
                      .highest_order = ZK_MAX_SHAPE_ORDER,
                      .symmetry = 6,
                      .corners = 6,
                      .is_transposed = true,
                      .mean = zk_hexagon_mean},
    [ZK_SQUARE] = {.name = "square",
                   .adjective = "square",
                   .highest_order = ZK_MAX_SHAPE_ORDER,
                   .symmetry = 4,
                   .corners = 4,
                   .mean = zk_rectangle_mean},
    [ZK_RECTANGLE] = {.name = "rectangle",
                      .adjective = "rectangular",
                      .ratio_name = "aspect",
                      .ratio_symbol = "aspect",
                      .highest_order = ZK_MAX_SHAPE_ORDER,
                      .symmetry = 2,
                      .corners = 4,
                      .mean = zk_rectangle_mean},
    [ZK_ELLIPSE] = {.name = "ellipse",
                    .adjective = "elliptical",
                    .ratio_name = "aspect",
                    .ratio_symbol = "aspect",
                    .highest_order = ZK_MAX_SHAPE_ORDER,
                    .symmetry = 2,
                    .mean = zk_ellipse_mean},
    [ZK_SYMBOLIC_ANNULUS] = {.name = "annulus",
                             .adjective = "annular",
                             .detail = "obscuration ε",
                             .ratio_name = "obscuration",
                             .highest_order = ZK_MAX_SHAPE_ORDER},
};

const zk_pupil_row *zk_pupil_facts(zk_pupil pupil)
{
    assert(pupil.shape < ZK_PUPIL_SHAPE_COUNT);
    return &shapes[pupil.shape];
}

/* GMP's own conversions go through long, which may have 32 bits. */
static int64_t narrowed(const mpz_t value)
{
    assert(mpz_sgn(value) >= 0 && mpz_sizeinbase(value, 2) < 64);

    int64_t result = 0;
    mpz_export(&result, NULL, 1, sizeof result, 0, 0, value);
    return result;
}

static void widen(mpz_t result, int64_t value)
{
    assert(value >= 0);
    mpz_import(result, 1, 1, sizeof value, 0, 0, &value);
}

zk_pupil zk_pupil_with_ratio(zk_pupil_shape shape, const mpq_t ratio)
{
    return (zk_pupil){.shape = shape,
                      .numerator = narrowed(mpq_numref(ratio)),
                      .denominator = narrowed(mpq_denref(ratio))};
}

bool zk_shape_has_aspect(zk_pupil_shape shape)
{
    return shapes[shape].symmetry > 0 && shapes[shape].ratio_name;
}

zk_pupil zk_annulus(const mpq_t obscuration)
{
    assert(mpq_sgn(obscuration) >= 0 && mpq_cmp_ui(obscuration, 1, 1) < 0);

    return mpq_sgn(obscuration) == 0 ? ZK_CIRCLE_PUPIL
                                     : zk_pupil_with_ratio(ZK_ANNULUS, obscuration);
}

void zk_pupil_aspect(mpq_t aspect, zk_pupil pupil)
{
    if (zk_shape_has_aspect(pupil.shape))
        zk_pupil_ratio(aspect, pupil);
    else
        mpq_set_ui(aspect, 1, 1);
}

void zk_pupil_ratio(mpq_t ratio, zk_pupil pupil)
{
    widen(mpq_numref(ratio), pupil.numerator);
    widen(mpq_denref(ratio), pupil.denominator > 0 ? pupil.denominator : 1);
}

size_t zk_pupil_ratio_bits(zk_pupil pupil)
{
    size_t bits = 0;
    for (int64_t rest = pupil.denominator; rest > 0; rest /= 2)
        bits++;
    return bits;
}

double zk_pupil_hole(zk_pupil pupil)
{
    /* Doubles hold such integers exactly, so that their quotient is rounded once. */
    const int64_t exact_below = INT64_C(1) << 53;
    if (pupil.shape != ZK_ANNULUS)
        return 0;
    if (pupil.denominator < exact_below)
        return (double)pupil.numerator / (double)pupil.denominator;

    mpq_t ratio;
    mpq_init(ratio);
    zk_pupil_ratio(ratio, pupil);
    const double radius = zk_nearest_double(ratio);
    mpq_clear(ratio);
    return radius;
}

zk_pupil zk_common_pupil(zk_pupil a, zk_pupil b)
{
    if (a.shape != ZK_ANNULUS || b.shape != ZK_ANNULUS)
        return zk_is_circle(a) ? b : a;

    mpq_t hole_of_a;
    mpq_t hole_of_b;
    mpq_inits(hole_of_a, hole_of_b, NULL);
    zk_pupil_ratio(hole_of_a, a);
    zk_pupil_ratio(hole_of_b, b);

    const bool a_is_thinner = mpq_cmp(hole_of_a, hole_of_b) > 0;
    mpq_clears(hole_of_a, hole_of_b, NULL);
    return a_is_thinner ? a : b;
}

void zk_offer_circle(zk_job *job, zk_pupil pupil)
{
    if (zk_is_round(pupil))
        zk_offer_choice(job, "obscuration", "0", "");
    else
        zk_offer_choice(job, "pupil", shapes[ZK_CIRCLE].name, "");
}

zk_status zk_pupil_require(zk_pupil pupil, zk_pupil_need need, const char *what, zk_job *job)
{
    const char *adjective = zk_pupil_facts(pupil)->adjective;

    if (need == ZK_NEEDS_NUMBERS && zk_is_symbolic(pupil)) {
        zk_explain(job,
                   "%s needs a number for the obscuration; only the formulas of terms can "
                   "hold the symbol ε",
                   what);
        zk_offer_choice(job, "obscuration", "0.5", "");
        return ZK_EINVAL;
    }

    if (need == ZK_NEEDS_ROUND && !zk_is_round(pupil))
        zk_explain(job,
                   "%s needs a circle or an annulus: %s terms are not a radial polynomial "
                   "times a sine or a cosine",
                   what, adjective);
    else if (need == ZK_NEEDS_FULL_CIRCLE && !zk_is_circle(pupil))
        zk_explain(job, "%s is defined for the terms of the full circle, not for %s ones", what,
                   adjective);
    else
        return ZK_OK;

    zk_offer_circle(job, pupil);
    return ZK_EINVAL;
}
