/* plot: a map, a profile, the pyramid or bars, in the terminal or as a PNG file. */
#include <math.h>
#include <stdlib.h>

#include "base/limits.h"
#include "base/number.h"
#include "plot/picture.h"
#include "shell/commands/registry.h"
#include "shell/session/caption.h"
#include "shell/session/indices.h"
#include "tui/plot.h"

/* Pixels, where no size is given. */
enum { MAP_PIXELS = 800, GRAPH_PIXELS = 1100, PYRAMID_PIXELS = 1000, SMALLEST_TERM_PIXELS = 80 };
enum { LARGEST_TERM_PIXELS = 240, ANGLE_DIGITS = 6 };

/* Exactly one of the four charts is set. */
typedef struct {
    call *c;
    caption words;
    zk_unit unit;
    size_t pixels;
    int64_t order; /* of the finest detail in a pupil */
    const zk_map_chart *map;
    const zk_profile *profile;
    const zk_pyramid *pyramid;
    const zk_bars *bars;
} plotting;

static zk_status write_png(void *context, zk_text *out)
{
    plotting *p = context;
    zk_job *job = p->c->job;
    const zk_picture picture = {zk_text_string(&p->words.title), zk_text_string(&p->words.details),
                                p->unit ? zk_unit_symbol(p->unit) : "", p->pixels};
    return p->map       ? zk_write_map_png(out, p->map, &picture, job)
           : p->profile ? zk_write_profile_png(out, p->profile, &picture, job)
           : p->pyramid ? zk_write_pyramid_png(out, p->pyramid, &picture, job)
                        : zk_write_bars_png(out, p->bars, &picture, job);
}

static zk_status save(plotting *p)
{
    const char *kind = p->map ? "map" : p->profile ? "profile" : p->pyramid ? "pyramid" : "bars";
    zk_text what = {0};
    zk_putf(&what, "the %s of %s", kind, zk_text_string(&p->words.title));
    if (p->words.details.length > 0)
        zk_putf(&what, " (%s)", zk_text_string(&p->words.details));
    progress_start(p->c->shell, "drawing");
    const zk_status status =
        write_output(p->c, option_of(p->c, &opt_file).text, write_png, p, zk_text_string(&what));
    zk_text_clear(&what);
    return status;
}

static palette palette_of(const call *c)
{
    const char *claim = getenv("COLORTERM");
    const bool is_true = claim && (strcmp(claim, "truecolor") == 0 || strcmp(claim, "24bit") == 0);
    return !call_has_color(c) ? PALETTE_NONE : is_true ? PALETTE_TRUE : PALETTE_256;
}

static zk_status show(plotting *p)
{
    call *c = p->c;
    const output *screen = &c->shell->out;
    const int asked = (int)option_of(c, &opt_size).number;
    if (p->unit)
        zk_putf(next_detail(&p->words), "in %s", zk_unit_symbol(p->unit));
    /* One row stays for the next prompt, and one for a note. */
    const int rows = (int)screen->height - say_caption(c, &p->words) - (p->pyramid ? 0 : 2);
    plot_space space = {{palette_of(c), call_is_ascii(c)}, (int)screen->width, rows, asked};
    const zk_status status = p->map       ? plot_map(c->out, p->map, &space, c->job)
                             : p->profile ? plot_profile(c->out, p->profile, &space, c->job)
                             : p->pyramid ? plot_pyramid(c->out, p->pyramid, &space, c->job)
                                          : plot_bars(c->out, p->bars, &space, c->job);
    if (space.size < asked)
        note(c->shell, "the terminal has room for size=%d; file=F.png has more", space.size);
    p->pixels = (size_t)space.size;
    return status;
}

static zk_status deliver(plotting *p, size_t usual_pixels)
{
    call *c = p->c;
    p->pixels = is_given(c, &opt_size) ? (size_t)option_of(c, &opt_size).number : usual_pixels;
    const zk_status status = is_given(c, &opt_file) ? save(p) : show(p);
    if (!zk_is_resolved(p->order, p->pixels))
        note(c->shell, "n = %d has finer detail than %zu pixels can show; %s shows more",
             (int)p->order, p->pixels, is_given(c, &opt_file) ? "a larger size" : "file=F.png");
    return status;
}

static zk_status read_plotted(subject *found, plotting *p, size_t first)
{
    const zk_status status = read_subject(found, p->c, first);
    int64_t j = 0;
    if (found->is_term && zk_term_to_index(&j, call_scheme(p->c), found->term) == ZK_OK)
        note_caveat(p->c, call_scheme(p->c), j);
    p->unit = found->value.unit;
    return status;
}

