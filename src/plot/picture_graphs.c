/* PNG pictures with a value axis: the radial profile, and the bars of coefficients. */
#include <math.h>

#include "plot/figure.h"

enum { EMS_ACROSS = 42, MOST_INTERVALS = 8, RHO_INTERVALS = 5, MOST_NAMED_BARS = 24 };

static const double aspect = 0.58;
static const double bar_shade = 0.72;

static int intervals_in(double length, double pitch)
{
    return (int)fmax(2, fmin(MOST_INTERVALS, length / pitch));
}

/* In ems. */
static double widest_tick(const zk_axis *axis)
{
    double widest = 0;
    for (int tick = axis->first; tick <= axis->last; tick++)
        widest = fmax(widest, zk_lettering_width(zk_tick_label(axis->step, tick).text, 1));
    return widest;
}

static double x_at(const zk_figure *figure, double share)
{
    return figure->frame.left + share * (figure->frame.right - figure->frame.left);
}

static double y_at(const zk_figure *figure, double share)
{
    return figure->frame.bottom - share * (figure->frame.bottom - figure->frame.top);
}

/* A frame with the values from low to high up its left side. */
static zk_status start_graph(zk_figure *figure, zk_axis *axis, double low, double high,
                             const zk_picture *picture, zk_job *job)
{
    const double width = (double)picture->size;
    const double em = zk_figure_em(width, EMS_ACROSS);
    const double height = fmax(aspect * width, 4 * em);
    *axis = zk_axis_around(low, high, intervals_in(height, 2 * em));
    const zk_status status =
        zk_figure_start(figure, picture, em, (zk_canvas_point){width, height},
                        (zk_box){1.8 + widest_tick(axis), *picture->unit ? 1.6 : 0.6, 2, 3.8}, job);
    for (int tick = axis->first; tick <= axis->last && status == ZK_OK; tick++) {
        const double y = y_at(figure, zk_axis_share(axis, tick * axis->step));
        zk_figure_rule(figure, (zk_box){figure->frame.left, y, figure->frame.right, y},
                       tick == 0 ? ZK_PALE_INK : ZK_GRID_INK);
        zk_figure_y_tick(figure, y, zk_tick_label(axis->step, tick).text);
    }
    return status;
}

static zk_canvas_point profile_point(const zk_figure *figure, const zk_axis *axis,
                                     const zk_profile *profile, size_t i)
{
    return (zk_canvas_point){x_at(figure, profile->rho[i]),
                             y_at(figure, zk_axis_share(axis, profile->values[i]))};
}

zk_status zk_write_profile_png(zk_text *out, const zk_profile *profile, const zk_picture *picture,
                               zk_job *job)
{
    zk_figure figure;
    zk_axis axis;
    const zk_status status = start_graph(&figure, &axis, profile->low, profile->high, picture, job);
    if (status == ZK_OK) {
        const int intervals = (double)picture->size > 12 * figure.em ? RHO_INTERVALS : 1;
        const double stroke = figure.em / (profile->count > 1000 ? 16 : 6.5);
        for (int tick = 0; tick <= intervals; tick++)
            zk_figure_x_tick(&figure, x_at(&figure, (double)tick / intervals),
                             zk_tick_label(1.0 / intervals, tick).text);
        zk_figure_axes(&figure, "ρ", picture->unit);
        for (size_t i = 1; i < profile->count; i++)
            zk_canvas_trace(&figure.canvas, profile_point(&figure, &axis, profile, i - 1),
                            profile_point(&figure, &axis, profile, i), fmax(1, stroke));
        zk_canvas_ink(&figure.canvas, zk_shade_color(-0.85));
    }
    return zk_figure_finish(&figure, out, status, job);
}

static zk_color bar_color(double value)
{
    return zk_shade_color(copysign(bar_shade, value));
}

