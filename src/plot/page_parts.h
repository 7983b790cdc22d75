/* The parts from which the kinds of figure are put together. */
#ifndef ZK_PLOT_PAGE_PARTS_H
#define ZK_PLOT_PAGE_PARTS_H

#include "plot/page.h"

/* In ems: what the ticks, labels and name of an axis take under a frame; and the least distance
 * between ticks on an upright axis. */
#define ZK_FOOT_EMS 3.2
#define ZK_TICK_GAP_EMS 2.2

typedef enum { ZK_LEFT_SIDE, ZK_RIGHT_SIDE, ZK_LOWER_SIDE } zk_side;

/* The spot at those shares of a box's width from the left, and of its height from the bottom. */
zk_xy zk_box_spot(zk_box box, double across, double up);

/* The widest label, in ems. */
double zk_widest_tick(const zk_figure_page *page, const zk_ticks *ticks);

/* Whether the labels stand clear of each other along a level axis of that length. */
bool zk_ticks_fit(const zk_figure_page *page, const zk_ticks *ticks, double length);

/* The most round values from start to end for which they do. */
zk_ticks zk_level_ticks(const zk_figure_page *page, double start, double end, double least_step,
                        double length);

/* The ems that an upright axis takes beside its frame, with a name or with NULL. */
double zk_upright_axis_ems(const zk_figure_page *page, const zk_ticks *ticks, const char *name);

/* Ticks along one side of a box, their labels, and the name beyond those. */
void zk_draw_axis(const zk_figure_page *page, zk_box box, zk_side side, const zk_ticks *ticks,
                  const char *name);

/* Lines across the box at those ticks, and a darker one at the share `zero` if that is inside. */
void zk_draw_grid(const zk_figure_page *page, zk_box box, zk_side side, const zk_ticks *ticks,
                  double zero);

/* Its four sides. */
void zk_draw_frame(const zk_figure_page *page, zk_box box);

/* An entry of a legend: a stretch of a curve or, with a pen of no width, a patch of its colour. */
typedef struct {
    const char *name;
    zk_pen pen;
} zk_legend_entry;

/* In centred rows from `top` down, or only measured if that is NaN. Returns their height, which is
 * 0 for a single entry. */
double zk_draw_legend(const zk_figure_page *page, double top, const zk_legend_entry *entries,
                      size_t count);

/* The pixels in the box, with their pupil's outline. ZK_ENOMEM if there is no room for them. */
zk_status zk_draw_pixels(const zk_figure_page *page, zk_box box, const zk_pixels *pixels,
                         zk_pen outline);

/* A colour bar that fills the box, labelled on the right or below. An end is pointed where
 * is_off_scale says that there are values beyond it. */
void zk_draw_color_bar(const zk_figure_page *page, zk_box box, zk_side side, zk_color_scale scale,
                       const bool is_off_scale[2], const char *name);

/* The ems that the labels and the name of an upright colour bar of about that length take. */
double zk_color_bar_ems(const zk_figure_page *page, zk_color_scale scale, const char *name,
                        double length);

#endif
