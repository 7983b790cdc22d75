/* Tab. */
#ifndef ZK_SHELL_COMPLETE_H
#define ZK_SHELL_COMPLETE_H

#include "shell/session/session.h"

void completion_install(const session *shell);

#endif
