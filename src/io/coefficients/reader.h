/* What the readers of coefficient files share. A reader states facts and lists records; only then
 * are the records given a meaning. The first failure sticks and ends every walk over the lines. */
#ifndef ZK_IO_COEFFICIENTS_READER_H
#define ZK_IO_COEFFICIENTS_READER_H

#include "base/limits.h"
#include "io/coefficients/load.h"
#include "io/scan/slice.h"

enum { ZK_MAX_RECORDS = (ZK_MAX_WAVEFRONT_ORDER + 1) * (ZK_MAX_WAVEFRONT_ORDER + 2) / 2 };

/* One coefficient as the file spells it. What the file does not have is at NULL; with neither j
 * nor n, a record's place in the list is its index. */
typedef struct {
    size_t line;
    zk_slice j;
    zk_slice n;
    zk_slice m;
    zk_slice trig;
    zk_slice name;
    zk_slice value;
    zk_slice exact;
} zk_record;

typedef enum {
    ZK_HINT_RMS,
    ZK_HINT_PEAK,
    ZK_HINT_PV,
    ZK_HINT_OBSCURATION,
    ZK_HINT_WAVELENGTH,
    ZK_HINT_COUNT
} zk_hint_kind;

/* Words that fall short of a statement. */
typedef struct {
    size_t line; /* 0 if there are none */
    zk_slice word;
    bool is_strong; /* enough to refuse an assumption, not just to note it */
} zk_hint;

typedef struct {
    zk_load *load;
    zk_job *job;
    zk_status status;
    const char *text; /* as zk_decode leaves it */
    const char *end;
    zk_record *records;
    size_t count;
    size_t capacity;
    mpq_t divisor; /* of every value; 0 for none */
    bool is_saved; /* it has our format key */
    bool is_exact; /* saved from a value that was no measurement */
    size_t precision;
    int64_t skipped; /* indices before the first of a list in order */
    zk_hint hints[ZK_HINT_COUNT];
    size_t unit_line; /* of the last note on a unit, so that a line gets only one */
    size_t steps;     /* since the last poll */
} zk_reader;

/* Start from {0}. A copy is a bookmark. */
typedef struct {
    zk_slice text; /* without its end */
    size_t number;
} zk_line;

/* False at the end, and after a failure. */
bool zk_next_line(zk_reader *in, zk_line *line);

/* Whether the text stops without ending this line. */
static inline bool zk_is_unended(const zk_reader *in, const zk_line *line)
{
    return zk_slice_end(line->text) == in->end;
}

/* Whether to go on; polls the job now and then. */
bool zk_reader_step(zk_reader *in);

/* Line 0 is the file as a whole. */
ZK_PRINTF(3, 4) void zk_refuse(zk_reader *in, size_t line, const char *format, ...);

/* Takes over a status whose message is in the job already. Whether it was ZK_OK. */
bool zk_reader_check(zk_reader *in, size_t line, zk_status status);

/* Something that the user should know, though the file loads. */
ZK_PRINTF(3, 4) void zk_remark(zk_reader *in, size_t line, const char *format, ...);

void zk_add_record(zk_reader *in, const zk_record *record);

/* Turns the records into the load's value. */
void zk_assemble(zk_reader *in);

/* False, with nothing changed, if the file is not in the reader's format. */
typedef bool zk_format_reader(zk_reader *in);
zk_format_reader zk_read_json, zk_read_thorlabs, zk_read_zemax, zk_read_codev, zk_read_list;

#endif
