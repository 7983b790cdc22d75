/* Running the real program. It is `zernike` on the PATH; $PROJECT is the top of the source tree.
 * All strings that come back last until the test ends. */
#ifndef ZK_TESTS_RUN_H
#define ZK_TESTS_RUN_H

#include "support/check.h"

typedef struct {
    const char *out;
    const char *err;
    int code; /* 128 plus the signal, if one ended it */
} outcome;

/* A script for /bin/sh, with no input. A hang or a sanitizer's report fails the test. */
outcome sh(const char *script);

/* zernike -c COMMANDS. */
outcome zernike(const char *commands);

/* The output of commands that must succeed, and the message of those that must fail. */
const char *answer_at(const char *file, unsigned line, const char *commands, int code);
#define ANSWER(commands) answer_at(__FILE__, __LINE__, commands, 0)
#define REFUSAL(commands) answer_at(__FILE__, __LINE__, commands, 1)

/* The output of a script that must succeed. */
const char *output_at(const char *file, unsigned line, const char *script);
#define OUTPUT(script) output_at(__FILE__, __LINE__, script)

void file_write(const char *path, const char *text);

/* A file that cannot be read fails the test. */
const char *file_text(const char *path);

/* Whether there is anything of that name. */
bool file_exists(const char *path);

/* A path from the top of the source tree. */
const char *project_file(const char *path);

/* The number after "key": in JSON; NaN if there is none. */
double json_number(const char *json, const char *key);

/* Whether the script, such as "command -v tmux", succeeds; if not, the test counts as skipped. */
bool available(const char *script);

/* A Python that has NumPy; NULL, and the test counts as skipped, if there is none. */
const char *python_with_numpy(void);

/* AddressSanitizer cannot run under a cap on memory. */
#if defined(__SANITIZE_ADDRESS__)
#define IS_SANITIZED true
#else
#define IS_SANITIZED false
#endif

#endif
