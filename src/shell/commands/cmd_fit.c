/* fit. */
#include "shell/commands/registry.h"

const command fit_commands[] = {
    {0},
};
