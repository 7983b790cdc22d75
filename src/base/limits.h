/* Every limit of the product. zernike(1) lists them under LIMITS. */
#ifndef ZK_BASE_LIMITS_H
#define ZK_BASE_LIMITS_H

#include <stdint.h>

#define ZK_MAX_INDEX INT64_C(1000000000000000000)
#define ZK_MAX_TERM_ORDER INT64_C(2000000000) /* no scheme has an index in range beyond it */
#define ZK_MAX_OUTPUT_BYTES 4294967296.0

enum {
    ZK_MAX_ORDER = 10000,
    ZK_MAX_CARTESIAN_ORDER = 1000,
    ZK_MAX_ANNULAR_ORDER = 200,
    ZK_MAX_WAVEFRONT_ORDER = 200,
    ZK_MAX_GRID_ORDER = 1000, /* the recurrence overflows a double from about 1,480 */
    ZK_MAX_GRID_SIZE = 8192,
    ZK_MAX_PICTURE_SIZE = 4096,
    ZK_MAX_PYRAMID_ORDER = 30,
    ZK_MAX_FIND_ORDER = 10000,
    ZK_MAX_DERIVATIVES = 32,
    ZK_MAX_VALUE_DIGITS = 10000,
    ZK_MAX_NUMBER_DIGITS = 100000, /* above or below the fraction bar, typed or computed */
    ZK_MAX_OBSCURATION_DIGITS = 18,
    ZK_MAX_BINOMIAL_BITS = 1 << 24,
    ZK_MAX_EXPONENT = 1000000,
    ZK_MAX_STRETCH = 1000000, /* of scale and shift */
    ZK_MAX_ROOTS = 2000,      /* different square roots in one exact value */
    ZK_MAX_PRODUCT_STEPS = 60000000,
    ZK_STEP_BITS = 1500, /* of each factor in such a step */
    ZK_MAX_VALUE_BYTES = 96 << 20,
    ZK_MAX_VARIABLE_BYTES = 256 << 20,
    ZK_MAX_FORMULA_BYTES = 256 << 20,
    ZK_MAX_LINE_BYTES = 1 << 20,
    ZK_MAX_TEXT_BYTES = 2000, /* a title, a caption and the like */
    ZK_MAX_NESTING = 200,
    ZK_MAX_SOURCE_DEPTH = 16,
    ZK_MAX_FILE_BYTES = 64 << 20,
    ZK_MAX_CELLS = 100000,   /* in one line of a file */
    ZK_MAX_FILE_DIGITS = 400 /* digits, and decimal exponent, of a coefficient in a file */
};

#endif
