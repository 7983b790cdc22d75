#include "base/unit.h"

#include "base/number.h"

static const struct {
    const char *spellings[7];
    unsigned long nanometres;
} units[] = {
    [ZK_WAVES] = {{"waves", "wave", "λ", "lambda", "wv"}, 0},
    [ZK_MICROMETRES] = {{"um", "µm", "μm", "micron", "microns", "micrometers", "micrometres"},
                        1000},
    [ZK_NANOMETRES] = {{"nm", "nanometers", "nanometres"}, 1},
    [ZK_MILLIMETRES] = {{"mm", "millimeters", "millimetres"}, 1000000},
    [ZK_METRES] = {{"m", "meters", "metres"}, 1000000000},
};

const char *zk_unit_name(zk_unit unit)
{
    return (size_t)unit < ZK_COUNT(units) ? units[unit].spellings[0] : NULL;
}

const char *zk_unit_symbol(zk_unit unit)
{
    return unit == ZK_MICROMETRES ? "µm" : zk_unit_name(unit);
}

zk_unit zk_unit_from_name(const char *name, size_t length)
{
    for (size_t unit = 0; unit < ZK_COUNT(units); unit++) {
        for (size_t i = 0; i < ZK_COUNT(units[unit].spellings); i++) {
            const char *spelling = units[unit].spellings[i];
            if (spelling && strlen(spelling) == length && zk_same_start(spelling, name, length))
                return (zk_unit)unit;
        }
    }
    return ZK_UNITLESS;
}

bool zk_unit_size(mpq_t size, zk_unit unit, const mpq_t wavelength)
{
    mpq_set_ui(size, units[unit].nanometres, 1000);
    mpq_canonicalize(size);
    if (unit == ZK_WAVES)
        mpq_set(size, wavelength);
    return mpq_sgn(size) > 0;
}

zk_status zk_read_wavelength(mpq_t wavelength, const char *text, zk_job *job)
{
    enum { LONGEST = 40 };
    const size_t length = zk_decimal_length(text);
    const char *name = text + length + strspn(text + length, " \t");
    const zk_unit unit = *name ? zk_unit_from_name(name, strlen(name)) : ZK_MICROMETRES;
    mpq_t size;
    mpq_init(size);
    const bool is_valid = length > 0 && zk_unit_size(size, unit, size) &&
                          zk_decimal_value(wavelength, text, length, LONGEST) == ZK_OK &&
                          mpq_sgn(wavelength) > 0;
    mpq_mul(wavelength, wavelength, size);
    mpq_clear(size);
    if (!is_valid)
        return zk_fail(job, ZK_EINVAL,
                       "'%.40s' is not a wavelength; write it as 0.6328 (µm) or 632.8nm", text);
    if (!*name && mpq_cmp_ui(wavelength, 1, 1000) < 0)
        return zk_fail(job, ZK_EINVAL, "a wavelength of %.40s needs its unit: %.40sm or %.40sum",
                       text, text, text);
    if (!*name && mpq_cmp_ui(wavelength, ZK_SURELY_NANOMETRES, 1) >= 0)
        return zk_fail(job, ZK_EINVAL, "a wavelength of %.40s needs its unit: %.40snm or %.40sum",
                       text, text, text);
    return ZK_OK;
}
