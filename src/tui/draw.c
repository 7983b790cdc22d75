#include "tui/draw.h"

#include <math.h>

enum { LIMIT_DIGITS = 3, BAR_WIDTH = 2, AXIS_ROWS = 2, MOST_INTERVALS = 8 };
enum { DOTS_ACROSS = 2, DOTS_DOWN = 4, BRAILLE = 0x2800, TEXT_SHADES_A_SIDE = 3 };

static const double curve_shade = -0.5; /* shows on a dark and on a light terminal */

/* Strokes for what is below zero and blocks for what is above, so that text keeps the sign. */
static void put_text_shade(sheet *page, int x, int y, double shade)
{
    static const uint32_t unicode[] = U"≡=-·░▒▓";
    static const char ascii[] = "Oo-.+*#";
    const double steps =
        fmin(TEXT_SHADES_A_SIDE, floor(fabs(shade) * (TEXT_SHADES_A_SIDE + 0.5) + 0.5));
    const int level = TEXT_SHADES_A_SIDE + (int)copysign(steps, shade);
    sheet_put(page, x, y, unicode[level], ascii[level],
              (look){steps > 0 ? tint_of(shade) : NO_TINT, NO_TINT, FACE_PLAIN});
}

/* NaN is a pixel that stays empty. */
static void put_pixels(sheet *page, int x, int y, double upper, double lower)
{
    const double mean = isnan(upper) ? lower : isnan(lower) ? upper : (upper + lower) / 2;
    if (isnan(mean))
        return;
    if (page->shown_on.colors < PALETTE_256)
        put_text_shade(page, x, y, mean);
    else if (page->shown_on.is_ascii)
        sheet_put(page, x, y, ' ', ' ', (look){NO_TINT, tint_of(mean), FACE_PLAIN});
    else if (isnan(lower))
        sheet_put(page, x, y, U'▀', ' ', (look){tint_of(upper), NO_TINT, FACE_PLAIN});
    else
        sheet_put(page, x, y, U'▄', ' ',
                  (look){tint_of(lower), isnan(upper) ? NO_TINT : tint_of(upper), FACE_PLAIN});
}

/* A pixel shows if half of it is in the pupil; or half of what a thinner ring could cover. */
static double pixel(const float *shades, int size, zk_pupil pupil, int column, int row)
{
    const double most = fmin(1, (1 - zk_pupil_hole(pupil)) * size / 2);
    const double coverage = zk_pupil_coverage(pupil, (size_t)size, (size_t)column, (size_t)row);
    return coverage >= most / 2 ? shades[row * size + column] : NAN;
}

void draw_pupil(sheet *page, int x, int y, const float *shades, int size, zk_pupil pupil)
{
    for (int row = 0; row < size; row += 2)
        for (int column = 0; column < size; column++)
            put_pixels(page, x + column, y + row / 2, pixel(shades, size, pupil, column, row),
                       pixel(shades, size, pupil, column, row + 1));
}

int color_bar_width(const sheet *page, double limit)
{
    return BAR_WIDTH + 1 + sheet_text_width(page, zk_number_label(-limit, LIMIT_DIGITS).text);
}

void draw_color_bar(sheet *page, int x, int y, int height, double limit)
{
    const int half = height < 3 ? 1 : (height - 1) / 2;
    for (int row = 0; row <= 2 * half; row++) {
        const double shade = (double)(half - row) / half;
        for (int column = 0; column < BAR_WIDTH; column++)
            put_pixels(page, x + column, y + row, shade + 0.25 / half, shade - 0.25 / half);
        if (row % half == 0 || (half >= 4 && 2 * row % half == 0))
            sheet_text(page, x + BAR_WIDTH + 1 + (shade >= 0), y + row,
                       zk_number_label(shade * limit, LIMIT_DIGITS).text, LOOK(FACE_PLAIN));
    }
}

void draw_color_strip(sheet *page, int x, int y, int width)
{
    for (int column = 0; column < width; column++) {
        const double shade = 2.0 * column / (width - 1) - 1;
        put_pixels(page, x + column, y, shade, shade);
    }
}

/* Ticks lie on whole rows, so some rows stay unused; this is the axis that draws the curve tallest,
 * with a little favour for more ticks. */
static zk_axis value_axis(int height, const zk_profile *profile)
{
    const int gaps = height - AXIS_ROWS - 1;
    zk_axis best = zk_axis_around(profile->low, profile->high, 2);
    double best_scale = 0;
    for (int most = 2; most <= gaps && most <= MOST_INTERVALS; most++) {
        const zk_axis axis = zk_axis_around(profile->low, profile->high, most);
        const int pitch = gaps / (axis.last - axis.first);
        if (pitch / axis.step >= 0.9 * best_scale) {
            best = axis;
            best_scale = fmax(best_scale, pitch / axis.step);
        }
    }
    return best;
}

