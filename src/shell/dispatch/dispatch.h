/* From a line, or words, to a command that has run and been reported. */
#ifndef ZK_SHELL_DISPATCH_DISPATCH_H
#define ZK_SHELL_DISPATCH_DISPATCH_H

#include "shell/dispatch/continuation.h"

/* Each returns false once a command has failed. `line` is what the words' offsets refer to. */
bool dispatch_words(session *shell, word_list *words, const char *line);

/* The text that has been gathered, be it complete or not. */
bool dispatch_line(session *shell, long_line *gathered);

/* Lines in a string, up to the first that fails. */
bool dispatch_text(session *shell, const char *text);

#endif
