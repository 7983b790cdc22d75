/* export. */
#include "shell/commands/cmd_export.h"

#include "io/export/coefficient_table.h"
#include "io/export/source_code.h"
#include "io/export/term_table.h"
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
    bool is_source_code;
    bool is_binary;
    zk_output_kind output; /* unless it is source code */
    const option_row *const *options;
    const option_row *const *wavefront_options; /* with of=; NULL if it takes none */
} export_kind;

struct export_job {
    call *c;
    const export_kind *kind;
    const char *path;
    zk_term_table table;
    zk_document document;
    const zk_coefficients *wavefront; /* in place of the table */
};

static zk_status write_table(export_job *work, zk_text *out)
{
    const zk_output table = {.kind = work->kind->output,
                             .layout.is_ascii = work->table.style.format == ZK_ASCII,
                             .document = &work->document};
    if (work->wavefront)
        return zk_write_coefficients(out, work->wavefront, &table, work->c->job);
    return zk_write_terms(out, &work->table, &table, work->c->job);
}

static zk_status write_source(void *context, zk_text *out)
{
    return write_table(context, out);
}

static zk_status write_compiled(export_job *work, zk_text *out)
{
    call *c = work->c;
    char engine[CHOICE_SIZE];
    option_choice(engine, &opt_engine, (size_t)option_of(c, &opt_engine).number);
    zk_tex_run run = {.engine = is_on(c, &opt_engine) ? engine : NULL,
                      .is_dvi = strcmp(work->kind->name, "dvi") == 0,
                      .write_source = write_source,
                      .context = work};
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

static zk_status write_program(export_job *work, zk_text *out)
{
    return zk_write_source_code(out, &work->table, work->kind->format, work->path, work->c->job);
}

/* clang-format off */
static const option_row opt_of = {
    .name = "of", .help = "export the coefficients of this wavefront",
    .example = "w = Z4/4; export tex w.tex of=w", .value = VALUE_EXPRESSION};

#define EVERY_KIND READING_OPTIONS, DISPLAY_OPTIONS, &opt_force
#define TERMS EVERY_KIND, NOTATION_OPTIONS, &opt_diff
#define WAVEFRONT EVERY_KIND, LISTING_OPTIONS, &opt_of
#define COMPILED(kind) {.name = (kind), .suffix = (kind), .format = ZK_LATEX,                      \
    .write = write_compiled, .output = ZK_AS_LATEX, .is_binary = true,                             \
    .options = OPTIONS(TERMS, &opt_columns, PAGE_OPTIONS, &opt_engine),                              \
    .wavefront_options = OPTIONS(WAVEFRONT, PAGE_OPTIONS, &opt_engine)}
#define SOURCE_CODE(kind, ending, language) {.name = (kind), .suffix = (ending),                   \
    .format = (language), .write = write_program, .is_source_code = true,                          \
    .options = OPTIONS(EVERY_KIND)}

static const export_kind kinds[] = {
    {.name = "tex", .suffix = "tex", .format = ZK_LATEX, .write = write_table,
     .output = ZK_AS_LATEX, .options = OPTIONS(TERMS, &opt_columns, PAGE_OPTIONS, &opt_fragment),
     .wavefront_options = OPTIONS(WAVEFRONT, PAGE_OPTIONS, &opt_fragment)},
    COMPILED("pdf"),
    COMPILED("dvi"),
    {.name = "txt", .suffix = "txt", .format = ZK_UNICODE, .write = write_table,
     .output = ZK_AS_TEXT, .options = OPTIONS(TERMS, &opt_columns)},
    {.name = "md", .suffix = "md", .format = ZK_UNICODE, .write = write_table,
     .output = ZK_AS_MARKDOWN, .options = OPTIONS(TERMS, &opt_columns)},
    {.name = "csv", .suffix = "csv", .format = ZK_ASCII, .write = write_table,
     .output = ZK_AS_CSV, .options = OPTIONS(TERMS)},
    {.name = "json", .suffix = "json", .format = ZK_JSON, .write = write_table,
     .output = ZK_AS_JSON, .options = OPTIONS(TERMS)},
    SOURCE_CODE("python", "py", ZK_PYTHON),
    SOURCE_CODE("matlab", "m", ZK_MATLAB),
    SOURCE_CODE("c", "c", ZK_C),
};
/* clang-format on */

static const char *export_kind_at(size_t i)
{
    return i < ZK_COUNT(kinds) ? kinds[i].name : NULL;
}

static const export_kind *find_kind(const char *name)
{
    name = zk_same_word(name, "latex") ? "tex" : name;
    for (size_t i = 0; i < ZK_COUNT(kinds); i++)
        if (zk_same_word(name, kinds[i].name) || zk_same_word(name, kinds[i].suffix))
            return &kinds[i];
    return NULL;
}

static zk_document document_of(const call *c, char paper[CHOICE_SIZE], char font_size[CHOICE_SIZE])
{
    static option_list sides = {&opt_left, &opt_right, &opt_top, &opt_bottom, NULL};
    zk_document document = {
        .title = option_of(c, &opt_title).text,
        .author = option_of(c, &opt_author).text,
        .caption = option_of(c, &opt_caption).text,
        .label = option_of(c, &opt_label).text,
        .headers = option_of(c, &opt_headers).text,
        .align = option_of(c, &opt_align).text,
        .paper = paper,
        .font_size = font_size,
        .is_landscape = is_on(c, &opt_orient),
        .is_fragment = is_on(c, &opt_fragment),
        .is_raw = is_on(c, &opt_raw),
    };
    option_choice(paper, &opt_paper, (size_t)option_of(c, &opt_paper).number);
    option_choice(font_size, &opt_fontsize, (size_t)option_of(c, &opt_fontsize).number);
    for (size_t i = 0; sides[i]; i++) {
        const bool has_own =
            option_of(c, sides[i]).text && (is_given(c, sides[i]) || !is_given(c, &opt_margin));
        document.margins[i] = option_of(c, has_own ? sides[i] : &opt_margin).text;
    }
    return document;
}

