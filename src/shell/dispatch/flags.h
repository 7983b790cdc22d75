/* Options that are written as flags: --scheme=fringe, --scheme fringe, --json. */
#ifndef ZK_SHELL_DISPATCH_FLAGS_H
#define ZK_SHELL_DISPATCH_FLAGS_H

#include "shell/session/command.h"

/* Writes the command with its flags as options at its end. False, and nothing, if it has none. The
 * row is its command, or NULL for an expression or a phrase. */
bool respell_flags(zk_text *out, const session *shell, const command *row, const word_list *words);

/* Writes the option that a flag stands for, given the word after it, or NULL. Returns how many of
 * the two it took: 0, and nothing written, if it stands for none. */
size_t put_flag_as_option(zk_text *out, const char *flag, const char *next);

#endif
