/* export. */
#include <strings.h>

#include "io/export/coefficient_table.h"
#include "io/export/latex.h"
#include "io/export/listing.h"
#include "io/export/source_code.h"
#include "io/export/tex.h"
#include "render/label.h"
#include "shell/commands/registry.h"
#include "shell/session/indices.h"
#include "shell/session/wavefronts.h"

typedef struct export_job export_job;

typedef struct {
    const char *name;
    const char *suffix;
    zk_format format;
    zk_status (*write)(export_job *work, zk_text *out);
    option_set options; /* beside those that every kind takes */
} export_kind;

struct export_job {
    call *c;
    const export_kind *kind;
    const char *path;
    zk_table table;
    zk_document document;
    const zk_coefficients *wavefront; /* in place of the table */
};

static zk_status write_source(void *context, zk_text *out)
{
    export_job *work = context;
    if (work->wavefront)
        return zk_write_latex_coefficients(out, work->wavefront, &work->document, work->c->job);
    return zk_write_latex_table(out, &work->table, &work->document, work->c->job);
}

static zk_status write_tex(export_job *work, zk_text *out)
{
    return write_source(work, out);
}

static zk_status write_compiled(export_job *work, zk_text *out)
{
    call *c = work->c;
    char engine[CHOICE_SIZE];
    option_choice(engine, OPT_ENGINE, (size_t)c->values[OPT_ENGINE].number);
    zk_tex_run run = {is_on(c, OPT_ENGINE) ? engine : NULL, *work->kind->name == 'd', write_source,
                      work, 0};
    work->document.is_fragment = false; /* a setting meant for `export tex` */
    progress_start(c->shell, "typesetting");
    const zk_status status = zk_compile(out, &run, c->job);
    if (run.overfull_boxes > 0)
        note(c->shell,
             "TeX found %zu lines or rows that do not fit; orient=landscape, fewer columns or "
             "smaller margins make room",
             run.overfull_boxes);
    return status;
}

static zk_status write_text(export_job *work, zk_text *out)
{
    return zk_write_text_table(out, &work->table, (zk_text_layout){0, "", ""}, work->c->job);
}

static zk_status write_markdown(export_job *work, zk_text *out)
{
    return zk_write_markdown_table(out, &work->table, work->c->job);
}

static zk_status write_csv(export_job *work, zk_text *out)
{
    return zk_write_csv_table(out, &work->table, work->c->job);
}

static zk_status write_json(export_job *work, zk_text *out)
{
    return zk_write_json_table(out, &work->table, work->c->job);
}

static zk_status write_program(export_job *work, zk_text *out)
{
    return zk_write_source_code(out, &work->table, work->kind->format, work->path, work->c->job);
}

#define EVERY_KIND                                                                                 \
    (OPTIONS(OPT_SCHEME, OPT_FORMAT) | OPTION(OPT_OBSCURATION) | OPTIONS(OPT_COLOR, OPT_PAGER) |   \
     OPTION(OPT_FORCE))
#define FORMS (OPTIONS(OPT_COORDS, OPT_ROOTS) | OPTION(OPT_DIFF))
#define WAVEFRONT                                                                                  \
    (OPTIONS(OPT_UNIT, OPT_OF) | OPTION(OPT_TO) | OPTION(OPT_TRUNCATE) | OPTION(OPT_DIGITS))
#define DOCUMENT (FORMS | WAVEFRONT | OPTIONS(OPT_TITLE, OPT_RAW))

static const export_kind kinds[] = {
    {"tex", "tex", ZK_LATEX, write_tex, DOCUMENT | OPTION(OPT_FRAGMENT)},
    {"pdf", "pdf", ZK_LATEX, write_compiled, DOCUMENT | OPTION(OPT_ENGINE)},
    {"dvi", "dvi", ZK_LATEX, write_compiled, DOCUMENT | OPTION(OPT_ENGINE)},
    {"txt", "txt", ZK_UNICODE, write_text, FORMS | OPTION(OPT_COLUMNS)},
    {"md", "md", ZK_UNICODE, write_markdown, FORMS | OPTION(OPT_COLUMNS)},
    {"csv", "csv", ZK_ASCII, write_csv, FORMS},
    {"json", "json", ZK_JSON, write_json, FORMS},
    {"python", "py", ZK_PYTHON, write_program, 0},
    {"matlab", "m", ZK_MATLAB, write_program, 0},
    {"c", "c", ZK_C, write_program, 0},
};

