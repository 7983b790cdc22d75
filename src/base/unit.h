/* Units of wavefront error, and lengths. Wavelengths are in micrometres, diameters in
 * millimetres. */
#ifndef ZK_BASE_UNIT_H
#define ZK_BASE_UNIT_H

#include "base/text.h"

typedef enum {
    ZK_UNITLESS,
    ZK_WAVES,
    ZK_MICROMETRES,
    ZK_NANOMETRES,
    ZK_MILLIMETRES,
    ZK_METRES,
    ZK_RADIANS /* of phase, 2 pi to a wave */
} zk_unit;

enum { ZK_LAST_UNIT = ZK_RADIANS };

/* "waves", "um", ...; NULL for ZK_UNITLESS and past the last. */
const char *zk_unit_name(zk_unit unit);

/* As a reader expects it, with µ. */
const char *zk_unit_symbol(zk_unit unit);

/* ZK_UNITLESS if the first `length` bytes spell none. */
zk_unit zk_unit_from_name(const char *name, size_t length);

/* Whether the unit has a size of its own, unlike waves and radians. */
bool zk_is_length(zk_unit unit);

/* The micrometres in one unit. False where that is no rational: for waves of a wavelength that is
 * 0, for radians and for no unit. */
bool zk_unit_size(mpq_t size, zk_unit unit, const mpq_t wavelength);

/* The millimetres in the length that the first `length` bytes name: a unit above, or cm. False if
 * they name none. */
bool zk_length_size(mpq_t millimetres, const char *name, size_t length);

/* From here on, a wavelength without a unit is not taken as micrometres. */
enum { ZK_SURELY_NANOMETRES = 100 };

/* "0.6328", "632.8nm" or "0.6328 um", in micrometres. ZK_EINVAL unless it is positive. */
zk_status zk_read_wavelength(mpq_t wavelength, const char *text, zk_job *job);

/* "6mm" or "2.4 m", in millimetres. ZK_EINVAL unless it is positive and has its unit. */
zk_status zk_read_diameter(mpq_t diameter, const char *text, zk_job *job);

/* "6 mm", or from a metre on "2.4 m". A fraction that is no short decimal is rounded. */
void zk_put_diameter(zk_text *out, const mpq_t diameter);

#endif
