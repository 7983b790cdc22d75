#include "base/memory.h"
#include "core/wavefront/wavefront.h"

static zk_status add_part(zk_form *form, const zk_sum *sum, const zk_entry *entries, size_t count,
                          zk_job *job)
{
    mpz_t *numerators = zk_integers_new(count);
    mpq_t radicand;
    mpq_init(radicand);
    zk_sum_radicand(radicand, sum, entries->key.root);
    zk_part *part = zk_form_part(form, radicand, entries->key.m);
    const zk_status status =
        zk_common_denominator(numerators, mpq_denref(part->scale), entries, count, job);
    for (size_t i = 0; i < count; i++)
        zk_poly_append(&part->poly, numerators[i], entries[i].key.n);
    mpq_clear(radicand);
    zk_integers_free(numerators, count);
    return status;
}

/* A monomial is at most 1 in the pupil, so one with a coefficient below the noise is noise. */
static void drop_noise(zk_part *part, long noise)
{
    for (size_t i = 0; i < part->poly.count; i++) {
        mpz_ptr coefficient = part->poly.monomials[i].coefficient;
        if ((long)mpz_sizeinbase(coefficient, 2) + zk_rational_exponent(part->scale) < noise)
            mpz_set_ui(coefficient, 0);
    }
}

zk_status zk_value_form(zk_form *form, zk_value *value, bool is_cartesian, const zk_work *work)
{
    zk_sum *sum = &value->sum;
    zk_status status = zk_sum_resolve(sum, work);
    if (zk_value_is_decimal(value))
        zk_sum_approximate(sum, work->bits);
    const long largest = zk_sum_exponent(sum);
    const bool from_terms = zk_sum_has(sum, ZK_ZERNIKE);
    if (status == ZK_OK)
        status = zk_value_to_polar(value, work);
    zk_sum_sort(sum, ZK_BY_FREQUENCY);
    for (size_t i = 0, end = 0; i < sum->count && status == ZK_OK; i = end) {
        end = zk_column_run(sum->entries, sum->count, i);
        status = add_part(form, sum, sum->entries + i, end - i, work->job);
    }
    if (status == ZK_OK && is_cartesian)
        status = zk_form_to_cartesian(form, work->job);
    for (size_t i = 0; i < form->count && sum->precision && from_terms; i++)
        drop_noise(&form->parts[i], largest - (long)sum->precision + ZK_DOUBTFUL_BITS);
    zk_form_collect(form);
    mpq_t content;
    mpq_init(content);
    for (size_t i = 0; i < form->count; i++) {
        zk_poly_take_content(mpq_numref(content), &form->parts[i].poly);
        mpq_mul(form->parts[i].scale, form->parts[i].scale, content);
    }
    mpq_clear(content);
    return status;
}
