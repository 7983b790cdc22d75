#include "tui/sheet.h"

#include "base/escape.h"
#include "base/memory.h"
#include "base/utf8.h"
#include "render/wrap.h"

sheet sheet_new(medium shown_on, int width, int height)
{
    return (sheet){shown_on, width, height,
                   zk_allocate((size_t)width * (size_t)height, sizeof(cell))};
}

void sheet_clear(sheet *page)
{
    zk_release(page->cells);
}

cell *sheet_at(const sheet *page, int x, int y)
{
    const bool is_inside = x >= 0 && x < page->width && y >= 0 && y < page->height;
    return is_inside ? &page->cells[y * page->width + x] : NULL;
}

void sheet_put(sheet *page, int x, int y, uint32_t character, char ascii, look style)
{
    cell *target = sheet_at(page, x, y);
    if (target)
        *target = (cell){page->shown_on.is_ascii ? (uint32_t)ascii : character, style};
}

void sheet_erase(sheet *page, region area)
{
    for (int y = area.top; y < area.top + area.height; y++)
        for (int x = area.left; x < area.left + area.width; x++)
            sheet_put(page, x, y, 0, '\0', LOOK(FACE_PLAIN));
}

static int next_width(uint32_t *character, const char **cursor)
{
    const char *start = *cursor;
    *character = zk_utf8_next(cursor);
    return (int)zk_display_width(start, (size_t)(*cursor - start));
}

static void put_wide(sheet *page, int x, int y, uint32_t character, int width, look style)
{
    for (int i = 0; i < width && x >= 0 && x + width <= page->width; i++)
        sheet_put(page, x + i, y, i ? CONTINUATION : character, (char)character, style);
}

int sheet_text(sheet *page, int x, int y, const char *text, look style)
{
    zk_text visible = {0};
    zk_put_visible(&visible, text, page->shown_on.is_ascii);

    for (const char *cursor = zk_text_string(&visible); *cursor;) {
        uint32_t character = 0;
        const int width = next_width(&character, &cursor);
        put_wide(page, x, y, character, width, style);
        x += width;
    }

    zk_text_clear(&visible);
    return x;
}

int sheet_text_width(const sheet *page, const char *text)
{
    sheet nowhere = {.shown_on = page->shown_on};
    return sheet_text(&nowhere, 0, 0, text, LOOK(FACE_PLAIN));
}

void sheet_text_before(sheet *page, int x, int y, const char *text, look style)
{
    sheet_text(page, x - sheet_text_width(page, text), y, text, style);
}

void sheet_text_around(sheet *page, int x, int y, const char *text, look style)
{
    sheet_text(page, x - sheet_text_width(page, text) / 2, y, text, style);
}

/* A line that is still too long, as a huge number is, goes on in the next row. */
static int put_lines(sheet *page, region area, const char *lines, look style)
{
    int row = 0;
    for (int column = 0; *lines && row < area.height;) {
        uint32_t character = 0;
        const int width = next_width(&character, &lines);
        if (character == '\n' || column + width > area.width) {
            row++;
            column = 0;
        }
        if (character != '\n' && row < area.height) {
            put_wide(page, area.left + column, area.top + row, character, width, style);
            column += width;
        }
    }
    return row + 1;
}

static int put_block(sheet *page, region area, const char *text, bool is_formula, look style)
{
    zk_text visible = {0};
    zk_text lines = {0};
    zk_put_visible(&visible, text, page->shown_on.is_ascii);

    if (is_formula)
        zk_put_wrapped(&lines, zk_text_string(&visible), 0, (size_t)area.width);
    else
        zk_put_paragraph(&lines, zk_text_string(&visible), 0, 0, (size_t)area.width);
    const int rows = put_lines(page, area, zk_text_string(&lines), style);

    zk_text_clear(&visible);
    zk_text_clear(&lines);
    return rows;
}

int sheet_prose(sheet *page, region area, const char *text, look style)
{
    return put_block(page, area, text, false, style);
}

int sheet_formula(sheet *page, region area, const char *formula, look style)
{
    return put_block(page, area, formula, true, style);
}
