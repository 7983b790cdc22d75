/* rescale. */
#include "shell/commands/registry.h"

const command rescale_commands[] = {
    {0},
};
