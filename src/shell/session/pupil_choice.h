/* The pupil that a call asks for. call.h declares call_pupil. */
#ifndef ZK_SHELL_SESSION_PUPIL_CHOICE_H
#define ZK_SHELL_SESSION_PUPIL_CHOICE_H

#include "shell/session/call.h"

/* ZK_EINVAL if the command takes a pupil and its settings and options contradict each other, as an
 * obscuration and a hexagon do. Once this has passed, call_pupil cannot fail. */
zk_status call_check_pupil(call *c);

/* Whether the line itself chooses the pupil, be it the circle. */
bool call_names_pupil(const call *c);

#endif
