#include "io/maps/samples.h"

#include <math.h>
#include <stdlib.h>

/* A band stays in the cache between computing and writing, and is short enough to wait for. */
enum { BAND_POINTS = 1 << 17 };
static const double band_cost = 2e9;

static void put_npy_header(zk_text *out, size_t size)
{
    enum { HEADER_BYTES = 128, PREFIX_BYTES = 10 };
    static const char prefix[PREFIX_BYTES] = {
        (char)0x93, 'N', 'U', 'M', 'P', 'Y', 1, 0, HEADER_BYTES - PREFIX_BYTES, 0};
    char fields[HEADER_BYTES];
    snprintf(fields, sizeof fields,
             "{'descr': '%cf8', 'fortran_order': False, 'shape': (%zu, %zu), }",
             __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__ ? '>' : '<', size, size);
    zk_text_add(out, prefix, sizeof prefix);
    zk_putf(out, "%-*s\n", HEADER_BYTES - PREFIX_BYTES - 1, fields);
}

static void put_csv_rows(zk_text *out, const double *values, size_t size, size_t rows)
{
    for (size_t i = 0; i < size * rows; i++) {
        char number[32] = "NaN";
        if (!isnan(values[i]))
            snprintf(number, sizeof number, "%.17g",
                     values[i] + 0.0); /* adding 0 turns -0 into 0 */
        zk_put(out, number);
        zk_put_char(out, (i + 1) % size == 0 ? '\n' : ',');
    }
}

zk_status zk_write_samples(zk_text *out, const zk_sampler *sampler, size_t size,
                           zk_samples_kind kind, zk_job *job)
{
    const size_t band = (size_t)fmin(BAND_POINTS, band_cost / sampler->cost) / size + 1;
    double *values = malloc(band * size * sizeof *values);
    zk_status status = values ? ZK_OK : zk_fail(job, ZK_ENOMEM, "out of memory");
    if (kind == ZK_SAMPLES_NPY)
        put_npy_header(out, size);
    for (size_t row = 0; row < size && status == ZK_OK; row += band) {
        const size_t rows = size - row < band ? size - row : band;
        zk_sampler_sample(values, sampler, size, row, rows);
        if (kind == ZK_SAMPLES_NPY)
            zk_text_add(out, (const char *)values, rows * size * sizeof *values);
        else
            put_csv_rows(out, values, size, rows);
        status = zk_poll_writing(out, job, (double)row / (double)size);
    }
    free(values);
    return status;
}
