/* The one polynomial printer. Everything that it writes is a single line. */
#ifndef ZK_RENDER_PRINTER_H
#define ZK_RENDER_PRINTER_H

#include "core/formula/formula.h"
#include "render/notation.h"

typedef struct {
    zk_text *out;
    const zk_style *style;
    const char *variable; /* x, where the polynomial is in x and y */
    bool overflowed;      /* a number was too large for the language */
} zk_printer;

/* A printer with the style's own name for the radius. The style must outlast it. */
zk_printer zk_printer_of(zk_text *out, const zk_style *style);

/* A number in plain decimal notation: digits, and perhaps a point and an exponent. */
typedef struct {
    bool is_negative;
    const char *digits;
    size_t length;
} zk_numeral;

#define ZK_UNIT_NUMERAL ((zk_numeral){.digits = "1", .length = 1})

/* The size of a number, spelt as the notation needs it. */
void zk_print_number(zk_printer *printer, const char *digits, size_t length);

/* The same for an integer. */
void zk_print_size(zk_printer *printer, const mpz_t value);

/* What zk_put_decimal wrote, as a term of a sum. The style must have digits. */
void zk_print_decimal(zk_printer *printer, const char *decimal, bool is_first);

/* The same alone, in a format. */
void zk_put_number(zk_text *out, const char *decimal, zk_format format);

/* The same, but ZK_ELIMIT, and nothing written, if the format's doubles cannot hold the number. */
zk_status zk_spell_number(zk_text *out, const char *decimal, zk_format format, zk_job *job);

/* The sign between terms, or before the first. */
void zk_print_sign(zk_printer *printer, bool is_negative, bool is_first);

/* A base, which has brackets if it needs them, to a power other than 0. */
void zk_print_power(zk_printer *printer, const char *base, int32_t power);

/* One monomial that is not zero, with its sign. */
void zk_print_monomial(zk_printer *printer, zk_numeral coefficient, int32_t power, int32_t y_power,
                       bool is_first);

/* Skips zero coefficients; prints 0 if all are. With the style's digits, and a factor, each
 * coefficient is multiplied by it and rounded. */
void zk_print_poly(zk_printer *printer, const zk_poly *poly, mpq_srcptr factor);

/* R, as zk_print_poly prints zk_radial's result, only faster. Not for a rounding style. */
void zk_print_radial(zk_printer *printer, zk_term term);

/* Theta, which is 1 where m = 0. */
void zk_print_angular(zk_printer *printer, int64_t m_osa);

/* Theta after what it multiplies; nothing where m = 0. */
void zk_print_angular_factor(zk_printer *printer, int64_t m_osa);

/* An integer in raised or lowered digits; a subscript must not be negative. */
void zk_put_superscript(zk_text *out, int64_t value);
void zk_put_subscript(zk_text *out, int64_t value);

#endif
