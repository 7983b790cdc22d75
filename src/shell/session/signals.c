#include "shell/session/signals.h"

#include <errno.h>
#include <signal.h>
#include <stddef.h>
#include <sys/select.h>

static const int caught[] = {SIGINT, SIGTERM, SIGHUP, SIGWINCH, SIGPIPE, SIGXFSZ};
enum { CAUGHT = sizeof caught / sizeof caught[0] };

static volatile sig_atomic_t interrupt;
static volatile sig_atomic_t ending;
static volatile sig_atomic_t resize;
static volatile sig_atomic_t suspend;

/* A closed pipe and a file size limit show as write errors. Catching their signals, unlike
 * ignoring them, is not passed on to the pager or to TeX. */
static void record(int number)
{
    if (number == SIGINT)
        interrupt = number;
    else if (number == SIGWINCH)
        resize = 1;
    else if (number == SIGTSTP)
        suspend = 1;
    else if (number == SIGTERM || number == SIGHUP)
        ending = number;
}

void signals_install(void)
{
    /* A parent may have left it ignored, and then no child's status can be had. */
    signal(SIGCHLD, SIG_DFL);

    for (size_t i = 0; i < CAUGHT; i++) {
        struct sigaction action = {.sa_handler = record,
                                   .sa_flags = caught[i] == SIGWINCH ? SA_RESTART : 0};
        struct sigaction before;
        sigaction(caught[i], &action, &before);
        if (before.sa_handler == SIG_IGN && caught[i] == SIGHUP)
            sigaction(caught[i], &before, NULL); /* nohup */
    }
}

bool signals_interrupted(void)
{
    return interrupt || ending;
}

bool signals_ending(void)
{
    return ending;
}

void signals_forget_interrupt(void)
{
    interrupt = 0;
}

bool signals_take_resize(void)
{
    const bool happened = resize;
    resize = 0;
    return happened;
}

void signals_catch_suspend(bool catches)
{
    sigaction(SIGTSTP, &(struct sigaction){.sa_handler = catches ? record : SIG_DFL}, NULL);
    suspend = 0;
}

bool signals_take_suspend(void)
{
    const bool happened = suspend;
    suspend = 0;
    return happened;
}

void signals_suspend(void)
{
    signals_catch_suspend(false);
    raise(SIGTSTP);
    signals_catch_suspend(true);
}

bool signals_wait_for_input(int descriptor)
{
    /* Blocked until pselect sleeps, so that none slips in after the check. */
    sigset_t blocked;
    sigset_t before;
    sigemptyset(&blocked);
    for (size_t i = 0; i < CAUGHT; i++)
        sigaddset(&blocked, caught[i]);
    sigaddset(&blocked, SIGTSTP);
    sigprocmask(SIG_BLOCK, &blocked, &before);
    fd_set readable;
    FD_ZERO(&readable);
    FD_SET(descriptor, &readable);
    const bool is_ready =
        !signals_interrupted() && !resize && !suspend &&
        (pselect(descriptor + 1, &readable, NULL, NULL, NULL, &before) > 0 || errno != EINTR);
    sigprocmask(SIG_SETMASK, &before, NULL);
    return is_ready;
}

void signals_obey(void)
{
    const int number = (int)(ending ? ending : interrupt);
    if (number) {
        signal(number, SIG_DFL);
        raise(number);
    }
}
