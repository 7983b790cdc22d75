#include "plot/canvas.h"

#include <math.h>
#include <stdlib.h>

static const zk_box nothing = {INFINITY, INFINITY, -INFINITY, -INFINITY};

/* Whole pixels, the ends excluded. */
typedef struct {
    size_t left;
    size_t top;
    size_t right;
    size_t bottom;
} window;

static size_t held_to(double position, size_t end)
{
    return position <= 0 ? 0 : position >= (double)end ? end : (size_t)position;
}

static window window_of(const zk_canvas *canvas, zk_box box)
{
    return (window){held_to(box.left, canvas->width), held_to(box.top, canvas->height),
                    held_to(ceil(box.right), canvas->width),
                    held_to(ceil(box.bottom), canvas->height)};
}

zk_status zk_canvas_init(zk_canvas *canvas, double width, double height, zk_job *job)
{
    *canvas = (zk_canvas){(size_t)ceil(width), (size_t)ceil(height), NULL, NULL, nothing};
    const size_t area = canvas->width * canvas->height;
    canvas->pixels = malloc(area * sizeof(zk_color));
    canvas->traced = calloc(area, 1);
    if (!canvas->pixels || !canvas->traced)
        return zk_fail(job, ZK_ENOMEM, "out of memory");
    memset(canvas->pixels, UINT8_MAX, area * sizeof(zk_color));
    return ZK_OK;
}

void zk_canvas_clear(zk_canvas *canvas)
{
    free(canvas->pixels);
    free(canvas->traced);
}

void zk_canvas_blend(zk_canvas *canvas, size_t x, size_t y, zk_color color, double coverage)
{
    if (x >= canvas->width || y >= canvas->height || coverage <= 0)
        return;
    zk_color *pixel = &canvas->pixels[y * canvas->width + x];
    *pixel = coverage >= 1 ? color : zk_mix_colors(*pixel, color, coverage);
}

static double overlap(size_t pixel, double from, double to)
{
    return fmin((double)pixel + 1, to) - fmax((double)pixel, from);
}

void zk_canvas_fill(zk_canvas *canvas, zk_box box, zk_color color)
{
    const window area = window_of(canvas, box);
    for (size_t y = area.top; y < area.bottom; y++)
        for (size_t x = area.left; x < area.right; x++)
            zk_canvas_blend(canvas, x, y, color,
                            overlap(x, box.left, box.right) * overlap(y, box.top, box.bottom));
}

static double distance_to_stroke(zk_canvas_point point, zk_canvas_point from, zk_canvas_point to)
{
    const zk_canvas_point along = {to.x - from.x, to.y - from.y};
    const zk_canvas_point off = {point.x - from.x, point.y - from.y};
    const double square = along.x * along.x + along.y * along.y;
    const double reach = off.x * along.x + off.y * along.y;
    const double share = reach <= 0 ? 0 : reach >= square ? 1 : reach / square;
    const zk_canvas_point gap = {off.x - share * along.x, off.y - share * along.y};
    return sqrt(gap.x * gap.x + gap.y * gap.y);
}

void zk_canvas_trace(zk_canvas *canvas, zk_canvas_point from, zk_canvas_point to, double width)
{
    const double reach = width / 2 + 0.5;
    const zk_box box = {fmin(from.x, to.x) - reach, fmin(from.y, to.y) - reach,
                        fmax(from.x, to.x) + reach, fmax(from.y, to.y) + reach};
    const window area = window_of(canvas, box);
    zk_box *pending = &canvas->pending;
    *pending = (zk_box){fmin(pending->left, box.left), fmin(pending->top, box.top),
                        fmax(pending->right, box.right), fmax(pending->bottom, box.bottom)};
    for (size_t y = area.top; y < area.bottom; y++) {
        for (size_t x = area.left; x < area.right; x++) {
            const zk_canvas_point centre = {(double)x + 0.5, (double)y + 0.5};
            const double cover = UINT8_MAX * (reach - distance_to_stroke(centre, from, to));
            uint8_t *traced = &canvas->traced[y * canvas->width + x];
            if (cover > *traced)
                *traced = cover < UINT8_MAX ? (uint8_t)cover : UINT8_MAX;
        }
    }
}

void zk_canvas_ink(zk_canvas *canvas, zk_color color)
{
    const window area = window_of(canvas, canvas->pending);
    for (size_t y = area.top; y < area.bottom; y++) {
        for (size_t x = area.left; x < area.right; x++) {
            uint8_t *traced = &canvas->traced[y * canvas->width + x];
            if (*traced)
                zk_canvas_blend(canvas, x, y, color, *traced / (double)UINT8_MAX);
            *traced = 0;
        }
    }
    canvas->pending = nothing;
}
