/* Text that shows commands with their answers, checked against the real program. */
#ifndef ZK_TESTS_TRANSCRIPT_H
#define ZK_TESTS_TRANSCRIPT_H

#include "support/screen.h"

/* A line that starts with "$ " is run by /bin/sh, and one that starts with "zernike> " is typed at
 * a terminal. What follows it, up to the next or the end of its block, must be its output and
 * errors, and then "[exit N]" if it fails. Blocks end at a Markdown fence, at mdoc's .Ed and at
 * "## ". Returns the number of commands. */
size_t check_transcript(const char *path);

#endif
