/* The settings that say what a wavefront is measured in. */
#ifndef ZK_SHELL_OPTIONS_UNITS_SETTINGS_H
#define ZK_SHELL_OPTIONS_UNITS_SETTINGS_H

#include "shell/options/options.h"

extern const option_row opt_unit, opt_wavelength, opt_diameter;

/* All of them, to be spliced into a list. */
#define UNIT_OPTIONS &opt_unit, &opt_wavelength, &opt_diameter

#endif
