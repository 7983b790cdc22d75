/* A square grid of values as a file, a band of rows at a time. */
#ifndef ZK_IO_MAPS_SAMPLES_H
#define ZK_IO_MAPS_SAMPLES_H

#include "core/numeric/sampler.h"

typedef enum { ZK_SAMPLES_CSV, ZK_SAMPLES_NPY } zk_samples_kind;

/* The grid of zk_sampler_sample. CSV has no heading, and 17 digits, which read back exactly. */
zk_status zk_write_samples(zk_text *out, const zk_sampler *sampler, size_t size,
                           zk_samples_kind kind, zk_job *job);

#endif
