/* A sheet as lines of text with escape sequences. */
#include "plot/colormap.h"
#include "tui/sheet.h"

enum { INK_CODE = 38, PAPER_CODE = 48 };

static void put_character(zk_text *out, uint32_t character)
{
    static const uint8_t leads[] = {0x00, 0xC0, 0xE0, 0xF0};
    const int extra = (character >= 0x80) + (character >= 0x800) + (character >= 0x10000);
    zk_put_char(out, (char)(leads[extra] | character >> 6 * extra));
    for (int i = extra - 1; i >= 0; i--)
        zk_put_char(out, (char)(0x80 | (character >> 6 * i & 0x3F)));
}

static void put_color(zk_text *out, int code, tint color, palette colors)
{
    if (color == NO_TINT)
        return;
    const zk_color exact = zk_shade_color(tint_shade(color));
    if (colors == PALETTE_TRUE)
        zk_putf(out, ";%d;2;%d;%d;%d", code, exact.red, exact.green, exact.blue);
    else
        zk_putf(out, ";%d;5;%d", code, ramp_color(ramp_position(color)));
}

static void change_look(zk_text *out, look *current, look wanted, palette colors)
{
    if (colors == PALETTE_NONE || (current->ink == wanted.ink && current->paper == wanted.paper &&
                                   current->faces == wanted.faces))
        return;
    zk_put(out, "\033[0");
    zk_put(out, wanted.faces & FACE_BOLD ? ";1" : "");
    zk_put(out, wanted.faces & FACE_FAINT ? ";2" : "");
    put_color(out, INK_CODE, wanted.ink, colors);
    put_color(out, PAPER_CODE, wanted.paper, colors);
    zk_put_char(out, 'm');
    *current = wanted;
}

static bool is_blank(cell shown)
{
    return shown.character <= ' ' && shown.style.paper == NO_TINT;
}

zk_status sheet_print(zk_text *out, const sheet *page, zk_job *job)
{
    for (int y = 0; y < page->height && out->status == ZK_OK; y++) {
        const cell *row = sheet_at(page, 0, y);
        look current = LOOK(FACE_PLAIN);
        int end = page->width;
        while (end > 0 && is_blank(row[end - 1]))
            end--;
        for (int x = 0; x < end; x++) {
            change_look(out, &current, row[x].style, page->shown_on.colors);
            if (row[x].character != CONTINUATION)
                put_character(out, row[x].character ? row[x].character : ' ');
        }
        change_look(out, &current, LOOK(FACE_PLAIN), page->shown_on.colors);
        zk_put_char(out, '\n');
        if (zk_poll(job, -1) != ZK_OK)
            return ZK_ECANCELED;
    }
    return out->status;
}
