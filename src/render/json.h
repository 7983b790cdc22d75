/* Terms and formulas as JSON. zernike(1) lists the keys. */
#ifndef ZK_RENDER_JSON_H
#define ZK_RENDER_JSON_H

#include "base/text.h"
#include "core/formula/formula.h"

/* "powers":[...],"coefficients":[...], with "x_powers" and "y_powers" in place of the first for a
 * polynomial in x and y. */
void zk_put_json_poly(zk_text *out, const zk_poly *poly, bool is_cartesian);

/* "coords":...,"parts":[...]; exactly, or with digits, in decimals. */
void zk_put_json_parts(zk_text *out, const zk_formula *form, size_t digits);

/* "norm_squared":... and the polynomial, for a form with one part. */
void zk_put_json_single(zk_text *out, const zk_formula *form);

/* "n":...,"m_zhang":...,"m_osa":...,"trig":.... */
void zk_put_json_pair(zk_text *out, zk_term term);

/* "obscuration":..., and its comma; nothing for NULL. */
void zk_put_json_pupil(zk_text *out, zk_pupil pupil);

/* One object, with no newline. Past the limit of plain formulas, their keys are null. */
zk_status zk_put_json_term(zk_text *out, zk_term term, const zk_formula_options *options,
                           zk_job *job);

#endif
