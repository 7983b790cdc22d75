/* The config file: a script that the interactive shell starts with. */
#ifndef ZK_SHELL_COMMANDS_CONFIG_H
#define ZK_SHELL_COMMANDS_CONFIG_H

#include "shell/session/call.h"

/* A bad line is reported, and the others still run. */
void config_load(session *shell);

/* Rewrites the lines of the settings that this session changed, and keeps every other line. */
zk_status config_save(call *c);

/* A setting's value as it would be typed. */
void put_setting(zk_text *out, option_id id, option_value value);

#endif
