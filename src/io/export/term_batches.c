#include "io/export/term_batches.h"

#include "base/memory.h"
#include "base/parallel.h"

/* A stretch is long enough to go to the sink without a copy, and a batch to pay for its threads. */
enum { STRETCH_BYTES = 96 << 10, STRETCHES = 24, BATCH_BYTES = STRETCHES * STRETCH_BYTES };
enum { ROW_BYTES = 48, TERMS_PER_ESTIMATE = 8, LEAST_ORDER = 60, COST_PER_BYTE = 8 };

typedef struct {
    zk_span span;
    zk_text text;
    zk_status status;
    zk_job job;
} stretch;

typedef struct {
    const zk_term_table *table;
    const zk_output *output;
    zk_stretch_writer *write;
    size_t span;  /* where the next stretch starts */
    int64_t next; /* the index there */
    stretch stretches[STRETCHES];
} batch;

bool zk_suits_batches(const zk_term_table *table, const zk_output *output)
{
    const int64_t top = zk_selection_top_order(table->selection);
    const bool has_free_rows = output->kind != ZK_AS_TEXT && output->kind != ZK_AS_LATEX;
    if (!has_free_rows || top < LEAST_ORDER || !zk_has_column(table, ZK_COLUMN_FORMULA))
        return false;

    /* Rounding and turbulence go through MPFR, whose caches are left behind by each thread. */
    return zk_formula_is_plain(&table->options) && table->options.digits == 0 &&
           !zk_has_column(table, ZK_COLUMN_CARTESIAN) &&
           !zk_has_column(table, ZK_COLUMN_VARIANCE) && !zk_has_column(table, ZK_COLUMN_RESIDUAL) &&
           zk_formula_bytes((zk_term){top, top % 2}, &table->options) < BATCH_BYTES / 4.0;
}

/* Takes the next stretch's terms, and yields about how many bytes they have. The two terms of a
 * pair stay together, since they share their R. */
static double take_stretch(batch *work, zk_span *span)
{
    const zk_selection *selection = work->table->selection;
    const int64_t last = selection->spans[work->span].last;
    double bytes = 0;
    double term_bytes = 0;
    zk_term before = {-1, 0};

    for (span->first = work->next; work->next <= last; work->next++) {
        zk_term term = {0};
        zk_term_from_index(&term, selection->scheme, work->next);
        const bool is_pair = term.n == before.n && term.m_osa == -before.m_osa;
        if (bytes >= STRETCH_BYTES && !is_pair)
            break;

        if ((work->next - span->first) % TERMS_PER_ESTIMATE == 0)
            term_bytes = zk_formula_bytes(term, &work->table->options);
        bytes += ROW_BYTES + term_bytes;
        before = term;
    }

    span->last = work->next - 1;
    if (work->next > last && ++work->span < selection->count)
        work->next = selection->spans[work->span].first;
    return bytes;
}

static void write_stretch(void *context, size_t i)
{
    batch *work = context;
    stretch *part = &work->stretches[i];
    const zk_selection *whole = work->table->selection;
    const zk_selection terms = {.scheme = whole->scheme, .spans = &part->span, .count = 1};
    zk_term_table table = *work->table;
    table.selection = &terms;
    table.lost_digits = NULL;

    /* On the stack, since neighbours in the array share a line of the cache. */
    zk_text text = part->text;
    text.length = 0;
    part->status = work->write(&text, &table, work->table,
                               part->span.first == whole->spans[0].first, work->output, &part->job);
    if (part->status == ZK_OK && text.status != ZK_OK)
        part->status = zk_fail(&part->job, ZK_ENOMEM, "out of memory");
    part->text = text;
}

/* Adds its rows to *done. */
static zk_status write_batch(zk_text *out, int64_t *done, batch *work, zk_job *job)
{
    size_t count = 0;
    double bytes = 0;
    while (count < STRETCHES && bytes < BATCH_BYTES && work->span < work->table->selection->count)
        bytes += take_stretch(work, &work->stretches[count++].span);
    zk_parallel(write_stretch, work, count, COST_PER_BYTE * bytes);

    for (stretch *part = work->stretches; part < work->stretches + count; part++) {
        if (part->status != ZK_OK) {
            job->error = part->job.error;
            return part->status;
        }
        zk_text_add(out, part->text.data, part->text.length);
        *done += part->span.last - part->span.first + 1;
    }
    return ZK_OK;
}

zk_status zk_write_in_batches(zk_text *out, const zk_term_table *table, const zk_output *output,
                              zk_stretch_writer *write, zk_job *job)
{
    batch *work = zk_allocate(1, sizeof *work);
    work->table = table;
    work->output = output;
    work->write = write;
    work->next = table->selection->spans[0].first;

    const int64_t rows = zk_selection_size(table->selection);
    zk_status status = ZK_OK;
    for (int64_t done = 0; done < rows && status == ZK_OK;) {
        status = zk_poll_writing(out, job, (double)done / (double)rows);
        if (status == ZK_OK)
            status = write_batch(out, &done, work, job);
    }

    for (size_t i = 0; i < STRETCHES; i++)
        zk_text_clear(&work->stretches[i].text);
    zk_release(work);
    return status;
}
