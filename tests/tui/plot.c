/* Plots as text: in a pipe, with colours, and in a real terminal. */
#include "base/utf8.h"
#include "support/screen.h"

/* The lines of a plot after its two of heading. */
static const char *body(const char *plot)
{
    for (int i = 0; i < 2 && strchr(plot, '\n'); i++)
        plot = strchr(plot, '\n') + 1;
    return plot;
}

static const char *ascii(const char *arguments)
{
    return ANSWER(formatted("plot %s format=ascii", arguments));
}

/* x at the centres of 8 pixels is ±1/8, ±3/8, ±5/8 and ±7/8: a level each. */
TEST(tilts_are_highest_on_the_right_and_at_the_top)
{
    CHECK_TEXT(body(ascii("Z2 size=8")), "     o-..+*    ##  2\n"
                                         "    Oo-..+*#   ..  0\n"
                                         "    Oo-..+*#   OO -2\n"
                                         "     o-..+*\n");
    CHECK_TEXT(body(ascii("Z3 size=8")), "     *####*    ##  2\n"
                                         "    ++++++++   ..  0\n"
                                         "    --------   OO -2\n"
                                         "     oOOOOo\n");
}

TEST(text_shades_keep_the_sign_in_unicode_too)
{
    CHECK_HAS(ANSWER("plot Z2 size=8"), "≡=-··░▒▓");
}

TEST(an_annulus_has_its_hole)
{
    CHECK_HAS(ascii("Z1 obscuration=1/2 size=16"), " y ####        ####");
    CHECK_HAS(body(ascii("Z1 obscuration=0.999 size=16")), " y #              #");
}

TEST(headings_say_what_is_shown)
{
    CHECK_HAS(ANSWER("plot 8"),
              "Z8: primary coma x\n  Noll 8, n = 3, cos θ, rms norm, min −2.828, max 2.828\n");
    CHECK_HAS(ANSWER("plot 2*Z4 scheme=fringe unit=waves"),
              "Fringe indices, peak norm, min −2, max 2, in waves");
    CHECK_HAS(ANSWER("plot Z(9,-1) + Z1"), "Zhang sign of m");
    CHECK_HAS(ANSWER("plot x*y"), "x*y\n  min −0.5, max 0.5\n");
    CHECK_HAS(ANSWER("plot 1e9*rho^2 + 1"), "min ≈ 0, max 1e9");
    CHECK_HAS(zernike("plot 36 scheme=wyant").err, "(12, 0)");
}

/* N of order 100 is √202 = 14.21. */
TEST(high_orders_have_a_true_scale_and_a_warning)
{
    const outcome fine = zernike("plot Z(100,50 sin)");
    CHECK_HAS(fine.out, "−14.2\n");
    CHECK_HAS(fine.err, "finer detail");
    CHECK_HAS(ANSWER("plot 2*Z(100,50 sin)"), "−29\n");
}

TEST(zero_and_constants_plot)
{
    CHECK_HAS(ascii("Z4 - Z4 size=8"), "min 0, max 0\n     ......    ##  1\n    ........");
    CHECK_HAS(ascii("-2.5 size=8"), "OOOOOOOO   OO -2.5");
    CHECK_HAS(ascii("radial 0.0"), " 0 +********");
    CHECK_HAS(ascii("radial 2.5"), "2.5 +********");
    CHECK_HAS(ascii("bars Z4 - Z4"), "every coefficient is 0");
}

TEST(colours_suit_the_terminal)
{
    const char *exact = OUTPUT("COLORTERM=truecolor zernike --color=always plot Z1 size=8");
    CHECK_HAS(exact, "\033[0;38;2;136;16;36;48;2;136;16;36m▄▄▄▄▄▄▄▄\033[0m");
    const char *indexed = OUTPUT("zernike --color=always plot Z1 size=8");
    CHECK_HAS(indexed, "\033[0;38;5;88;48;5;88m▄▄▄▄▄▄▄▄\033[0m");
    CHECK_LACKS(indexed, ";2;");
    CHECK_LACKS(ANSWER("plot Z1"), "\033");
}

TEST(ascii_is_pure_with_and_without_colour)
{
    const char *all = OUTPUT("for c in never always; do LC_ALL=C zernike --color=$c -c 'plot 7 "
                             "obscuration=0.3 unit=um; plot radial 7; plot bars ρ² - Z5; plot "
                             "pyramid 6 scheme=fringe' 2>&1; done");
    size_t others = 0;
    for (const char *c = all; *c; c++)
        others += (unsigned char)*c > '~';
    CHECK(others == 0 && strlen(all) > 5000);
}

