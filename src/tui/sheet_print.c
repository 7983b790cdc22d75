/* A sheet as lines of text with escape sequences. */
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

    const zk_color exact = tint_color(color);
    if (colors == PALETTE_TRUE)
        zk_putf(out, ";%d;2;%d;%d;%d", code, exact.red, exact.green, exact.blue);
    else
        zk_putf(out, ";%d;5;%d", code, tint_number(color, PALETTE_256));
}

static void change_look(zk_text *out, look *current, look wanted, palette colors)
{
    if (colors == PALETTE_NONE || is_same_look(*current, wanted))
        return;

    zk_put(out, "\033[0");
    zk_put(out, wanted.faces & FACE_BOLD ? ";1" : "");
    zk_put(out, wanted.faces & FACE_FAINT ? ";2" : "");
    zk_put(out, wanted.faces & FACE_LINED ? ";4" : "");
    zk_put(out, wanted.faces & FACE_REVERSE ? ";7" : "");
    put_color(out, INK_CODE, wanted.ink, colors);
    put_color(out, PAPER_CODE, wanted.paper, colors);
    zk_put_char(out, 'm');
    *current = wanted;
}

static bool is_blank(cell shown)
{
    return shown.character <= ' ' && shown.style.paper == NO_TINT &&
           !(shown.style.faces & FACE_REVERSE);
}

int sheet_print_row(zk_text *out, const sheet *page, int y)
{
    const cell *row = sheet_at(page, 0, y);
    int end = page->width;
    while (end > 0 && is_blank(row[end - 1]))
        end--;

    look current = LOOK(FACE_PLAIN);
    for (int x = 0; x < end; x++) {
        change_look(out, &current, row[x].style, page->shown_on.colors);
        if (row[x].character != CONTINUATION)
            put_character(out, row[x].character ? row[x].character : ' ');
    }
    change_look(out, &current, LOOK(FACE_PLAIN), page->shown_on.colors);
    return end;
}

zk_status sheet_finish(zk_text *out, sheet *page, zk_status status, zk_job *job)
{
    for (int y = 0; y < page->height && status == ZK_OK; y++) {
        sheet_print_row(out, page, y);
        zk_put_char(out, '\n');
        status = zk_poll_writing(out, job, -1);
    }

    sheet_clear(page);
    return status;
}
