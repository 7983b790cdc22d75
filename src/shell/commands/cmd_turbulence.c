/* fourier, variance and covariance. */
#include "shell/commands/registry.h"

const command turbulence_commands[] = {
    {0},
};
