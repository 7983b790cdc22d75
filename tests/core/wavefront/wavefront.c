/* Expansions, products, and conversions of norm, scheme, unit and pupil. */
#include <inttypes.h>
#include <math.h>

#include "core/wavefront/coefficients.h"
#include "core/wavefront/units.h"
#include "support/algebra.h"
#include "support/oracle.h"

/* "j:coefficient ..." or the error. */
static const char *listed(const char *expression, zk_scheme scheme, zk_norm norm, const char *pupil)
{
    zk_job job = {0};
    zk_text out = {0};
    zk_coefficients list = {.scheme = scheme, .norm = norm, .digits = 12};
    const zk_pupil ring = annulus(pupil);
    value_parse(&list.value, expression, "0");
    if (zk_coefficients_list(&list, ring, false, &job) != ZK_OK)
        zk_put(&out, error_text(&job));
    for (size_t i = 0; i < list.count && !*job.error.message; i++) {
        zk_putf(&out, "%s%" PRId64 ":", i ? " " : "", list.items[i].j);
        zk_put_coefficient(&out, &list, &list.items[i]);
    }
    zk_coefficients_clear(&list);
    return text_taken(&out);
}

TEST(known_expansions)
{
    CHECK_SAME("Z4*Z4", "Z1 + (2√5/5) Z11", "0");
    CHECK_TEXT(listed("Z4^2", ZK_NOLL, ZK_NORM_RMS, "0"), "1:1 11:0.894427191");
    CHECK_TEXT(listed("rho^4", ZK_FRINGE, ZK_NORM_PEAK, "0"),
               "1:0.333333333333 4:0.5 9:0.166666666667");
    CHECK_TEXT(listed("3rho^3*cos(theta)", ZK_WYANT, ZK_NORM_PEAK, "0"), "1:2 6:1");
    CHECK_TEXT(listed("12x^2*y", ZK_OSA, ZK_NORM_PEAK, "0"), "1:2 6:3 7:1");
    CHECK_TEXT(listed("6ρ⁴ − 6ρ² + 1", ZK_NOLL, ZK_NORM_RMS, "0"), "11:0.4472135955");
    CHECK_TEXT(listed("Z4/√3", ZK_NOLL, ZK_NORM_RMS, "1/2"), "1:0.25 4:0.433012701892");
    CHECK_TEXT(listed("Z5 - Z5", ZK_NOLL, ZK_NORM_RMS, "0"), "");
    CHECK_TEXT(listed("rotate(rotate(Z2, 1), -1)", ZK_NOLL, ZK_NORM_RMS, "0"), "2:1");
}

TEST(a_term_that_the_scheme_lacks_is_never_dropped_silently)
{
    CHECK_HAS(listed("Z4 + Z28", ZK_FRINGE, ZK_NORM_PEAK, "0"), "no place for Noll 28 (6, 6 cos)");
    CHECK_HAS(listed("Z4", ZK_NOLL, ZK_NORM_PEAK, "1/2"), "rms norm only");
    zk_coefficients list = {.scheme = ZK_FRINGE, .norm = ZK_NORM_PEAK, .digits = 15};
    MPFR_DECL_INIT(rms, 64);
    value_parse(&list.value, "7 + 5Z2 + 12Z11 + 3Z27 - 4Z28", "0");
    CHECK(zk_coefficients_list(&list, list.value.pupil, true, &(zk_job){0}) == ZK_OK);
    CHECK(list.count == 3 && list.left_out == 2);
    CHECK_NEAR(list.left_out_rms, 5, 1e-14);
    zk_coefficients_rms(rms, &list, 1);
    CHECK_NEAR(mpfr_get_d(rms, MPFR_RNDN), 13, 1e-14);
    zk_coefficients_clear(&list);
}

static const char *random_sum(int64_t terms, int64_t top_index)
{
    const char *sum = "0";
    for (int64_t i = 0; i < terms; i++)
        sum = formatted("%s + %" PRId64 "/8*Z%" PRId64, sum, random_below(17) - 8,
                        random_below(top_index) + 1);
    return formatted("(%s)", sum);
}