TEST(profile_is_a_line_between_labelled_axes)
{
    CHECK_HAS(ascii("radial x size=21"), "  1 +                  ***\n"
                                         "0.8 +              *****\n"
                                         "0.6 +          *****\n"
                                         "0.4 +      *****\n"
                                         "0.2 +  *****\n"
                                         "  0 +***..................\n"
                                         "    ++---------+---------+ rho\n"
                                         "     0        0.5        1\n");
}

TEST(profile_runs_through_a_lobe_unless_told_otherwise)
{
    CHECK_HAS(ANSWER("plot radial 9"), "along θ = 30°");
    CHECK_HAS(ANSWER("plot radial Z3 + Z7"), "along θ = 90°");
    CHECK_HAS(ANSWER("plot radial Z3 + Z4"), "along θ = 0°");
    CHECK_HAS(ANSWER("plot radial Z2 theta=pi/4"), "along θ = 45°");
    /* cos 3θ is 0 at 30°, which rounding must not turn into a curve. */
    CHECK_TEXT(body(ascii("radial Z10 theta=30deg")), body(ascii("radial 0.0")));
}

TEST(bars_are_as_long_as_their_coefficients)
{
    CHECK_TEXT(body(ascii("bars 3Z4 - Z8 size=8")), "Z4  defocus          3    |######\n"
                                                    "Z8  primary coma x  -1  ##|\n");
    /* Noll 11 is √5 times Fringe 9. */
    CHECK_HAS(ascii("bars Z11 to=fringe size=2"),
              "(Noll, rms norm)\n  Fringe coefficients, peak norm\nZ9  primary spherical  2.236");
    CHECK_HAS(REFUSAL("plot bars Z28 to=fringe"), "no place for Noll 28");
}

TEST(pyramid_has_sines_on_the_left)
{
    const char *triangle = ascii("pyramid 2 size=8");
    CHECK_HAS(triangle, "++++++++ Z3   Oo-..+*# Z2\n");
    CHECK_HAS(ascii("pyramid 1 size=8 scheme=osa"), "++++++++ Z1   Oo-..+*# Z2\n");
    CHECK(strstr(triangle, "Z5") < strstr(triangle, "Z4") &&
          strstr(triangle, "Z4") < strstr(triangle, "Z6"));
    CHECK(strstr(triangle, "sin 2theta") < strstr(triangle, "cos 2theta"));
}

TEST(pyramid_labels_stand_clear_of_every_map)
{
    for (int order = 1; order <= 6; order++) {
        const char *triangle = body(ascii(formatted("pyramid %d", order)));
        for (const char *label = triangle; (label = strchr(label + 1, 'Z'));) {
            const char after = label[1 + strspn(label + 1, "0123456789")];
            CHECK_THAT(label[-1] == ' ' && (after == ' ' || after == '\n'), "%s", triangle);
        }
    }
}

/* The square reaches to 1/√2 along x, and to 1 in its corners. */
TEST(a_shape_masks_its_map_and_ends_its_profile)
{
    CHECK_HAS(ascii("Z1 pupil=square size=16"), " y   ############   ");
    CHECK_HAS(ascii("Z1 pupil=rectangle aspect=0.001 size=16"), " y ################");
    CHECK_HAS(ascii("radial Z1 pupil=square size=21"), "  1 +***************\n");
    CHECK_HAS(ascii("radial Z1 pupil=square size=21 theta=45deg"), "  1 +*********************\n");
    CHECK_HAS(ANSWER("plot x pupil=square"), "square, min −0.7071, max 0.7071");
}

TEST(profiles_overlay_with_a_legend)
{
    CHECK_HAS(ascii("radial x, 1 - x size=21"), "*** x   ooo 1 - x\n"
                                                "  1 +ooo               ***\n");
    CHECK_HAS(ANSWER("plot radial 4, 11"), "Z4, Z11\n  Noll indices, rms norm, along θ = 0°\n");
    CHECK_HAS(ANSWER("plot radial 4,11,22"), "Z4, Z11, Z22\n");
    CHECK_HAS(ANSWER("plot radial Z(3,1 sin),Z8"), "Z7: primary coma y, θ = 90°");
}

