#include "tui/plot.h"

#include <limits.h>
#include <math.h>

#include "base/memory.h"
#include "tui/draw.h"

enum {
    PIPE_WIDTH = 80,
    SMALLEST = 2,
    /* Sizes that nobody asked for. */
    PIPE_MAP = 32,
    SMALLEST_MAP = 12,
    LARGEST_MAP = 64,
    LARGEST_GRAPH = 101,
    PIPE_GRAPH_ROWS = 19,
    MOST_GRAPH_ROWS = 27,
    SMALLEST_TERM = 6,
    LEGIBLE_TERM = 8,
    LARGEST_TERM = 24,
    /* Columns beside a drawing. */
    MAP_MARGIN = 4,
    BAR_GAP = 3,
    PYRAMID_MARGIN = 5,
    TERM_LABEL = 5,
    NARROWEST_BARS = 16,
    STRIP_WIDTH = 17,
    LEGEND_WIDTH = STRIP_WIDTH + 6
};

static const double bar_shade = 0.6;

static int least(int a, int b)
{
    return a < b ? a : b;
}

static int greatest(int a, int b)
{
    return a > b ? a : b;
}

static int columns_of(const plot_space *space)
{
    return space->width ? space->width : PIPE_WIDTH;
}

/* The size that was asked for, or else the usual one, within what the margins leave. */
static int settle_size(plot_space *space, int usual, int margins)
{
    const int room = space->width || !space->size ? columns_of(space) - margins : INT_MAX;
    space->size = greatest(SMALLEST, least(space->size ? space->size : usual, room));
    return space->size;
}

static sheet sheet_for(const plot_space *space, int width, int height)
{
    return sheet_new(space->shown_on, space->width ? least(width, space->width) : width, height);
}

static zk_status print_and_clear(zk_text *out, sheet *page, zk_status status, zk_job *job)
{
    if (status == ZK_OK)
        status = sheet_print(out, page, job);
    sheet_clear(page);
    return status;
}

static void label_pupil(sheet *page, int size)
{
    const int rows = size / 2;
    const look faint = LOOK(FACE_FAINT);
    if (size < SMALLEST_MAP)
        return;
    sheet_text_before(page, MAP_MARGIN - 1, 0, "+1", faint);
    sheet_text_before(page, MAP_MARGIN - 1, (rows - 1) / 2, "y", faint);
    sheet_text_before(page, MAP_MARGIN - 1, rows - 1, "−1", faint);
    sheet_text(page, MAP_MARGIN, rows, "−1", faint);
    sheet_text(page, MAP_MARGIN + size / 2, rows, "x", faint);
    sheet_text_before(page, MAP_MARGIN + size, rows, "+1", faint);
}

zk_status plot_map(zk_text *out, const zk_map_chart *map, plot_space *space, zk_job *job)
{
    const sheet measure = {.shown_on = space->shown_on};
    const int margins = MAP_MARGIN + BAR_GAP + color_bar_width(&measure, map->limit);
    const int tallest = greatest(SMALLEST_MAP, least(2 * (space->height - 1), LARGEST_MAP));
    const int size = settle_size(space, space->width ? tallest : PIPE_MAP, margins) / 2 * 2;
    float *shades = zk_map_chart_shades(map, (size_t)size, job);
    if (!shades)
        return ZK_ECANCELED;
    sheet page = sheet_for(space, size + margins, greatest(3, size / 2 + (size >= SMALLEST_MAP)));
    draw_pupil(&page, MAP_MARGIN, 0, shades, size, map->sampler->pupil);
    label_pupil(&page, size);
    draw_color_bar(&page, MAP_MARGIN + size + BAR_GAP, 0, size / 2, map->limit);
    zk_release(shades);
    return print_and_clear(out, &page, ZK_OK, job);
}

zk_status plot_profile(zk_text *out, const zk_profile *profile, plot_space *space, zk_job *job)
{
    const sheet measure = {.shown_on = space->shown_on};
    int rows = space->width ? least(space->height, MOST_GRAPH_ROWS) : PIPE_GRAPH_ROWS;
    rows = greatest(5, space->size ? least(rows, 3 + space->size / 4) : rows);
    const int margins = profile_margin(&measure, rows, profile) + sheet_text_width(&measure, " ρ");
    const int width = settle_size(space, LARGEST_GRAPH, margins) + margins;
    sheet page = sheet_for(space, width, rows);
    page.height = draw_profile(&page, (region){0, 0, width, rows}, profile);
    return print_and_clear(out, &page, ZK_OK, job);
}

