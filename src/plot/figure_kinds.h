/* Each kind of chart on an open page, which each plans, starts and draws on. */
#ifndef ZK_PLOT_FIGURE_KINDS_H
#define ZK_PLOT_FIGURE_KINDS_H

#include "plot/page_parts.h"

zk_status zk_draw_panels(zk_figure_page *page, const zk_panels *panels);
zk_status zk_draw_graph(zk_figure_page *page, const zk_graph *graph);
zk_status zk_draw_bars(zk_figure_page *page, const zk_bars *bars);
zk_status zk_draw_pyramid(zk_figure_page *page, const zk_pyramid *pyramid);

#endif
