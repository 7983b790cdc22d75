/* PNG pictures of pupils: one map, and the pyramid of them. */
#include <math.h>

#include "base/memory.h"
#include "plot/figure.h"

enum { RIM_STEPS = 360, LIMIT_DIGITS = 3, MOST_TICKS_A_SIDE = 4, NAMED_ORDERS = 6 };
enum { LARGEST_LABEL = 160 }; /* pixels; margins grow with it, and memory with them */

static void draw_rim(zk_figure *figure, zk_canvas_point centre, double radius)
{
    zk_canvas_point from = {centre.x + radius, centre.y};
    for (int step = 1; step <= RIM_STEPS; step++) {
        const double angle = 2 * M_PI * step / RIM_STEPS;
        const zk_canvas_point to = {centre.x + radius * cos(angle), centre.y + radius * sin(angle)};
        zk_canvas_trace(&figure->canvas, from, to, fmax(1, figure->em / 20));
        from = to;
    }
    zk_canvas_ink(&figure->canvas, ZK_PALE_INK);
}

/* The rims are outlined, since zero is nearly the colour of the paper. */
static void draw_pupil(zk_figure *figure, zk_canvas_point corner, const float *shades,
                       zk_pupil pupil)
{
    const size_t size = figure->picture->size;
    const size_t left = (size_t)lround(corner.x);
    const size_t top = (size_t)lround(corner.y);
    const double radius = (double)size / 2;
    const zk_canvas_point centre = {(double)left + radius, (double)top + radius};
    for (size_t row = 0; row < size; row++) {
        for (size_t column = 0; column < size; column++) {
            const double coverage = zk_pupil_coverage(pupil, size, column, row);
            if (coverage > 0)
                zk_canvas_blend(&figure->canvas, left + column, top + row,
                                zk_shade_color(shades[row * size + column]), coverage);
        }
    }
    draw_rim(figure, centre, radius + 0.5);
    if (zk_pupil_hole(pupil) > 0)
        draw_rim(figure, centre, fmax(0, zk_pupil_hole(pupil) * radius - 0.5));
}

static void label_color_bar(zk_figure *figure, zk_box bar, double shade, zk_short_label tag)
{
    const double y = bar.top + (1 - shade) * (bar.bottom - bar.top) / 2;
    zk_figure_rule(figure, (zk_box){bar.right, y, bar.right + 0.35 * figure->em, y}, ZK_PALE_INK);
    zk_figure_label(figure, (zk_canvas_point){bar.right + 0.6 * figure->em, y}, tag.text,
                    ZK_FLUSH_LEFT);
}

/* Both ends are labelled, and the round values that leave them room. */
static void draw_color_bar(zk_figure *figure, zk_box bar, double limit, const char *name)
{
    const double height = round(bar.bottom - bar.top);
    const double label_share = 2.6 * figure->em / height;
    const double step = zk_round_step(limit * fmax(label_share, 1.0 / MOST_TICKS_A_SIDE));
    for (int row = 0; row < (int)height; row++)
        zk_canvas_fill(&figure->canvas,
                       (zk_box){bar.left, bar.top + row, bar.right, bar.top + row + 1},
                       zk_shade_color(1 - (2 * row + 1) / height));
    zk_figure_rule(figure, (zk_box){bar.right, bar.top, bar.right, bar.bottom}, ZK_PALE_INK);
    label_color_bar(figure, bar, 0, zk_tick_label(step, 0));
    for (int side = -1; side <= 1; side += 2) {
        label_color_bar(figure, bar, side, zk_number_label(side * limit, LIMIT_DIGITS));
        for (int tick = 1; tick * step / limit < 1 - label_share; tick++)
            label_color_bar(figure, bar, side * tick * step / limit,
                            zk_tick_label(step, side * tick));
    }
    zk_figure_label(figure, (zk_canvas_point){bar.left, bar.top - 1.4 * figure->em}, name,
                    ZK_FLUSH_LEFT);
}

static void draw_pupil_axes(zk_figure *figure, zk_canvas_point corner)
{
    const double size = (double)figure->picture->size;
    const int ticks = size > 14 * figure->em ? 2 : size > 4 * figure->em ? 1 : 0;
    for (int tick = -ticks; tick <= ticks; tick++) {
        const double share = ticks ? (double)tick / ticks : 0;
        const zk_short_label tag = zk_tick_label(share, 1);
        zk_figure_x_tick(figure, corner.x + (1 + share) * size / 2, tag.text);
        zk_figure_y_tick(figure, corner.y + (1 - share) * size / 2, tag.text);
    }
    zk_figure_axes(figure, "x", "y");
}

zk_status zk_write_map_png(zk_text *out, const zk_map_chart *map, const zk_picture *picture,
                           zk_job *job)
{
    const double size = (double)picture->size;
    const double em = zk_figure_em(size, 29);
    const double inset = round(fmax(0.6 * em, (6 * em - size) / 2));
    const double labels = zk_lettering_width(zk_number_label(-map->limit, LIMIT_DIGITS).text, 1);
    float *shades = zk_map_chart_shades(map, picture->size, job);
    if (!shades)
        return ZK_ECANCELED;
    zk_figure figure;
    const zk_status status =
        zk_figure_start(&figure, picture, em, (zk_canvas_point){size + 2 * inset, size + 2 * inset},
                        (zk_box){3.8, 1.4, 4.4 + fmax(2.4, labels), 3.6}, job);
    if (status == ZK_OK) {
        const zk_box frame = figure.frame;
        const zk_canvas_point corner = {frame.left + inset, frame.top + inset};
        const double margin = round(0.6 * em);
        draw_pupil(&figure, corner, shades, map->sampler->pupil);
        draw_pupil_axes(&figure, corner);
        draw_color_bar(&figure,
                       (zk_box){frame.right + round(1.4 * em), frame.top + margin,
                                frame.right + round(2.6 * em), frame.bottom - margin},
                       map->limit, picture->unit);
    }
    zk_release(shades);
    return zk_figure_finish(&figure, out, status, job);
}

