/* Pictures as PNG files, fit for a slide. */
#ifndef ZK_PLOT_PICTURE_H
#define ZK_PLOT_PICTURE_H

#include "plot/chart.h"

/* The texts are UTF-8, and may be empty. */
typedef struct {
    const char *title;
    const char *subtitle;
    const char *unit;
    size_t size; /* pixels across each pupil, or across a graph; at most ZK_MAX_PICTURE_SIZE */
} zk_picture;

zk_status zk_write_map_png(zk_text *out, const zk_map_chart *map, const zk_picture *picture,
                           zk_job *job);

/* The pupils of the last row together may take ZK_MAX_PICTURE_SIZE. */
zk_status zk_write_pyramid_png(zk_text *out, const zk_pyramid *pyramid, const zk_picture *picture,
                               zk_job *job);

zk_status zk_write_profile_png(zk_text *out, const zk_profile *profile, const zk_picture *picture,
                               zk_job *job);

zk_status zk_write_bars_png(zk_text *out, const zk_bars *bars, const zk_picture *picture,
                            zk_job *job);

#endif
