/* Reading a coefficient file in any format. docs/files.md has the rules. */
#ifndef ZK_IO_COEFFICIENTS_LOAD_H
#define ZK_IO_COEFFICIENTS_LOAD_H

#include "core/wavefront/wavefront.h"

/* What must be known before a list of numbers is a wavefront. */
typedef enum {
    ZK_FACT_SCHEME,
    ZK_FACT_NORM,
    ZK_FACT_SIGN,
    ZK_FACT_OBSCURATION,
    ZK_FACT_UNIT,
    ZK_FACT_WAVELENGTH,
    ZK_FACT_COUNT
} zk_fact;

typedef enum {
    ZK_UNSET,   /* unknown, or of no use for this file */
    ZK_ASSUMED, /* a default, which the file overrides */
    ZK_GIVEN,   /* the user's word, which the file must not contradict */
    ZK_STATED   /* by the file */
} zk_source;

typedef enum {
    ZK_PLAIN_LIST,
    ZK_JSON_LIST,
    ZK_SAVED_FILE,
    ZK_ZEMAX_LISTING,
    ZK_THORLABS_EXPORT,
    ZK_CODEV_FILE
} zk_file_format;

typedef struct {
    /* The caller fills in what it knows, and reading completes it. The value holds the
     * obscuration, the unit and the wavelength. */
    zk_wavefront value;
    zk_scheme scheme;
    zk_norm norm;
    zk_sign sign;
    zk_source sources[ZK_FACT_COUNT];
    size_t row;         /* of a table of several sets, from 1; 0 for none */
    const char *column; /* a number or a heading; NULL for none */
    bool is_converting; /* messages then offer from=, from-norm= and from-obscuration= */

    zk_file_format format;
    size_t count;    /* of coefficients, zeros included */
    zk_text layout;  /* how a list was taken, such as "j, value"; else empty */
    zk_text remarks; /* each ends in a newline */
} zk_load;

void zk_load_init(zk_load *load);
void zk_load_clear(zk_load *load);

/* Once for each zk_load. The error gives the line that is at fault, if one is. */
zk_status zk_load_bytes(zk_load *load, const char *bytes, size_t length, zk_job *job);

/* "scheme", "norm", ... */
const char *zk_fact_name(zk_fact fact);

/* The option that describes the file, such as "from-norm". */
const char *zk_fact_option(const zk_load *load, zk_fact fact);

/* The fact as an option would give it: "noll", "0.61", "0.6328um". */
void zk_put_fact(zk_text *out, const zk_load *load, zk_fact fact);

/* A word for scripts, and a phrase for people. */
const char *zk_file_format_name(zk_file_format format);
const char *zk_file_format_title(zk_file_format format);

#endif
