#include "plot/png_notes.h"

#include <math.h>

#include <zlib.h>

/* The signature and the IHDR chunk, with which every file starts. */
enum { HEADER_BYTES = 33, TYPE_BYTES = 4 };

static void put_number(zk_text *out, uint32_t number)
{
    for (int shift = 24; shift >= 0; shift -= 8)
        zk_put_char(out, (char)(number >> shift & 0xFF));
}

/* Its length, its type and data, and their checksum. Clears the chunk. */
static void put_chunk(zk_text *out, zk_text *chunk)
{
    const char *bytes = zk_text_string(chunk);
    if (chunk->status == ZK_OK) {
        put_number(out, (uint32_t)(chunk->length - TYPE_BYTES));
        zk_text_add(out, bytes, chunk->length);
        put_number(out, (uint32_t)crc32(0, (const Bytef *)bytes, (uInt)chunk->length));
    }
    zk_text_clear(chunk);
}

static void put_resolution(zk_text *out, double dpi)
{
    const uint32_t pixels_a_metre = (uint32_t)lround(dpi / 0.0254);
    zk_text chunk = {0};
    zk_put(&chunk, "pHYs");
    put_number(&chunk, pixels_a_metre);
    put_number(&chunk, pixels_a_metre);
    zk_put_char(&chunk, 1); /* the unit is the metre */
    put_chunk(out, &chunk);
}

static void put_note(zk_text *out, const char *keyword, const char *text)
{
    /* The keyword's end; no compression, in two bytes; no language; no translation. */
    static const char plain[5] = {0};
    if (!*text)
        return;

    zk_text chunk = {0};
    zk_putf(&chunk, "iTXt%s", keyword);
    zk_text_add(&chunk, plain, sizeof plain);
    zk_put(&chunk, text);
    put_chunk(out, &chunk);
}

void zk_put_png_bytes(zk_text *out, zk_png_notes *notes, const char *bytes, size_t length)
{
    const size_t passed = notes->passed;
    notes->passed += length;
    if (passed >= HEADER_BYTES || notes->passed < HEADER_BYTES) {
        zk_text_add(out, bytes, length);
        return;
    }

    const size_t before = HEADER_BYTES - passed;
    zk_text_add(out, bytes, before);
    put_resolution(out, notes->dpi);
    put_note(out, "Title", notes->title);
    put_note(out, "Description", notes->description);
    zk_text_add(out, bytes + before, length - before);
}
