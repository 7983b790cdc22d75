/* An image to draw on, with smooth edges. Coordinates are pixels from the top left corner, and what
 * falls outside is cut off. */
#ifndef ZK_PLOT_CANVAS_H
#define ZK_PLOT_CANVAS_H

#include "base/text.h"
#include "plot/colormap.h"

typedef struct {
    double x;
    double y;
} zk_canvas_point;

typedef struct {
    double left;
    double top;
    double right;
    double bottom;
} zk_box;

typedef struct {
    size_t width;
    size_t height;
    zk_color *pixels;
    uint8_t *traced; /* how much of each pixel the strokes that wait for ink cover */
    zk_box pending;  /* around those */
} zk_canvas;

/* White. It must be cleared whatever the status. */
zk_status zk_canvas_init(zk_canvas *canvas, double width, double height, zk_job *job);
void zk_canvas_clear(zk_canvas *canvas);

void zk_canvas_blend(zk_canvas *canvas, size_t x, size_t y, zk_color color, double coverage);
void zk_canvas_fill(zk_canvas *canvas, zk_box box, zk_color color);

/* Strokes are traced first and inked together, so that their joints are no darker than the rest. */
void zk_canvas_trace(zk_canvas *canvas, zk_canvas_point from, zk_canvas_point to, double width);
void zk_canvas_ink(zk_canvas *canvas, zk_color color);

/* The texts, in UTF-8, go into the file's Title and Description. */
zk_status zk_write_png(zk_text *out, const zk_canvas *canvas, const char *title,
                       const char *description, zk_job *job);

#endif
