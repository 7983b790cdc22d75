/* The reader of each format. */
#ifndef ZK_IO_COEFFICIENTS_READERS_H
#define ZK_IO_COEFFICIENTS_READERS_H

#include "io/coefficients/reader.h"

/* False, with nothing changed, if the file is not in the reader's format. */
typedef bool zk_format_reader(zk_reader *in);
zk_format_reader zk_read_json, zk_read_thorlabs, zk_read_zemax, zk_read_zemax_lens, zk_read_codev,
    zk_read_codev_sequence, zk_read_printed, zk_read_list;

/* The same for a .npy file, whose bytes are the reader's text. */
zk_format_reader zk_read_npy;

#endif
