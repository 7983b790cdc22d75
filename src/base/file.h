/* Files that appear whole or not at all, and files read whole. */
#ifndef ZK_BASE_FILE_H
#define ZK_BASE_FILE_H

#include "base/text.h"

/* Must not move while it is open. */
typedef struct {
    zk_text text; /* write here */
    const char *path;
    zk_text target;    /* the path with its symbolic links followed */
    zk_text temporary; /* empty for a FIFO or a device, which is written through */
    bool is_copied; /* into the old file at the end, which so keeps its owner and its other names */
    int descriptor;
    int error_number;
    zk_job *job;
} zk_file;

/* Whether writing to the path would take the place of a file's contents. */
bool zk_file_would_replace(const char *path);

/* After a failure there is nothing to close. */
zk_status zk_file_open(zk_file *file, const char *path, zk_job *job);

/* Puts the file in place if `status` and all writing went well; else leaves the old one, and no
 * other. Returns the first failure. */
zk_status zk_file_close(zk_file *file, zk_status status);

/* Appends a file's bytes to `out`. ZK_ELIMIT if it has more than `limit`. */
zk_status zk_file_read(zk_text *out, const char *path, size_t limit, zk_job *job);

/* Writes all of it. Returns 0 or an errno value; EINTR only if the job was stopped. */
int zk_write_all(int descriptor, const char *bytes, size_t length, zk_job *job);

/* What follows the last dot of the file's name, or "". */
const char *zk_file_suffix(const char *path);

#endif