static zk_status write_kind(void *context, zk_text *out)
{
    export_job *work = context;
    return work->kind->write(work, out);
}

static zk_status deliver(export_job *work, const char *what)
{
    call *c = work->c;
    char paper[CHOICE_SIZE];
    char font_size[CHOICE_SIZE];
    work->document = document_of(c, paper, font_size);
    if (work->kind->is_binary && strcmp(work->path, "-") == 0 && c->shell->out.is_terminal)
        return zk_fail(c->job, ZK_EINVAL,
                       "a %s file is not for a terminal; name a file, or redirect the output",
                       work->kind->name);

    progress_start(c->shell, "writing");
    return write_output(c, work->path, write_kind, work, what);
}

static zk_status check_options(const export_job *work, bool of_wavefront)
{
    const export_kind *kind = work->kind;
    const option_row *stray =
        first_given_outside(work->c, of_wavefront ? kind->wavefront_options : kind->options);
    if (!stray)
        return ZK_OK;

    const bool suits_other =
        is_listed(of_wavefront ? kind->options : kind->wavefront_options, stray);
    return zk_fail(work->c->job, ZK_EINVAL, "export %s takes no option '%s'%s", kind->name,
                   stray->name,
                   !suits_other   ? ""
                   : of_wavefront ? " together with of="
                                  : " without of=");
}

static zk_status export_table(export_job *work, const zk_selection *selection)
{
    call *c = work->c;
    zk_format format = work->kind->format;
    if (work->kind->output == ZK_AS_MARKDOWN && call_format(c) == ZK_LATEX)
        format = ZK_LATEX;
    else if (format == ZK_UNICODE && call_is_ascii(c))
        format = ZK_ASCII;

    zk_status status = ZK_OK;
    if (work->kind->is_source_code) {
        work->table = (zk_term_table){.selection = selection,
                                      .options = call_formula_options(c, selection->scheme)};
        status = zk_source_code_check(&work->table, c->job);
    } else {
        status =
            call_table(&work->table, c, selection, format,
                       is_listed(work->kind->options, &opt_columns) ? ZK_DEFAULT_COLUMNS : NULL);
    }
    note_caveats(c, selection);
    zk_text what = {0};
    zk_put_selection(&what, selection);
    zk_put(&what, ", ");
    zk_put_basis(&what, work->table.options.norm, work->table.options.pupil);
    if (status == ZK_OK)
        status = deliver(work, zk_text_string(&what));
    zk_text_clear(&what);
    return status;
}

static zk_status export_wavefront(export_job *work)
{
    call *c = work->c;
    zk_coefficients list;
    zk_status status = read_coefficients(&list, c, option_of(c, &opt_of).text);
    c->job->error.length = 0;
    if (status == ZK_OK) {
        zk_text what = {0};
        zk_put_coefficients_summary(&what, &list);
        work->wavefront = &list;
        status = deliver(work, zk_text_string(&what));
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
    static const option_row *const telling[] = {&opt_sign, &opt_norm, &opt_coords, &opt_obscuration,
                                                &opt_diff};
    for (size_t i = 0; i < ZK_COUNT(telling); i++)
        if (option_values_find(&c->shell->shown_with, telling[i]) && !is_given(c, telling[i]))
            note(c->shell, "%s= held only for the table on the screen; give it to export too",
                 telling[i]->name);
}

static zk_status run_export(call *c)
{
    export_job work = {.c = c, .kind = find_kind(c->args[0].text)};
    const size_t first_index = work.kind ? 2 : 1;
    if (c->count < first_index)
        return usage_error(c);
    work.path = c->args[first_index - 1].text;
    work.kind = work.kind ? work.kind : find_kind(zk_file_suffix(work.path));
    if (!work.kind)
        return blame(c, 0, unknown_kind(c, work.path));
    const bool of_wavefront = is_given(c, &opt_of) && work.kind->wavefront_options;
    zk_status status = check_options(&work, of_wavefront);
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
    if (status == ZK_OK && is_given(c, &opt_scheme) && selection->scheme != own.scheme)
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

static void list_kinds(call *c)
{
    zk_text list = {0};
    for (size_t i = 0; i < ZK_COUNT(kinds); i++)
        zk_putf(&list, " %s", kinds[i].name);
    say(c, ZK_SENTENCE, "  kinds:%s", zk_text_string(&list));
    zk_text_clear(&list);
}

const command export_commands[] = {
    {.name = "export",
     .group = GROUP_FILES,
     .usage = "export KIND FILE [A B]",
     .summary = "the selection as tex, pdf, csv, python, …",
     .example = "export tex table.tex 1 465",
     .run = run_export,
     .fewest = 1,
     .most = ANY_NUMBER,
     .takes = TAKES_KIND_AND_FILE,
     .word_at = export_kind_at,
     .explain = list_kinds,
     .options = OPTIONS(DOCUMENT_SETTINGS, &opt_of, &opt_diff, &opt_force, FORMULA_OPTIONS,
                        LISTING_OPTIONS)},
    {0},
};
