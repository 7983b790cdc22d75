/* UTF-8, read the same way whatever the locale. */
#ifndef ZK_BASE_UTF8_H
#define ZK_BASE_UTF8_H

#include "base/text.h"

#define ZK_MINUS "−"
#define ZK_BAD_CHARACTER UINT32_MAX

/* The character at *cursor, which moves past it. A byte that starts none is ZK_BAD_CHARACTER. */
uint32_t zk_utf8_next(const char **cursor);

bool zk_utf8_valid(const char *string);

/* Whether a terminal would act on the character, or reorder text, instead of showing it. */
bool zk_is_control(uint32_t character);

/* The bytes of the blank at the start of the string (no-break and thin spaces too), or 0. */
size_t zk_blank_length(const char *string);

/* The bytes of the minus sign at the start of the string (U+2212 and the en dash too), or 0. */
size_t zk_minus_length(const char *string);

/* Terminal columns of the first `length` bytes. */
size_t zk_display_width(const char *string, size_t length);

#endif
