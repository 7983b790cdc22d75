/* The program's flags, before and after the command. */
#ifndef ZK_SHELL_COMMAND_LINE_H
#define ZK_SHELL_COMMAND_LINE_H

#include "shell/options/options.h"

enum { KEEP_GOING = -1, EXIT_BAD_FLAG = 2 };

/* Start from {0}. */
typedef struct {
    const char *commands; /* -c */
    const char *script;   /* -f */
    const char *color;
    const char *config_path;
    bool json;
    bool ascii;
    bool config;
    bool no_config;
    option_values options; /* that came as flags before the command */
    char **words;          /* of the command */
    int word_count;
} command_line;

/* Returns KEEP_GOING, or the exit code after printing what was asked for or what is wrong. Reorders
 * the arguments. The caller clears the options. */
int read_command_line(command_line *chosen, int argc, char **argv);

#endif
