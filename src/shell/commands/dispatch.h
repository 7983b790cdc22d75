/* From a line, or words, to a command that has run and been reported. */
#ifndef ZK_SHELL_COMMANDS_DISPATCH_H
#define ZK_SHELL_COMMANDS_DISPATCH_H

#include "shell/session/session.h"
#include "shell/session/words.h"

/* Each returns false once a command has failed. `line` is what the words' offsets refer to. */
bool dispatch_words(session *shell, word_list *words, const char *line);

/* `words` is scratch space, which the caller keeps from line to line. */
bool dispatch_line(session *shell, word_list *words, const char *line, size_t length);

/* Lines in a string, up to the first that fails. */
bool dispatch_text(session *shell, const char *text);

#endif
