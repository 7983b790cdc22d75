/* Whole formulas: roots, brackets and angular factors around the printer's polynomials. */
#ifndef ZK_RENDER_FORMULA_H
#define ZK_RENDER_FORMULA_H

#include "render/printer.h"

/* N as a table shows it: sqrt(4) stays, unless the style simplifies roots. */
void zk_print_norm(zk_printer *printer, int64_t norm_squared);

/* scale * sqrt(radicand) * name, as a term of a sum: "− (3√15/16) Z4". name may be "". */
void zk_print_multiple(zk_printer *printer, const mpq_t scale, const mpq_t radicand,
                       const char *name, bool is_first);

/* The form, with or without its norm, into a string. If the language's numbers cannot hold its
 * integers, it comes in decimals; ZK_ELIMIT if they cannot hold those. */
zk_status zk_put_formula(zk_text *out, const zk_formula *form, const zk_style *style,
                         bool with_norm, zk_job *job);

/* Whether, in the style's language, the expanded form loses over half of a double's digits. */
bool zk_formula_is_unstable(const zk_formula *form, const zk_style *style);

/* Spells term after term. The two terms of a pair share the text of their R. */
typedef struct {
    const zk_style *style;
    const zk_formula_options *options;
    bool with_norm;
    bool saw_unstable;
    zk_text text;
    zk_term cached;
    size_t cached_length;
} zk_speller;

/* Leaves the formula in speller->text, which the caller clears after the last. */
zk_status zk_spell_term(zk_speller *speller, zk_term term, zk_job *job);

#endif
