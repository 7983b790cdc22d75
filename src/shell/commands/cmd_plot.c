/* plot: a map, profiles, bars, the pyramid or a fit, in the terminal or as a figure. */
#include <math.h>

#include "base/limits.h"
#include "base/number.h"
#include "plot/bars.h"
#include "plot/profile.h"
#include "plot/pupil_map.h"
#include "shell/commands/cmd_plot_subjects.h"
#include "shell/commands/registry.h"
#include "shell/session/figure_fit.h"
#include "tui/plot.h"

enum { ANGLE_DIGITS = 6 };

typedef struct {
    call *c;
    caption words;
    subject_list subjects;
    zk_text value_name;
} plotting;

/* A figure names the axis of values, with their unit. A terminal has that in its heading. */
static const char *name_values(plotting *p, const char *quantity)
{
    const zk_unit unit = p->subjects.items[0].value.unit;
    if (!is_given(p->c, &opt_file)) {
        if (unit)
            zk_putf(next_detail(&p->words), "in %s", zk_unit_symbol(unit));
        return NULL;
    }

    zk_put(&p->value_name, quantity);
    if (unit)
        zk_putf(&p->value_name, " (%s)", zk_unit_symbol(unit));
    return zk_text_string(&p->value_name);
}

/* Z for terms, and W for any other wavefront. */
static const char *symbol_of(const subject_list *subjects)
{
    for (size_t i = 0; i < subjects->count; i++)
        if (!subjects->items[i].is_term)
            return "W";
    return "Z";
}

static const char *series_name(plotting *p, size_t i)
{
    zk_text *name = &p->subjects.names[i];
    if (is_given(p->c, &opt_file)) {
        zk_text plain = *name;
        *name = (zk_text){0};
        zk_put_subscripted(name, zk_text_string(&plain));
        zk_text_clear(&plain);
    }
    return zk_text_string(name);
}

static zk_status present_map(plotting *p)
{
    subject *found = &p->subjects.items[0];
    caption_subject(&p->words, p->c, found);
    const char *symbol = symbol_of(&p->subjects);

    zk_sampler sampler;
    zk_pupil_map map = {0};
    zk_status status = zk_sampler_init(&sampler, &found->value, found->pupil, p->c->job);
    if (status == ZK_OK)
        status = zk_pupil_map_init(&map, &sampler, p->c->job);
    if (status == ZK_OK && map.has_extremes)
        caption_extremes(&p->words, map.extremes);
    else if (status == ZK_OK && found->is_term)
        map = zk_pupil_map_of_term(&sampler, found->term);

    if (status == ZK_OK) {
        const zk_raster raster = zk_pupil_map_raster(&map);
        const zk_chart chart = {.kind = ZK_PANELS,
                                .panels = {&raster, 1, "x", "y", name_values(p, symbol)},
                                .order = sampler.order};
        status = present_chart(p->c, &chart, &p->words, "map");
    }

    zk_sampler_clear(&sampler);
    return status;
}

static zk_status read_angle(double *theta, call *c, subject *found)
{
    if (!is_given(c, &opt_theta))
        return zk_telling_angle(theta, &found->value, c->job);

    zk_wavefront angle;
    zk_wavefront_init(&angle);
    const zk_status status = read_number(&angle, c, &opt_theta);
    if (status == ZK_OK)
        *theta = zk_angle_within_turn(&angle.sum);
    zk_wavefront_clear(&angle);
    return status;
}

static void put_angle(zk_text *out, const char *before, double theta)
{
    zk_putf(out, "%sθ = %s°", before, zk_number_label(theta * 180 / M_PI, ANGLE_DIGITS).text);
}

/* An angle that the profiles do not share goes into the legend. */
static void caption_profiles(plotting *p, const double *angles)
{
    bool is_shared = true;
    for (size_t i = 1; i < p->subjects.count; i++)
        is_shared &= angles[i] == angles[0];

    caption_subject(&p->words, p->c, subject_of_caption(&p->subjects));
    if (is_shared)
        put_angle(next_detail(&p->words), "along ", angles[0]);
    for (size_t i = 0; i < p->subjects.count && !is_shared; i++)
        put_angle(&p->subjects.names[i], ", ", angles[i]);
}