typedef struct {
    const zk_pyramid *pyramid;
    zk_canvas_point pitch;
    double label_size;
    bool has_names;
} lattice;

static double column_centre(const zk_figure *figure, const lattice *cells, int64_t m_osa)
{
    return (figure->frame.left + figure->frame.right + (double)m_osa * cells->pitch.x) / 2;
}

static zk_status draw_term(zk_figure *figure, const lattice *cells, zk_term term, zk_job *job)
{
    const zk_formula_options *options = &cells->pyramid->options;
    const double size = (double)figure->picture->size;
    const double x = column_centre(figure, cells, term.m_osa);
    const double top = figure->frame.top + (double)term.n * cells->pitch.y;
    float *shades = NULL;
    const zk_status status = zk_term_shades(&shades, term, options, figure->picture->size, job);
    if (status != ZK_OK)
        return status;
    draw_pupil(figure, (zk_canvas_point){x - size / 2, top}, shades, options->pupil);
    zk_release(shades);
    const double label = cells->label_size;
    zk_draw_text(&figure->canvas, (zk_canvas_point){x, top + size + 0.85 * label},
                 zk_term_label(term, cells->pyramid->scheme).text,
                 (zk_type){label, ZK_CENTRED, ZK_INK, true, 0});
    char name[ZK_NAME_SIZE];
    if (cells->has_names && zk_term_name(name, sizeof name, term) == ZK_OK)
        zk_draw_text(&figure->canvas, (zk_canvas_point){x, top + size + 1.95 * label}, name,
                     (zk_type){0.78 * label, ZK_CENTRED, ZK_PALE_INK, false, cells->pitch.x});
    return ZK_OK;
}

/* n to the left of each row; the angular factor under each column that the last row has. */
static void label_lattice(zk_figure *figure, const lattice *cells)
{
    const int order = cells->pyramid->order;
    const zk_box frame = figure->frame;
    const double label = cells->label_size;
    zk_type type = {label, ZK_FLUSH_RIGHT, ZK_INK, false, 0};
    for (int n = 0; n <= order; n++) {
        zk_short_label tag;
        snprintf(tag.text, sizeof tag.text, "n = %d", n);
        const double y = frame.top + n * cells->pitch.y + (double)figure->picture->size / 2;
        zk_draw_text(&figure->canvas, (zk_canvas_point){frame.left - 0.3 * label, y}, tag.text,
                     type);
    }
    zk_figure_rule(figure, (zk_box){frame.left, frame.bottom, frame.right, frame.bottom},
                   ZK_GRID_INK);
    type.alignment = ZK_CENTRED;
    type.room = 0.94 * cells->pitch.x;
    const bool is_staggered = cells->pitch.x < 7.5 * label;
    for (int m = -order; m <= order; m++) {
        const double drop = is_staggered && (order + m) % 2 ? 2.3 : 1;
        const zk_canvas_point at = {column_centre(figure, cells, m), frame.bottom + drop * label};
        zk_draw_text(&figure->canvas, at, zk_angular_label(m).text, type);
    }
}

zk_status zk_write_pyramid_png(zk_text *out, const zk_pyramid *pyramid, const zk_picture *picture,
                               zk_job *job)
{
    const double size = (double)picture->size;
    const int rows = pyramid->order + 1;
    lattice cells = {
        .pyramid = pyramid,
        .label_size =
            fmin(LARGEST_LABEL, zk_figure_em(size, pyramid->order <= NAMED_ORDERS ? 7.5 : 5)),
        .has_names = pyramid->order <= NAMED_ORDERS && size >= 120};
    cells.pitch =
        (zk_canvas_point){fmax(size * (cells.has_names ? 1.4 : 1.2), 3.6 * cells.label_size),
                          size + (cells.has_names ? 3 : 1.8) * cells.label_size};
    const zk_canvas_point extent = {rows * cells.pitch.x, rows * cells.pitch.y};
    const double em = fmax(cells.label_size, extent.x / 55);
    zk_figure figure;
    zk_status status =
        zk_figure_start(&figure, picture, em, extent, (zk_box){4.6, 1.8, 6.6, 3.4}, job);
    for (int n = 0; n < rows; n++)
        for (int m = -n; m <= n && status == ZK_OK; m += 2)
            status = draw_term(&figure, &cells, (zk_term){n, m}, job);
    if (status == ZK_OK) {
        const zk_box frame = figure.frame;
        label_lattice(&figure, &cells);
        draw_color_bar(&figure,
                       (zk_box){frame.right + round(em), frame.top, frame.right + round(2.2 * em),
                                frame.top + round(fmin(extent.y, fmax(extent.y / 2, 8 * em)))},
                       1, "Z / peak");
    }
    return zk_figure_finish(&figure, out, status, job);
}
