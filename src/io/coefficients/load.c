#include "io/coefficients/load.h"

#include "base/limits.h"
#include "base/memory.h"
#include "io/coefficients/reader.h"
#include "io/coefficients/save.h"
#include "io/scan/decode.h"

static const struct {
    const char *name;
    const char *title;
} formats[] = {
    [ZK_PLAIN_LIST] = {"list", "plain list"},
    [ZK_JSON_LIST] = {"json", "JSON list"},
    [ZK_SAVED_FILE] = {"saved", "saved wavefront"},
    [ZK_ZEMAX_LISTING] = {"zemax", "Zemax listing"},
    [ZK_THORLABS_EXPORT] = {"thorlabs", "Thorlabs export"},
    [ZK_CODEV_FILE] = {"codev", "CODE V file"},
};

/* The first that recognises a file reads it; the last takes anything. */
static zk_format_reader *const readers[] = {zk_read_json, zk_read_thorlabs, zk_read_zemax,
                                            zk_read_codev, zk_read_list};

const char *zk_file_format_name(zk_file_format format)
{
    return formats[format].name;
}

const char *zk_file_format_title(zk_file_format format)
{
    return formats[format].title;
}

void zk_load_init(zk_load *load)
{
    *load = (zk_load){.sign = ZK_SIGN_OSA};
    zk_wavefront_init(&load->value);
}

void zk_load_clear(zk_load *load)
{
    zk_wavefront_clear(&load->value);
    zk_text_clear(&load->layout);
    zk_text_clear(&load->remarks);
}

/* Comes before all else, because a later format may differ in any way but this. */
static void check_version(zk_reader *in)
{
    const char *key = strstr(in->text, ZK_FORMAT_KEY);
    if (!key)
        return;
    const char *start = key + strlen(ZK_FORMAT_KEY);
    start += strspn(start, "\":= \t\n");
    const zk_slice written = {start, strcspn(start, "\",;} \t\n")};
    int64_t version = 0;
    if (!zk_slice_integer(&version, written) || version < 1)
        zk_refuse(in, 0, "the file is cut off or damaged: " ZK_FORMAT_KEY " has no version");
    else if (version > ZK_FORMAT_VERSION)
        zk_refuse(in, 0,
                  "the file has format version %.*s, and this zernike reads up to %d; it takes a "
                  "newer zernike",
                  ZK_QUOTED(written), ZK_FORMAT_VERSION);
    in->is_saved = true;
}

static void read_text(zk_reader *in)
{
    check_version(in);
    for (size_t i = 0; i < ZK_COUNT(readers) && in->status == ZK_OK && !readers[i](in);)
        i++;
    zk_load *load = in->load;
    if (load->format != ZK_PLAIN_LIST && (load->row || load->column))
        zk_refuse(in, 0, "row= and column= choose a set in a plain table, and this is a %s",
                  zk_file_format_title(load->format));
    if (in->is_saved)
        load->format = ZK_SAVED_FILE;
    if (in->status == ZK_OK)
        zk_assemble(in);
}

zk_status zk_load_bytes(zk_load *load, const char *bytes, size_t length, zk_job *job)
{
    if (length > ZK_MAX_FILE_BYTES)
        return zk_fail(job, ZK_ELIMIT, "the file is past the limit of %d MiB",
                       ZK_MAX_FILE_BYTES >> 20);
    zk_text text = {0};
    zk_reader in = {.load = load, .job = job, .status = zk_decode(&text, bytes, length, job)};
    in.text = zk_text_string(&text);
    in.end = in.text + text.length;
    mpq_init(in.divisor);
    if (in.status == ZK_OK)
        read_text(&in);
    mpq_clear(in.divisor);
    zk_release(in.records);
    zk_text_clear(&text);
    return in.status;
}
