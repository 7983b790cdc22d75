#include "shell/answers/tables.h"

#include <inttypes.h>

#include "io/export/coefficient_table.h"
#include "io/latex/tex.h"
#include "shell/answers/document_choice.h"

static const table_kind kinds[] = {
    {.suffix = "tex", .output = ZK_AS_LATEX},
    {.suffix = "pdf", .output = ZK_AS_LATEX, .is_compiled = true},
    {.suffix = "dvi", .output = ZK_AS_LATEX, .is_compiled = true},
    {.suffix = "txt", .output = ZK_AS_TEXT},
    {.suffix = "md", .output = ZK_AS_MARKDOWN},
    {.suffix = "csv", .output = ZK_AS_CSV},
    {.suffix = "json", .output = ZK_AS_JSON},
};

const table_kind *find_table_kind(const char *suffix)
{
    for (size_t i = 0; i < ZK_COUNT(kinds); i++)
        if (zk_same_word(suffix, kinds[i].suffix))
            return &kinds[i];
    return NULL;
}

bool is_table_file(const char *path)
{
    return find_table_kind(zk_file_suffix(path)) != NULL;
}

zk_format table_notation(const call *c, const table_kind *kind)
{
    if (!kind)
        return call_format(c);
    if (kind->output == ZK_AS_LATEX ||
        (kind->output == ZK_AS_MARKDOWN && call_format(c) == ZK_LATEX))
        return ZK_LATEX;
    if (kind->output == ZK_AS_JSON)
        return ZK_JSON;
    return kind->output == ZK_AS_CSV || call_is_ascii(c) ? ZK_ASCII : ZK_UNICODE;
}

bool is_journal_table(const call *c, const table_kind *kind)
{
    return is_on(c, &opt_style) && table_notation(c, kind) == ZK_LATEX;
}

zk_sign table_sign(const call *c, const table_kind *kind, zk_sign usual)
{
    return is_journal_table(c, kind) && !is_on(c, &opt_sign) ? ZK_SIGN_OSA : usual;
}

zk_status address_table(table_delivery *delivery, call *c)
{
    const char *path = option_named(c, &opt_file).text;
    delivery->path = path;
    delivery->kind = path ? find_table_kind(zk_file_suffix(path)) : NULL;
    if (path && !delivery->kind && strcmp(path, "-") != 0)
        return zk_fail(c->job, ZK_EINVAL,
                       "cannot tell what to write from '%.200s'; a table's file ends in .csv, .md, "
                       ".txt, .json, .tex or .pdf",
                       path);

    static option_list for_latex = {PAGE_OPTIONS, &opt_fragment, &opt_engine, NULL};
    const bool is_latex =
        delivery->kind ? delivery->kind->output == ZK_AS_LATEX : call_format(c) == ZK_LATEX;
    for (size_t i = 0; for_latex[i] && !is_latex; i++)
        if (is_given(c, for_latex[i]))
            return zk_fail(c->job, ZK_EINVAL,
                           "%s= is for LaTeX; add file=NAME.tex or file=NAME.pdf",
                           for_latex[i]->name);
    return ZK_OK;
}

zk_status check_table_options(call *c)
{
    return address_table(&(table_delivery){0}, c);
}

/* A delivery under way. */
typedef struct {
    call *c;
    const table_delivery *delivery;
    zk_output output;
    zk_text pictures; /* the path of their file */
} shipment;

static zk_status write_plain(void *context, zk_text *out)
{
    const shipment *work = context;
    return work->delivery->write(work->delivery->subject, out, &work->output, work->c->job);
}

static zk_status write_pictures(void *context, zk_text *out)
{
    const shipment *work = context;
    return work->delivery->draw(work->delivery->subject, out, work->c->job);
}

/* The table comes first, since it may be refused; it is put in place only after its pictures. */
static zk_status write_with_pictures(void *context, zk_text *out)
{
    shipment *work = context;
    const zk_status status = write_plain(work, out);
    return status == ZK_OK ? write_output(work->c, zk_text_string(&work->pictures), write_pictures,
                                          work, "the pictures")
                           : status;
}

/* "dir/terms.tex" has "dir/terms-pictures.pdf", in characters that TeX takes as they are. Yields
 * that file's own name. */
static const char *name_pictures(zk_text *pictures, const char *path)
{
    const char *name = strrchr(path, '/') ? strrchr(path, '/') + 1 : path;
    const char *dot = strrchr(name, '.');
    zk_text_add(pictures, path, (size_t)(name - path));

    for (const char *at = name; *at && at != dot; at++) {
        if (zk_is_letter(*at) || zk_is_digit(*at) || *at == '-' || *at == '_')
            zk_put_char(pictures, *at);
        else
            zk_putf(pictures, "+%02X", (unsigned char)*at);
    }
    zk_put(pictures, "-pictures.pdf");
    return zk_text_string(pictures) + (name - path);
}