static zk_status present_map(plotting *p, subject *found)
{
    zk_sampler sampler;
    zk_map_chart map = {0};
    caption_subject(&p->words, p->c, found);
    zk_status status = zk_sampler_init(&sampler, &found->value, found->pupil, p->c->job);
    if (status == ZK_OK)
        status = zk_map_chart_init(&map, &sampler, p->c->job);
    if (status == ZK_OK && map.has_extremes)
        caption_extremes(&p->words, map.extremes);
    else if (status == ZK_OK && found->is_term)
        map = zk_map_chart_of_term(&sampler, found->term);
    p->map = &map;
    p->order = sampler.order;
    if (status == ZK_OK)
        status = deliver(p, MAP_PIXELS);
    p->map = NULL;
    zk_sampler_clear(&sampler);
    return status;
}

static zk_status read_angle(double *theta, call *c)
{
    zk_wavefront angle;
    zk_wavefront_init(&angle);
    const zk_status status = read_number(&angle, c, &opt_theta);
    if (status == ZK_OK)
        *theta = zk_angle_within_turn(&angle.sum);
    zk_wavefront_clear(&angle);
    return status;
}

static zk_status present_profile(plotting *p, subject *found)
{
    call *c = p->c;
    double theta = 0;
    zk_status status = is_given(c, &opt_theta) ? read_angle(&theta, c)
                                               : zk_telling_angle(&theta, &found->value, c->job);
    if (status != ZK_OK)
        return status;
    caption_subject(&p->words, c, found);
    zk_putf(next_detail(&p->words), "along θ = %s°",
            zk_number_label(theta * 180 / M_PI, ANGLE_DIGITS).text);
    zk_sampler sampler;
    zk_profile profile = {0};
    status = zk_sampler_init(&sampler, &found->value, found->pupil, c->job);
    if (status == ZK_OK)
        status = zk_profile_init(&profile, &sampler, theta, c->job);
    p->profile = &profile;
    p->order = sampler.order;
    if (status == ZK_OK)
        status = deliver(p, GRAPH_PIXELS);
    p->profile = NULL;
    zk_profile_clear(&profile);
    zk_sampler_clear(&sampler);
    return status;
}

static zk_status present_bars(plotting *p, subject *found)
{
    zk_coefficients list;
    zk_bars bars = {0};
    zk_coefficients_init(&list);
    zk_wavefront_swap(&list.value, &found->value);
    zk_status status = list_coefficients(&list, p->c);
    if (status == ZK_OK)
        status = zk_bars_init(&bars, &list, p->c->job);
    p->bars = &bars;
    if (status == ZK_OK) {
        caption_coefficients(&p->words, p->c, found, &list);
        status = deliver(p, GRAPH_PIXELS);
    }
    p->bars = NULL;
    zk_bars_clear(&bars);
    zk_coefficients_clear(&list);
    return status;
}

static zk_status read_pyramid_order(int *order, call *c)
{
    int64_t n = 0;
    if (c->count != 2)
        return zk_fail(c->job, ZK_EINVAL, "usage: plot pyramid N (try: plot pyramid 4)");
    const zk_status status = zk_read_integer(&n, c->args[1].text, c->job);
    if (status != ZK_OK)
        return status;
    if (n < 0)
        return zk_fail(c->job, ZK_EINVAL, "the radial order n must be 0 or more");
    if (n > ZK_MAX_PYRAMID_ORDER)
        return zk_fail(c->job, ZK_ELIMIT, "a pyramid stops at the limit of n ≤ %d",
                       ZK_MAX_PYRAMID_ORDER);
    if (option_of(c, &opt_size).number * (n + 1) > ZK_MAX_PICTURE_SIZE)
        return zk_fail(c->job, ZK_ELIMIT,
                       "the last row is past the limit of %d pixels; this pyramid takes up to "
                       "size=%d",
                       ZK_MAX_PICTURE_SIZE, ZK_MAX_PICTURE_SIZE / (int)(n + 1));
    const int widest = widest_pyramid((int)c->shell->out.width);
    if (!is_given(c, &opt_file) && c->shell->out.is_terminal && n > widest && n > 0)
        return zk_fail(c->job, ZK_ELIMIT,
                       "this terminal is wide enough for orders up to %d; file=F.png goes to %d",
                       widest > 0 ? widest : 0, ZK_MAX_PYRAMID_ORDER);
    *order = (int)n;
    return ZK_OK;
}

