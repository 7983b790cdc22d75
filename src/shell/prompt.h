/* The interactive shell. */
#ifndef ZK_SHELL_PROMPT_H
#define ZK_SHELL_PROMPT_H

#include "shell/session/session.h"

void prompt_run(session *shell);

#endif
