/* Between a pupil's terms and polar monomials: what basis.c shares with the two kinds of pupil. */
#ifndef ZK_CORE_WAVEFRONT_CONVERSION_H
#define ZK_CORE_WAVEFRONT_CONVERSION_H

#include "core/formula/pupil.h"
#include "core/term/term.h"
#include "core/wavefront/sum.h"

typedef struct {
    const zk_sum *from; /* sorted ZK_BY_FREQUENCY, and made of terms and polar monomials */
    zk_basis basis;     /* of the entries to convert, into the other of those two */
    zk_pupil pupil;
    zk_sum result; /* exact unless it has a precision */
    zk_job *job;
} zk_conversion;

/* Whether an entry is to be converted: it has the basis, and is a polynomial in x and y. */
static inline bool zk_is_converted(const zk_conversion *conversion, zk_key key)
{
    return key.basis == conversion->basis && zk_term_check(zk_term_of_key(key)) == ZK_OK;
}

/* On a circle or an annulus: whether the exact result is short and quick enough; and the
 * conversion, which adds to the result what becomes of the entries that are converted. */
bool zk_round_is_affordable(const zk_conversion *conversion);
zk_status zk_convert_round(zk_conversion *conversion);

/* The same on any other pupil. */
bool zk_shape_is_affordable(const zk_conversion *conversion);
zk_status zk_convert_shape(zk_conversion *conversion);

#endif
