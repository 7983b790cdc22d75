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

static zk_pupil with_ratio(zk_pupil_shape shape, const mpq_t ratio)
{
    return (zk_pupil){.shape = shape,
                      .numerator = narrowed(mpq_numref(ratio)),
                      .denominator = narrowed(mpq_denref(ratio))};
}

static bool has_aspect(zk_pupil_shape shape)
{
    return shapes[shape].symmetry > 0 && shapes[shape].ratio_name;
}

zk_pupil zk_annulus(const mpq_t obscuration)
{
    assert(mpq_sgn(obscuration) >= 0 && mpq_cmp_ui(obscuration, 1, 1) < 0);

    return mpq_sgn(obscuration) == 0 ? ZK_CIRCLE_PUPIL : with_ratio(ZK_ANNULUS, obscuration);
}

zk_status zk_read_annulus(zk_pupil *pupil, const char *text, zk_job *job)
{
    static const char *const symbols[] = {"eps", "epsilon", "ε", "ϵ"};
    for (size_t i = 0; i < ZK_COUNT(symbols); i++) {
        if (zk_same_word(text, symbols[i])) {
            *pupil = (zk_pupil){.shape = ZK_SYMBOLIC_ANNULUS};
            return ZK_OK;
        }
    }

    mpq_t obscuration;
    mpq_init(obscuration);

    const zk_status status = zk_read_obscuration(obscuration, text, job);
    if (status == ZK_OK)
        *pupil = zk_annulus(obscuration);

    mpq_clear(obscuration);
    return status;
}

static bool is_word(const char *name, const char *word, size_t length)
{
    return name && strlen(name) == length && zk_same_start(name, word, length);
}

bool zk_shape_from_name(zk_pupil_shape *shape, const char *word, size_t length)
{
    for (size_t i = 0; i < ZK_PUPIL_SHAPE_COUNT; i++) {
        if (is_word(shapes[i].name, word, length) || is_word(shapes[i].adjective, word, length)) {
            *shape = (zk_pupil_shape)i;
            return true;
        }
    }
    return false;
}

static zk_status read_aspect(zk_pupil *pupil, zk_pupil_shape shape, const char *text, zk_job *job)
{
    mpq_t aspect;
    mpq_init(aspect);

    zk_status status = zk_read_rational(aspect, text, job);
    const bool is_in_range = mpq_sgn(aspect) > 0 && mpq_cmp_ui(aspect, 1, 1) <= 0;
    if (status == ZK_EINVAL || (status == ZK_OK && !is_in_range))
        status = zk_fail(job, ZK_EINVAL,
                         "the aspect is the height over the width: above 0 and at most 1, such as "
                         "0.75 or 9/16");
    if (status == ZK_OK && mpz_cmp_d(mpq_denref(aspect), 1e18) > 0)
        status = zk_fail(job, ZK_ELIMIT, "the aspect is past the limit of %d decimal places",
                         ZK_MAX_OBSCURATION_DIGITS);
    if (status == ZK_OK)
        *pupil = with_ratio(shape, aspect);

    mpq_clear(aspect);
    return status;
}

zk_status zk_read_pupil(zk_pupil *pupil, const char *shape, const char *aspect,
                        const char *obscuration, zk_job *job)
{
    zk_pupil named = ZK_CIRCLE_PUPIL;
    if (shape && !zk_shape_from_name(&named.shape, shape, strlen(shape)))
        return zk_fail(job, ZK_EINVAL, "'%.40s' is not the shape of a pupil", shape);

    zk_pupil ring = ZK_CIRCLE_PUPIL;
    const zk_status status = obscuration ? zk_read_annulus(&ring, obscuration, job) : ZK_OK;
    if (status != ZK_OK)
        return status;

    if (named.shape == ZK_ANNULUS && !obscuration)
        return zk_fail(job, ZK_EINVAL, "an annulus needs its obscuration");
    if (!zk_is_round(named) && !zk_is_circle(ring)) {
        zk_explain(job, "only a circle can have an obscuration, and the pupil is %s",
                   shapes[named.shape].adjective);
        zk_offer_circle(job, ring);
        zk_offer_circle(job, named);
        return ZK_EINVAL;
    }
    if (aspect && !has_aspect(named.shape)) {
        zk_explain(job, "only a rectangle or an ellipse has an aspect");
        zk_offer_choice(job, "pupil", shapes[ZK_RECTANGLE].name, "");
        zk_offer_choice(job, "pupil", shapes[ZK_ELLIPSE].name, "");
        return ZK_EINVAL;
    }

    if (has_aspect(named.shape))
        return read_aspect(pupil, named.shape, aspect ? aspect : "1", job);
    *pupil = zk_is_round(named) ? ring : named;
    return ZK_OK;
}

void zk_pupil_aspect(mpq_t aspect, zk_pupil pupil)
{
    if (has_aspect(pupil.shape))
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

zk_status zk_check_common_pupil(zk_pupil a, zk_pupil b, zk_job *job)
{
    const bool are_annuli = a.shape == ZK_ANNULUS && b.shape == ZK_ANNULUS;
    if (zk_is_circle(a) || zk_is_circle(b) || are_annuli || zk_same_pupil(a, b))
        return ZK_OK;

    zk_text both = {0};
    zk_put_pupil(&both, a);
    zk_put(&both, "; ");
    zk_put_pupil(&both, b);
    zk_explain(job, "these are on different pupils (%s); convert one to the other's first",
               zk_text_string(&both));
    zk_text_clear(&both);
    return ZK_EINVAL;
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

void zk_put_pupil_ratio(zk_text *out, zk_pupil pupil)
{
    if (zk_is_symbolic(pupil)) {
        zk_put(out, "eps");
        return;
    }

    mpq_t ratio;
    mpq_init(ratio);
    zk_pupil_ratio(ratio, pupil);
    zk_put_rational(out, ratio);
    mpq_clear(ratio);
}

void zk_put_pupil(zk_text *out, zk_pupil pupil)
{
    const zk_pupil_row *row = zk_pupil_facts(pupil);
    if (row->adjective)
        zk_put(out, row->adjective);
    if (row->detail)
        zk_putf(out, ", %s", row->detail);
    if (row->ratio_symbol) {
        zk_putf(out, ", %s = ", row->ratio_symbol);
        zk_put_pupil_ratio(out, pupil);
    }
}
