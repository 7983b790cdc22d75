/* Round ticks and their labels, for pictures in any medium. */
#ifndef ZK_PLOT_AXIS_H
#define ZK_PLOT_AXIS_H

#include <stdint.h>

/* Ticks at first * step, ..., last * step. The step is 1, 2 or 5 times a power of ten. */
typedef struct {
    double step;
    int first;
    int last;
} zk_axis;

/* Covers 0 and low to high in at most so many intervals, which must be 2 or more. */
zk_axis zk_axis_around(double low, double high, int most_intervals);

/* Where a value lies: 0 at the first tick, 1 at the last. */
double zk_axis_share(const zk_axis *axis, double value);

/* The smallest round step that is not below a positive size. */
double zk_round_step(double size);

/* A short string in UTF-8, passed by value. */
typedef struct {
    char text[40];
} zk_short_label;

/* A finite value to so many significant digits, with a true minus sign. */
zk_short_label zk_number_label(double value, int digits);

zk_short_label zk_tick_label(double step, int tick);

/* "sin 3θ", "cos θ" or "m = 0". */
zk_short_label zk_angular_label(int64_t m_osa);

#endif
