/* One command as it runs: its words, and the settings with its options laid over them. */
#ifndef ZK_SHELL_SESSION_CALL_H
#define ZK_SHELL_SESSION_CALL_H

#include "base/file.h"
#include "core/expression/lexer.h"
#include "io/export/listing.h"
#include "shell/session/report.h"
#include "shell/session/words.h"

typedef struct command command;

typedef struct {
    session *shell;
    zk_job *job;
    zk_text *out;
    const command *command;
    const char *name; /* as typed */
    const word *args; /* without the options */
    size_t count;
    option_value values[OPTION_COUNT];
    option_set given;
    zk_text joined;
    zk_text
        spaced_values[OPT_Y - OPT_WAVELENGTH + 1]; /* of those options, typed as several words */

    char derivatives[40];
} call;

void call_clear(call *c);

static inline bool is_given(const call *c, option_id id)
{
    return (c->given & OPTION(id)) != 0;
}

static inline bool is_on(const call *c, option_id id)
{
    return c->values[id].number != 0;
}

static inline zk_format call_format(const call *c)
{
    return (zk_format)c->values[OPT_FORMAT].number;
}

/* Whether the format is for people to read, and so has room for words beside a formula. */
static inline bool call_is_prose(const call *c)
{
    return call_format(c) == ZK_UNICODE || call_format(c) == ZK_ASCII;
}

static inline zk_scheme call_scheme(const call *c)
{
    return (zk_scheme)c->values[OPT_SCHEME].number;
}

/* Whether prose, as against formulas, must keep to ASCII. */
bool call_is_ascii(const call *c);
bool call_has_color(const call *c);
zk_text_layout call_layout(const call *c);
size_t call_digits(const call *c);
zk_sign call_sign(const call *c, zk_scheme scheme);
zk_norm call_norm(const call *c, zk_scheme scheme, zk_pupil pupil);

zk_pupil call_pupil(const call *c);

zk_status call_style(zk_style *style, const call *c, zk_format format);
zk_formula_options call_formula_options(call *c, zk_scheme scheme);

/* Reads names of variables, between commas or spaces, into the shape. Derivatives by x and y
 * alone come in x and y, unless coords is given. */
zk_status call_derivatives(zk_formula_options *options, call *c, const char *names);

/* Everything but the selection, checked against the limits. */
zk_status call_table(zk_table *table, call *c, const zk_selection *selection, zk_format format,
                     const char *default_columns);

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

zk_status usage_error(call *c);

/* Prose for standard output, wrapped at a terminal; `style` is an escape for the whole line. */
ZK_PRINTF(3, 4) void say(call *c, const char *style, const char *format, ...);

/* "label = formula", wrapped at a terminal; bare in LaTeX and in a programming language. */
void say_formula(call *c, const char *label, const char *formula, const zk_style *style);

void note_unstable(call *c);

/* With a leading ~ expanded. */
const char *expand_path(zk_text *path, const char *typed);

/* Runs `write` on the named file, or on standard output for "-", after asking where that is due.
 * Then says that `what` went there. */
typedef zk_status file_writer(void *context, zk_text *out);
zk_status write_output(call *c, const char *typed, file_writer *write, void *context,
                       const char *what);

#endif
