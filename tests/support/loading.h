/* Reading coefficient files through the library, with the outcome as one string. */
#ifndef ZK_TESTS_LOADING_H
#define ZK_TESTS_LOADING_H

#include "io/coefficients/load.h"
#include "support/check.h"

/* Options as `load` takes them; NULL and 0 are not given. */
typedef struct {
    const char *scheme;
    const char *obscuration;
    size_t row;
    const char *column;
} load_options;

/* The terms that are not zero in the file's own scheme and norm, then what is not the default:
 * "4=0.25 9=-1 fringe peak waves 0.6328um". After a failure, "error: " and the message. */
const char *loaded_bytes(const char *bytes, size_t length, load_options options);
const char *loaded(const char *text, load_options options);

/* The bytes of a file in tests/fixtures. */
zk_text fixture(const char *name);

typedef struct {
    const char *text;
    const char *expected; /* the whole outcome; of an error, a part of the message */
    load_options options;
} load_case;

void check_loads(const load_case *cases, size_t count);
void check_refusals(const load_case *cases, size_t count);

#endif
