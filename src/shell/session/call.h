/* One command as it runs: its words, and the settings with its options laid over them. */
#ifndef ZK_SHELL_SESSION_CALL_H
#define ZK_SHELL_SESSION_CALL_H

#include "core/expression/lexer.h"
#include "io/export/term_table.h"
#include "shell/options/words.h"
#include "shell/session/report.h"

typedef struct command command;

typedef struct {
    session *shell;
    zk_job *job;
    zk_text *out;
    const command *command;
    /* Any command's option by its name; dispatch lends this, as it alone knows them all. */
    const option_row *(*find_option)(const char *name, size_t length);
    const char *name; /* as typed */
    const word *args; /* without the options */
    size_t count;
    option_values given;
    option_values overridden; /* by the command itself */
    zk_text joined;
    char derivatives[40];
} call;

/* Releases what the call holds. */
void call_clear(call *c);

/* Whether the option stands on the line. */
static inline bool is_given(const call *c, const option_row *option)
{
    return option_values_find(&c->given, option) != NULL;
}

/* Its value on the line, or else in the settings, or else the default. */
static inline option_value option_of(const call *c, const option_row *option)
{
    const option_value *value = option_values_find(&c->overridden, option);
    value = value ? value : option_values_find(&c->given, option);
    return value ? *value : session_setting(c->shell, option);
}

/* Makes a choice for the rest of this call. */
void call_override(call *c, const option_row *option, int64_t choice);

/* The first option on the line that the list lacks, or NULL. */
const option_row *first_given_outside(const call *c, option_list list);

/* Whether it has another choice than its first. */
static inline bool is_on(const call *c, const option_row *option)
{
    return option_of(c, option).number != 0;
}

/* The notation. */
static inline zk_format call_format(const call *c)
{
    return (zk_format)option_of(c, &opt_format).number;
}

/* Whether the format is for people to read, and so has room for words beside a formula. */
static inline bool call_is_prose(const call *c)
{
    return call_format(c) == ZK_UNICODE || call_format(c) == ZK_ASCII;
}

/* The numbering in which indices are read. */
static inline zk_scheme call_scheme(const call *c)
{
    return (zk_scheme)option_of(c, &opt_scheme).number;
}

/* Whether prose, as against formulas, must keep to ASCII. */
bool call_is_ascii(const call *c);

/* What the settings and the options come to, with "auto" decided. */
bool call_has_color(const call *c);
zk_text_layout call_layout(const call *c);
size_t call_digits(const call *c);
zk_sign call_sign(const call *c, zk_scheme scheme);
zk_norm call_norm(const call *c, zk_scheme scheme, zk_pupil pupil);
zk_pupil call_pupil(const call *c);

/* The format with the call's names for the variables; ZK_EINVAL if it refuses those. */
zk_status call_style(zk_style *style, const call *c, zk_format format);

/* The norm, the coordinates and the pupil of terms in that scheme. */
zk_formula_options call_formula_options(call *c, zk_scheme scheme);

/* Reads names of variables, between commas or spaces, into the shape. Derivatives by x and y
 * alone come in x and y, unless coords is given. */
zk_status call_derivatives(zk_formula_options *options, call *c, const char *names);

/* Terms are read in this scheme, with a note wherever the sign of m could mislead. */
zk_reading call_reading(call *c, zk_scheme scheme);

/* The arguments from `first` up to `end`, with a space between each two. */
const char *call_join(call *c, size_t first, size_t end);

/* Points the error at an argument, and returns the status. */
zk_status blame(call *c, size_t argument, zk_status status);

/* Moves an error's place from the text of call_join to the line. */
zk_status blame_joined(call *c, size_t first, zk_status status);

/* After ZK_EINVAL: if an argument from `first` on is a flag or a bare value, the error says so. */
zk_status blame_misplaced(call *c, size_t first, zk_status status);

/* ZK_EINVAL, with the command's usage and its example. */
zk_status usage_error(call *c);

#endif
