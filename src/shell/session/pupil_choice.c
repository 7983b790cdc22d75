/* The pupil that a call asks for. */
#include "shell/session/call.h"

zk_pupil call_pupil(const call *c)
{
    zk_pupil pupil = ZK_CIRCLE_PUPIL;
    if (option_of(c, &opt_obscuration).text)
        zk_read_annulus(&pupil, option_of(c, &opt_obscuration).text, c->job);
    return pupil;
}
