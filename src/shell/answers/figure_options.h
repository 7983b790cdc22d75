/* The options of pictures. */
#ifndef ZK_SHELL_ANSWERS_FIGURE_OPTIONS_H
#define ZK_SHELL_ANSWERS_FIGURE_OPTIONS_H

#include "plot/figure.h"
#include "shell/session/call.h"

extern const option_row opt_figure_title, opt_subtitle, opt_figure_width, opt_dpi, opt_figure_font,
    opt_cmap, opt_color_limit;

/* To be spliced into a command's list, beside GRID_OPTIONS (size, file and force): for any chart,
 * and in addition for one with a colour scale. */
#define FIGURE_OPTIONS                                                                             \
    &opt_figure_width, &opt_figure_title, &opt_subtitle, &opt_dpi, &opt_figure_font
#define COLOR_SCALE_OPTIONS &opt_cmap, &opt_color_limit

/* What size=, width=, dpi= and fontsize= come to. */
zk_figure_options call_figure_options(const call *c);

/* The scale with cmap= and limit= applied. */
zk_color_scale call_scale(const call *c, zk_color_scale scale);

#endif
