/* Integrals over a pupil, by Gauss's rule along parallel chords and across them. The edge of the
 * pupil costs no accuracy, so the error falls exponentially once the integrand is resolved. */
#ifndef ZK_CORE_NUMERIC_QUADRATURE_H
#define ZK_CORE_NUMERIC_QUADRATURE_H

#include "core/formula/pupil.h"

#define ZK_PI_DOUBLE 3.14159265358979323846

/* The nodes of every rule are a multiple of ZK_LANES in number, to fill vector registers. */
enum { ZK_LANES = 4, ZK_GAUSS_SIZES = 80 };

typedef struct {
    double x;
    double y;
} zk_vector;

/* Gauss-Legendre on -1 to 1, with weights that add up to 1. */
typedef struct {
    size_t count;
    double *nodes;
    double *weights;
} zk_gauss;

/* The rules that were needed so far, on a ladder of sizes. Start from {0}. */
typedef struct {
    zk_gauss sizes[ZK_GAUSS_SIZES];
} zk_gauss_rules;

void zk_gauss_rules_clear(zk_gauss_rules *rules);

/* What a rule must resolve: exp(i frequency r) in any direction, times a polynomial. */
typedef struct {
    double frequency; /* radians per unit of length */
    int degree;
    int level; /* 0 should be enough; each further one has at least a fifth more nodes */
} zk_resolution;

/* The rule for an interval of this half length. It lasts as long as `rules`. */
const zk_gauss *zk_gauss_rule(zk_gauss_rules *rules, zk_resolution resolution, double half_length);

/* The points middle + g half, for the nodes g of a rule. */
typedef struct {
    zk_vector middle;
    zk_vector half;
    double area; /* of the strip that it stands for */
    const zk_gauss *rule;
} zk_chord;

/* Half of a region; the other half is its mirror image through the origin. */
typedef struct {
    zk_chord *items;
    size_t count;
    size_t capacity;
    size_t node_count;
    size_t most_nodes; /* on one chord */
    double area;       /* of the whole region */
} zk_chords;

/* Chords along the unit vector `direction`, over what two copies of the pupil share when one is
 * moved by `shift` ≥ 0 that way and one as far the other way. With a shift of 0 that is the pupil.
 * They borrow from `rules`. */
zk_chords zk_overlap_chords(zk_gauss_rules *rules, zk_pupil pupil, zk_vector direction,
                            double shift, zk_resolution resolution);

void zk_chords_clear(zk_chords *chords);

/* The coordinates of a chord's nodes, times `side` (1, or -1 for the mirror image), plus `offset`.
 */
void zk_chord_nodes(double *x, double *y, const zk_chord *chord, double side, zk_vector offset);

#endif
