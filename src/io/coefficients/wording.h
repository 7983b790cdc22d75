/* What a file says in keys, headings and prose. The wordings of one table are statements; any other
 * mention is a hint, which can only put an assumption in doubt. */
#ifndef ZK_IO_COEFFICIENTS_WORDING_H
#define ZK_IO_COEFFICIENTS_WORDING_H

#include "io/coefficients/reader.h"

typedef enum {
    ZK_IN_TITLE = 1, /* or in a comment or a footer */
    ZK_IN_FIELD = 2, /* a key and its value, where only the whole key counts */
    ZK_OVER_INDICES = 4,
    ZK_OVER_VALUES = 8,
    ZK_OVER_OTHERS = 16 /* where an RMS or a unit is another column's */
} zk_text_place;

/* Takes the statements and the hints in a text. */
void zk_read_wording(zk_reader *in, size_t line, zk_slice text, zk_text_place place);

/* The same for a key and its value. */
void zk_read_field(zk_reader *in, size_t line, zk_slice key, zk_slice value);

/* Whether the word names a fact, as "unit" does. */
bool zk_is_key(zk_slice word);

/* Whether the line is what `show` puts above its table: "3 coefficients (Noll, rms norm)". */
bool zk_is_summary(zk_slice line);

#endif
