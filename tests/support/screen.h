/* A real terminal, in a tmux server that belongs to the running test. */
#ifndef ZK_TESTS_SCREEN_H
#define ZK_TESTS_SCREEN_H

#include "support/run.h"

/* Runs a line of /bin/sh in a new terminal. False, and the test counts as skipped, without tmux. */
bool screen_start(int columns, int rows, const char *script);
void screen_stop(void);

/* Keys as tmux names them, between spaces: "Down Down Enter", "C-c". */
void screen_keys(const char *keys);

/* Text, letter for letter; and the same with Enter. */
void screen_type(const char *text);
void screen_enter(const char *line);

/* Text between the marks of a bracketed paste. */
void screen_paste(const char *text);

void screen_resize(int columns, int rows);

/* What is shown now; and the same with the escapes of its colours. */
const char *screen_text(void);
const char *screen_colors(void);

/* Waits until the screen has, or lacks, the text, and returns all of it. */
const char *screen_wait_at(const char *file, unsigned line, const char *text, bool is_wanted);
#define SCREEN_SHOWS(text) screen_wait_at(__FILE__, __LINE__, text, true)
#define SCREEN_LOSES(text) screen_wait_at(__FILE__, __LINE__, text, false)

#endif
