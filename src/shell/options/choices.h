/* A word that is the value of an option, typed without the option's name. */
#ifndef ZK_SHELL_OPTIONS_CHOICES_H
#define ZK_SHELL_OPTIONS_CHOICES_H

#include "base/text.h"
#include "shell/options/options.h"

/* Writes "format=latex" for "latex", if one of the options has that choice and the word alone tells
 * which. Whether it did. */
bool put_named_choice(zk_text *out, const char *text, option_list options);

#endif
