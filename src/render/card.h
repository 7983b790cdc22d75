/* What is said about one term beside its formula. */
#ifndef ZK_RENDER_CARD_H
#define ZK_RENDER_CARD_H

#include "base/text.h"
#include "core/term/scheme.h"

/* "n = 9   m = 1   (Zhang sign; OSA/ANSI writes m = −1)", in UTF-8. */
void zk_put_pair(zk_text *out, zk_term term, zk_sign sign);

/* "OSA 49". False, and nothing, if the scheme has no index for the term. */
bool zk_put_index(zk_text *out, zk_term term, zk_scheme scheme);

/* A warning, where programs disagree on what this index means; else NULL. */
const char *zk_index_caveat(zk_scheme scheme, int64_t j);

#endif
