#include "tui/display.h"

#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <curses.h>
#include <term.h>

#include "base/memory.h"
#include "plot/colormap.h"

enum {
    ESCAPE_MILLISECONDS = 25,
    DIRECT_COLORS = 1 << 24,
    CHOICES = RAMP_LENGTH + 1, /* for ink and for paper: the terminal's own, or of the ramp */
    PAIRS_NEEDED = CHOICES * CHOICES,
    DELETE_BYTE = 127
};

/* Curses may install handlers for these, which would outlive it. */
static const int touched[] = {SIGINT, SIGTERM, SIGTSTP, SIGWINCH};

struct display {
    SCREEN *curses;
    TERMINAL *earlier; /* readline's description of the terminal */
    struct sigaction handlers[ZK_COUNT(touched)];
    medium shown_on;
    bool is_pair_ready[PAIRS_NEEDED];
};

static palette start_palette(void)
{
    if (!has_colors() || start_color() == ERR || use_default_colors() == ERR || COLORS < 8)
        return PALETTE_NONE;
    return COLORS < 256 || COLOR_PAIRS < PAIRS_NEEDED ? PALETTE_8
           : COLORS < DIRECT_COLORS                   ? PALETTE_256
                                                      : PALETTE_TRUE;
}

/* NULL if it will do. Asked before newterm, which leaks memory when it fails. */
static const char *terminal_flaw(void)
{
    int cause = 0;
    const bool is_known = setupterm(NULL, STDOUT_FILENO, &cause) != ERR;
    const bool can_move = is_known && cursor_address;
    TERMINAL *probed = set_curterm(NULL);
    if (probed)
        del_curterm(probed);
    return !is_known ? "is not known here" : !can_move ? "cannot move its cursor" : NULL;
}

display *display_open(bool wants_color, bool is_ascii, zk_job *job)
{
    display *screen = zk_allocate(1, sizeof *screen);
    for (size_t i = 0; i < ZK_COUNT(touched); i++)
        sigaction(touched[i], NULL, &screen->handlers[i]);
    screen->earlier = set_curterm(NULL);
    use_env(FALSE); /* the window's own size counts, not COLUMNS and LINES */
    use_tioctl(TRUE);
    const char *flaw = terminal_flaw();
    screen->curses = flaw ? NULL : newterm(NULL, stdout, stdin);
    if (!screen->curses) {
        zk_explain(job, "the terminal that TERM names %s, so the browser cannot run",
                   flaw ? flaw : "cannot be set up");
        display_close(screen);
        return NULL;
    }
    cbreak();
    noecho();
    nonl();
    keypad(stdscr, TRUE);
    nodelay(stdscr, TRUE);
    leaveok(stdscr, TRUE);
    typeahead(-1);
    set_escdelay(ESCAPE_MILLISECONDS);
    curs_set(0);
    screen->shown_on =
        (medium){wants_color ? start_palette() : PALETTE_NONE, is_ascii || MB_CUR_MAX == 1};
    return screen;
}

void display_close(display *screen)
{
    if (screen->curses) {
        endwin();
        delscreen(screen->curses);
    }
    set_curterm(screen->earlier);
    for (size_t i = 0; i < ZK_COUNT(touched); i++)
        sigaction(touched[i], &screen->handlers[i], NULL);
    zk_release(screen);
}

void display_pause(void)
{
    endwin();
}

void display_refit(void)
{
    struct winsize size = {0};
    if (ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_row > 0 && size.ws_col > 0)
        resize_term(size.ws_row, size.ws_col);
    clearok(curscr, TRUE);
}

sheet display_sheet(const display *screen)
{
    return sheet_new(screen->shown_on, COLS, LINES);
}

/* 0 for the terminal's own colour. Eight colours have one for each sign. */
static int choice_of(tint color, palette colors)
{
    if (color == NO_TINT || colors == PALETTE_NONE)
        return 0;
    return 1 + (colors == PALETTE_8 ? color > ZERO_TINT : ramp_position(color));
}

static int color_number(int choice, palette colors)
{
    if (choice == 0)
        return -1;
    if (colors == PALETTE_8)
        return choice == 1 ? COLOR_CYAN : COLOR_RED;
    if (colors == PALETTE_256)
        return ramp_color(choice - 1);
    const zk_color exact = zk_shade_color(2.0 * (choice - 1) / (RAMP_LENGTH - 1) - 1);
    return exact.red << 16 | exact.green << 8 | exact.blue;
}

static short pair_of(display *screen, look style)
{
    const palette colors = screen->shown_on.colors;
    const int ink = choice_of(style.ink, colors);
    const int paper = choice_of(style.paper, colors);
    const int pair = paper * CHOICES + ink;
    if (pair > 0 && !screen->is_pair_ready[pair])
        init_extended_pair(pair, color_number(ink, colors), color_number(paper, colors));
    screen->is_pair_ready[pair] = true;
    return (short)pair;
}

static attr_t attributes_of(look style)
{
    return (style.faces & FACE_BOLD ? A_BOLD : 0) | (style.faces & FACE_FAINT ? A_DIM : 0) |
           (style.faces & FACE_REVERSE ? A_REVERSE : 0) |
           (style.faces & FACE_LINED ? A_UNDERLINE : 0);
}

void display_show(display *screen, const sheet *page)
{
    erase();
    for (int y = 0; y < page->height; y++) {
        for (int x = 0; x < page->width; x++) {
            const cell shown = *sheet_at(page, x, y);
            if (shown.character == 0 || shown.character == CONTINUATION)
                continue;
            cchar_t wide;
            setcchar(&wide, (wchar_t[]){(wchar_t)shown.character, L'\0'},
                     attributes_of(shown.style), pair_of(screen, shown.style), NULL);
            mvadd_wch(y, x, &wide);
        }
    }
    const bool was_paused = isendwin();
    refresh();
    if (was_paused)
        keypad(stdscr, TRUE); /* curses would leave this until it has misread an arrow */
}

int display_key(void)
{
    static const int meanings[][2] = {
        {ERR, PRESS_NONE},
        {KEY_UP, PRESS_UP},
        {KEY_DOWN, PRESS_DOWN},
        {KEY_LEFT, PRESS_LEFT},
        {KEY_RIGHT, PRESS_RIGHT},
        {KEY_PPAGE, PRESS_PAGE_UP},
        {KEY_NPAGE, PRESS_PAGE_DOWN},
        {KEY_HOME, PRESS_HOME},
        {KEY_END, PRESS_END},
        {KEY_ENTER, PRESS_ENTER},
        {'\r', PRESS_ENTER},
        {'\n', PRESS_ENTER},
        {KEY_BACKSPACE, PRESS_ERASE},
        {DELETE_BYTE, PRESS_ERASE},
        {'\b', PRESS_ERASE},
    };
    const int key = getch();
    for (size_t i = 0; i < ZK_COUNT(meanings); i++)
        if (key == meanings[i][0])
            return meanings[i][1];
    return key <= UINT8_MAX ? key : PRESS_UNKNOWN;
}

bool display_has_input(void)
{
    return poll(&(struct pollfd){.fd = STDIN_FILENO, .events = POLLIN}, 1, 0) > 0;
}
