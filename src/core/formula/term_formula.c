/* The formula of one term, in the norm, the pupil and the coordinates that are asked for. */
#include <inttypes.h>

#include "base/limits.h"
#include "base/number.h"
#include "base/roots.h"
#include "core/formula/formula.h"
#include "core/formula/radial_family.h"
#include "core/formula/term_block.h"

zk_status zk_formula_check(const zk_formula_options *options, int64_t n, zk_job *job)
{
    const zk_pupil_row *pupil = zk_pupil_facts(options->pupil);
    const bool is_circle = zk_is_circle(options->pupil);
    if (!is_circle && options->norm != ZK_NORM_RMS) {
        zk_explain(job, "%s terms have the rms norm only", pupil->adjective);
        zk_offer_choice(job, "norm", "rms", "");
        zk_offer_circle(job, options->pupil);
        return ZK_EINVAL;
    }

    const bool has_cartesian_limit =
        options->is_cartesian && ZK_MAX_CARTESIAN_ORDER < pupil->highest_order;
    const int limit = has_cartesian_limit ? ZK_MAX_CARTESIAN_ORDER : pupil->highest_order;
    if (n <= limit)
        return ZK_OK;

    if (!is_circle)
        return zk_fail(job, ZK_ELIMIT, "n = %" PRId64 " is past the limit of n ≤ %d for %s terms",
                       n, limit, pupil->adjective);
    return zk_fail(job, ZK_ELIMIT, "n = %" PRId64 " is past the limit of n ≤ %d for %s", n, limit,
                   has_cartesian_limit ? "Cartesian forms" : "formulas and values");
}

/* N stays that of the circle, as in Mahajan's tables; R carries the rest of the scale. */
static zk_status set_annular(zk_part *part, zk_term term, zk_pupil pupil, zk_job *job)
{
    zk_radial_family family;
    const zk_status status =
        zk_radial_family_init(&family, zk_frequency(term), term.n, pupil, 0, job);
    if (status == ZK_OK) {
        zk_member *member = &family.members[family.count - 1];
        part->poly = member->poly;
        zk_poly_init(&member->poly);
        zk_scale_rational(part->radicand, member->scale_squared, 1,
                          zk_term_norm_squared(term, ZK_NORM_RMS));
        zk_take_whole_root(part->scale, part->radicand);
    }
    zk_radial_family_clear(&family);
    return status;
}

static zk_status set_round(zk_formula *formula, zk_term term, const zk_formula_options *options,
                           zk_job *job)
{
    mpq_t one;
    mpq_init(one);
    mpq_set_ui(one, 1, 1);
    zk_part *part = zk_formula_part(formula, one, term.m_osa);
    mpq_clear(one);

    formula->norm_squared = zk_term_norm_squared(term, options->norm);
    return zk_is_circle(options->pupil) ? zk_radial(&part->poly, term)
                                        : set_annular(part, term, options->pupil, job);
}

zk_status zk_formula_of_term(zk_formula *formula, zk_term term, const zk_formula_options *options,
                             zk_job *job)
{
    zk_status status = zk_formula_check(options, term.n, job);
    if (status != ZK_OK)
        return status;
    if (options->pupil.shape == ZK_ANNULUS &&
        zk_formula_bytes(term, options) > ZK_MAX_FORMULA_BYTES)
        return zk_fail(job, ZK_ELIMIT,
                       "the result would be past the limit of %d MiB for one formula; an "
                       "obscuration with fewer digits shortens it",
                       ZK_MAX_FORMULA_BYTES >> 20);

    status = zk_is_round(options->pupil) ? set_round(formula, term, options, job)
                                         : zk_shape_term(formula, term, options->pupil, job);

    for (const char *by = options->derivatives; status == ZK_OK && by && *by; by++) {
        zk_formula_differentiate(formula, (zk_variable)*by);
        status = zk_poll(job, -1);
    }
    if (status == ZK_OK && options->is_cartesian)
        status = zk_formula_to_cartesian(formula, job);
    return status;
}
