/* Lines that go on in the next: after an operator or a backslash, or inside a bracket. */
#ifndef ZK_SHELL_DISPATCH_CONTINUATION_H
#define ZK_SHELL_DISPATCH_CONTINUATION_H

#include "shell/options/words.h"
#include "shell/session/session.h"

/* A command that is being gathered from several lines. Start from {0}. */
typedef struct {
    zk_text text;
    bool is_open;       /* it waits for another line */
    bool is_expression; /* only there do operators and brackets count */
    int depth;          /* of its brackets */
    word_list words;
} long_line;

/* Adds a line, and returns whether the text is complete; the next line then starts anew. With
 * `is_followed`, the caller knows that an expression goes on. */
bool long_line_add(long_line *gathered, const session *shell, const char *line, size_t length,
                   bool is_followed);

/* Releases it. */
void long_line_clear(long_line *gathered);

#endif
