/* Units of wavefront error. Wavelengths are in micrometres. */
#ifndef ZK_BASE_UNIT_H
#define ZK_BASE_UNIT_H

#include "base/text.h"

typedef enum {
    ZK_UNITLESS,
    ZK_WAVES,
    ZK_MICROMETRES,
    ZK_NANOMETRES,
    ZK_MILLIMETRES,
    ZK_METRES
} zk_unit;

/* "waves", "um", ...; NULL for ZK_UNITLESS and past the last. */
const char *zk_unit_name(zk_unit unit);

/* As a reader expects it, with µ. */
const char *zk_unit_symbol(zk_unit unit);

/* ZK_UNITLESS if the first `length` bytes spell none. */
zk_unit zk_unit_from_name(const char *name, size_t length);

/* The micrometres in one unit. False for waves of a wavelength that is 0, and for no unit. */
bool zk_unit_size(mpq_t size, zk_unit unit, const mpq_t wavelength);

/* From here on, a wavelength without a unit is not taken as micrometres. */
enum { ZK_SURELY_NANOMETRES = 100 };

/* "0.6328", "632.8nm" or "0.6328 um". */
zk_status zk_read_wavelength(mpq_t wavelength, const char *text, zk_job *job);

#endif
