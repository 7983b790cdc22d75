/* What pictures are made of: axes, lettering, and work that can be stopped. */
#include <math.h>

#include "plot/glyphs.h"
#include "plot/lettering.h"
#include "plot/picture.h"
#include "support/check.h"

TEST(axes_cover_zero_and_the_values_in_round_steps)
{
    for (int i = 0; i < 2000; i++) {
        const double scale = pow(10, 250 * random_signed());
        const double a = scale * random_signed();
        const double b = scale * random_signed();
        const int most = 2 + (int)random_below(8);
        const zk_axis axis = zk_axis_around(fmin(a, b), fmax(a, b), most);
        const char leading = *formatted("%.6e", axis.step);
        CHECK(leading == '1' || leading == '2' || leading == '5');
        CHECK(axis.first <= 0 && axis.last >= 0 && axis.last - axis.first <= most);
        CHECK_NEAR(zk_axis_share(&axis, a), 0.5, 0.5 + 1e-8);
        CHECK_NEAR(zk_axis_share(&axis, b), 0.5, 0.5 + 1e-8);
    }
}

TEST(ticks_hide_rounding)
{
    CHECK_TEXT(zk_tick_label(0.1, 3).text, "0.3");
    CHECK_TEXT(zk_tick_label(0.1, -7).text, "−0.7");
    CHECK_TEXT(zk_tick_label(-1, 0).text, "0");
    CHECK(zk_axis_around(-2.0000000000001, 2.0000000000001, 4).step == 1);
}

/* The first and the last column with ink; the first is past the last if there is none. */
static void find_ink(size_t columns[2], const char *text, zk_type type)
{
    zk_job job = {0};
    zk_canvas canvas;
    CHECK(zk_canvas_init(&canvas, 400, 60, &job) == ZK_OK);
    zk_draw_text(&canvas, (zk_canvas_point){200, 30}, text, type);
    columns[0] = canvas.width;
    columns[1] = 0;
    for (size_t i = 0; i < canvas.width * canvas.height; i++) {
        const size_t x = i % canvas.width;
        if (canvas.pixels[i].red < 128) {
            columns[0] = x < columns[0] ? x : columns[0];
            columns[1] = x > columns[1] ? x : columns[1];
        }
    }
    zk_canvas_clear(&canvas);
}

TEST(every_printable_character_has_ink_within_its_width)
{
    size_t ink[2];
    for (int c = '!'; c <= '~'; c++) {
        const char *text = formatted("%c", c);
        find_ink(ink, text, (zk_type){.size = 30});
        CHECK_THAT(ink[0] <= ink[1] && ink[0] >= 200 &&
                       (double)ink[1] <= 200 + zk_lettering_width(text, 30),
                   "'%c' has ink from %zu to %zu", c, ink[0], ink[1]);
    }
    for (const uint32_t *symbol = U"ρθεµ°−√≈π·×…–"; *symbol; symbol++)
        CHECK(zk_glyph_of(*symbol) != NULL);
}

TEST(what_the_font_lacks_is_spelt_out)
{
    CHECK_NEAR(zk_lettering_width("α", 10), zk_lettering_width("alpha", 10), 0);
    CHECK_NEAR(zk_lettering_width("語\xff", 10), zk_lettering_width("<U+8A9E>\\xFF", 10), 0);
}

TEST(a_long_title_keeps_to_its_room)
{
    size_t ink[2];
    find_ink(ink, formatted("%0999d", 0),
             (zk_type){.size = 20, .alignment = ZK_CENTRED, .room = 300});
    CHECK_NEAR((double)ink[0], 55, 6);
    CHECK_NEAR((double)ink[1], 345, 6);
}

static bool count_down(void *context, double done)
{
    (void)done;
    int *polls_left = context;
    return --*polls_left >= 0;
}

TEST(a_picture_stops_at_whichever_poll_is_refused)
{
    const zk_pyramid pyramid = {.order = 1};
    zk_status status = ZK_ECANCELED;
    int allowed = 0;
    for (; status == ZK_ECANCELED && allowed < 100; allowed++) {
        int polls_left = allowed;
        zk_job job = {.keep_going = count_down, .context = &polls_left};
        zk_text out = {0};
        status = zk_write_pyramid_png(&out, &pyramid, &(zk_picture){"", "", "", 40}, &job);
        CHECK(status == (polls_left < 0 ? ZK_ECANCELED : ZK_OK));
        zk_text_clear(&out);
    }
    CHECK(status == ZK_OK && allowed > 5);
}
