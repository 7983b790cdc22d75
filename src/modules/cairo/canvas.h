/* What the files of this module share. plot/painter.h has the contracts of the functions. */
#ifndef ZK_MODULES_CAIRO_CANVAS_H
#define ZK_MODULES_CAIRO_CANVAS_H

#include <pango/pangocairo.h>

#include "plot/painter.h"

#define FONT_FAMILIES "DejaVu Sans,sans-serif"

struct zk_canvas {
    PangoLayout *layout;
    bool lacks_glyphs;
    zk_paper paper;
    cairo_surface_t *surface;
    cairo_t *cairo;
    /* Of an SVG file: what Cairo wrote, and the elements of text that go into that. */
    GString *svg_drawing;
    GString *svg_text;
};

/* The points in one of the canvas's pixels. */
static inline double points_a_pixel(const zk_canvas *canvas)
{
    return 72 / canvas->paper.dpi;
}

static inline void use_color(cairo_t *cairo, zk_color color)
{
    cairo_set_source_rgb(cairo, color.red / 255.0, color.green / 255.0, color.blue / 255.0);
}

/* text.c */
PangoLayout *new_layout(void);
double measure_text(zk_canvas *canvas, const char *text);
size_t measure_first_line(zk_canvas *canvas, const char *text, double ems);
void write_text(zk_canvas *canvas, zk_xy at, const char *text, zk_lettering type);

/* svg.c: adds an element of text; and hands over the whole file, or is false. */
void add_svg_text(zk_canvas *canvas, zk_xy at, const char *text, zk_lettering type);
bool write_svg(zk_canvas *canvas);

/* png.c: hands over the file of an image, or is false. */
bool write_png(zk_canvas *canvas);

#endif