/* The columns of a table of bars. */
typedef struct {
    int index_width;
    int name_width; /* 0 where names would leave the bars no room */
    int value_width;
    int zero;
    double columns_a_unit;
} bar_layout;

static void draw_bar(sheet *line, const bar_layout *layout, double value)
{
    const int length = (int)lround(fabs(value) * layout->columns_a_unit);
    const int direction = value < 0 ? -1 : 1;
    const look style = {tint_of(bar_shade * direction), NO_TINT, FACE_PLAIN};
    sheet_put(line, layout->zero, 0, U'│', '|', LOOK(FACE_FAINT));
    for (int i = 1; i <= length; i++)
        sheet_put(line, layout->zero + i * direction, 0, U'▇', '#', style);
}

static bar_layout measure_bars(const sheet *measure, const zk_bars *bars)
{
    const zk_coefficients *list = bars->list;
    bar_layout layout = {0};
    for (size_t i = 0; i < list->count; i++) {
        char name[ZK_NAME_SIZE] = "";
        zk_term_name(name, sizeof name, list->items[i].term);
        const zk_short_label index = zk_term_label(list->items[i].term, list->scheme);
        layout.index_width = greatest(layout.index_width, (int)strlen(index.text) + 2);
        layout.name_width = greatest(layout.name_width, sheet_text_width(measure, name) + 2);
        layout.value_width =
            greatest(layout.value_width, sheet_text_width(measure, zk_bar_label(bars, i).text));
    }
    return layout;
}

zk_status plot_bars(zk_text *out, const zk_bars *bars, plot_space *space, zk_job *job)
{
    const zk_coefficients *list = bars->list;
    const sheet measure = {.shown_on = space->shown_on};
    if (list->count == 0) {
        zk_put(out, "every coefficient is 0\n");
        return ZK_OK;
    }
    bar_layout layout = measure_bars(&measure, bars);
    const int numbers = layout.index_width + layout.value_width + 2;
    if (numbers + layout.name_width + NARROWEST_BARS > columns_of(space))
        layout.name_width = 0;
    const int start = numbers + layout.name_width;
    /* The axis takes a column, and rounding up the negative side another. */
    const int size = settle_size(space, LARGEST_MAP, start + 2);
    layout.columns_a_unit = size / (bars->high - bars->low);
    layout.zero = start + (int)ceil(-bars->low * layout.columns_a_unit);
    zk_status status = ZK_OK;
    for (size_t i = 0; i < list->count && status == ZK_OK; i++) {
        sheet line = sheet_for(space, start + size + 2, 1);
        char name[ZK_NAME_SIZE] = "";
        if (layout.name_width > 0)
            zk_term_name(name, sizeof name, list->items[i].term);
        sheet_text(&line, 0, 0, zk_term_label(list->items[i].term, list->scheme).text,
                   LOOK(FACE_BOLD));
        sheet_text(&line, layout.index_width, 0, name, LOOK(FACE_PLAIN));
        sheet_text_before(&line, start - 2, 0, zk_bar_label(bars, i).text, LOOK(FACE_PLAIN));
        draw_bar(&line, &layout, bars->values[i]);
        status = print_and_clear(out, &line, ZK_OK, job);
    }
    return status;
}

int widest_pyramid(int width)
{
    return (width - PYRAMID_MARGIN) / (SMALLEST_TERM + 2) - 1;
}

/* A label stands beside its map where the width allows, which saves a row for each order. */
typedef struct {
    const zk_pyramid *pyramid;
    int size;
    int pitch;
    int rows;
    int width;
    bool is_label_beside;
} lattice;