TEST(bars_overlay_term_by_term)
{
    CHECK_HAS(ANSWER("a = 3Z4 - Z8; b = Z4; plot bars a,b size=8 format=ascii"),
              "Z4  defocus         a   3    |######\n"
              "                    b   1    |##\n"
              "Z8  primary coma x  a  -1  ##|\n"
              "                    b   0    |\n");
    CHECK_HAS(ascii("bars Z4 + Z5 + Z6 + Z7, Z4"), "(1) Z4 + Z5 + Z6 + Z7\n(2) Z4: defocus\n");
}

TEST(overlays_that_would_mislead_are_refused)
{
    CHECK_HAS(REFUSAL("a = Z4 unit=nm; b = Z4 unit=um; plot bars a, b"), "different units");
    CHECK_HAS(ANSWER("a = 1000Z4 unit=nm; b = Z4 unit=um; plot bars a, b unit=um size=2"),
              "b  1  │▇▇");
    CHECK_HAS(REFUSAL("a = Z4 obscuration=0.5; b = Z4; plot bars a, b"), "different pupils");
    CHECK_HAS(REFUSAL("plot radial 0,5*Z4"), "decimals take a point");
    CHECK_HAS(REFUSAL("plot Z4, Z5"), "'plot radial' and 'plot bars' overlay");
    CHECK_HAS(REFUSAL("plot radial 1, 2, 3, 4, 5, 6, 7, 8, 9"), "limit of 8");
    CHECK_HAS(REFUSAL("plot radial Z4,"), "usage: plot");
}

TEST(titles_and_scales_apply_in_a_terminal_too)
{
    CHECK(zk_starts_with(ascii("Z2 size=8 title=Mirror subtitle="), "Mirror\n     o-..+*"));
    CHECK_HAS(ascii("Z2 size=8 limit=1"), "OOO-+###   ..  0\n    OOO-+###   OO -1\n");
    CHECK_HAS(OUTPUT("COLORTERM=truecolor zernike --color=always plot Z1 cmap=viridis"),
              ";2;253;231;37");
    CHECK_HAS(REFUSAL("plot Z4 width=8cm"), "needs file=");
    CHECK_HAS(REFUSAL("plot radial Z4 cmap=grey"), "takes no option 'cmap'");
}

TEST(bad_requests_are_refused)
{
    CHECK_HAS(sh("zernike --json plot Z4").err, "no JSON form");
    CHECK_HAS(REFUSAL("plot Z4 theta=1"), "plot map takes no option 'theta'");
    CHECK_HAS(REFUSAL("plot pyramid 2 3"), "usage: plot pyramid N");
    CHECK_HAS(REFUSAL("plot pyramid -1"), "0 or more");
    CHECK_HAS(REFUSAL("plot radial"), "usage: plot");
    CHECK_HAS(REFUSAL("plot 0"), "Noll indices start at 1");
}

static size_t widest_line(const char *text)
{
    size_t widest = 0;
    for (size_t length = 0; *text; text += length + (text[length] != '\0')) {
        length = strcspn(text, "\n");
        const size_t width = zk_display_width(text, length);
        widest = width > widest ? width : widest;
    }
    return widest;
}

TEST(plots_in_a_pipe_keep_to_eighty_columns)
{
    CHECK(widest_line(ANSWER("plot 8; plot radial 8; plot bars (1+x+y)^6; plot pyramid 6")) <= 80);
}

TEST(plots_fit_the_terminal)
{
    if (!screen_start(80, 24, "PAGER=false zernike"))
        return;
    SCREEN_SHOWS("zernike>");
    screen_enter("plot 8");
    CHECK_HAS(SCREEN_SHOWS("+1\nzernike>"), "zernike> plot 8\nZ8: primary coma x");
    CHECK_HAS(screen_colors(), "48;5;");
    screen_enter("plot pyramid 4");
    CHECK_HAS(SCREEN_SHOWS("cos 4θ\nzernike>"), "Zernike terms to n = 4");
    screen_enter("plot pyramid 9");
    SCREEN_SHOWS("wide enough for orders up to 8");
    screen_resize(36, 24);
    screen_enter("plot 8 size=60");
    SCREEN_SHOWS("size=21; file=F.png has more");
    screen_enter("plot 8 file=-");
    SCREEN_SHOWS("is not for a");
}
