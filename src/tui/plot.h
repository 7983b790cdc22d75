/* Whole plots as lines of text, to stand under a heading. */
#ifndef ZK_TUI_PLOT_H
#define ZK_TUI_PLOT_H

#include "plot/chart.h"
#include "tui/sheet.h"

typedef struct {
    medium shown_on;
    int width; /* the room in a terminal; 0 in a pipe, where there is no limit */
    int height;
    int size; /* columns across a pupil or a graph, or 0 to suit the room; a plot cuts it to fit */
} plot_space;

/* Each leaves the size that it used in `space`. */
zk_status plot_map(zk_text *out, const zk_map_chart *map, plot_space *space, zk_job *job);
zk_status plot_profile(zk_text *out, const zk_profile *profile, plot_space *space, zk_job *job);
zk_status plot_bars(zk_text *out, const zk_bars *bars, plot_space *space, zk_job *job);
zk_status plot_pyramid(zk_text *out, const zk_pyramid *pyramid, plot_space *space, zk_job *job);

/* The highest order whose pyramid fits a terminal so wide; negative if none does. */
int widest_pyramid(int width);

#endif
