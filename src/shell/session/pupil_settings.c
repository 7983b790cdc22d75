#include "shell/session/pupil_settings.h"

#include "shell/session/option_checks.h"

const option_row opt_obscuration = {
    .name = "obscuration",
    .fallback = "0",
    .help = "the inner radius of annular terms: a decimal or a fraction below 1",
    .example = "j 4 obscuration=1/2",
    .check = check_obscuration,
};