static lattice arrange(const zk_pyramid *pyramid, plot_space *space)
{
    const int count = pyramid->order + 1;
    const int room = (columns_of(space) - PYRAMID_MARGIN) / count / 2 * 2;
    const int tallest = space->width ? (space->height - 2) / count * 2 : LARGEST_TERM;
    int size = space->size ? space->size : greatest(LEGIBLE_TERM, least(tallest, LARGEST_TERM));
    if (space->width || !space->size)
        size = least(size, greatest(room - 2, space->width ? SMALLEST_TERM : LEGIBLE_TERM));
    space->size = size;
    lattice cells = {pyramid, size / 2 * 2};
    cells.is_label_beside = cells.size + TERM_LABEL <= room;
    cells.pitch = greatest(SMALLEST_TERM + 2, cells.size + (cells.is_label_beside ? 6 : 2));
    cells.rows = cells.size / 2 + !cells.is_label_beside;
    cells.width = PYRAMID_MARGIN + count * cells.pitch;
    return cells;
}

static int left_of(const lattice *cells, int m_osa)
{
    return PYRAMID_MARGIN + (cells->pyramid->order + m_osa) * cells->pitch / 2 +
           !cells->is_label_beside;
}

static zk_status draw_order(sheet *band, const lattice *cells, int n, zk_job *job)
{
    const zk_formula_options *options = &cells->pyramid->options;
    const int middle = (cells->size - 1) / 4;
    zk_short_label label;
    snprintf(label.text, sizeof label.text, "n=%d", n);
    sheet_text(band, 0, middle, label.text, LOOK(FACE_FAINT));
    for (int m = -n; m <= n; m += 2) {
        const zk_term term = {n, m};
        const int x = left_of(cells, m);
        float *shades = NULL;
        const zk_status status = zk_term_shades(&shades, term, options, (size_t)cells->size, job);
        if (status != ZK_OK)
            return status;
        draw_pupil(band, x, 0, shades, cells->size, options->pupil);
        zk_release(shades);
        label = zk_term_label(term, cells->pyramid->scheme);
        if (cells->is_label_beside)
            sheet_text(band, x + cells->size, middle, label.text, LOOK(FACE_BOLD));
        else
            sheet_text_around(band, x + cells->size / 2, cells->size / 2, label.text,
                              LOOK(FACE_BOLD));
    }
    return ZK_OK;
}

static void label_columns(sheet *foot, const lattice *cells)
{
    const int order = cells->pyramid->order;
    const int widest = sheet_text_width(foot, zk_angular_label(order).text);
    for (int m = -order; m <= order; m += cells->pitch / 2 > widest + 1 ? 1 : 2) {
        zk_short_label label = zk_angular_label(m);
        if (m != 0 && widest >= cells->pitch)
            snprintf(label.text, sizeof label.text, "%s %d", zk_trig_name(m), m < 0 ? -m : m);
        sheet_text_around(foot, left_of(cells, m) + cells->size / 2, 0, label.text,
                          LOOK(FACE_FAINT));
    }
}

static void draw_legend(sheet *page, int x, int y)
{
    x = sheet_text(page, x, y, "−1 ", LOOK(FACE_PLAIN));
    draw_color_strip(page, x, y, STRIP_WIDTH);
    sheet_text(page, x + STRIP_WIDTH, y, " +1", LOOK(FACE_PLAIN));
}

zk_status plot_pyramid(zk_text *out, const zk_pyramid *pyramid, plot_space *space, zk_job *job)
{
    const lattice cells = arrange(pyramid, space);
    const int corner = least(cells.width, columns_of(space)) - LEGEND_WIDTH;
    const bool is_legend_in_corner = corner >= left_of(&cells, 0) + cells.pitch;
    zk_status status = ZK_OK;
    for (int n = 0; n <= pyramid->order && status == ZK_OK; n++) {
        sheet band = sheet_for(space, cells.width, cells.rows);
        if (n == 0 && is_legend_in_corner)
            draw_legend(&band, corner, (cells.size - 1) / 4);
        status = print_and_clear(out, &band, draw_order(&band, &cells, n, job), job);
    }
    sheet foot = sheet_for(space, greatest(cells.width, PIPE_WIDTH), 1 + !is_legend_in_corner);
    label_columns(&foot, &cells);
    if (!is_legend_in_corner)
        draw_legend(&foot, PYRAMID_MARGIN, 1);
    return print_and_clear(out, &foot, status, job);
}
