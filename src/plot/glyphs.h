/* A stroke font, so that pictures need no font file. */
#ifndef ZK_PLOT_GLYPHS_H
#define ZK_PLOT_GLYPHS_H

#include <stdint.h>

/* In hundredths of the type size, y upwards from the baseline. */
enum { ZK_CAPITAL_HEIGHT = 70 };

/* A path is a run of these; a letter holds until the next:
 *   M x y                     lift the pen, and move
 *   L x y                     a line
 *   C x1 y1 x2 y2 x y         a cubic Bézier curve
 *   A x y rx ry from to       a line to an elliptic arc around (x, y), and the arc, in degrees
 *   O x y rx ry from to       the arc alone */
typedef struct {
    uint32_t character;
    int width;
    const char *path;
} zk_glyph;

/* NULL if the font lacks it. */
const zk_glyph *zk_glyph_of(uint32_t character);

#endif
