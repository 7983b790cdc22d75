#include "plot/figure.h"

#include <math.h>

#include "base/escape.h"

static const double smallest_em = 13;

/* In ems. */
static const double narrowest = 30; /* room for a heading over a tiny drawing */
static const double heading_height = 4.6;
static const double tick_length = 0.35;

double zk_figure_em(double width, double ems)
{
    return fmax(smallest_em, width / ems);
}

zk_status zk_figure_start(zk_figure *figure, const zk_picture *picture, double em,
                          zk_canvas_point size, zk_box margins, zk_job *job)
{
    const double needed = size.x + (margins.left + margins.right) * em;
    const double width = fmax(needed, narrowest * em);
    const double left = round(margins.left * em + (width - needed) / 2);
    const double top = round((heading_height + margins.top) * em);
    figure->picture = picture;
    figure->em = em;
    figure->frame = (zk_box){left, top, left + round(size.x), top + round(size.y)};
    const zk_status status =
        zk_canvas_init(&figure->canvas, width, figure->frame.bottom + margins.bottom * em, job);
    if (status != ZK_OK)
        return status;
    zk_draw_text(&figure->canvas, (zk_canvas_point){width / 2, 1.6 * em}, picture->title,
                 (zk_type){1.4 * em, ZK_CENTRED, ZK_INK, true, width - 2 * em});
    zk_draw_text(&figure->canvas, (zk_canvas_point){width / 2, 3.35 * em}, picture->subtitle,
                 (zk_type){0.95 * em, ZK_CENTRED, ZK_PALE_INK, false, width - 2 * em});
    return ZK_OK;
}

zk_status zk_figure_finish(zk_figure *figure, zk_text *out, zk_status status, zk_job *job)
{
    zk_text title = {0};
    zk_put_visible(&title, figure->picture->title, false);
    if (status == ZK_OK)
        status = zk_write_png(out, &figure->canvas, zk_text_string(&title),
                              figure->picture->subtitle, job);
    zk_text_clear(&title);
    zk_canvas_clear(&figure->canvas);
    return status;
}

void zk_figure_label(zk_figure *figure, zk_canvas_point at, const char *text,
                     zk_alignment alignment)
{
    zk_draw_text(&figure->canvas, at, text, (zk_type){figure->em, alignment, ZK_INK, false, 0});
}

void zk_figure_rule(zk_figure *figure, zk_box line, zk_color color)
{
    const double width = fmax(1, round(figure->em / 16));
    zk_canvas_fill(&figure->canvas,
                   (zk_box){round(line.left - width / 2), round(line.top - width / 2),
                            round(line.right - width / 2) + width,
                            round(line.bottom - width / 2) + width},
                   color);
}

void zk_figure_x_tick(zk_figure *figure, double x, const char *label)
{
    const double y = figure->frame.bottom;
    zk_figure_rule(figure, (zk_box){x, y, x, y + tick_length * figure->em}, ZK_PALE_INK);
    zk_figure_label(figure, (zk_canvas_point){x, y + 1.15 * figure->em}, label, ZK_CENTRED);
}

void zk_figure_y_tick(zk_figure *figure, double y, const char *label)
{
    const double x = figure->frame.left;
    zk_figure_rule(figure, (zk_box){x - tick_length * figure->em, y, x, y}, ZK_PALE_INK);
    zk_figure_label(figure, (zk_canvas_point){x - 0.6 * figure->em, y}, label, ZK_FLUSH_RIGHT);
}

void zk_figure_axes(zk_figure *figure, const char *x_name, const char *y_name)
{
    const zk_box frame = figure->frame;
    const double em = figure->em;
    zk_figure_rule(figure, (zk_box){frame.left, frame.top, frame.left, frame.bottom}, ZK_PALE_INK);
    zk_figure_rule(figure, (zk_box){frame.left, frame.bottom, frame.right, frame.bottom},
                   ZK_PALE_INK);
    zk_figure_label(figure,
                    (zk_canvas_point){(frame.left + frame.right) / 2, frame.bottom + 2.5 * em},
                    x_name, ZK_CENTRED);
    zk_figure_label(figure, (zk_canvas_point){frame.left, frame.top - 1.2 * em}, y_name,
                    ZK_CENTRED);
}
