#include "core/expression/reach.h"

#include <math.h>

static const double rounding = 1e-12;

static void move_pupil(zk_moved_pupil *pupil, const zk_move *move)
{
    const double a = move->amounts[0];
    const double x = pupil->x;
    const double y = pupil->y;

    switch (move->motion) {
    case ZK_TURNS:
        pupil->x = x * cos(a) - y * sin(a);
        pupil->y = x * sin(a) + y * cos(a);
        break;
    case ZK_SCALES: /* W(s p) has at p / s what W has at p */
        pupil->x /= a;
        pupil->y /= a;
        pupil->radius /= a;
        pupil->hole /= a;
        break;
    case ZK_SHIFTS: /* and W(p + d) has it at p - d */
        pupil->x -= a;
        pupil->y -= move->amounts[1];
        break;
    case ZK_FLIPS_X:
        pupil->x = -x;
        break;
    case ZK_FLIPS_Y:
        pupil->y = -y;
        break;
    case ZK_STAYS:
        break;
    }

    pupil->start = move->start;
    pupil->end = move->end;
    pupil->result_hole = zk_pupil_hole(move->after);
}

void zk_reach_follow(zk_reach *reach, const zk_move *move)
{
    bool is_whole_argument = false;
    for (zk_moved_pupil *pupil = reach->pupils; pupil < reach->pupils + reach->count; pupil++) {
        if (pupil->start < move->argument_start || pupil->end > move->argument_end)
            continue;
        is_whole_argument |=
            pupil->start == move->argument_start && pupil->end == move->argument_end;
        move_pupil(pupil, move);
    }

    if (!is_whole_argument && reach->count < ZK_COUNT(reach->pupils)) {
        zk_moved_pupil *pupil = &reach->pupils[reach->count++];
        *pupil = (zk_moved_pupil){.radius = 1, .hole = zk_pupil_hole(move->before)};
        move_pupil(pupil, move);
    }
}

bool zk_passes_rim(const zk_moved_pupil *pupil)
{
    return hypot(pupil->x, pupil->y) + 1 > pupil->radius + rounding;
}

bool zk_enters_hole(const zk_moved_pupil *pupil)
{
    const double distance = hypot(pupil->x, pupil->y);
    return pupil->hole > 0 && distance + pupil->hole > pupil->result_hole + rounding &&
           distance - pupil->hole < 1;
}
