/* What titles, comments and headings say in their own words, not by a key. What is clear is stated;
 * the rest is kept as a hint, which counts only if nothing else settles the fact. */
#ifndef ZK_IO_COEFFICIENTS_WORDING_H
#define ZK_IO_COEFFICIENTS_WORDING_H

#include "io/coefficients/reader.h"

typedef enum {
    ZK_IN_TITLE,
    ZK_IN_HEADINGS, /* of all columns, where an RMS may be another column's */
    ZK_OVER_VALUES
} zk_text_place;

/* Takes the norm, and any hint of an obscuration. */
void zk_state_basis(zk_reader *in, size_t line, zk_slice text, zk_text_place place);

/* "normalized": false. Whether the key and the answer are of that kind. */
bool zk_state_normalised(zk_reader *in, size_t line, zk_slice key, zk_slice answer);

/* Call this after all statements. */
void zk_check_hints(zk_reader *in);

/* Refuses a factor such as x10^-3 in the clause that starts the text. */
void zk_check_scale(zk_reader *in, size_t line, zk_slice text);

/* Notes a word that is a unit, but none of ours. Whether it is one. */
bool zk_note_foreign_unit(zk_reader *in, size_t line, zk_slice word);

/* Takes the wavelength of "waves at 633 nm" and "waves (633 nm)". */
void zk_state_light(zk_reader *in, size_t line, zk_slice previous, zk_slice word, zk_slice rest);

/* Takes the unit and the wavelength in the heading of the values. */
void zk_state_units(zk_reader *in, size_t line, zk_slice heading, bool may_name_term);

#endif
