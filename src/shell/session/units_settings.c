#include "shell/session/units_settings.h"

#include "base/unit.h"
#include "shell/session/option_checks.h"

static const char *unit_at(size_t i)
{
    return zk_unit_name((zk_unit)(i + 1));
}

const option_row opt_unit = {
    .name = "unit",
    .help = "the unit of the coefficients; one that is known is converted",
    .example = "stats 30Z4 unit=nm wavelength=633nm",
    .choice_at = unit_at,
};

const option_row opt_wavelength = {
    .name = "wavelength",
    .help = "in µm, or with a unit",
    .example = "stats 0.03Z4 unit=um wavelength=0.633",
    .check = check_wavelength,
    .value = VALUE_LENGTH,
};
