/* How wide LaTeX comes out, without running TeX. The widths are in ems of Computer Modern, which is
 * wider than the fonts that journals use. */
#ifndef ZK_IO_LATEX_WIDTHS_H
#define ZK_IO_LATEX_WIDTHS_H

#include <stddef.h>

/* Of the first `length` bytes of mathematics; and of text, which may hold mathematics. */
double zk_math_width(const char *math, size_t length);
double zk_text_width(const char *text, size_t length);

/* The lines that text takes in a column, where all but the first are indented by an em. */
size_t zk_text_lines(const char *text, double column);

/* The width of its longest word. */
double zk_longest_word(const char *text);

#endif
