#include "core/formula/pupil.h"

#include <assert.h>

#include "base/decimal.h"
#include "base/limits.h"
#include "base/number.h"

static const zk_pupil_row shapes[ZK_PUPIL_SHAPE_COUNT] = {
    [ZK_CIRCLE] = {.name = "circle", .highest_order = ZK_MAX_ORDER},
    [ZK_ANNULUS] = {.name = "annulus",
                    .adjective = "annular",
                    .ratio_name = "obscuration",
                    .ratio_symbol = "ε",
                    .highest_order = ZK_MAX_ANNULAR_ORDER},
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

zk_pupil zk_annulus(const mpq_t obscuration)
{
    assert(mpq_sgn(obscuration) >= 0 && mpq_cmp_ui(obscuration, 1, 1) < 0);

    if (mpq_sgn(obscuration) == 0)
        return ZK_CIRCLE_PUPIL;
    return (zk_pupil){.shape = ZK_ANNULUS,
                      .numerator = narrowed(mpq_numref(obscuration)),
                      .denominator = narrowed(mpq_denref(obscuration))};
}

zk_status zk_read_annulus(zk_pupil *pupil, const char *text, zk_job *job)
{
    mpq_t obscuration;
    mpq_init(obscuration);

    const zk_status status = zk_read_obscuration(obscuration, text, job);
    if (status == ZK_OK)
        *pupil = zk_annulus(obscuration);

    mpq_clear(obscuration);
    return status;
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
    if (zk_is_circle(a) || zk_is_circle(b))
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

void zk_put_pupil_ratio(zk_text *out, zk_pupil pupil)
{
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
    if (row->ratio_symbol) {
        zk_putf(out, ", %s = ", row->ratio_symbol);
        zk_put_pupil_ratio(out, pupil);
    }
}
