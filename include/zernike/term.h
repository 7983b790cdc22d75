/* Zernike terms, their numberings and their names. */
#ifndef ZERNIKE_TERM_H
#define ZERNIKE_TERM_H

#include <stddef.h>
#include <stdint.h>

#include <zernike/base.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Valid where |m_osa| <= n and n - m_osa is even. A negative m_osa is the sine term. */
typedef struct {
    int64_t n;
    int64_t m_osa;
} zk_term;

typedef enum {
    ZK_NOLL = 0,
    ZK_OSA = 1,
    ZK_FRINGE = 2,
    ZK_XFRINGE = 3,
    ZK_WYANT = 4,
    ZK_CODEV = 5,
    ZK_THORLABS = 6
} zk_scheme;

typedef enum {
    ZK_SIGN_ZHANG = 0, /* of each pair, the lower Noll index has the negative m */
    ZK_SIGN_OSA = 1    /* the sine has the negative m */
} zk_sign;

typedef enum {
    ZK_NORM_RMS = 0, /* unit RMS over the pupil */
    ZK_NORM_PEAK = 1 /* R(1) = 1 */
} zk_norm;

/* Room for any name and its terminator. */
#define ZK_NAME_SIZE 80

/* The term (n, m), m read with the given sign. ZK_EINVAL for a pair that is no term, or an
 * unknown sign;
 * ZK_ELIMIT past n = 2e9, where no numbering has an index. */
ZK_API zk_status zk_term_from_nm(zk_term *term, int64_t n, int64_t m, zk_sign sign);

/* The m of a valid term, written with the given sign. */
ZK_API int64_t zk_term_m(zk_term term, zk_sign sign);

/* The term at index j. ZK_ERANGE if the scheme has no such index; ZK_ELIMIT past 10^18. */
ZK_API zk_status zk_term_from_index(zk_term *term, zk_scheme scheme, int64_t j);

/* The index of a term. ZK_ERANGE if the scheme lacks it; ZK_ELIMIT past 10^18. */
ZK_API zk_status zk_term_to_index(int64_t *j, zk_scheme scheme, zk_term term);

/* N^2 of a valid term, where Z = N R Theta. */
ZK_API int64_t zk_term_norm_squared(zk_term term, zk_norm norm);

/* The aberration's name in UTF-8, such as "primary coma x". ZK_ELIMIT if size is too small. */
ZK_API zk_status zk_term_name(char *name, size_t size, zk_term term);

/* The scheme called "noll", "osa", "ansi", "fringe", ..., in any case. Else ZK_EINVAL. */
ZK_API zk_status zk_scheme_from_name(zk_scheme *scheme, const char *name);

/* The scheme's lower-case name; NULL for a value that is no scheme. */
ZK_API const char *zk_scheme_name(zk_scheme scheme);

/* The norm that a valid scheme usually comes with. */
ZK_API zk_norm zk_scheme_norm(zk_scheme scheme);

#ifdef __cplusplus
}
#endif

#endif
