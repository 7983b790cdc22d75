/* All of libzernike. See zernike(3). */
#ifndef ZERNIKE_ZERNIKE_H
#define ZERNIKE_ZERNIKE_H

#include <zernike/base.h>
#include <zernike/exact.h>
#include <zernike/grid.h>
#include <zernike/term.h>
#include <zernike/write.h>

#endif
