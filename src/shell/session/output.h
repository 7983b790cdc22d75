/* Standard output: buffered in a pipe; at a terminal, held back until it is known to fit, and
 * otherwise sent to a pager. */
#ifndef ZK_SHELL_SESSION_OUTPUT_H
#define ZK_SHELL_SESSION_OUTPUT_H

#include "base/text.h"
#include "shell/session/programs.h"

/* Must not move after output_init. */
typedef struct {
    zk_text text; /* write here */
    zk_job *job;
    bool is_terminal;
    size_t width; /* 0 unless a terminal */
    size_t height;
    int error_number; /* of a failed write to standard output */
    bool has_written; /* since output_begin */
    bool is_holding;
    zk_text held;
    size_t held_rows;
    size_t held_column;
    zk_text *diverted; /* takes the place of standard output; or NULL */
    program pager;
    bool pager_is_missing;
} output;

/* Its start and its end; it counts as a terminal only where it may. */
void output_init(output *out, bool may_be_terminal, zk_job *job);
void output_clear(output *out);

/* Around each command. output_end is true if the reader left the pager before the end. */
void output_begin(output *out, bool may_page);
bool output_end(output *out);

/* Sends on what is buffered or held back. */
void output_flush(output *out);

/* Where the output went before it was diverted. */
typedef struct {
    zk_text *diverted;
    bool is_terminal;
    size_t width;
} output_place;

/* Until it is restored, all output goes to the target, which is no terminal and keeps any failure.
 */
output_place output_divert(output *out, zk_text *target);
void output_restore(output *out, output_place before);

/* Whether TERM promises no escapes at all. */
bool terminal_is_dumb(void);

#endif
