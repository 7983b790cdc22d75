/* Pixels and colour bars on a sheet. A cell is one pixel wide and two high. */
#ifndef ZK_TUI_DRAW_H
#define ZK_TUI_DRAW_H

#include "plot/chart.h"
#include "tui/sheet.h"

/* An even number of rows of pixels, from the top left corner at (x, y): masked by their pupil, or
 * with a line around it. */
void draw_pixels(sheet *page, int x, int y, const zk_pixels *pixels);

/* Upright and labelled, with the high end at the top; and the columns that it takes. */
void draw_color_bar(sheet *page, int x, int y, int height, zk_color_scale scale);
int color_bar_width(const sheet *page, zk_color_scale scale);

/* Lying, from the low end on the left, without labels. */
void draw_color_strip(sheet *page, int x, int y, int width, zk_color_scale scale);

/* The value at that shade of a scale, as a colour bar spells it. */
zk_short_label shade_label(zk_color_scale scale, double shade);

#endif
