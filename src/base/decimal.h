/* Rounded decimals. */
#ifndef ZK_BASE_DECIMAL_H
#define ZK_BASE_DECIMAL_H

#include "base/text.h"

#include <mpfr.h>

/* Enough bits for so many decimal digits. */
static inline mpfr_prec_t zk_bits_for_digits(size_t digits)
{
    return (mpfr_prec_t)(digits * 3322 / 1000 + 1);
}

/* A finite value to so many significant digits, without trailing zeros, as C and JSON read it:
 * 0, -0.625, 1.5e-7. */
void zk_put_decimal(zk_text *out, const mpfr_t value, size_t digits);

/* The same for coefficient * factor. */
void zk_put_rounded_product(zk_text *out, const mpz_t coefficient, const mpq_t factor,
                            size_t digits);

/* The same text, much faster, for a short decimal that needs no rounding, as most in a file are.
 * For any other value it is false, and writes nothing. */
bool zk_put_short_decimal(zk_text *out, const mpq_t value, size_t digits);

/* A finite value, in lowest terms. */
void zk_exact_rational(mpq_t q, const mpfr_t value);

/* Rounded to nearest, where GMP's own conversion truncates. */
double zk_nearest_double(const mpq_t value);

/* The fewest digits that read back as the same finite double. */
void zk_put_double(zk_text *out, double value);

#endif
