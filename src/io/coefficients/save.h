/* The project's own coefficient files, which zk_load_bytes reads back exactly. Their layout is a
 * promise: docs/files.md describes it, and any change needs a new version. */
#ifndef ZK_IO_COEFFICIENTS_SAVE_H
#define ZK_IO_COEFFICIENTS_SAVE_H

#include "core/wavefront/coefficients.h"

#define ZK_FORMAT_KEY "zernike_format"
#define ZK_END_MARK "# end"

/* The newest. A file is written in the oldest format that can hold it. */
enum { ZK_FORMAT_VERSION = 2 };

typedef enum { ZK_SAVE_CSV, ZK_SAVE_JSON } zk_save_kind;

/* Into a string. ZK_ELIMIT if the file would be too large to load. */
zk_status zk_save(zk_text *out, const zk_coefficients *list, zk_save_kind kind, zk_job *job);

#endif