TEST(a_product_has_the_product_of_the_values)
{
    zk_job job = {0};
    const zk_calculation work = zk_calculation_for(15, &job);
    for (int trial = 0; trial < 60; trial++) {
        const char *pupil = trial % 4 ? "0" : "1/3";
        const char *left = random_sum(3, trial % 4 ? 66 : 15);
        const char *right = trial % 5 ? random_sum(3, 28) : "(x - 2y + pi)^3";
        const double x = 0.7 * random_signed();
        const double y = 0.7 * random_signed();
        zk_wavefront product;
        value_parse(&product, formatted("%s%s", left, right), pupil);
        CHECK(zk_wavefront_expand(&product, product.pupil, &work) == ZK_OK);
        value_name_w(&product);
        CHECK_NEAR(value_at_xy("w", pupil, x, y),
                   value_at_xy(left, pupil, x, y) * value_at_xy(right, pupil, x, y), 1e-12);
        value_name_w(NULL);
        zk_wavefront_clear(&product);
    }
}

TEST(coefficients_in_any_scheme_and_norm_rebuild_the_wavefront)
{
    for (int trial = 0; trial < 70; trial++) {
        const char *sum = random_sum(8, 21);
        zk_coefficients list = {
            .scheme = (zk_scheme)(trial % 7), .norm = (zk_norm)(trial % 2), .digits = 50};
        zk_wavefront rebuilt;
        mpfr_t value;
        mpq_t q;
        mpfr_init2(value, 200);
        mpq_init(q);
        zk_wavefront_init(&rebuilt);
        rebuilt.sum.precision = 200;
        value_parse(&list.value, sum, "0");
        CHECK(zk_coefficients_list(&list, rebuilt.pupil, false, &(zk_job){0}) == ZK_OK);
        for (size_t i = 0; i < list.count; i++) {
            zk_term term = {0};
            CHECK(zk_term_from_index(&term, list.scheme, list.items[i].j) == ZK_OK &&
                  (i == 0 || list.items[i].j > list.items[i - 1].j));
            zk_coefficient_value(value, &list, &list.items[i]);
            zk_exact_rational(q, value);
            zk_wavefront_add_term(&rebuilt, term, list.norm, q);
        }
        value_name_w(&rebuilt);
        CHECK_NEAR(value_at_xy(formatted("w - %s", sum), "0", 0.3, 0.5), 0, 1e-40);
        value_name_w(NULL);
        zk_wavefront_clear(&rebuilt);
        zk_coefficients_clear(&list);
        mpfr_clear(value);
        mpq_clear(q);
    }
}

TEST(a_change_of_pupil_keeps_the_function_and_can_be_undone)
{
    static const char *const pupils[] = {"0", "1/2", "61/100", "95/100"};
    zk_job job = {0};
    const zk_calculation work = zk_calculation_for(15, &job);
    for (int trial = 0; trial < 32; trial++) {
        const char *from = pupils[trial % 4];
        const char *sum = random_sum(6, trial < 16 ? 28 : 500);
        zk_wavefront w;
        mpq_t ends[2];
        rational_init(ends[0], pupils[trial / 4 % 4]);
        rational_init(ends[1], from);
        value_parse(&w, sum, from);
        w.is_measured = trial >= 16;
        value_name_w(&w);
        for (size_t leg = 0; leg < 2; leg++) {
            CHECK(zk_wavefront_expand(&w, zk_annulus(ends[leg]), &work) == ZK_OK);
            CHECK_NEAR(value_at_xy("w", from, 0.6, -0.77), value_at_xy(sum, from, 0.6, -0.77),
                       1e-13);
        }
        CHECK_SAME("w", sum, from);
        value_name_w(NULL);
        zk_wavefront_clear(&w);
        mpq_clears(ends[0], ends[1], NULL);
    }
}

