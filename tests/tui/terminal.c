/* The browser leaves the terminal and readline as they were, whichever way it is left. */
#include "support/screen.h"

/* The terminal's modes go to the files before and after; the program's process id, to pid. */
#define WATCHED(command)                                                                           \
    "trap : INT; stty -g >before; echo above; sh -c 'echo $$ >pid; exec " command "'; "            \
    "code=$?; stty -g >after; exit $code"

static void check_restored(const char *last_words)
{
    const char *shown = SCREEN_SHOWS(last_words);
    CHECK_HAS(shown, "above");
    CHECK_LACKS(shown, "e export");
    CHECK(*file_text("before") != '\0');
    CHECK_TEXT(file_text("after"), file_text("before"));
}

TEST(every_way_out_restores_the_terminal)
{
    static const char *const ways[][2] = {
        {"q", "[exit 0]"}, {"Enter", "[exit 0]"}, {"C-c", "[exit 130]"}, {NULL, "[exit 143]"}};
    for (size_t i = 0; i < ZK_COUNT(ways); i++) {
        if (!screen_start(80, 24, WATCHED("zernike browse")))
            return;
        SCREEN_SHOWS("e export");
        if (ways[i][0])
            screen_keys(ways[i][0]);
        else
            OUTPUT("kill -TERM $(cat pid)");
        check_restored(ways[i][1]);
        screen_stop();
        OUTPUT("rm before after");
    }
}

TEST(the_prompt_works_as_before)
{
    if (!screen_start(80, 24, WATCHED("zernike")))
        return;
    SCREEN_SHOWS("zernike>");
    screen_enter("select 1 3; browse");
    SCREEN_SHOWS("e export");
    screen_keys("Space g");
    SCREEN_SHOWS("go to index");
    screen_keys("C-c");
    SCREEN_SHOWS("e export");
    screen_keys("C-c");
    SCREEN_SHOWS("(Noll 1 to 3)\nzernike>");
    screen_type("dropped");
    SCREEN_SHOWS("> dropped");
    screen_keys("C-c");
    SCREEN_SHOWS("dropped^C\nzernike>");
    screen_keys("l e Home s e End Tab Enter");
    SCREEN_SHOWS("> select\nselected 3 terms (Noll 1 to 3)");
    screen_keys("Up Up Enter");
    SCREEN_SHOWS("e export");
    OUTPUT("kill -TERM $(cat pid)");
    check_restored("[exit 143]");
}

TEST(suspending_lends_the_terminal_back)
{
    if (!screen_start(80, 24,
                      "set -m; stty -g >before; echo above; zernike browse 47; stty -g >after; "
                      "echo paused; read line; fg; stty -g >after"))
        return;
    SCREEN_SHOWS("e export");
    screen_keys("C-z");
    check_restored("paused");
    OUTPUT("rm after");
    screen_resize(100, 30);
    screen_keys("Enter");
    SCREEN_SHOWS("Enter print");
    screen_keys("Right");
    SCREEN_SHOWS("[46]");
    screen_keys("q");
    check_restored("[exit 0]");
}

TEST(plain_terminals_get_text)
{
    if (!screen_start(80, 24, "NO_COLOR=1 zernike browse 2; TERM=vt100 LC_ALL=C zernike browse 3"))
        return;
    SCREEN_SHOWS("≡≡≡====");
    CHECK_LACKS(screen_colors(), "8;5;");
    screen_keys("q");
    SCREEN_SHOWS("Z = 2*rho*sin(theta)");
    SCREEN_SHOWS("OOOOOOOO");
}

TEST(true_colour_is_used_where_it_is_promised)
{
    if (!screen_start(80, 24, WATCHED("env COLORTERM=truecolor zernike browse")))
        return;

    SCREEN_SHOWS("e export");
    CHECK_HAS(screen_colors(), "48;2;136;16;36");
    screen_keys("j j");
    CHECK_LACKS(SCREEN_SHOWS("Z4  defocus"), "piston");

    screen_resize(100, 30);
    SCREEN_SHOWS("Enter print");
    screen_keys("q");
    check_restored("[exit 0]");
    screen_stop();

    /* After a pause the rows that have not changed must be painted too. */
    screen_start(80, 24, "set -m; COLORTERM=truecolor zernike browse; echo paused; read line; fg");
    SCREEN_SHOWS("e export");
    screen_keys("C-z");
    CHECK_LACKS(SCREEN_SHOWS("paused"), "piston");
    screen_keys("Enter");
    CHECK_HAS(SCREEN_SHOWS("e export"), "Z1  piston");
}

TEST(without_a_fit_terminal_it_is_an_error)
{
    CHECK_HAS(REFUSAL("browse"), "needs a terminal");
    CHECK_HAS(REFUSAL("browse Z4 + Z5"), "usage: browse");
    if (!screen_start(100, 24,
                      "TERM=dumb zernike browse; TERM=no-such-terminal zernike browse; "
                      "zernike --json browse; zernike browse </dev/null"))
        return;
    const char *shown = SCREEN_SHOWS("[exit 1]");
    CHECK_HAS(shown, "TERM is dumb");
    CHECK_HAS(shown, "is not known here");
    CHECK_HAS(shown, "no JSON form");
    CHECK_HAS(shown, "needs a terminal, and does not run");
}
