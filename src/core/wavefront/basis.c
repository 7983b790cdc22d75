/* Between Zernike terms, polar monomials and monomials in x and y. */
#include <stdlib.h>

#include "base/memory.h"
#include "base/number.h"
#include "core/formula/radial_family.h"
#include "core/wavefront/wavefront.h"

/* Exact annular terms grow so fast with the order that beyond these they are rounded. */
enum { EXACT_ANNULAR_COST = 6000000, EXACT_ANNULAR_MEMBERS = 400 };

/* With w = e^(i theta), cos^a sin^b = (w + 1/w)^a (w - 1/w)^b / (2^(a+b) i^b). The coefficients of
 * (1 + t)^a (1 - t)^b obey (k + 1) c_(k+1) = (a - b) c_k - (a + b - k + 1) c_(k-1). */
static void add_xy_monomial(zk_sum *result, const zk_sum *from, const zk_entry *entry)
{
    const int32_t b = entry->key.m;
    const int32_t degree = entry->key.n + b;
    mpz_t before;
    mpz_t now;
    mpq_t q;
    mpz_init(before);
    mpz_init_set_si(now, b % 4 < 2 ? 1 : -1);
    mpq_init(q);
    for (int32_t k = 0; 2 * k <= degree; k++) {
        const int32_t a = degree - 2 * k;
        mpq_set_z(q, now);
        mpq_div_2exp(q, q, (mp_bitcnt_t)(a > 0 ? degree - 1 : degree));
        zk_sum_add_product(result, (zk_key){ZK_POLAR, degree, b % 2 ? -a : a, 0}, from, entry, q,
                           NULL);
        mpz_mul_si(before, before, -(long)(degree - k + 1));
        mpz_mul_si(mpq_numref(q), now, entry->key.n - b);
        mpz_add(before, before, mpq_numref(q));
        mpz_divexact_ui(before, before, (unsigned long)k + 1);
        mpz_swap(before, now);
    }
    mpz_clears(before, now, NULL);
    mpq_clear(q);
}

zk_status zk_wavefront_replace_xy(zk_wavefront *value, const zk_calculation *calculation)
{
    zk_sum *sum = &value->sum;
    zk_status status = zk_sum_resolve(sum, calculation);
    if (status != ZK_OK || !zk_sum_has(sum, ZK_XY))
        return status;
    zk_sum result = {.precision = sum->precision};
    for (size_t i = 0; i < sum->count && status == ZK_OK; i++) {
        if (sum->entries[i].key.basis == ZK_XY)
            add_xy_monomial(&result, sum, &sum->entries[i]);
        else
            zk_sum_add_product(&result, sum->entries[i].key, sum, &sum->entries[i], NULL, NULL);
        status = zk_sum_check(&result, 0, calculation->job);
    }
    zk_sum_take(sum, &result);
    return status;
}

typedef struct {
    zk_sum result;
    const zk_sum *from;
    zk_radial_family family;
    zk_job *job;
} conversion;

/* Converts entries that share m and their root, by falling order. */
typedef zk_status column_converter(conversion *state, const zk_entry *entries, size_t count);

/* The key's root and the factor for sqrt(radicand) times the entry's root. */
static uint32_t combine_roots(conversion *state, mpq_t scale, const zk_entry *entry,
                              const mpq_t radicand)
{
    mpq_t inside;
    mpq_init(inside);
    zk_sum_radicand(inside, state->from, entry->key.root);
    mpq_mul(inside, inside, radicand);
    uint32_t root = 0;
    if (state->result.precision) {
        zk_approximate_root(inside, inside, state->result.precision);
        mpq_mul(scale, scale, inside);
    } else {
        root = zk_sum_root(&state->result, scale, inside);
    }
    mpq_clear(inside);
    return root;
}

