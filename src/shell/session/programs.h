/* Starting other programs: the pager, and those that a line at the prompt names. */
#ifndef ZK_SHELL_SESSION_PROGRAMS_H
#define ZK_SHELL_SESSION_PROGRAMS_H

#include <stdbool.h>
#include <sys/types.h>

/* A program that is running. All zero is none. */
typedef struct {
    pid_t process;
    int input; /* where to write to it; -1 if it reads the terminal */
} program;

/* What /bin/sh exits with when it finds no such command. */
enum { NOT_FOUND = 127 };

/* Starts a line of /bin/sh. False, with errno set, if that fails. */
bool start_program(program *started, const char *line, bool is_fed);

/* Starts the pager that PAGER names, or else less or more. False if there is none to start. One
 * that /bin/sh cannot find passes its input on, and ends with NOT_FOUND. */
bool start_pager(program *started);

/* Ends its input, and waits for it. Returns its exit status, or 128 plus a signal's number. */
int finish_program(program *running);

#endif
