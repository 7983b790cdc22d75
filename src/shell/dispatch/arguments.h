/* Sorting a command's words into options and arguments. */
#ifndef ZK_SHELL_DISPATCH_ARGUMENTS_H
#define ZK_SHELL_DISPATCH_ARGUMENTS_H

#include "shell/session/call.h"

/* Fills in the call, and reorders the words. The first `literal` are arguments, whatever they look
 * like. */
zk_status separate_options(call *c, word *words, size_t count, size_t literal);

/* Points the error at a word, and returns the status. */
zk_status blame_word(call *c, const word *culprit, zk_status status);

#endif
