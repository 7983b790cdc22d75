/* What all PNG pictures have in common: a heading, type, rules and ticks. Every length is a
 * multiple of the type size, so a picture looks the same at any resolution. */
#ifndef ZK_PLOT_FIGURE_H
#define ZK_PLOT_FIGURE_H

#include "plot/lettering.h"
#include "plot/picture.h"

#define ZK_INK ((zk_color){34, 38, 44})
#define ZK_PALE_INK ((zk_color){96, 102, 110})
#define ZK_GRID_INK ((zk_color){226, 229, 233})

typedef struct {
    zk_canvas canvas;
    const zk_picture *picture;
    double em;
    zk_box frame; /* on whole pixels */
} zk_figure;

/* The type size for a drawing that should be so many ems wide; never too small to read. */
double zk_figure_em(double width, double ems);

/* A frame of that size under the heading, with margins in ems. Finish it whatever the status. */
zk_status zk_figure_start(zk_figure *figure, const zk_picture *picture, double em,
                          zk_canvas_point size, zk_box margins, zk_job *job);

/* Writes the file if all went well, and releases the canvas. */
zk_status zk_figure_finish(zk_figure *figure, zk_text *out, zk_status status, zk_job *job);

void zk_figure_label(zk_figure *figure, zk_canvas_point at, const char *text,
                     zk_alignment alignment);

/* A sharp line, level or upright, from the top left of the box to its bottom right. */
void zk_figure_rule(zk_figure *figure, zk_box line, zk_color color);

/* A tick and its label, under the frame at x, or to the left of it at y. */
void zk_figure_x_tick(zk_figure *figure, double x, const char *label);
void zk_figure_y_tick(zk_figure *figure, double y, const char *label);

/* The left and the bottom edge of the frame, and their names. */
void zk_figure_axes(zk_figure *figure, const char *x_name, const char *y_name);

#endif