/* Raises the chart's order to that of the subject, which it uses up. */
static zk_status cut_profile(zk_profile *profile, zk_chart *chart, subject *found, double theta,
                             zk_job *job)
{
    zk_sampler sampler;
    zk_status status = zk_sampler_init(&sampler, &found->value, found->pupil, job);
    if (status == ZK_OK)
        status = zk_profile_init(profile, &sampler, theta, job);
    if (status == ZK_OK && sampler.order > chart->order)
        chart->order = sampler.order;

    zk_sampler_clear(&sampler);
    return status;
}

static zk_status present_profiles(plotting *p)
{
    subject_list *subjects = &p->subjects;
    double angles[ZK_MAX_SERIES] = {0};
    for (size_t i = 0; i < subjects->count; i++) {
        const zk_status status = read_angle(&angles[i], p->c, &subjects->items[i]);
        if (status != ZK_OK)
            return status;
    }
    caption_profiles(p, angles);

    zk_profile profiles[ZK_MAX_SERIES] = {0};
    zk_curve curves[ZK_MAX_SERIES];
    zk_chart chart = {.kind = ZK_GRAPH,
                      .graph = {.curves = curves,
                                .count = subjects->count,
                                .x_name = "ρ",
                                .y_name = name_values(p, symbol_of(subjects)),
                                .x_end = 1}};
    zk_status status = ZK_OK;
    for (size_t i = 0; i < subjects->count && status == ZK_OK; i++) {
        status = cut_profile(&profiles[i], &chart, &subjects->items[i], angles[i], p->c->job);
        curves[i] = zk_profile_curve(&profiles[i], series_name(p, i));
    }

    if (status == ZK_OK)
        status =
            present_chart(p->c, &chart, &p->words, subjects->count > 1 ? "profiles" : "profile");
    for (size_t i = 0; i < subjects->count; i++)
        zk_profile_clear(&profiles[i]);
    return status;
}

static zk_status present_lists(plotting *p, const zk_coefficients *lists)
{
    const size_t count = p->subjects.count;
    zk_chart chart = {.kind = ZK_BAR_CHART};
    zk_status status = zk_bars_init(&chart.bars, lists, count, p->c->job);

    if (status == ZK_OK) {
        caption_coefficients(&p->words, p->c, subject_of_caption(&p->subjects), lists, count);
        chart.bars.value_name = name_values(p, "coefficient");
        for (size_t i = 0; i < count; i++)
            chart.bars.series[i].name = series_name(p, i);
        status = present_chart(p->c, &chart, &p->words, "bars");
    }

    zk_bars_clear(&chart.bars);
    return status;
}

static zk_status present_bars(plotting *p)
{
    subject_list *subjects = &p->subjects;
    for (size_t i = 1; i < subjects->count; i++)
        if (!zk_same_pupil(subjects->items[i].pupil, subjects->items[0].pupil))
            return zk_fail(p->c->job, ZK_EINVAL,
                           "these wavefronts have different pupils, so their terms differ; "
                           "pupil= or obscuration= gives them one");

    zk_coefficients lists[ZK_MAX_SERIES] = {0};
    zk_status status = ZK_OK;
    for (size_t i = 0; i < subjects->count; i++) {
        zk_coefficients_init(&lists[i]);
        zk_wavefront_copy(&lists[i].value, &subjects->items[i].value);
        if (status == ZK_OK)
            status = list_coefficients(&lists[i], p->c);
    }

    if (status == ZK_OK)
        status = present_lists(p, lists);
    for (size_t i = 0; i < subjects->count; i++)
        zk_coefficients_clear(&lists[i]);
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
    zk_pyramid pyramid = {.scheme = call_scheme(c),
                          .options = call_formula_options(c, call_scheme(c))};
    pyramid.options.is_cartesian = false;

    zk_status status = blame(c, 1, read_pyramid_order(&pyramid.order, c));
    if (status == ZK_OK)
        status = zk_pupil_require(pyramid.options.pupil, ZK_NEEDS_NUMBERS, "a plot", c->job);
    if (status == ZK_OK)
        status = zk_formula_check(&pyramid.options, pyramid.order, c->job);
    if (status != ZK_OK)
        return status;

    zk_putf(&p->words.title, "Zernike terms to n = %d", pyramid.order);
    caption_conventions(&p->words, pyramid.scheme, pyramid.options.norm, pyramid.options.pupil);
    if (!is_given(c, &opt_color_limit))
        zk_put(next_detail(&p->words), "each scaled to its own peak");

    const zk_chart chart = {.kind = ZK_PYRAMID, .pyramid = pyramid, .order = pyramid.order};
    return present_chart(c, &chart, &p->words, "pyramid");
}

