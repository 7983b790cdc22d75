/* Long output, through real less. */
#include "support/screen.h"

/* The first page of a table in colour, under that environment; "" if it cannot be had. */
static const char *first_page(const char *environment)
{
    if (!available("command -v less") ||
        !screen_start(80, 24, formatted("env %s zernike range 1 40", environment)))
        return "";

    const char *page = SCREEN_SHOWS("\n21  ");
    CHECK_LACKS(page, "\n40  ");
    CHECK_LACKS(page, "ESC");
    CHECK_HAS(page, "6ρ⁴ − 6ρ² + 1");
    return screen_colors();
}

TEST(colour_passes_whatever_less_is_told)
{
    static const char *const environments[] = {"", "LESS=-S", "LESS=", "LESS='-Pmy prompt'"};
    for (size_t i = 0; i < ZK_COUNT(environments); i++) {
        const char *page = first_page(environments[i]);
        if (*page)
            CHECK_HAS(page, "\033[1m40 terms");
    }
}

TEST(utf8_passes_without_a_locale_and_with_one_that_is_not_installed)
{
    first_page("-u LANG");
    first_page("LANG=xx_XX.UTF-8");
    first_page("-u LANG LC_ALL=xx_XX.UTF-8");
}

TEST(the_pager_is_a_line_for_the_shell)
{
    if (!available("command -v less") ||
        !screen_start(80, 24, "PAGER='sed s/terms/rows/ | less' zernike range 1 40"))
        return;

    CHECK_LACKS(SCREEN_SHOWS("40 rows"), "[exit");
    screen_keys("q");
    SCREEN_SHOWS("[exit 0]");
}
