/* Statements that a file makes by name: "scheme": "noll" in JSON, or "# unit: nm" in a comment. */
#ifndef ZK_IO_COEFFICIENTS_KEYS_H
#define ZK_IO_COEFFICIENTS_KEYS_H

#include "io/coefficients/reader.h"

bool zk_is_key(zk_slice word);

/* Does nothing for a word that is no key. */
void zk_state_key(zk_reader *in, size_t line, zk_slice key, zk_slice value);

/* Whether the line is what `show` puts above its table: "3 coefficients (Noll, rms norm)". */
bool zk_is_summary(zk_slice line);

/* Takes the statements in a title or a comment. */
void zk_state_prose(zk_reader *in, size_t line, zk_slice prose);

#endif
