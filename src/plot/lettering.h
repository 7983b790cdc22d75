/* One line of text on a canvas. A character that the font lacks is spelt out in ASCII. */
#ifndef ZK_PLOT_LETTERING_H
#define ZK_PLOT_LETTERING_H

#include "plot/canvas.h"

typedef enum { ZK_FLUSH_LEFT, ZK_CENTRED, ZK_FLUSH_RIGHT } zk_alignment;

typedef struct {
    double size; /* pixels; capitals are 0.7 of it */
    zk_alignment alignment;
    zk_color color;
    bool is_bold;
    double room; /* a longer text is set smaller, and then cut with an ellipsis; 0 for no limit */
} zk_type;

double zk_lettering_width(const char *text, double size);

/* at.y is halfway up the capitals. */
void zk_draw_text(zk_canvas *canvas, zk_canvas_point at, const char *text, zk_type type);

#endif
