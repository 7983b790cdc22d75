/* What convert shares with load. */
#ifndef ZK_SHELL_COMMANDS_CMD_LOAD_H
#define ZK_SHELL_COMMANDS_CMD_LOAD_H

#include "shell/session/call.h"

extern const option_row opt_from_norm, opt_from_obscuration, opt_row, opt_column;

/* The options that describe a coefficient file. */
#define FILE_OPTIONS &opt_from, &opt_from_norm, &opt_from_obscuration, &opt_row, &opt_column

/* Loads the file that is the call's argument into w, and shows it in the scheme of to=. */
zk_status run_convert_file(call *c);

#endif
