#include "io/export/output.h"

#include "io/export/latex_table.h"

zk_status zk_write_table(zk_text *out, const zk_table *table, const zk_output *output, zk_job *job)
{
    static const zk_document fragment = {.is_fragment = true};

    switch (output->kind) {
    case ZK_AS_JSON:
        return zk_write_json_table(out, table, job);
    case ZK_AS_CSV:
        return zk_write_csv_table(out, table, job);
    case ZK_AS_MARKDOWN:
        return zk_write_markdown_table(out, table, job);
    case ZK_AS_LATEX_ROWS:
        return zk_write_latex_rows(out, table, job);
    case ZK_AS_LATEX:
        return zk_write_latex_table(out, table, output->document ? output->document : &fragment,
                                    job);
    case ZK_AS_TEXT:
        break;
    }
    return zk_write_text_table(out, table, output->layout, job);
}
