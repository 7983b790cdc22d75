#include "shell/answers/figure_fit.h"

#include <math.h>

#include "plot/fit_maps.h"

enum { CIRCLE_DIGITS = 6, MEAN_DIGITS = 4 };

static const char *unit_of(const zk_fit *fit)
{
    return fit->unit ? zk_unit_symbol(fit->unit) : NULL;
}

static void caption_circle(caption *words, const zk_fit *fit)
{
    if (!zk_is_circle(fit->pupil))
        zk_put_pupil(next_detail(words), fit->pupil);
    zk_putf(next_detail(words), "centre (%s, %s), radius %s",
            zk_number_label(fit->circle.center.x, CIRCLE_DIGITS).text,
            zk_number_label(fit->circle.center.y, CIRCLE_DIGITS).text,
            zk_number_label(fit->circle.radius, CIRCLE_DIGITS).text);
}

zk_status present_fit(call *c, const zk_fit *fit)
{
    zk_fit_map maps[ZK_MAX_PANELS];
    const zk_raster rasters[] = {zk_fit_raster(&maps[0], fit, ZK_FIT_DATA),
                                 zk_fit_raster(&maps[1], fit, ZK_FIT_MODEL),
                                 zk_fit_raster(&maps[2], fit, ZK_FIT_RESIDUAL)};
    const zk_chart chart = {.kind = ZK_PANELS,
                            .panels = {rasters, ZK_COUNT(rasters), "x", "y", unit_of(fit)}};

    caption words = {.is_literal = true};
    zk_put(&words.title, fit->name);
    caption_circle(&words, fit);
    /* A mean that no colour would show goes unsaid. */
    if (fabs(fit->data.mean) > 1e-3 * rasters[0].scale.limit)
        zk_putf(next_detail(&words), "less the mean of %s",
                zk_number_label(fit->data.mean, MEAN_DIGITS).text);

    const zk_status status = present_chart(c, &chart, &words, "fit");
    caption_clear(&words);
    return status;
}

zk_status put_residual_figure(zk_text *out, call *c, const char *path, const zk_fit *fit)
{
    zk_fit_map map;
    zk_raster raster = zk_fit_raster(&map, fit, ZK_FIT_RESIDUAL);
    raster.title = raster.note = NULL;

    zk_text name = {0};
    zk_put(&name, "residual");
    if (fit->unit)
        zk_putf(&name, " (%s)", unit_of(fit));
    const zk_chart chart = {.kind = ZK_PANELS,
                            .panels = {&raster, 1, "x", "y", zk_text_string(&name)}};

    caption words = {.is_literal = true};
    zk_putf(&words.title, "Residual of %s", fit->name);
    zk_putf(next_detail(&words), "after %zu term%s, %s", fit->count, fit->count == 1 ? "" : "s",
            map.note);
    caption_circle(&words, fit);

    const zk_status status = put_figure(out, c, path, &chart, &words);
    caption_clear(&words);
    zk_text_clear(&name);
    return status;
}
