#include "plot/lettering.h"

#include <math.h>
#include <stdlib.h>

#include "base/escape.h"
#include "base/utf8.h"
#include "plot/glyphs.h"

/* In the font's units, hundredths of the type size. */
enum { UNITS = 100, SPACING = 18, STROKE = 8, BOLD_STROKE = 11, RAISED = 34, LOWERED = -14 };
enum { CURVE_STEPS = 12, DEGREES_A_STEP = 10, MOST_LETTERS = 256 };

static const double script_scale = 0.64;
static const double smallest_scale = 0.62; /* of a text that is too long */

typedef struct {
    const zk_glyph *glyph;
    int rise; /* 0, unless a superscript or a subscript */
} letter;

typedef struct {
    letter letters[MOST_LETTERS];
    size_t count;
} line;

typedef struct {
    zk_canvas *canvas;
    zk_canvas_point origin;
    double scale; /* pixels a unit */
    double width;
    zk_canvas_point at; /* in units */
} pen;

static letter letter_of(uint32_t character)
{
    static const uint32_t raised[] = U"⁰¹²³⁴⁵⁶⁷⁸⁹⁻";
    for (size_t i = 0; raised[i]; i++)
        if (character == raised[i])
            return (letter){zk_glyph_of((uint32_t) "0123456789-"[i]), RAISED};
    if (character >= U'₀' && character <= U'₉')
        return (letter){zk_glyph_of(character - U'₀' + '0'), LOWERED};
    return (letter){zk_glyph_of(character), 0};
}

static void append(line *set, letter next)
{
    if (set->count < MOST_LETTERS)
        set->letters[set->count++] = next;
}

static void compose(line *set, const char *text)
{
    set->count = 0;
    while (*text && set->count < MOST_LETTERS) {
        const char *start = text;
        const uint32_t character = zk_utf8_next(&text);
        const letter known = letter_of(zk_blank_length(start) ? ' ' : character);
        if (known.glyph) {
            append(set, known);
            continue;
        }
        char bytes[8] = "";
        zk_text spelt = {0};
        memcpy(bytes, start, (size_t)(text - start));
        zk_put_visible(&spelt, bytes, true);
        for (const char *plain = zk_text_string(&spelt); *plain; plain++)
            append(set, letter_of((uint32_t)*plain));
        zk_text_clear(&spelt);
    }
}

static double advance(letter shown)
{
    return (shown.glyph->width + SPACING) * (shown.rise ? script_scale : 1);
}

static double line_units(const line *set)
{
    double units = 0;
    for (size_t i = 0; i < set->count; i++)
        units += advance(set->letters[i]);
    return units;
}

double zk_lettering_width(const char *text, double size)
{
    line set;
    compose(&set, text);
    return line_units(&set) * size / UNITS;
}

static zk_canvas_point on_canvas(const pen *p, zk_canvas_point point)
{
    return (zk_canvas_point){p->origin.x + point.x * p->scale, p->origin.y - point.y * p->scale};
}

static void line_to(pen *p, zk_canvas_point to)
{
    zk_canvas_trace(p->canvas, on_canvas(p, p->at), on_canvas(p, to), p->width);
    p->at = to;
}

static zk_canvas_point read_point(const char **path)
{
    char *end = NULL;
    const long x = strtol(*path, &end, 10);
    const long y = strtol(end, &end, 10);
    *path = end;
    return (zk_canvas_point){(double)x, (double)y};
}

static double bezier(double start, double pull, double push, double end, double t)
{
    const double u = 1 - t;
    return u * u * u * start + 3 * u * t * (u * pull + t * push) + t * t * t * end;
}

static void trace_curve(pen *p, const char **path)
{
    const zk_canvas_point start = p->at;
    const zk_canvas_point pull = read_point(path);
    const zk_canvas_point push = read_point(path);
    const zk_canvas_point end = read_point(path);
    for (int step = 1; step <= CURVE_STEPS; step++) {
        const double t = (double)step / CURVE_STEPS;
        line_to(p, (zk_canvas_point){bezier(start.x, pull.x, push.x, end.x, t),
                                     bezier(start.y, pull.y, push.y, end.y, t)});
    }
}

static void trace_arc(pen *p, const char **path, bool is_joined)
{
    const zk_canvas_point centre = read_point(path);
    const zk_canvas_point radii = read_point(path);
    const zk_canvas_point degrees = read_point(path);
    const int steps = 1 + (int)fabs(degrees.y - degrees.x) / DEGREES_A_STEP;
    for (int step = 0; step <= steps; step++) {
        const double angle = (degrees.x + (degrees.y - degrees.x) * step / steps) * M_PI / 180;
        const zk_canvas_point to = {centre.x + radii.x * cos(angle),
                                    centre.y + radii.y * sin(angle)};
        if (step == 0 && !is_joined)
            p->at = to;
        line_to(p, to);
    }
}

static void trace_path(pen *p, const char *path)
{
    for (char command = 'M'; *path;) {
        if (zk_is_letter(*path))
            command = *path++;
        if (command == 'M')
            p->at = read_point(&path);
        else if (command == 'L')
            line_to(p, read_point(&path));
        else if (command == 'C')
            trace_curve(p, &path);
        else
            trace_arc(p, &path, command == 'A');
    }
}

/* Returns the pixels a unit at which the line fits. */
static double fit(line *set, zk_type type)
{
    const double wanted = type.size / UNITS;
    if (type.room == 0 || line_units(set) * wanted <= type.room)
        return wanted;
    if (line_units(set) * wanted * smallest_scale <= type.room)
        return type.room / line_units(set);
    while (set->count > 1 && line_units(set) * wanted * smallest_scale > type.room)
        set->letters[--set->count - 1] = letter_of(U'…');
    return wanted * smallest_scale;
}

void zk_draw_text(zk_canvas *canvas, zk_canvas_point at, const char *text, zk_type type)
{
    line set;
    compose(&set, text);
    const double scale = fit(&set, type);
    const double stroke = (type.is_bold ? BOLD_STROKE : STROKE) * scale;
    const double baseline = at.y + ZK_CAPITAL_HEIGHT * scale / 2;
    const double share_before =
        type.alignment == ZK_CENTRED ? 0.5 : type.alignment == ZK_FLUSH_RIGHT;
    double x = at.x + (SPACING / 2.0 - line_units(&set) * share_before) * scale;
    for (size_t i = 0; i < set.count; i++) {
        const letter shown = set.letters[i];
        pen p = {.canvas = canvas,
                 .origin = {x, baseline - shown.rise * scale},
                 .scale = scale * (shown.rise ? script_scale : 1),
                 .width = fmax(1, stroke * (shown.rise ? 0.8 : 1))};
        trace_path(&p, shown.glyph->path);
        x += advance(shown) * scale;
    }
    zk_canvas_ink(canvas, type.color);
}