static zk_status column_to_polar(conversion *state, const zk_entry *entries, size_t count)
{
    mpq_t scale;
    mpq_t q;
    mpq_inits(scale, q, NULL);
    zk_status status = ZK_OK;
    for (const zk_entry *entry = entries; entry < entries + count && status == ZK_OK; entry++) {
        const zk_member *member = &state->family.members[(entry->key.n - abs(entry->key.m)) / 2];
        mpq_set(scale, entry->q);
        const uint32_t root = combine_roots(state, scale, entry, member->scale_squared);
        for (size_t s = 0; s < member->poly.count; s++) {
            mpq_set_z(q, member->poly.monomials[s].coefficient);
            mpq_mul(q, q, scale);
            zk_sum_add(&state->result,
                       (zk_key){ZK_POLAR, member->poly.monomials[s].power, entry->key.m, root}, q);
        }
        status = zk_sum_check(&state->result, 0, state->job);
    }
    mpq_clears(scale, q, NULL);
    return status;
}

/* A term's coefficient is the mean of the function times the term. */
static zk_status column_to_zernike(conversion *state, const zk_entry *entries, size_t count)
{
    const zk_radial_family *family = &state->family;
    mpz_t *numerators = zk_integers_new(count);
    mpz_t *products = zk_integers_new(family->count);
    zk_poly poly = {0};
    mpz_t denominator;
    mpq_t q;
    mpz_init(denominator);
    mpq_init(q);
    zk_status status = zk_common_denominator(numerators, denominator, entries, count, state->job);
    for (size_t i = 0; i < count; i++) {
        if (zk_term_check((zk_term){entries[i].key.n, entries[i].key.m}) == ZK_OK)
            zk_poly_append(&poly, numerators[i], entries[i].key.n);
        else
            zk_sum_add_product(&state->result, entries[i].key, state->from, &entries[i], NULL,
                               NULL);
    }
    for (size_t k = 0; status == ZK_OK && poly.count > 0 &&
                       family->frequency + 2 * (int64_t)k <= poly.monomials[0].power;
         k++) {
        const zk_member *member = &family->members[k];
        zk_radial_family_product(products[k], family, &poly, k);
        mpq_set_ui(q, 0, 1);
        for (size_t s = 0; s <= k; s++)
            mpz_addmul(mpq_numref(q), member->poly.monomials[s].coefficient, products[k - s]);
        if (mpq_sgn(q) == 0)
            continue;
        mpq_set_den(q, denominator);
        mpq_canonicalize(q);
        mpq_mul(q, q, family->moment_unit);
        const uint32_t root = combine_roots(state, q, entries, member->scale_squared);
        if (state->result.precision)
            zk_round_rational(q, state->result.precision);
        zk_sum_add(&state->result,
                   (zk_key){ZK_ZERNIKE, member->poly.monomials[0].power, entries->key.m, root}, q);
        status = zk_sum_check(&state->result, 0, state->job);
    }
    zk_poly_clear(&poly);
    zk_integers_free(numerators, count);
    zk_integers_free(products, family->count);
    mpz_clear(denominator);
    mpq_clear(q);
    return status;
}

static bool exact_is_affordable(const zk_sum *sum, zk_basis basis, zk_pupil pupil)
{
    double cost = 0;
    double members = 0;
    int32_t top = 0;
    for (size_t i = 0, end = 0; i < sum->count; i = end) {
        end = zk_frequency_run(&top, sum, i);
        const int32_t a = abs(sum->entries[i].key.m);
        const int32_t count = sum->entries[i].key.basis == basis ? (top - a) / 2 + 1 : 0;
        cost += (double)count * count * count * (a + 1) * (double)zk_pupil_ratio_bits(pupil);
        members += count;
    }
    return zk_is_circle(pupil) || (cost <= EXACT_ANNULAR_COST && members <= EXACT_ANNULAR_MEMBERS);
}

static zk_status convert_run(conversion *state, column_converter *convert, const zk_entry *entries,
                             size_t count)
{
    zk_status status = ZK_OK;
    for (size_t i = 0, end = 0; i < count && status == ZK_OK; i = end) {
        end = zk_column_run(entries, count, i);
        status = convert(state, entries + i, end - i);
    }
    return status;
}

