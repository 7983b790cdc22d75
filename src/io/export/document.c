#include "io/export/document.h"

#include <stdlib.h>

#include "base/escape.h"

static const char default_margin[] = "2cm";

/* Provided, not declared, so that a fragment can stand in a document that has its own. */
static const char macros[] = "\\providecommand{\\Zern}{\\operatorname{Z}}\n"
                             "\\providecommand{\\Radi}{\\operatorname{R}}\n"
                             "\\providecommand{\\Zernpoly}[2]{\\Zern_{#1}^{#2}}\n"
                             "\\providecommand{\\Radipoly}[2]{\\Radi_{#1}^{#2}}\n";

zk_status zk_check_margin(const char *length, zk_job *job)
{
    const size_t used = zk_tex_length(length);
    if (used == 0 || length[used] || strchr(length, '\\'))
        return zk_fail(
            job, ZK_EINVAL,
            "'%.40s' is not a length; give a number and a unit, as in 2cm, 25mm, 1in or 72pt",
            length);
    return ZK_OK;
}

zk_status zk_check_label(const char *label, zk_job *job)
{
    for (const char *c = label; *c; c++)
        if (!zk_is_letter(*c) && !zk_is_digit(*c) && !strchr(":-_./+", *c))
            return zk_fail(
                job, ZK_EINVAL,
                "a label is made of ASCII letters, digits and : - _ . / +, as in tab:zernike");
    return ZK_OK;
}

/* In LaTeX, a comma between braces or dollars belongs to its heading. */
static size_t header_length(const char *headers, bool is_raw)
{
    size_t length = 0;
    int depth = 0;
    for (bool in_math = false; headers[length] && (headers[length] != ',' || depth > 0 || in_math);
         length++) {
        if (!is_raw)
            continue;
        depth += (headers[length] == '{') - (headers[length] == '}');
        in_math ^= headers[length] == '$';
        length += headers[length] == '\\' && headers[length + 1];
    }
    return length;
}

static double centimetres(const char *length)
{
    static const struct {
        const char *unit;
        double size;
    } units[] = {{"cm", 1}, {"mm", 0.1}, {"in", 2.54}, {"pc", 0.42}, {"em", 0.39}, {"ex", 0.17}};
    char *unit = NULL;
    const double number = strtod(length ? length : default_margin, &unit);
    for (size_t i = 0; i < ZK_COUNT(units); i++)
        if (strcmp(unit, units[i].unit) == 0)
            return number * units[i].size;
    return number * 0.035;
}

static zk_status check_text_area(const zk_document *document, zk_job *job)
{
    enum { SMALLEST_SIDE = 6 };
    static const struct {
        const char *name;
        double sides[2];
    } papers[] = {{"a4", {21, 29.7}}, {"a3", {29.7, 42}},       {"a5", {14.8, 21}},
                  {"b5", {17.6, 25}}, {"letter", {21.6, 27.9}}, {"legal", {21.6, 35.6}}};
    size_t paper = ZK_COUNT(papers) - 1;
    while (paper > 0 && (!document->paper || strcmp(document->paper, papers[paper].name) != 0))
        paper--;
    for (size_t axis = 0; axis < 2; axis++) {
        const double side = papers[paper].sides[axis ^ document->is_landscape];
        if (side - centimetres(document->margins[2 * axis]) -
                centimetres(document->margins[2 * axis + 1]) <
            SMALLEST_SIDE)
            return zk_fail(job, ZK_EINVAL, "the margins leave less than %d cm of the page's %s",
                           SMALLEST_SIDE, axis ? "height" : "width");
    }
    return ZK_OK;
}

zk_status zk_document_check(const zk_document *document, size_t columns, zk_job *job)
{
    size_t headers = 1;
    for (const char *rest = document->headers;
         rest && *(rest += header_length(rest, document->is_raw)); rest++)
        headers++;
    if (document->headers && headers != columns)
        return zk_fail(job, ZK_EINVAL, "headers names %zu columns, but the table has %zu", headers,
                       columns);
    const zk_status status = check_text_area(document, job);
    if (status != ZK_OK || !document->align)
        return status;
    return zk_check_alignment(document->align, columns, document->is_raw, job);
}

