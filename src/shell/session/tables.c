#include "shell/session/tables.h"

#include <inttypes.h>

#include "io/export/coefficient_table.h"
#include "io/export/tex.h"
#include "shell/session/document_choice.h"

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
} shipment;

static zk_status write_plain(void *context, zk_text *out)
{
    const shipment *work = context;
    return work->delivery->write(work->delivery->subject, out, &work->output, work->c->job);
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

zk_status deliver_table(call *c, const table_delivery *delivery)
{
    const table_kind *kind = delivery->kind;
    document_choice chosen;
    shipment work = {.c = c, .delivery = delivery, .output = call_output(c)};
    const zk_status status = choose_document(&chosen, c);
    work.output.document = &chosen.document;
    if (status != ZK_OK)
        return status;

    if (!kind) {
        chosen.document.is_fragment |= !is_given(c, &opt_fragment);
        return write_plain(&work, c->out);
    }

    if (kind->is_compiled && strcmp(delivery->path, "-") == 0 && c->shell->out.is_terminal)
        return zk_fail(c->job, ZK_EINVAL,
                       "a %s file is not for a terminal; name a file, or redirect the output",
                       kind->suffix);

    chosen.document.is_fragment &= !kind->is_compiled; /* a setting meant for .tex */
    work.output.kind = kind->output;
    work.output.layout = (zk_text_layout){.is_ascii = call_is_ascii(c)};
    progress_start(c->shell, "writing");
    return write_output(c, delivery->path, kind->is_compiled ? write_compiled : write_plain, &work,
                        delivery->what);
}

static zk_status write_table(const void *table, zk_text *out, const zk_output *output, zk_job *job)
{
    return zk_write_table(out, table, output, job);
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

static zk_status write_record(const void *record, zk_text *out, const zk_output *output,
                              zk_job *job)
{
    return zk_write_record(out, record, output, job);
}

zk_status send_record(call *c)
{
    table_delivery delivery = {
        .what = "the result", .write = write_record, .subject = &c->shell->reply};
    const zk_status status = address_table(&delivery, c);
    return status == ZK_OK ? deliver_table(c, &delivery) : status;
}

static zk_status write_coefficients(const void *list, zk_text *out, const zk_output *output,
                                    zk_job *job)
{
    return zk_write_coefficients(out, list, output, job);
}

zk_status deliver_coefficients(call *c, table_delivery delivery, const zk_coefficients *list)
{
    zk_text what = {0};
    zk_put_coefficients_summary(&what, list);

    delivery.what = zk_text_string(&what);
    delivery.write = write_coefficients;
    delivery.subject = list;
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
