/* The image on a grid, from as many nodes as it takes for more to change nothing. */
#ifndef ZK_CORE_OPTICS_AMPLITUDE_H
#define ZK_CORE_OPTICS_AMPLITUDE_H

#include "core/optics/diffraction.h"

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
