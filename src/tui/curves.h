/* Curves between labelled axes, on a sheet. */
#ifndef ZK_TUI_CURVES_H
#define ZK_TUI_CURVES_H

#include "plot/chart.h"
#include "tui/sheet.h"

/* With both axes, their labels and the name of x, but no legend. */
void draw_graph(sheet *page, region area, const zk_graph *graph);

/* The rows that it uses of so many, which are fewer where that puts each tick on a row. */
int graph_rows(int height, const zk_graph *graph);

/* The columns that it takes beside its curves. */
int graph_margins(const sheet *page, int height, const zk_graph *graph);

/* The name of y, and those of the curves if there are several, from the top of a sheet of that
 * width. Returns the rows that they take. */
int draw_graph_legend(sheet *page, int width, const zk_graph *graph);

#endif
