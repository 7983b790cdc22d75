/* Signals only raise flags; the work in hand polls them and cleans up after itself. */
#ifndef ZK_SHELL_SESSION_SIGNALS_H
#define ZK_SHELL_SESSION_SIGNALS_H

#include <stdbool.h>

void signals_install(void);

/* Ctrl-C, or a signal that ends the program. */
bool signals_interrupted(void);

/* Whether a signal asks the program to end. */
bool signals_ending(void);

void signals_forget_interrupt(void);

/* Whether the window changed size since the last call. */
bool signals_take_resize(void);

/* While a prompt or the browser has changed the terminal, Ctrl-Z only raises a flag; its owner
 * restores the terminal and then calls signals_suspend, which returns after `fg`. */
void signals_catch_suspend(bool catches);
bool signals_take_suspend(void);
void signals_suspend(void);

/* Waits until the descriptor has input; false if a signal came first. */
bool signals_wait_for_input(int descriptor);

/* If a signal is still pending, ends the program by it, so that the parent sees why. */
void signals_obey(void);

#endif
