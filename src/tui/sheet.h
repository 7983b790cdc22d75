/* A rectangle of character cells. Plots and the browser draw on one; it is then printed, or handed
 * to curses. What falls outside is cut off. */
#ifndef ZK_TUI_SHEET_H
#define ZK_TUI_SHEET_H

#include "base/text.h"

typedef enum { PALETTE_NONE, PALETTE_8, PALETTE_256, PALETTE_TRUE } palette;

/* What the terminal can show. */
typedef struct {
    palette colors;
    bool is_ascii;
} medium;

/* A shade of the colour map, from 1 for the lowest to TINT_COUNT - 1; or the terminal's own. */
typedef uint8_t tint;

enum { NO_TINT = 0, ZERO_TINT = 128, TINT_COUNT = 256 };

tint tint_of(double shade);
double tint_shade(tint color);

/* Of the 256 standard colours, these many make up the colour map. */
enum { RAMP_LENGTH = 17 };

int ramp_position(tint color);
int ramp_color(int position);

typedef enum {
    FACE_PLAIN = 0,
    FACE_BOLD = 1,
    FACE_FAINT = 2,
    FACE_REVERSE = 4,
    FACE_LINED = 8
} face;

typedef struct {
    tint ink;
    tint paper;
    uint8_t faces;
} look;

#define LOOK(faces) ((look){NO_TINT, NO_TINT, (faces)})

/* The second half of a wide character. */
#define CONTINUATION UINT32_MAX

typedef struct {
    uint32_t character; /* 0 is blank */
    look style;
} cell;

typedef struct {
    int left;
    int top;
    int width;
    int height;
} region;

typedef struct {
    medium shown_on;
    int width;
    int height;
    cell *cells;
} sheet;

sheet sheet_new(medium shown_on, int width, int height);
void sheet_clear(sheet *page);

/* NULL outside. */
cell *sheet_at(const sheet *page, int x, int y);

/* `ascii` stands in for the character where the medium needs that. */
void sheet_put(sheet *page, int x, int y, uint32_t character, char ascii, look style);

/* Any text, made safe for the medium. Returns the column after it. */
int sheet_text(sheet *page, int x, int y, const char *text, look style);
int sheet_text_width(const sheet *page, const char *text);

/* The same, ending before column x, or centred on it. */
void sheet_text_before(sheet *page, int x, int y, const char *text, look style);
void sheet_text_around(sheet *page, int x, int y, const char *text, look style);

/* Text broken at spaces, or a formula between its terms. Returns the rows that all of it would
 * take, counting no further than one past the region. */
int sheet_prose(sheet *page, region area, const char *text, look style);
int sheet_formula(sheet *page, region area, const char *formula, look style);

void sheet_erase(sheet *page, region area);

/* As lines with escapes for the colours, and without blanks at their ends. */
zk_status sheet_print(zk_text *out, const sheet *page, zk_job *job);

#endif
