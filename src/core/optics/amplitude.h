/* The amplitude in the image, <exp(2 pi i W) exp(-i pi (u x + v y))>, on a grid. It is summed along
 * each chord for every v, and then across the chords for every u. */
#ifndef ZK_CORE_OPTICS_AMPLITUDE_H
#define ZK_CORE_OPTICS_AMPLITUDE_H

#include "core/optics/imaging.h"

/* Evenly spaced places, row by row from the highest v, each row from the lowest u. */
typedef struct {
    zk_xy centre;
    zk_xy half; /* from the centre to the last column and to the first row; 0 where there is one */
    size_t columns;
    size_t rows;
    bool is_round; /* only places within half.x of the centre matter; the others may be wrong */
} zk_image_grid;

typedef enum {
    ZK_INTENSITIES,
    ZK_AMPLITUDES /* two doubles each: the real and the imaginary part */
} zk_image_kind;

/* ZK_ELIMIT if the grid reaches too far from the rays. */
zk_status zk_check_image_grid(const zk_imaging *imaging, const zk_image_grid *grid, zk_job *job);

/* How far amplitudes may be off. */
typedef struct {
    double change; /* that more nodes made */
    double total;  /* with rounding */
} zk_amplitude_error;

/* Fills the grid. ZK_ELIMIT as above; ZK_ENOMEM. */
zk_status zk_image_on_grid(double *values, zk_amplitude_error *error, zk_image_kind kind,
                           zk_imaging *imaging, const zk_image_grid *grid, zk_job *job);

/* Intensities at once, from nodes for rays that land within `ray_reach` of the centre. */
zk_status zk_unconfirmed_image(double *values, zk_imaging *imaging, const zk_image_grid *grid,
                               double ray_reach, zk_job *job);

/* The intensity |A|^2, with the error that follows from that of A. */
zk_estimate zk_intensity_estimate(double intensity, double amplitude_error);

#endif