const char *export_kind_at(size_t i)
{
    return i < ZK_COUNT(kinds) ? kinds[i].name : NULL;
}

static const export_kind *find_kind(const char *name)
{
    name = strcasecmp(name, "latex") == 0 ? "tex" : name;
    for (size_t i = 0; i < ZK_COUNT(kinds); i++)
        if (strcasecmp(name, kinds[i].name) == 0 || strcasecmp(name, kinds[i].suffix) == 0)
            return &kinds[i];
    return NULL;
}

static zk_document document_of(const call *c, char paper[CHOICE_SIZE], char font_size[CHOICE_SIZE])
{
    const option_value *values = c->values;
    zk_document document = {
        .title = values[OPT_TITLE].text,
        .author = values[OPT_AUTHOR].text,
        .caption = values[OPT_CAPTION].text,
        .label = values[OPT_LABEL].text,
        .headers = values[OPT_HEADERS].text,
        .align = values[OPT_ALIGN].text,
        .paper = paper,
        .font_size = font_size,
        .is_landscape = is_on(c, OPT_ORIENT),
        .is_fragment = is_on(c, OPT_FRAGMENT),
        .is_raw = is_on(c, OPT_RAW),
    };
    option_choice(paper, OPT_PAPER, (size_t)values[OPT_PAPER].number);
    option_choice(font_size, OPT_FONTSIZE, (size_t)values[OPT_FONTSIZE].number);
    for (option_id side = OPT_LEFT; side <= OPT_BOTTOM; side++) {
        const bool own = values[side].text && (is_given(c, side) || !is_given(c, OPT_MARGIN));
        document.margins[side - OPT_LEFT] = values[own ? side : OPT_MARGIN].text;
    }
    return document;
}

static zk_status write_kind(void *context, zk_text *out)
{
    export_job *work = context;
    return work->kind->write(work, out);
}

static zk_status deliver(export_job *work, size_t columns, const char *what)
{
    call *c = work->c;
    char paper[CHOICE_SIZE];
    char font_size[CHOICE_SIZE];
    work->document = document_of(c, paper, font_size);
    if (work->kind->write == write_compiled && strcmp(work->path, "-") == 0 &&
        c->shell->out.is_terminal)
        return zk_fail(c->job, ZK_EINVAL,
                       "a %s file is not for a terminal; name a file, or redirect the output",
                       work->kind->name);
    const zk_status status = work->kind->format == ZK_LATEX
                                 ? zk_document_check(&work->document, columns, c->job)
                                 : ZK_OK;
    progress_start(c->shell, "writing");
    return status == ZK_OK ? write_output(c, work->path, write_kind, work, what) : status;
}

static zk_status check_options(const export_job *work, option_set allowed, const char *otherwise)
{
    for (option_id id = 0; id < OPTION_COUNT; id++)
        if (is_given(work->c, id) && !((EVERY_KIND | allowed) & OPTION(id)))
            return zk_fail(work->c->job, ZK_EINVAL, "export %s takes no option '%s'%s",
                           work->kind->name, option_at(id)->name,
                           work->kind->options & OPTION(id) ? otherwise : "");
    return ZK_OK;
}

static zk_status export_table(export_job *work, const zk_selection *selection)
{
    call *c = work->c;
    zk_format format = work->kind->format;
    if (format == ZK_UNICODE &&
        (call_is_ascii(c) || (call_format(c) == ZK_LATEX && work->kind->write == write_markdown)))
        format =
            call_format(c) == ZK_LATEX && work->kind->write == write_markdown ? ZK_LATEX : ZK_ASCII;
    zk_status status = ZK_OK;
    if (work->kind->write == write_program) {
        work->table = (zk_table){.selection = selection,
                                 .options = call_formula_options(c, selection->scheme)};
        status = zk_source_code_check(&work->table, c->job);
    } else {
        status = call_table(&work->table, c, selection, format,
                            work->kind->options & OPTION(OPT_COLUMNS) ? ZK_DEFAULT_COLUMNS : NULL);
    }
    note_caveats(c, selection);
    zk_text what = {0};
    zk_put_selection(&what, selection);
    zk_put(&what, ", ");
    zk_put_basis(&what, work->table.options.norm, work->table.options.pupil);
    if (status == ZK_OK)
        status = deliver(work, work->table.columns.count, zk_text_string(&what));
    zk_text_clear(&what);
    return status;
}