/* Many terms stand upright, each at its index. */
static zk_status draw_spectrum(zk_figure *figure, const zk_bars *bars, const zk_picture *picture,
                               zk_job *job)
{
    const zk_coefficients *list = bars->list;
    zk_axis axis;
    const zk_status status = start_graph(figure, &axis, bars->low, bars->high, picture, job);
    if (status != ZK_OK)
        return status;
    const int64_t first = list->items[0].j;
    const int64_t last = list->items[list->count - 1].j;
    const double pitch = (double)picture->size / (double)(last - first + 2);
    const double half_width = fmax(0.5, 0.38 * pitch);
    const double zero = y_at(figure, zk_axis_share(&axis, 0));
    for (size_t i = 0; i < list->count; i++) {
        const double x = figure->frame.left + (double)(list->items[i].j - first + 1) * pitch;
        const double y = y_at(figure, zk_axis_share(&axis, bars->values[i]));
        zk_canvas_fill(&figure->canvas,
                       (zk_box){x - half_width, fmin(y, zero), x + half_width, fmax(y, zero)},
                       bar_color(bars->values[i]));
    }
    const int64_t step = llround(zk_round_step(fmax(1, 3.6 * figure->em / pitch)));
    for (int64_t j = (first + step - 1) / step * step; j <= last; j += step)
        zk_figure_x_tick(figure, figure->frame.left + (double)(j - first + 1) * pitch,
                         zk_tick_label(1, (int)j).text);
    char name[64];
    snprintf(name, sizeof name, "%s index", zk_scheme_facts(list->scheme)->title);
    zk_figure_axes(figure, name, picture->unit);
    return ZK_OK;
}

typedef struct {
    char text[ZK_NAME_SIZE + sizeof(zk_short_label) + 2];
} row_name;

static row_name name_of(const zk_coefficients *list, size_t i)
{
    char name[ZK_NAME_SIZE] = "";
    row_name row;
    zk_term_name(name, sizeof name, list->items[i].term);
    snprintf(row.text, sizeof row.text, "%s  %s", name,
             zk_term_label(list->items[i].term, list->scheme).text);
    return row;
}

static void draw_row(zk_figure *figure, const zk_axis *axis, const zk_bars *bars, size_t i)
{
    const zk_box frame = figure->frame;
    const double pitch = (frame.bottom - frame.top) / (double)bars->list->count;
    const double y = frame.top + ((double)i + 0.5) * pitch;
    const double half_height = fmin(0.34 * pitch, figure->em);
    const double zero = x_at(figure, zk_axis_share(axis, 0));
    const double end = x_at(figure, zk_axis_share(axis, bars->values[i]));
    zk_canvas_fill(&figure->canvas,
                   (zk_box){fmin(zero, end), y - half_height, fmax(zero, end), y + half_height},
                   bar_color(bars->values[i]));
    zk_figure_y_tick(figure, y, name_of(bars->list, i).text);
    zk_figure_label(figure, (zk_canvas_point){frame.right + 0.8 * figure->em, y},
                    zk_bar_label(bars, i).text, ZK_FLUSH_LEFT);
}

/* A few terms lie in rows, each with its name and its value. */
static zk_status draw_rows(zk_figure *figure, const zk_bars *bars, const zk_picture *picture,
                           zk_job *job)
{
    const size_t count = bars->list->count;
    const double width = (double)picture->size;
    const double em = zk_figure_em(width, EMS_ACROSS);
    zk_box margins = {2, 0.4, 2, 3.8};
    for (size_t i = 0; i < count; i++) {
        margins.left = fmax(margins.left, 1.8 + zk_lettering_width(name_of(bars->list, i).text, 1));
        margins.right = fmax(margins.right, 2 + zk_lettering_width(zk_bar_label(bars, i).text, 1));
    }
    const zk_axis axis = zk_axis_around(bars->low, bars->high, intervals_in(width, 5 * em));
    const zk_canvas_point size = {width, em * (5 + 1.5 * (double)count)};
    const zk_status status = zk_figure_start(figure, picture, em, size, margins, job);
    if (status != ZK_OK)
        return status;
    for (int tick = axis.first; tick <= axis.last; tick++) {
        const double x = x_at(figure, zk_axis_share(&axis, tick * axis.step));
        zk_figure_rule(figure, (zk_box){x, figure->frame.top, x, figure->frame.bottom},
                       tick == 0 ? ZK_PALE_INK : ZK_GRID_INK);
        zk_figure_x_tick(figure, x, zk_tick_label(axis.step, tick).text);
    }
    for (size_t i = 0; i < count; i++)
        draw_row(figure, &axis, bars, i);
    char name[64];
    snprintf(name, sizeof name, *picture->unit ? "coefficient (%s)" : "coefficient%s",
             picture->unit);
    zk_figure_axes(figure, count > 0 ? name : "every coefficient is 0", "");
    return ZK_OK;
}

zk_status zk_write_bars_png(zk_text *out, const zk_bars *bars, const zk_picture *picture,
                            zk_job *job)
{
    zk_figure figure;
    const zk_status status = bars->list->count > MOST_NAMED_BARS
                                 ? draw_spectrum(&figure, bars, picture, job)
                                 : draw_rows(&figure, bars, picture, job);
    return zk_figure_finish(&figure, out, status, job);
}
