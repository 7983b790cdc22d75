/* What a command's first word stands for. */
#ifndef ZK_SHELL_DISPATCH_COMMAND_WORD_H
#define ZK_SHELL_DISPATCH_COMMAND_WORD_H

#include "shell/session/command.h"

/* Finds the call's command, and sorts the other words into its options and arguments. A line that
 * starts with no command, or with a variable that hides one, is an expression. */
zk_status read_command(call *c, word_list *words);

#endif
