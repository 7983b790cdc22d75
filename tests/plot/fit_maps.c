/* The pictures of a fit. The map is 5 + x + y²: its mean is about 5.25, and three terms leave y².
 */
#include "support/run.h"

static const char *after_fit(const char *commands)
{
    return formatted("sample 5 + x + y^2 size=101 file=Z4.npy; fit Z4.npy terms=3 unit=um; %s",
                     commands);
}

TEST(a_terminal_shows_data_fit_and_residual_side_by_side)
{
    const char *shown = strstr(ANSWER(after_fit("plot fit format=ascii")), "\nZ4.npy\n");
    CU_ASSERT_FATAL(shown != NULL);
    CHECK_HAS(shown, "centre (50, 50), radius 50, less the mean of 5.25");
    CHECK_HAS(shown, "data                       fit                    residual\n");

    /* On the circle, x has an RMS of 1/2, and y² one of 1/4 about its mean; pixels a
     * little less. */
    CHECK_HAS(shown, "RMS 0.55");
    CHECK_HAS(shown, "RMS 0.24");

    /* Across the middle, the tilt rises to the right and the residual is y² - 1/4 throughout. */
    CHECK_HAS(shown, "  :Ooooo----....++++****#:  :----------------------:\n");
}

TEST(a_figure_has_a_bar_for_each_scale_and_the_files_own_name)
{
    ANSWER(after_fit("plot fit width=8.5cm file=a.svg; fit Z4.npy terms=3 residual=b.svg"));
    const char *svg = file_text("a.svg");
    CHECK_HAS(svg, ">Z4.npy</text>");
    CHECK_HAS(svg, ">3 terms</text>");

    int bars = 0;
    for (const char *bar = svg; (bar = strstr(bar + 1, ">µm</text>"));)
        bars++;
    CHECK(bars == 2);
    CHECK_HAS(file_text("b.svg"), ">Residual of Z4.npy</text>");
}

TEST(a_variable_named_fit_hides_it)
{
    CHECK_HAS(ANSWER("fit = x; plot fit"), "fit\n  min −1, max 1\n");
    CHECK_HAS(ANSWER("fit = x; plot fit + 1"), "max 2\n");
    CHECK_HAS(REFUSAL("plot fit"), "run 'fit FILE' first");
    CHECK_HAS(REFUSAL("plot fit a.dat"), "takes no file");
}
