/* Pupils, colour bars and curves on a sheet. A cell is one pixel wide and two high. */
#ifndef ZK_TUI_DRAW_H
#define ZK_TUI_DRAW_H

#include "plot/chart.h"
#include "tui/sheet.h"

/* size x size shades, where size is even, from the top left corner at (x, y). */
void draw_pupil(sheet *page, int x, int y, const float *shades, int size, zk_pupil pupil);

/* Upright, labelled from limit at the top to -limit. */
void draw_color_bar(sheet *page, int x, int y, int height, double limit);
int color_bar_width(const sheet *page, double limit);

/* Lying, from -1 on the left to 1, without labels. */
void draw_color_strip(sheet *page, int x, int y, int width);

/* With both axes and their labels, which take two rows and profile_margin columns. Returns the
 * rows used, which are fewer where that puts each tick on a row. */
int draw_profile(sheet *page, region area, const zk_profile *profile);
int profile_margin(const sheet *page, int height, const zk_profile *profile);

#endif