static void put_user_text(zk_text *out, const zk_document *document, const char *text)
{
    if (document->is_raw)
        zk_put(out, text);
    else
        zk_put_latex_text(out, text);
}

static void put_preamble(zk_text *out, const zk_document *document, const char *default_title)
{
    static const char *const sides[] = {"left", "right", "top", "bottom"};
    zk_putf(out,
            "\\documentclass[%s,%spaper]{article}\n\n"
            "\\usepackage{amsmath}\n"
            "\\usepackage[%s",
            document->font_size ? document->font_size : "11pt",
            document->paper ? document->paper : "a4",
            document->is_landscape ? "landscape" : "portrait");
    for (size_t i = 0; i < ZK_COUNT(sides); i++)
        zk_putf(out, ",%s=%s", sides[i],
                document->margins[i] ? document->margins[i] : default_margin);
    zk_putf(out,
            "]{geometry}\n"
            "\\usepackage{longtable}\n"
            "\\ifdefined\\Umathchar\\else\n"
            "  \\IfFileExists{lmodern.sty}{\\usepackage[T1]{fontenc}\\usepackage{lmodern}}{}\n"
            "\\fi\n\n%s\n\\title{",
            macros);
    put_user_text(out, document, document->title ? document->title : default_title);
    zk_put(out, "}\n\\author{");
    put_user_text(out, document, document->author ? document->author : "");
    zk_put(out, "}\n\\date{}\n\n\\begin{document}\n\n\\maketitle\n");
    /* \maketitle leaves room for the author and the date, even where there are none. */
    zk_putf(out, "\\vspace{-%dem}\n\n", document->author && *document->author ? 2 : 4);
}

static void apply_headers(zk_longtable *table, zk_text *heads, const zk_document *document)
{
    const char *rest = document->headers;
    zk_text typed = {0};
    for (size_t i = 0; rest && i < table->count; i++) {
        rest += strspn(rest, " ");
        const size_t length = header_length(rest, document->is_raw);
        typed.length = 0;
        zk_text_add(&typed, rest, length);
        /* After the end of a row, a bracket would be read as its optional argument. */
        zk_put(&heads[i], document->is_raw && *rest == '[' ? "{}" : "");
        put_user_text(&heads[i], document, zk_text_string(&typed));
        table->heads[i] = zk_text_string(&heads[i]);
        rest += length + (rest[length] == ',');
    }
    zk_text_clear(&typed);
}

void zk_write_document(zk_text *out, const zk_document *document, const char *default_title,
                       const zk_longtable *table)
{
    zk_longtable chosen = *table;
    zk_text heads[ZK_LONGTABLE_COLUMNS] = {0};
    zk_text caption = {0};
    apply_headers(&chosen, heads, document);
    if (document->caption) {
        put_user_text(&caption, document, document->caption);
    } else {
        zk_putf(&caption, "%s %s", table->caption, table->note);
        chosen.note = NULL;
    }
    chosen.caption = zk_text_string(&caption);
    chosen.label = document->label ? document->label : table->label;
    chosen.align = document->align ? document->align : table->align;
    if (document->is_fragment)
        zk_putf(out, "%% Needs the packages amsmath and longtable.\n\\begingroup\n%s", macros);
    else if (!document->has_begun)
        put_preamble(out, document, default_title);
    zk_write_longtable(out, &chosen);
    zk_put(out, document->is_fragment ? "\\endgroup\n"
                : document->goes_on   ? ""
                                      : "\n\\end{document}\n");
    for (size_t i = 0; i < ZK_COUNT(heads); i++)
        zk_text_clear(&heads[i]);
    zk_text_clear(&caption);
}
