/* strehl, psf, mtf and energy. */
#include "shell/commands/registry.h"

const command image_commands[] = {
    {0},
};
