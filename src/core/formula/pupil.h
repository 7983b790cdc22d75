/* The region over which terms are orthonormal. Every pupil is inscribed in the unit circle. */
#ifndef ZK_CORE_FORMULA_PUPIL_H
#define ZK_CORE_FORMULA_PUPIL_H

#include "base/text.h"

typedef enum { ZK_CIRCLE, ZK_ANNULUS, ZK_PUPIL_SHAPE_COUNT } zk_pupil_shape;

/* A shape, and the one ratio that it may need, such as the obscuration of an annulus. It is passed
 * by value, and all zero is the circle. */
typedef struct {
    zk_pupil_shape shape;
    int64_t numerator; /* in lowest terms; both are 0 where the shape has no ratio */
    int64_t denominator;
} zk_pupil;

#define ZK_CIRCLE_PUPIL ((zk_pupil){ZK_CIRCLE, 0, 0})

/* What is known of a shape, a row each. */
typedef struct {
    const char *name;
    const char *adjective;    /* of its terms; NULL where that goes without saying */
    const char *ratio_name;   /* as an option and a JSON key spell it; NULL without a ratio */
    const char *ratio_symbol; /* as prose spells it */
    int highest_order;        /* of its terms */
} zk_pupil_row;

/* The row of a pupil's shape. */
const zk_pupil_row *zk_pupil_facts(zk_pupil pupil);

/* The ring whose inner radius is this, from 0 up to but without 1, over a denominator of at most
 * 10^18. That of 0 is the circle. */
zk_pupil zk_annulus(const mpq_t obscuration);

/* The same from text, such as 0.61 or 1/3. ZK_EINVAL or ZK_ELIMIT leave the pupil as it was. */
zk_status zk_read_annulus(zk_pupil *pupil, const char *text, zk_job *job);

static inline bool zk_is_circle(zk_pupil pupil)
{
    return pupil.shape == ZK_CIRCLE;
}

static inline bool zk_same_pupil(zk_pupil a, zk_pupil b)
{
    return a.shape == b.shape && a.numerator == b.numerator && a.denominator == b.denominator;
}

/* The pupil's ratio, into an initialised number; 0 where it has none. */
void zk_pupil_ratio(mpq_t ratio, zk_pupil pupil);

/* The bits of that ratio's denominator, by which exact terms grow with each order. */
size_t zk_pupil_ratio_bits(zk_pupil pupil);

/* The radius of the central hole, as the nearest double; 0 where there is none. */
double zk_pupil_hole(zk_pupil pupil);

/* The largest pupil that lies in both. */
zk_pupil zk_common_pupil(zk_pupil a, zk_pupil b);

/* The ratio, exactly: as a decimal where one ends, else as a fraction. */
void zk_put_pupil_ratio(zk_text *out, zk_pupil pupil);

/* "annular, ε = 0.61", in UTF-8; nothing for the circle. */
void zk_put_pupil(zk_text *out, zk_pupil pupil);

#endif