static zk_status present_last_fit(plotting *p)
{
    call *c = p->c;
    if (c->count > 1)
        return blame(
            c, 1,
            zk_fail(c->job, ZK_EINVAL,
                    "'plot fit' shows the last fit, and takes no file; run 'fit FILE' first"));
    if (!c->shell->last_fit)
        return zk_fail(c->job, ZK_EINVAL, "nothing has been fitted yet; run 'fit FILE' first");
    return present_fit(c, c->shell->last_fit);
}

typedef struct {
    const char *name;
    const option_row *const *options;
    size_t most_subjects;
    bool yields_to_variable; /* even at the start of a longer expression */
    zk_status (*present)(plotting *p);
} plot_kind;

#define EVERY_KIND READING_OPTIONS, DISPLAY_OPTIONS, GRID_OPTIONS, FIGURE_OPTIONS

static const plot_kind kinds[] = {
    {.name = "map",
     .options = OPTIONS(EVERY_KIND, UNIT_OPTIONS, COLOR_SCALE_OPTIONS),
     .most_subjects = 1,
     .present = present_map},
    {.name = "radial",
     .options = OPTIONS(EVERY_KIND, UNIT_OPTIONS, &opt_theta),
     .most_subjects = ZK_MAX_SERIES,
     .present = present_profiles},
    {.name = "bars",
     .options = OPTIONS(EVERY_KIND, UNIT_OPTIONS, &opt_to, &opt_truncate),
     .most_subjects = ZK_MAX_SERIES,
     .present = present_bars},
    {.name = "pyramid",
     .options = OPTIONS(EVERY_KIND, COLOR_SCALE_OPTIONS),
     .present = present_pyramid},
    {.name = "fit",
     .options = OPTIONS(DISPLAY_OPTIONS, GRID_OPTIONS, FIGURE_OPTIONS, COLOR_SCALE_OPTIONS),
     .yields_to_variable = true,
     .present = present_last_fit},
};

/* The kind that the first argument names, or NULL. `plot map` alone is a variable of that name. */
static const plot_kind *named_kind(call *c)
{
    const char *first = c->args[0].text;
    const bool is_variable = variables_find(&c->shell->variables, first) != NULL;
    for (const plot_kind *kind = kinds; kind < kinds + ZK_COUNT(kinds); kind++)
        if (zk_same_word(first, kind->name))
            return is_variable && (c->count == 1 || kind->yields_to_variable) ? NULL : kind;
    return NULL;
}

static zk_status run_plot(call *c)
{
    const plot_kind *named = named_kind(c);
    const plot_kind *kind = named ? named : &kinds[0];
    const option_row *stray = first_given_outside(c, kind->options);
    if (stray)
        return zk_fail(c->job, ZK_EINVAL, "plot %s takes no option '%s'", kind->name, stray->name);

    plotting p = {.c = c};
    zk_status status = check_chart_request(c);
    if (status == ZK_OK && kind->most_subjects > 0)
        status = read_subjects(&p.subjects, c, named != NULL, kind->most_subjects);
    if (status == ZK_OK)
        status = kind->present(&p);

    subject_list_clear(&p.subjects);
    caption_clear(&p.words);
    zk_text_clear(&p.value_name);
    return status;
}

const command plot_commands[] = {
    {.name = "plot",
     .group = GROUP_PICTURES,
     .usage = "plot [KIND] EXPR",
     .summary = "a map; or radial, bars, fit, pyramid N",
     .example = "plot Z8",
     .run = run_plot,
     .fewest = 1,
     .most = ANY_NUMBER,
     .takes = TAKES_EXPRESSION,
     .options = OPTIONS(&opt_file, &opt_figure_width, &opt_figure_title, &opt_subtitle,
                        COLOR_SCALE_OPTIONS, &opt_size, &opt_theta, &opt_dpi, &opt_figure_font,
                        &opt_force, TERM_OPTIONS, UNIT_OPTIONS, &opt_to, &opt_truncate),
     .words = "map radial pyramid bars fit"},
    {0},
};
