#include "core/expression/formula_value.h"

#include "base/number.h"

/* Adds scale sqrt(radicand N^2) poly Theta, a monomial at a time. */
static zk_status add_part(zk_sum *sum, const zk_part *part, int64_t norm_squared, zk_job *job)
{
    mpq_t scale;
    mpq_t q;
    mpq_inits(scale, q, NULL);

    mpq_set(scale, part->scale);
    zk_scale_rational(q, part->radicand, norm_squared, 1);
    const uint32_t root = zk_sum_root(sum, scale, q);

    zk_status status = ZK_OK;
    for (size_t i = 0; i < part->poly.count && status == ZK_OK; i++) {
        const zk_monomial *monomial = &part->poly.monomials[i];
        mpq_set_z(q, monomial->coefficient);
        mpq_mul(q, q, scale);
        if (monomial->power < 0)
            status = zk_fail(job, ZK_EINVAL, "a negative power of rho is no wavefront");
        else
            zk_sum_add(sum, (zk_key){ZK_POLAR, monomial->power, (int32_t)part->m_osa, root}, q);
    }

    mpq_clears(scale, q, NULL);
    return status;
}

/* Takes over a polar formula, which was made with that status. */
static zk_status take_formula(zk_wavefront *value, zk_formula *formula, zk_status status,
                              zk_job *job)
{
    for (size_t i = 0; i < formula->count && status == ZK_OK; i++)
        status = add_part(&value->sum, &formula->parts[i], formula->norm_squared, job);
    zk_formula_clear(formula);
    return status;
}

zk_status zk_term_value(zk_wavefront *value, zk_term term, const zk_formula_options *options,
                        zk_job *job)
{
    zk_formula_options polar = {.norm = options->norm, .pupil = options->pupil};
    zk_status status = zk_pupil_require(options->pupil, ZK_NEEDS_NUMBERS, "a calculation", job);
    if (status == ZK_OK)
        status = zk_formula_check(&polar, term.n, job);
    if (status == ZK_OK && !options->derivatives)
        zk_wavefront_set_term(value, term, &polar);
    if (status != ZK_OK || !options->derivatives)
        return status;

    zk_formula formula;
    zk_formula_init(&formula);
    polar.derivatives = options->derivatives;
    value->pupil = options->pupil;

    status = zk_check_wavefront_order(term.n, job);
    if (status == ZK_OK)
        status = zk_formula_of_term(&formula, term, &polar, job);
    return take_formula(value, &formula, status, job);
}

zk_status zk_radial_value(zk_wavefront *value, zk_term term, zk_pupil pupil, zk_job *job)
{
    zk_formula formula;
    zk_formula_init(&formula);
    value->pupil = pupil;

    zk_status status = zk_pupil_require(pupil, ZK_NEEDS_NUMBERS, "a calculation", job);
    if (status == ZK_OK)
        status = zk_check_wavefront_order(term.n, job);
    if (status == ZK_OK)
        status = zk_formula_of_radial(&formula, term, pupil, job);
    return take_formula(value, &formula, status, job);
}