/* Converts the entries of one basis, and keeps the others. */
static zk_status convert_basis(zk_wavefront *value, zk_basis basis, column_converter *convert,
                               const zk_calculation *calculation)
{
    zk_sum *sum = &value->sum;
    if (!zk_sum_has(sum, basis))
        return ZK_OK;
    zk_sum_sort(sum, ZK_BY_FREQUENCY);
    conversion state = {.result.precision = sum->precision, .from = sum, .job = calculation->job};
    if (!exact_is_affordable(sum, basis, value->pupil) ||
        (value->is_measured && !zk_is_circle(value->pupil)))
        zk_sum_blur(&state.result, calculation->bits);
    zk_status status = ZK_OK;
    for (size_t i = 0, end = 0; i < sum->count && status == ZK_OK; i = end) {
        int32_t top = 0;
        end = zk_frequency_run(&top, sum, i);
        if (sum->entries[i].key.basis != basis) {
            for (size_t k = i; k < end; k++)
                zk_sum_add_product(&state.result, sum->entries[k].key, sum, &sum->entries[k], NULL,
                                   NULL);
            continue;
        }
        status = zk_check_wavefront_order(top, calculation->job);
        if (status != ZK_OK)
            break;
        status = zk_radial_family_init(&state.family, abs(sum->entries[i].key.m), top, value->pupil,
                                       state.result.precision, calculation->job);
        if (status == ZK_OK)
            status = convert_run(&state, convert, sum->entries + i, end - i);
        zk_radial_family_clear(&state.family);
    }
    zk_sum_take(sum, &state.result);
    return status;
}

zk_status zk_wavefront_to_polar(zk_wavefront *value, const zk_calculation *calculation)
{
    const zk_status status = zk_wavefront_replace_xy(value, calculation);
    return status == ZK_OK ? convert_basis(value, ZK_ZERNIKE, column_to_polar, calculation)
                           : status;
}

zk_status zk_wavefront_to_zernike(zk_wavefront *value, zk_pupil pupil,
                                  const zk_calculation *calculation)
{
    const bool moves = !zk_same_pupil(value->pupil, pupil);
    if (moves && value->is_measured)
        zk_sum_blur(&value->sum, calculation->bits);
    zk_status status = moves ? zk_wavefront_to_polar(value, calculation)
                             : zk_wavefront_replace_xy(value, calculation);
    value->pupil = pupil;
    if (status == ZK_OK)
        status = convert_basis(value, ZK_POLAR, column_to_zernike, calculation);
    if (status == ZK_OK && !zk_sum_has(&value->sum, ZK_POLAR))
        zk_sum_round(&value->sum);
    return status;
}

zk_status zk_wavefront_settle(zk_wavefront *value, const zk_calculation *calculation)
{
    return value->sum.precision ? zk_wavefront_to_zernike(value, value->pupil, calculation) : ZK_OK;
}

zk_status zk_wavefront_expand(zk_wavefront *value, zk_pupil pupil,
                              const zk_calculation *calculation)
{
    zk_status status = zk_check_wavefront_order(zk_sum_order_of(&value->sum), calculation->job);
    if (status == ZK_OK)
        status = zk_wavefront_to_zernike(value, pupil, calculation);
    zk_sum_sort(&value->sum, ZK_BY_TERM);
    if (status != ZK_OK || !zk_sum_has(&value->sum, ZK_POLAR))
        return status;
    const zk_key rest = value->sum.entries[value->sum.count - 1].key;
    return zk_fail(calculation->job, ZK_EINVAL,
                   "there is no finite Zernike expansion: rho^%d at the frequency %d is no "
                   "polynomial in x and y (the power must be the frequency plus 0, 2, 4, …)",
                   rest.n, abs(rest.m));
}

void zk_sum_apply_norms(zk_sum *sum, bool divides)
{
    zk_sum result = {.precision = sum->precision};
    mpq_t square;
    mpq_init(square);
    for (const zk_entry *entry = sum->entries; entry && entry < sum->entries + sum->count;
         entry++) {
        const unsigned long n2 =
            (unsigned long)zk_term_norm_squared((zk_term){entry->key.n, entry->key.m}, ZK_NORM_RMS);
        mpq_set_ui(square, divides ? 1 : n2, divides ? n2 : 1);
        zk_sum_add_product(&result, entry->key, sum, entry, NULL, square);
    }
    mpq_clear(square);
    zk_sum_take(sum, &result);
}
