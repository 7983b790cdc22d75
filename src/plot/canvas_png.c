/* A canvas as a PNG file. */
#include <png.h>

#include "plot/canvas.h"

enum { ROWS_BETWEEN_POLLS = 32, COMPRESSION_LEVEL = 5, CHANNEL_BITS = 8 };

_Static_assert(sizeof(zk_color) == 3, "a row of colours is a row of PNG samples");

/* libpng's own handlers would print. */
static void give_up(png_structp png, png_const_charp message)
{
    (void)message;
    png_longjmp(png, 1);
}

static void ignore_warning(png_structp png, png_const_charp message)
{
    (void)png;
    (void)message;
}

static void take_bytes(png_structp png, png_bytep bytes, size_t length)
{
    zk_text_add(png_get_io_ptr(png), (const char *)bytes, length);
}

static void leave_buffered(png_structp png)
{
    (void)png;
}

static void add_text(png_structp png, png_infop info, const char *key, const char *text)
{
    char own_key[16];
    char own_text[1024];
    snprintf(own_key, sizeof own_key, "%s", key);
    /* A text that does not fit is left out, since a part of a formula would mislead. */
    if (!*text || snprintf(own_text, sizeof own_text, "%s", text) >= (int)sizeof own_text)
        return;
    const png_text entry = {
        .compression = PNG_ITXT_COMPRESSION_NONE, .key = own_key, .text = own_text};
    png_set_text(png, info, &entry, 1);
}

static zk_status write_rows(png_structp png, png_infop info, const zk_canvas *canvas, zk_job *job)
{
    const zk_text *out = png_get_io_ptr(png);
    png_set_IHDR(png, info, (png_uint_32)canvas->width, (png_uint_32)canvas->height, CHANNEL_BITS,
                 PNG_COLOR_TYPE_RGB, PNG_INTERLACE_NONE, PNG_COMPRESSION_TYPE_DEFAULT,
                 PNG_FILTER_TYPE_DEFAULT);
    png_set_sRGB(png, info, PNG_sRGB_INTENT_PERCEPTUAL);
    png_set_filter(png, PNG_FILTER_TYPE_BASE, PNG_FILTER_UP);
    png_set_compression_level(png, COMPRESSION_LEVEL);
    png_write_info(png, info);
    for (size_t y = 0; y < canvas->height && out->status == ZK_OK; y++) {
        if (y % ROWS_BETWEEN_POLLS == 0 &&
            zk_poll(job, (double)y / (double)canvas->height) != ZK_OK)
            return ZK_ECANCELED;
        png_write_row(png, (png_const_bytep)(canvas->pixels + y * canvas->width));
    }
    if (out->status == ZK_OK)
        png_write_end(png, NULL);
    return out->status;
}

/* With valid arguments, libpng fails only for want of memory. */
static zk_status write_guarded(png_structp png, png_infop info, const zk_canvas *canvas,
                               const char *title, const char *description, zk_job *job)
{
    if (setjmp(png_jmpbuf(png)))
        return ZK_ENOMEM;
    add_text(png, info, "Title", title);
    add_text(png, info, "Description", description);
    return write_rows(png, info, canvas, job);
}

zk_status zk_write_png(zk_text *out, const zk_canvas *canvas, const char *title,
                       const char *description, zk_job *job)
{
    png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, NULL, give_up, ignore_warning);
    png_infop info = png ? png_create_info_struct(png) : NULL;
    zk_status status = ZK_ENOMEM;
    if (info) {
        png_set_write_fn(png, out, take_bytes, leave_buffered);
        status = write_guarded(png, info, canvas, title, description, job);
    }
    png_destroy_write_struct(&png, &info);
    if (status != ZK_OK && status != ZK_ECANCELED)
        zk_explain(job, "%s", zk_status_text(status));
    return status;
}
