/* identify. */
#include "shell/commands/registry.h"

const command identify_commands[] = {
    {0},
};
