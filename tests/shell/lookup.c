#include "support/screen.h"

TEST(shell_opens)
{
    CHECK_HAS(ANSWER("j 47"), "126");
    if (!screen_start(80, 24, "zernike"))
        return;
    SCREEN_SHOWS("zernike>");
    screen_enter("j 47");
    SCREEN_SHOWS("Noll j = 47");
    screen_keys("C-d");
    SCREEN_SHOWS("[exit 0]");
}
