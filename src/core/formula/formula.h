/* A formula, exact and ready to print: sqrt(norm_squared) times a sum of parts. */
#ifndef ZK_CORE_FORMULA_FORMULA_H
#define ZK_CORE_FORMULA_FORMULA_H

#include "base/error.h"
#include "core/formula/poly.h"

/* scale * sqrt(radicand) * poly * Theta. In x and y, m_osa is 0. */
typedef struct {
    mpq_t scale;
    mpq_t radicand;
    zk_poly poly;
    int64_t m_osa;
} zk_part;

typedef struct {
    int64_t norm_squared;
    bool is_cartesian;
    zk_part *parts;
    size_t count;
    size_t capacity;
} zk_form;

typedef enum { ZK_BY_RHO = 'r', ZK_BY_THETA = 't', ZK_BY_X = 'x', ZK_BY_Y = 'y' } zk_variable;

/* Which form of a term is wanted. All zero is the plain polar one with the rms norm. */
typedef struct {
    zk_norm norm;
    bool is_cartesian;
    mpq_srcptr obscuration;  /* NULL for circle terms */
    const char *derivatives; /* a zk_variable for each, in the order taken; NULL for none */
} zk_shape;

/* An obscuration as a shape holds it: NULL for a circle. */
static inline mpq_srcptr zk_annulus(const mpq_t obscuration)
{
    return mpq_sgn(obscuration) != 0 ? obscuration : NULL;
}

void zk_form_init(zk_form *form);
void zk_form_clear(zk_form *form);

/* The part with this root and angular factor, which is added, with the scale 1, if it is new. */
zk_part *zk_form_part(zk_form *form, const mpq_t radicand, int64_t m_osa);

/* Adds scale * poly to a part. Call zk_form_collect after the last. */
void zk_part_add(zk_part *part, const mpq_t scale, const zk_poly *poly);

/* Merges like monomials, and drops parts that are zero. */
void zk_form_collect(zk_form *form);

static inline bool zk_shape_is_plain(const zk_shape *shape)
{
    return !shape->is_cartesian && !shape->obscuration && !shape->derivatives;
}

/* ZK_ELIMIT if terms of this order are past the shape's limit. */
zk_status zk_shape_check(const zk_shape *shape, int64_t n, zk_job *job);

/* About how long the formula is in print. */
double zk_formula_bytes(zk_term term, const zk_shape *shape);

/* Fills a form that is still empty. */
zk_status zk_form_of_term(zk_form *form, zk_term term, const zk_shape *shape, zk_job *job);

/* Replaces a polar form by its derivative. */
void zk_form_differentiate(zk_form *form, zk_variable variable);

/* Rewrites a polar form in x and y. ZK_EINVAL if it is no polynomial in them. */
zk_status zk_form_to_cartesian(zk_form *form, zk_job *job);

/* log10 of the sum of the monomials' sizes at the rim: the digits that adding them can cancel. */
double zk_form_cancellation(const zk_form *form);

#endif