int profile_margin(const sheet *page, int height, const zk_profile *profile)
{
    const zk_axis axis = value_axis(height, profile);
    int widest = 0;
    for (int tick = axis.first; tick <= axis.last; tick++) {
        const int width = sheet_text_width(page, zk_tick_label(axis.step, tick).text);
        widest = width > widest ? width : widest;
    }
    return widest + 2;
}

/* x and y count cells, whose centres are at whole numbers. */
static void put_dot(sheet *page, double x, double y)
{
    static const uint8_t bits[DOTS_DOWN][DOTS_ACROSS] = {{1, 8}, {2, 16}, {4, 32}, {64, 128}};
    const int across = (int)floor((x + 0.5) * DOTS_ACROSS);
    const int down = (int)floor((y + 0.5) * DOTS_DOWN);
    const cell *old = sheet_at(page, across / DOTS_ACROSS, down / DOTS_DOWN);
    if (!old || across < 0 || down < 0)
        return;
    const uint32_t dots = (old->character & ~0xFFU) == BRAILLE ? old->character : BRAILLE;
    sheet_put(page, across / DOTS_ACROSS, down / DOTS_DOWN,
              dots | bits[down % DOTS_DOWN][across % DOTS_ACROSS], '*',
              (look){tint_of(curve_shade), NO_TINT, FACE_BOLD});
}

static void draw_curve(sheet *page, region frame, const zk_axis *axis, const zk_profile *profile)
{
    double from_x = 0;
    double from_y = 0;
    for (size_t i = 0; i < profile->count; i++) {
        const double x = frame.left + profile->rho[i] * (frame.width - 1);
        const double y =
            frame.top + (1 - zk_axis_share(axis, profile->values[i])) * (frame.height - 1);
        const int steps =
            i ? (int)fmax(fabs(x - from_x) * DOTS_ACROSS, fabs(y - from_y) * DOTS_DOWN) + 1 : 1;
        for (int back = 0; back < steps; back++)
            put_dot(page, x + (from_x - x) * back / steps, y + (from_y - y) * back / steps);
        from_x = x;
        from_y = y;
    }
}

static void draw_value_axis(sheet *page, region frame, const zk_axis *axis)
{
    const int pitch = (frame.height - 1) / (axis->last - axis->first);
    for (int row = 0; row < frame.height; row++) {
        const int y = frame.top + row;
        const int tick = axis->last - row / pitch;
        const bool is_tick = row % pitch == 0;
        sheet_put(page, frame.left - 1, y, is_tick ? U'┤' : U'│', is_tick ? '+' : '|',
                  LOOK(FACE_FAINT));
        if (is_tick)
            sheet_text_before(page, frame.left - 2, y, zk_tick_label(axis->step, tick).text,
                              LOOK(FACE_PLAIN));
        for (int column = 0; is_tick && tick == 0 && column < frame.width; column++)
            sheet_put(page, frame.left + column, y, U'┈', '.', LOOK(FACE_FAINT));
    }
}

static void draw_rho_axis(sheet *page, region frame, int intervals)
{
    const int y = frame.top + frame.height;
    const int pitch = (frame.width - 1) / intervals;
    sheet_put(page, frame.left - 1, y, U'└', '+', LOOK(FACE_FAINT));
    for (int column = 0; column < frame.width; column++) {
        const bool is_tick = column % pitch == 0;
        sheet_put(page, frame.left + column, y, is_tick ? U'┬' : U'─', is_tick ? '+' : '-',
                  LOOK(FACE_FAINT));
        if (is_tick)
            sheet_text_around(page, frame.left + column, y + 1,
                              zk_tick_label(1.0 / intervals, column / pitch).text,
                              LOOK(FACE_PLAIN));
    }
    sheet_text(page, frame.left + frame.width + 1, y, "ρ", LOOK(FACE_PLAIN));
}

/* The longest run of cells, up to `room`, in which each of so many intervals is equally long. */
static int even_length(int room, int intervals)
{
    return (room > intervals ? (room - 1) / intervals : 1) * intervals + 1;
}

int draw_profile(sheet *page, region area, const zk_profile *profile)
{
    const zk_axis axis = value_axis(area.height, profile);
    const int margin = profile_margin(page, area.height, profile);
    const int room = area.width - margin - sheet_text_width(page, " ρ");
    const int rho_intervals = room > 35 ? 5 : room > 8 ? 2 : 1;
    const region frame = {area.left + margin, area.top, even_length(room, rho_intervals),
                          even_length(area.height - AXIS_ROWS, axis.last - axis.first)};
    draw_value_axis(page, frame, &axis);
    draw_rho_axis(page, frame, rho_intervals);
    draw_curve(page, frame, &axis, profile);
    return frame.height + AXIS_ROWS;
}