TEST(listing_in_the_peak_norm_leaves_the_wavefront_as_it_was)
{
    zk_coefficients list;
    zk_coefficients_init(&list);
    zk_wavefront_clear(&list.value);
    value_parse(&list.value, "Z4 + 2Z11", "0");
    list.norm = ZK_NORM_PEAK;
    list.digits = 15;

    MPFR_DECL_INIT(first, 64);
    if (CHECK(zk_coefficients_list(&list, list.value.pupil, false, &(zk_job){0}) == ZK_OK))
        zk_coefficient_value(first, &list, list.items);
    CHECK_NEAR(mpfr_get_d(first, MPFR_RNDN), sqrt(3), 1e-15);

    value_name_w(&list.value);
    CHECK_SAME("w", "Z4 + 2Z11", "0");
    value_name_w(NULL);
    zk_coefficients_clear(&list);
}

static zk_status set_unit(zk_wavefront *value, zk_unit unit, const char *wavelength)
{
    mpq_t q;
    rational_init(q, wavelength);
    zk_job job = {0};
    const zk_calculation work = zk_calculation_for(15, &job);
    const zk_status status = zk_wavefront_convert(value, unit, q, &work);
    mpq_clear(q);
    return status;
}

static const char *size_of(const zk_wavefront *value)
{
    value_name_w(value);
    const char *digits = value_digits("w", "0", "xy 0.5 0", 15);
    value_name_w(NULL);
    return formatted("%s %s", digits, value->unit ? zk_unit_name(value->unit) : "");
}

TEST(units_convert_through_the_wavelength)
{
    zk_job job = {0};
    const zk_calculation work = zk_calculation_for(15, &job);
    zk_wavefront w;
    zk_wavefront other;
    value_parse(&w, "3Z2", "0");
    value_parse(&other, "Z2", "0");
    CHECK(set_unit(&w, ZK_WAVES, "1/2") == ZK_OK);
    CHECK_TEXT(size_of(&w), "3 waves");
    CHECK(set_unit(&w, ZK_NANOMETRES, "0") == ZK_OK);
    CHECK_TEXT(size_of(&w), "1500 nm");
    CHECK(set_unit(&w, ZK_METRES, "0") == ZK_OK);
    CHECK_TEXT(size_of(&w), "1.5e-6 m");
    CHECK(set_unit(&w, ZK_WAVES, "0") == ZK_OK && set_unit(&w, ZK_UNITLESS, "3/4") == ZK_OK);
    CHECK_TEXT(size_of(&w), "2 waves");
    CHECK(set_unit(&other, ZK_MICROMETRES, "0") == ZK_OK &&
          zk_wavefront_add(&w, &other, &work) == ZK_OK);
    CHECK_TEXT(size_of(&w), "3.33333333333333 waves");
    zk_wavefront_clear(&other);
    value_parse(&other, "Z2", "0");
    CHECK(set_unit(&other, ZK_WAVES, "0") == ZK_OK);
    CHECK(set_unit(&other, ZK_NANOMETRES, "0") == ZK_EINVAL);
    zk_wavefront_clear(&other);
    zk_wavefront_clear(&w);
}

static bool count_down(void *polls_left, double done)
{
    (void)done;
    return --*(int *)polls_left > 0;
}

/* Under the sanitizers this also finds what a stopped computation leaks. */
TEST(an_expansion_can_be_stopped_at_any_poll)
{
    int stops = 0;
    for (zk_status status = ZK_ECANCELED; status == ZK_ECANCELED; stops++) {
        int polls_left = stops;
        zk_job job = {.keep_going = count_down, .context = &polls_left};
        const zk_calculation work = zk_calculation_for(15, &job);
        zk_wavefront w;
        mpq_t half;
        rational_init(half, "1/2");
        value_parse(&w, "Z11 + Z8 + x*y^2", "1/3");
        status = zk_wavefront_expand(&w, zk_annulus(half), &work);
        CHECK(status == (polls_left > 0 ? ZK_OK : ZK_ECANCELED));
        zk_wavefront_clear(&w);
        mpq_clear(half);
    }
    CHECK(stops > 10);
}
