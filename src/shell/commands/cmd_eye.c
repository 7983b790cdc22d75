/* refraction and seidel. */
#include "shell/commands/registry.h"

const command eye_commands[] = {
    {0},
};