static zk_status export_wavefront(export_job *work)
{
    call *c = work->c;
    zk_coefficients list;
    zk_status status = read_coefficients(&list, c, c->values[OPT_OF].text);
    c->job->error.length = 0;
    if (status == ZK_OK) {
        zk_text what = {0};
        zk_put_coefficients_summary(&what, &list);
        work->wavefront = &list;
        status = deliver(work, ZK_COEFFICIENT_COLUMNS, zk_text_string(&what));
        work->wavefront = NULL;
        zk_text_clear(&what);
    }
    zk_coefficients_clear(&list);
    return status;
}

static zk_status unknown_kind(call *c, const char *typed)
{
    return zk_fail(
        c->job, ZK_EINVAL,
        "cannot tell what to write from '%.200s'; the kinds are tex, pdf, dvi, txt, md, "
        "csv, json, python, matlab and c, and 'range A B format=…' prints other languages",
        typed);
}

zk_status export_selection(call *c, const zk_selection *selection, const char *path)
{
    export_job work = {.c = c, .kind = find_kind(zk_file_suffix(path)), .path = path};
    return work.kind ? export_table(&work, selection) : unknown_kind(c, path);
}

static zk_status check_path(const export_job *work)
{
    call *c = work->c;
    const char *path = work->path;
    const export_kind *implied = find_kind(zk_file_suffix(path));
    if (zk_is_digit(*path) && !path[strspn(path, "0123456789-.,")])
        return zk_fail(
            c->job, ZK_EINVAL,
            "'%.40s' reads as indices; give the file's name before them, or ./%.40s if that is it",
            path, path);
    if (implied && implied != work->kind)
        note(c->shell, "the file holds %s, though its name ends in .%s", work->kind->name,
             zk_file_suffix(path));
    if (work->kind->format == ZK_MATLAB && strcmp(path, "-") != 0 && !zk_is_matlab_file_name(path))
        note(c->shell, "MATLAB calls a function by its file's name, which must be like zernike.m: "
                       "a letter, then letters, digits or _");
    return ZK_OK;
}

static void note_lapsed_options(call *c)
{
    static const option_id telling[] = {OPT_SIGN, OPT_NORM, OPT_COORDS, OPT_OBSCURATION, OPT_DIFF};
    for (size_t i = 0; i < ZK_COUNT(telling); i++)
        if (c->shell->shown_with & ~c->given & OPTION(telling[i]))
            note(c->shell, "%s= held only for the table on the screen; give it to export too",
                 option_at(telling[i])->name);
}

zk_status run_export(call *c)
{
    export_job work = {.c = c, .kind = find_kind(c->args[0].text)};
    const size_t first_index = work.kind ? 2 : 1;
    if (c->count < first_index)
        return usage_error(c);
    work.path = c->args[first_index - 1].text;
    work.kind = work.kind ? work.kind : find_kind(zk_file_suffix(work.path));
    if (!work.kind)
        return blame(c, 0, unknown_kind(c, work.path));
    const bool of_wavefront = is_given(c, OPT_OF) && (work.kind->options & OPTION(OPT_OF));
    zk_status status = check_options(
        &work, work.kind->options & ~(of_wavefront ? FORMS | OPTION(OPT_COLUMNS) : WAVEFRONT),
        of_wavefront ? " together with of=" : " without of=");
    if (status == ZK_OK)
        status = blame(c, first_index - 1, check_path(&work));
    if (status == ZK_OK && of_wavefront)
        return c->count > first_index ? blame(c, first_index, usage_error(c))
                                      : export_wavefront(&work);
    zk_selection own = {.scheme = call_scheme(c)};
    if (status == ZK_OK && c->count > first_index)
        status = read_selection(&own, c, first_index);
    const zk_selection *selection =
        c->count > first_index ? &own : session_selection(c->shell, &own);
    if (status == ZK_OK && is_given(c, OPT_SCHEME) && selection->scheme != own.scheme)
        status =
            zk_fail(c->job, ZK_EINVAL,
                    "the selection was made in %s and keeps it; give the indices too, as in: "
                    "export %s FILE 1 37 scheme=%s",
                    zk_scheme_name(selection->scheme), work.kind->name, zk_scheme_name(own.scheme));
    if (selection != &own)
        note_lapsed_options(c);
    if (status == ZK_OK)
        status = export_table(&work, selection);
    zk_selection_clear(&own);
    return status;
}
