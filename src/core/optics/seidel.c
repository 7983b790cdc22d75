#include "core/optics/seidel.h"

#include "core/optics/low_orders.h"

enum { LAST_FRINGE = 9 };

/* result = a F(i) + b F(k), where F is a Fringe coefficient. */
static void combine(mpfr_t result, const zk_coefficients *list, long a, int i, long b, int k)
{
    zk_term first = {0};
    zk_term second = {0};
    zk_term_from_index(&first, ZK_FRINGE, i);
    zk_term_from_index(&second, ZK_FRINGE, k);

    mpfr_set_zero(result, 1);
    zk_add_peak_coefficient(result, list, first, a);
    zk_add_peak_coefficient(result, list, second, b);
    zk_drop_rounding(result, list);
}

static void take(mpfr_t result, const zk_coefficients *list, long a, int i)
{
    combine(result, list, a, i, 0, i);
}

/* A rho^2 cos 2(theta - b) = ±2A rho^2 cos^2(theta - b') ∓ A rho^2, with b' = b or b + 90°. */
static void split_astigmatism(zk_seidel *seidel, const zk_coefficients *list)
{
    mpfr_ptr degrees = seidel->astigmatism_degrees;
    mpfr_div_2ui(degrees, degrees, 1, MPFR_RNDN);

    combine(seidel->focus, list, 2, 4, -6, 9);
    if (mpfr_sgn(seidel->focus) <= 0) {
        mpfr_neg(seidel->astigmatism, seidel->astigmatism, MPFR_RNDN);
        mpfr_add_ui(degrees, degrees, 90, MPFR_RNDN);
    }
    mpfr_sub(seidel->focus, seidel->focus, seidel->astigmatism, MPFR_RNDN);
    zk_drop_rounding(seidel->focus, list);
    mpfr_mul_2ui(seidel->astigmatism, seidel->astigmatism, 1, MPFR_RNDN);

    if (mpfr_number_p(degrees) && (mpfr_sgn(degrees) < 0 || mpfr_cmp_ui(degrees, 180) >= 0))
        mpfr_add_si(degrees, degrees, mpfr_sgn(degrees) < 0 ? 180 : -180, MPFR_RNDN);
}

static void set_left_out(mpfr_t rms, mpfr_t coefficient, const zk_coefficients *list)
{
    mpfr_set_zero(rms, 1);
    for (size_t i = 0; i < list->count; i++) {
        int64_t j = 0;
        if (zk_term_to_index(&j, ZK_FRINGE, list->items[i].term) == ZK_OK && j <= LAST_FRINGE)
            continue;
        zk_coefficient_value(coefficient, list, &list->items[i]);
        mpfr_hypot(rms, rms, coefficient, MPFR_RNDN);
    }
}

void zk_seidel_init(zk_seidel *seidel, const zk_coefficients *list)
{
    mpfr_t x;
    mpfr_t y;
    mpfr_inits2(zk_low_order_bits(list), x, y, seidel->tilt, seidel->tilt_degrees, seidel->focus,
                seidel->astigmatism, seidel->astigmatism_degrees, seidel->coma,
                seidel->coma_degrees, seidel->spherical, seidel->left_out_rms, (mpfr_ptr)NULL);

    /* F7 (3 rho^3 - 2 rho) cos theta holds both coma and tilt. */
    combine(x, list, 1, 2, -2, 7);
    combine(y, list, 1, 3, -2, 8);
    zk_size_and_angle(seidel->tilt, seidel->tilt_degrees, x, y);
    take(x, list, 3, 7);
    take(y, list, 3, 8);
    zk_size_and_angle(seidel->coma, seidel->coma_degrees, x, y);

    take(x, list, 1, 5);
    take(y, list, 1, 6);
    zk_size_and_angle(seidel->astigmatism, seidel->astigmatism_degrees, x, y);
    split_astigmatism(seidel, list);

    take(seidel->spherical, list, 6, 9);
    set_left_out(seidel->left_out_rms, x, list);

    mpfr_clears(x, y, (mpfr_ptr)NULL);
}

void zk_seidel_clear(zk_seidel *seidel)
{
    mpfr_clears(seidel->tilt, seidel->tilt_degrees, seidel->focus, seidel->astigmatism,
                seidel->astigmatism_degrees, seidel->coma, seidel->coma_degrees, seidel->spherical,
                seidel->left_out_rms, (mpfr_ptr)NULL);
}
