/* What Cairo leaves out of a PNG file: its resolution, its title and its description. */
#ifndef ZK_PLOT_PNG_NOTES_H
#define ZK_PLOT_PNG_NOTES_H

#include "base/text.h"

typedef struct {
    double dpi;
    const char *title; /* UTF-8; may be empty */
    const char *description;
    size_t passed; /* the bytes of the file so far; start from 0 */
} zk_png_notes;

/* Passes on the next bytes of a PNG file, and puts the notes after its header. */
void zk_put_png_bytes(zk_text *out, zk_png_notes *notes, const char *bytes, size_t length);

#endif
