/* Commands from a file or a pipe. */
#ifndef ZK_SHELL_DISPATCH_SCRIPT_H
#define ZK_SHELL_DISPATCH_SCRIPT_H

#include "shell/session/session.h"

typedef enum { STOP_AT_ERROR, GO_ON } script_policy;

/* A NULL path is standard input. After a failure the job's message is empty if it was a command
 * that failed, which has been reported; else it says why the script could not be read. */
zk_status script_run(session *shell, const char *path, script_policy policy);

/* Runs the config file. A bad line is reported, and the others still run. */
void script_run_config(session *shell);

#endif
