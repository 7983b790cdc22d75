/* A wavefront's coefficients as a table: for a terminal, as JSON lines, and in LaTeX. */
#ifndef ZK_IO_EXPORT_COEFFICIENT_TABLE_H
#define ZK_IO_EXPORT_COEFFICIENT_TABLE_H

#include "core/wavefront/coefficients.h"
#include "io/export/document.h"
#include "io/export/listing.h"

enum { ZK_COEFFICIENT_COLUMNS = 5 }; /* j, n, m, value, name */

/* "3 coefficients (Noll, rms norm, in waves of 0.6328 µm)", in UTF-8. */
void zk_put_coefficients_summary(zk_text *out, const zk_coefficients *list);

/* "waves of 0.6328 µm", "nm"; nothing without a unit. */
void zk_put_unit(zk_text *out, const zk_wavefront *value);

/* "unit":...,"wavelength_um":..., each null where it is unknown. */
void zk_put_json_unit(zk_text *out, const zk_wavefront *value);

zk_status zk_write_text_coefficients(zk_text *out, const zk_coefficients *list, bool is_ascii,
                                     zk_text_layout layout, zk_job *job);
zk_status zk_write_json_coefficients(zk_text *out, const zk_coefficients *list, zk_job *job);
zk_status zk_write_latex_coefficients(zk_text *out, const zk_coefficients *list,
                                      const zk_document *document, zk_job *job);

#endif
