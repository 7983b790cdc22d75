/* All the commands. Each file of handlers has their rows. */
#ifndef ZK_SHELL_COMMANDS_REGISTRY_H
#define ZK_SHELL_COMMANDS_REGISTRY_H

#include "shell/session/command.h"

extern const command lookup_commands[], convert_commands[], table_commands[], identify_commands[],
    number_commands[], value_commands[], plot_commands[], browse_commands[], calculate_commands[],
    stats_commands[], rescale_commands[], fit_commands[], image_commands[], eye_commands[],
    turbulence_commands[], export_commands[], load_commands[], save_commands[], settings_commands[],
    source_commands[], folder_commands[], history_commands[], help_commands[], shell_commands[];

/* What a line that starts with no command runs. */
extern const command expression_command;

/* NULL past the last. */
const command *command_at(size_t i);

/* By the first `length` bytes, in any case; or NULL. A scheme's name finds the lookup command. */
const command *command_find(const char *name, size_t length);

/* The command that this whole word names, unless a variable hides it; or NULL. */
const command *command_named_by(const session *shell, const word *head);

/* The setting, or else the first option of any command, that has this name; or NULL. */
const option_row *any_option_named(const char *name, size_t length);

#endif
