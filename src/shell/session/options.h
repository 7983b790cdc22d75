/* Settings and options, a row each. `set`, commands, the config file, help and Tab all read them.
 */
#ifndef ZK_SHELL_SESSION_OPTIONS_H
#define ZK_SHELL_SESSION_OPTIONS_H

#include <stdint.h>

#include "base/error.h"

/* clang-format off */
typedef enum {
    OPT_SCHEME, OPT_SIGN, OPT_NORM, OPT_FORMAT, OPT_COORDS, OPT_VAR, OPT_ANGLE, OPT_ROOTS,
    OPT_OBSCURATION, OPT_DIGITS, OPT_COLOR, OPT_PAGER,
    OPT_TITLE, OPT_AUTHOR, OPT_CAPTION, OPT_LABEL, OPT_HEADERS, OPT_COLUMNS, OPT_ALIGN, OPT_ORIENT,
    OPT_PAPER, OPT_FONTSIZE, OPT_MARGIN, OPT_LEFT, OPT_RIGHT, OPT_TOP, OPT_BOTTOM, OPT_RAW,
    OPT_FRAGMENT, OPT_ENGINE,
    SETTING_COUNT, /* the rest hold for one command only */
    OPT_DIFF = SETTING_COUNT, OPT_MAX_ORDER, OPT_FROM, OPT_TO, OPT_FROM_NORM, OPT_FROM_OBSCURATION,
    OPT_TRUNCATE, OPT_ROW, OPT_COLUMN, OPT_UNIT, OPT_WAVELENGTH, OPT_OF, OPT_RHO, OPT_THETA, OPT_X,
    OPT_Y, OPT_SIZE, OPT_FILE, OPT_FORCE,
    OPTION_COUNT
} option_id;
/* clang-format on */

#define AMBIGUOUS_STANDARD                                                                         \
    "'standard' is Noll's numbering to Zemax and the OSA/ANSI one to others; say noll or osa"

typedef uint64_t option_set;

#define OPTION(id) (UINT64_C(1) << (id))
#define OPTIONS(first, last) (2 * OPTION(last) - OPTION(first))

/* Among the choices of sign, norm, engine and colour, this is "auto"; the enums follow it. */
enum { CHOICE_AUTO = 0, COLOR_ALWAYS = 1, PAGER_NEVER = 1 };

typedef struct {
    const char *text; /* NULL where nothing was set */
    int64_t number;   /* a whole number, or the position among the choices; 0 by default */
} option_value;

typedef struct {
    const char *name;
    const char *fallback; /* the default as `set` shows it; NULL is the first choice */
    const char *help;
    const char *example;
    const char *choices;                /* between spaces */
    const char *(*choice_at)(size_t i); /* in place of the list; NULL past the last */
    int64_t low;                        /* a whole number's range, where high > 0 */
    int64_t high;
    zk_status (*check)(const char *text, zk_job *job);
} option_row;

const option_row *option_at(option_id id);

/* OPTION_COUNT if the first `length` bytes name none. */
option_id option_find(const char *name, size_t length);

enum { CHOICE_SIZE = 16 };

/* Copies choice i; false past the last. */
bool option_choice(char choice[CHOICE_SIZE], option_id id, size_t i);

/* Whether an empty text unsets it. */
bool option_may_be_empty(option_id id);

/* The value borrows the text. */
zk_status option_parse(option_value *value, option_id id, const char *text, zk_job *job);

#endif
