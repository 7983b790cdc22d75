/* Splitting a line into commands, and a command into words. */
#ifndef ZK_SHELL_SESSION_WORDS_H
#define ZK_SHELL_SESSION_WORDS_H

#include "base/error.h"

typedef struct {
    const char *text; /* without its quotes */
    size_t offset;    /* where it was typed, for the caret */
    size_t length;
    bool is_quoted; /* from its first character, so it is no option */
} word;

/* Start from {0}. */
typedef struct {
    word *items;
    size_t count;
    size_t capacity;
    char *storage;
    size_t storage_capacity;
} word_list;

void words_add(word_list *words, word item);
void words_clear(word_list *words);

/* Reads the command at line[*position] and moves past it and its semicolon. A quote opens at the
 * start of a word or after '='; doubled, it stands for itself. A backslash is never special. */
zk_status words_split(word_list *words, const char *line, size_t length, size_t *position,
                      zk_job *job);

/* Keeps the candidate closest to a mistyped word. Start from {.typed = ...}. */
typedef struct {
    const char *typed;
    const char *best;
    size_t distance;
} suggestion;

void suggest(suggestion *guess, const char *candidate);

#endif
