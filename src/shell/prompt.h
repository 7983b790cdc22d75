/* The interactive shell. */
#ifndef ZK_SHELL_PROMPT_H
#define ZK_SHELL_PROMPT_H

#include "shell/session/session.h"

/* Reads and runs lines until quit, the end of input or a signal. */
void prompt_run(session *shell);

#endif