static zk_status present_pyramid(plotting *p)
{
    call *c = p->c;
    zk_pyramid pyramid = {0, call_scheme(c), call_formula_options(c, call_scheme(c))};
    pyramid.options.is_cartesian = false;
    zk_status status = blame(c, 1, read_pyramid_order(&pyramid.order, c));
    if (status == ZK_OK)
        status = zk_formula_check(&pyramid.options, pyramid.order, c->job);
    if (status != ZK_OK)
        return status;
    zk_putf(&p->words.title, "Zernike terms to n = %d", pyramid.order);
    caption_conventions(&p->words, pyramid.scheme, pyramid.options.norm, pyramid.options.pupil);
    zk_put(next_detail(&p->words), "each scaled to its own peak");
    p->pyramid = &pyramid;
    p->order = pyramid.order;
    const double share = (double)PYRAMID_PIXELS / (pyramid.order + 1);
    status = deliver(p, (size_t)fmax(SMALLEST_TERM_PIXELS, fmin(share, LARGEST_TERM_PIXELS)));
    p->pyramid = NULL;
    return status;
}

typedef struct {
    const char *name;
    const option_row *const *options;
    zk_status (*present)(plotting *p, subject *found); /* NULL for the one with no subject */
} plot_kind;

#define EVERY_KIND READING_OPTIONS, DISPLAY_OPTIONS, GRID_OPTIONS

static const plot_kind kinds[] = {
    {.name = "map", .options = OPTIONS(EVERY_KIND, UNIT_OPTIONS), .present = present_map},
    {.name = "radial",
     .options = OPTIONS(EVERY_KIND, UNIT_OPTIONS, &opt_theta),
     .present = present_profile},
    {.name = "bars",
     .options = OPTIONS(EVERY_KIND, UNIT_OPTIONS, &opt_to, &opt_truncate),
     .present = present_bars},
    {.name = "pyramid", .options = OPTIONS(EVERY_KIND)},
};

static zk_status check_request(call *c, const plot_kind *kind)
{
    const char *path = option_of(c, &opt_file).text;
    const option_row *stray = first_given_outside(c, kind->options);
    if (stray)
        return zk_fail(c->job, ZK_EINVAL, "plot %s takes no option '%s'", kind->name, stray->name);
    if (option_of(c, &opt_size).number > ZK_MAX_PICTURE_SIZE)
        return zk_fail(c->job, ZK_ELIMIT, "the size is past the limit of %d for a picture",
                       ZK_MAX_PICTURE_SIZE);
    if (!path && call_format(c) == ZK_JSON)
        return zk_fail(
            c->job, ZK_EINVAL,
            "a plot has no JSON form; file=F.png writes it, and 'sample' gives the values");
    if (path && *zk_file_suffix(path) && !zk_same_word(zk_file_suffix(path), "png"))
        return zk_fail(c->job, ZK_EINVAL, "plot writes PNG only; end the file's name in .png");
    if (path && c->shell->out.is_terminal &&
        (strcmp(path, "-") == 0 || strcmp(path, "/dev/stdout") == 0))
        return zk_fail(c->job, ZK_EINVAL,
                       "a PNG file is not for a terminal; name a file, or redirect the output");
    return ZK_OK;
}

static zk_status run_plot(call *c)
{
    const plot_kind *kind = &kinds[0];
    size_t first = 0;
    for (size_t i = 0; i < ZK_COUNT(kinds); i++) {
        /* `plot map` alone is a variable of that name. */
        if (zk_same_word(c->args[0].text, kinds[i].name) &&
            (c->count > 1 || !variables_find(&c->shell->variables, kinds[i].name))) {
            kind = &kinds[i];
            first = 1;
        }
    }
    plotting p = {.c = c};
    zk_status status = check_request(c, kind);
    if (status == ZK_OK && kind->present) {
        subject found;
        status = read_plotted(&found, &p, first);
        if (status == ZK_OK)
            status = kind->present(&p, &found);
        subject_clear(&found);
    } else if (status == ZK_OK) {
        status = present_pyramid(&p);
    }
    caption_clear(&p.words);
    return status;
}

const command plot_commands[] = {
    {.name = "plot",
     .group = GROUP_PICTURES,
     .usage = "plot [KIND] EXPR",
     .summary = "a map; or radial, bars, pyramid N; file=F.png",
     .example = "plot Z8",
     .run = run_plot,
     .fewest = 1,
     .most = ANY_NUMBER,
     .takes = TAKES_EXPRESSION,
     .options =
         OPTIONS(GRID_OPTIONS, &opt_theta, TERM_OPTIONS, UNIT_OPTIONS, &opt_to, &opt_truncate),
     .words = "map radial pyramid bars"},
    {0},
};
