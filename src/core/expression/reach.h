/* Whether scale and shift read a wavefront outside its pupil. That is only known at the end: in
 * scale(shift(w, 0.3, 0), 0.5), the shift leaves the pupil and the scale comes back. */
#ifndef ZK_CORE_EXPRESSION_REACH_H
#define ZK_CORE_EXPRESSION_REACH_H

#include "core/expression/builtin.h"

/* Where the pupil of a moved wavefront lies, in the coordinates of the result. */
typedef struct {
    const char *start; /* the text of the outermost motion */
    const char *end;
    double x;
    double y;
    double radius;
    double hole;        /* the radius of its obscuration */
    double result_hole; /* and of the result's */
} zk_moved_pupil;

/* Start from {0}. Motions beyond these many are not followed. */
typedef struct {
    zk_moved_pupil pupils[16];
    size_t count;
} zk_reach;

/* One call of a function that moves its first argument. */
typedef struct {
    zk_motion motion;
    double amounts[2];
    const char *start; /* its text, and that of the argument */
    const char *end;
    const char *argument_start;
    const char *argument_end;
    zk_pupil before;
    zk_pupil after;
} zk_move;

/* Follows every pupil within the call's argument. */
void zk_reach_follow(zk_reach *reach, const zk_move *move);

/* Whether the result's pupil goes beyond the rim of that one; or into its obscuration. */
bool zk_passes_rim(const zk_moved_pupil *pupil);
bool zk_enters_hole(const zk_moved_pupil *pupil);

#endif
