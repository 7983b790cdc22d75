/* Checks that several options share. Each says what is wrong with a text. */
#ifndef ZK_SHELL_OPTIONS_OPTION_CHECKS_H
#define ZK_SHELL_OPTIONS_OPTION_CHECKS_H

#include "base/error.h"

/* UTF-8, of a length that a title may have. */
zk_status check_text(const char *text, zk_job *job);

/* A ratio below 1. */
zk_status check_obscuration(const char *text, zk_job *job);

/* Whether the word can follow the number of a VALUE_LENGTH. */
bool is_unit_of_length(const char *text);

#endif
