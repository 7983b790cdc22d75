/* The LaTeX document around a long table, and what a user may choose about both. */
#ifndef ZK_IO_EXPORT_DOCUMENT_H
#define ZK_IO_EXPORT_DOCUMENT_H

#include "io/export/longtable.h"

/* NULL takes the default. */
typedef struct {
    const char *title;
    const char *author;
    const char *caption;
    const char *label;
    const char *headers; /* comma-separated */
    const char *align;
    const char *paper;      /* as geometry names it, without "paper" */
    const char *font_size;  /* "11pt" */
    const char *margins[4]; /* left, right, top, bottom */
    bool is_landscape;
    bool is_fragment;
    bool has_begun;
    bool goes_on;
    bool is_raw; /* the texts are LaTeX already */
} zk_document;

/* ZK_EINVAL, before anything is written, if a choice does not suit a table of so many columns. */
zk_status zk_document_check(const zk_document *document, size_t columns, zk_job *job);

/* ZK_EINVAL unless this is a length that suits a margin, or a key that suits \label. */
zk_status zk_check_margin(const char *length, zk_job *job);
zk_status zk_check_label(const char *label, zk_job *job);

/* Writes the table with the user's choices laid over it. The table's note says its conventions:
 * it joins the default caption, and stands under a caption of the user's. */
void zk_write_document(zk_text *out, const zk_document *document, const char *default_title,
                       const zk_longtable *table);

#endif