static zk_status write_compiled(void *context, zk_text *out)
{
    const shipment *work = context;
    call *c = work->c;
    char engine[CHOICE_SIZE];
    option_choice(engine, &opt_engine, (size_t)option_of(c, &opt_engine).number);
    zk_tex_run run = {.engine = is_on(c, &opt_engine) ? engine : NULL,
                      .is_dvi = strcmp(work->delivery->kind->suffix, "dvi") == 0,
                      .write_source = write_plain,
                      .write_pictures = work->delivery->draw ? write_pictures : NULL,
                      .context = context};

    progress_start(c->shell, "typesetting");
    const zk_status status = zk_compile(out, &run, c->job);
    if (run.overfull_boxes > 0)
        note(c->shell,
             "TeX found %zu lines or rows that do not fit; orient=landscape, fewer columns or "
             "smaller margins make room",
             run.overfull_boxes);
    return status;
}

static zk_status write_to_file(shipment *work, zk_document *document)
{
    call *c = work->c;
    const table_delivery *delivery = work->delivery;
    const table_kind *kind = delivery->kind;
    const bool is_standard_output = strcmp(delivery->path, "-") == 0;
    if (kind->is_compiled && is_standard_output && c->shell->out.is_terminal)
        return zk_fail(c->job, ZK_EINVAL,
                       "a %s file is not for a terminal; name a file, or redirect the output",
                       kind->suffix);
    if (delivery->draw &&
        (kind->is_compiled ? strcmp(kind->suffix, "pdf") != 0 : is_standard_output))
        return zk_fail(c->job, ZK_EINVAL, "pictures need a PDF, or a .tex file to stand beside");

    file_writer *write = kind->is_compiled ? write_compiled
                         : delivery->draw  ? write_with_pictures
                                           : write_plain;
    if (delivery->draw)
        document->pictures =
            kind->is_compiled ? ZK_TEX_PICTURES : name_pictures(&work->pictures, delivery->path);
    document->is_fragment &= !kind->is_compiled; /* a setting meant for .tex */
    work->output.kind = kind->output;
    work->output.layout = (zk_text_layout){.is_ascii = call_is_ascii(c)};
    if (kind->output == ZK_AS_JSON && !is_standard_output)
        note(c->shell, "the file has one JSON object a line; read it line by line, or with jq -s");

    progress_start(c->shell, "writing");
    return write_output(c, delivery->path, write, work, delivery->what);
}

zk_status deliver_table(call *c, const table_delivery *delivery)
{
    document_choice chosen;
    shipment work = {.c = c, .delivery = delivery, .output = call_output(c)};
    work.output.document = &chosen.document;
    zk_status status = choose_document(&chosen, c);

    if (status == ZK_OK && delivery->kind) {
        status = write_to_file(&work, &chosen.document);
    } else if (status == ZK_OK) {
        chosen.document.is_fragment |= !is_given(c, &opt_fragment);
        status = write_plain(&work, c->out);
    }
    note_findings(c, &chosen);

    zk_text_clear(&work.pictures);
    return status;
}

static zk_status write_table(const void *table, zk_text *out, const zk_output *form, zk_job *job)
{
    return zk_write_table(out, table, form, job);
}

zk_status send_table(call *c, const zk_table *table)
{
    char what[48];
    snprintf(what, sizeof what, "%" PRId64 " row%s", table->row_count,
             table->row_count == 1 ? "" : "s");

    zk_table spelt = *table;
    table_delivery delivery = {.what = what, .write = write_table, .subject = &spelt};
    const zk_status status = address_table(&delivery, c);
    if (delivery.kind)
        spelt.notation = table_notation(c, delivery.kind);
    return status == ZK_OK ? deliver_table(c, &delivery) : status;
}

static zk_status write_record(const void *record, zk_text *out, const zk_output *form, zk_job *job)
{
    return zk_write_record(out, record, form, job);
}

zk_status send_record(call *c)
{
    table_delivery delivery = {
        .what = "the result", .write = write_record, .subject = &c->shell->reply};
    const zk_status status = address_table(&delivery, c);
    return status == ZK_OK ? deliver_table(c, &delivery) : status;
}

static zk_status write_coefficients(const void *list, zk_text *out, const zk_output *form,
                                    zk_job *job)
{
    return zk_write_coefficients(out, list, form, job);
}

zk_status deliver_coefficients(call *c, table_delivery delivery, const zk_coefficients *list)
{
    zk_text what = {0};
    zk_put_coefficients_summary(&what, list);

    zk_coefficients shown = *list; /* which is only read */
    shown.sign = table_sign(c, delivery.kind, list->sign);

    delivery.what = zk_text_string(&what);
    delivery.write = write_coefficients;
    delivery.subject = &shown;
    const zk_status status = deliver_table(c, &delivery);

    zk_text_clear(&what);
    return status;
}

zk_status send_coefficients(call *c, const zk_coefficients *list)
{
    table_delivery delivery = {0};
    const zk_status status = address_table(&delivery, c);
    return status == ZK_OK ? deliver_coefficients(c, delivery, list) : status;
}
