/* Facts about a term that the rest of the library keeps asking for. */
#ifndef ZK_CORE_TERM_TERM_H
#define ZK_CORE_TERM_TERM_H

#include <stdbool.h>

#include <zernike/term.h>

/* a = |m|. */
static inline int64_t zk_frequency(zk_term term)
{
    return term.m_osa < 0 ? -term.m_osa : term.m_osa;
}

/* The paper's k: R has k + 1 monomials. */
static inline int64_t zk_radial_steps(zk_term term)
{
    return (term.n - zk_frequency(term)) / 2;
}

/* Whether both n and m agree. */
static inline bool zk_same_term(zk_term a, zk_term b)
{
    return a.n == b.n && a.m_osa == b.m_osa;
}

/* The statuses of zk_term_from_nm. */
zk_status zk_term_check(zk_term term);

/* "cos", "sin", or NULL where m = 0. */
const char *zk_trig_name(int64_t m_osa);

/* "Zhang" or "OSA/ANSI". */
const char *zk_sign_title(zk_sign sign);

/* "rms" or "peak". */
const char *zk_norm_name(zk_norm norm);

#endif
