/* The one colour map: blue below zero, red above, nearly white at it. Red against blue survives
 * the common kinds of colour blindness, and lightness falls alike on both sides. */
#ifndef ZK_PLOT_COLORMAP_H
#define ZK_PLOT_COLORMAP_H

#include <stdint.h>

typedef struct {
    uint8_t red;
    uint8_t green;
    uint8_t blue;
} zk_color;

/* A shade is a value over the end of its scale: from -1 to 1, and held to that. */
zk_color zk_shade_color(double shade);

/* From `under` at 0 to `over` at 1. */
zk_color zk_mix_colors(zk_color under, zk_color over, double share);

#endif
