/* Compiling exported LaTeX as a user would. */
#ifndef ZK_TESTS_TYPESETTING_H
#define ZK_TESTS_TYPESETTING_H

#include "support/run.h"

/* Whether pdflatex and pdftotext are here; if not, the test counts as skipped. */
bool has_tex(void);

/* Compiles t.tex until its log is content, and yields its text. Any warning fails the test. */
const char *typeset(void);

/* The same for what `export tex t.tex` writes with these words. */
const char *exported(const char *words);

/* Compiles the body once after that preamble, and yields its text. Whatever does not fit its line
 * or its page fails the test. */
const char *typeset_within(const char *preamble, const char *body);

#endif
