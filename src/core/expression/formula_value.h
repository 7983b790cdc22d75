/* What a lookup prints, as a value to calculate with. */
#ifndef ZK_CORE_EXPRESSION_FORMULA_VALUE_H
#define ZK_CORE_EXPRESSION_FORMULA_VALUE_H

#include "core/wavefront/wavefront.h"

/* Makes a value that is still 0 the term, or the derivative of it that the options name.
 * ZK_ELIMIT past the order of such a value; ZK_EINVAL for a pupil whose ratio is a symbol. */
zk_status zk_term_value(zk_wavefront *value, zk_term term, const zk_formula_options *options,
                        zk_job *job);

/* The same for the term's radial polynomial R, which only a round pupil has. */
zk_status zk_radial_value(zk_wavefront *value, zk_term term, zk_pupil pupil, zk_job *job);

#endif
