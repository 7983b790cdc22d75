/* The config file: a script that the interactive shell starts with. */
#ifndef ZK_SHELL_SESSION_CONFIG_H
#define ZK_SHELL_SESSION_CONFIG_H

#include "shell/session/reply.h"

/* Where it is, or would be. False if there is no home. */
bool config_find(zk_text *path, session *shell);

/* Rewrites the lines of the settings that this session changed, and keeps every other line. */
zk_status config_save(call *c);

/* A setting's value as it would be typed. */
void put_setting(zk_text *out, const option_row *option, option_value value);

#endif
