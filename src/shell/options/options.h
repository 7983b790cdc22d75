/* What an option is, and how its value is read. A setting is an option that `set` can make last.
 * Each is one row, which commands list by its address; help, Tab and the config file read it. */
#ifndef ZK_SHELL_OPTIONS_OPTIONS_H
#define ZK_SHELL_OPTIONS_OPTIONS_H

#include <stdint.h>

#include "base/error.h"

#define AMBIGUOUS_STANDARD                                                                         \
    "'standard' is Noll's numbering to Zemax and the OSA/ANSI one to others; say noll or osa"

/* The choices of an option that is on or off. */
#define SWITCH "off on"

/* Among the choices of sign, norm, engine and colour, this is "auto"; the enums follow it. */
enum { CHOICE_AUTO = 0, COLOR_ALWAYS = 1, PAGER_NEVER = 1 };

/* How far a value reaches when it is typed without quotes, and what Tab offers for it. */
typedef enum {
    VALUE_WORD,
    VALUE_PATH,
    VALUE_LENGTH,     /* a unit may follow: wavelength=633 nm */
    VALUE_NUMBER,     /* any expression that is one: theta=30 deg, rho=1 / 2 */
    VALUE_EXPRESSION, /* the rest of the arguments */
    VALUE_PROSE       /* the rest of the line, after `set` */
} value_kind;

typedef struct {
    const char *name;
    const char *symbol;   /* another spelling of the name, such as ρ; or NULL */
    const char *fallback; /* the default as `set` shows it; NULL is the first choice, or nothing */
    const char *help;
    const char *example;
    value_kind value;
    bool may_be_empty;                  /* which unsets it */
    const char *choices;                /* between spaces */
    const char *(*choice_at)(size_t i); /* in place of the list; NULL past the last */
    const char *(*word_at)(size_t i);   /* what Tab offers, where there are no choices */
    int64_t low;                        /* a whole number's range, where high > 0 */
    int64_t high;
    zk_status (*check)(const char *text, zk_job *job);
} option_row;

/* Options, up to a NULL; and such a list within a row of a table. */
typedef const option_row *const option_list[];
#define OPTIONS(...) ((option_list){__VA_ARGS__, NULL})

/* Whether the list has the option. A NULL list is empty. */
bool is_listed(option_list list, const option_row *option);

/* The listed option that the first `length` bytes name, in any case or by a synonym; or NULL. */
const option_row *option_find(option_list list, const char *name, size_t length);

enum { CHOICE_SIZE = 16 };

/* Copies choice i; false past the last. */
bool option_choice(char choice[CHOICE_SIZE], const option_row *option, size_t i);

/* Finds the position of the choice that the text, or another word for it, names. */
bool option_find_choice(int64_t *position, const option_row *option, const char *text);

/* All zero is the default. */
typedef struct {
    const char *text; /* NULL where nothing was set */
    int64_t number;   /* a whole number, or the position among the choices */
} option_value;

/* The value borrows the text. A failure leaves it as it was. */
zk_status option_parse(option_value *value, const option_row *option, const char *text,
                       zk_job *job);

/* The value as `set` lists it: its choice, its text or the default. */
const char *option_spelling(char choice[CHOICE_SIZE], const option_row *option, option_value value);

typedef struct {
    const option_row *option;
    option_value value;
    char *text; /* the copy that the value points to */
} option_entry;

/* Options with their values, in the order in which they came. Start from {0}. */
typedef struct {
    option_entry *items;
    size_t count;
    size_t capacity;
} option_values;

/* NULL if the option has no entry. */
static inline const option_value *option_values_find(const option_values *values,
                                                     const option_row *option)
{
    for (size_t i = 0; i < values->count; i++)
        if (values->items[i].option == option)
            return &values->items[i].value;
    return NULL;
}

/* Adds an entry, or replaces it, with a copy of the value's text. */
void option_values_put(option_values *values, const option_row *option, option_value value);

/* Replaces all entries by those of another list; and releases them. */
void option_values_copy(option_values *values, const option_values *other);
void option_values_clear(option_values *values);

#endif
