#include "io/export/longtable.h"

#include "render/wrap.h"

enum {
    ROW_BUDGET = 520, /* bytes of mathematics in a row, which cannot break across pages */
    LONG_NUMBER = 24, /* longer numbers may break, as they can be wider than the column */
    LONG_TERM = 48,   /* so may any in a longer term, where several stand side by side */
    DIGITS_PER_BREAK = 8,
    DIGITS_PER_ROW = 640 /* a number with more goes on in the next row */
};

size_t zk_tex_length(const char *string)
{
    static const char *const units[] = {"cm", "mm", "in", "pt",          "bp",
                                        "pc", "em", "ex", "\\linewidth", "\\textwidth"};
    size_t length = strspn(string, "0123456789");
    size_t digits = length;
    if (string[length] == '.') {
        digits += strspn(string + length + 1, "0123456789");
        length = digits + 1;
    }
    for (size_t i = 0; digits > 0 && digits < 9 && i < ZK_COUNT(units); i++)
        if (zk_starts_with(string + length, units[i]))
            return length + strlen(units[i]);
    return 0;
}

/* The letter of the next column, or 0 at the end; whatever is in braces is skipped. */
static char next_column(const char **cursor)
{
    for (int depth = 0; **cursor;) {
        const char c = *(*cursor)++;
        depth += (c == '{') - (c == '}');
        if (depth == 0 && zk_is_letter(c))
            return c;
    }
    return '\0';
}

zk_status zk_check_alignment(const char *align, size_t count, bool is_trusted, zk_job *job)
{
    for (const char *at = align; *at && !is_trusted; at++) {
        const size_t width = zk_starts_with(at, "p{") ? zk_tex_length(at + 2) : 0;
        if (width > 0 && at[2 + width] == '}')
            at += 2 + width;
        else if (zk_starts_with(at, "@{}"))
            at += 2;
        else if (!strchr("lcr| ", *at)) {
            zk_explain(job, "align is made of l, c, r, |, @{} and p{length}, as in 'rrrcl'");
            zk_offer_choice(job, "raw", "on", "allows any LaTeX");
            return ZK_EINVAL;
        }
    }
    size_t found = 0;
    while (next_column(&align))
        found++;
    if (found != count)
        return zk_fail(job, ZK_EINVAL, "align names %zu columns, but the table has %zu", found,
                       count);
    return ZK_OK;
}

/* How the wrapping column's cells open; each closes with one brace. */
static const char *wrapping_cell(const zk_longtable *table)
{
    const char *cursor = table->align;
    char letter = '\0';
    for (size_t i = 0; i <= table->wrapping; i++)
        letter = next_column(&cursor);
    return letter == 'l'   ? "\\zkbox\\raggedright{"
           : letter == 'c' ? "\\zkbox\\centering{"
           : letter == 'r' ? "\\zkbox\\raggedleft{"
                           : "\\zkpar{";
}

static void put_cells(zk_text *out, const zk_longtable *table, const char *const *cells,
                      size_t blank)
{
    for (size_t i = 0; i < table->count; i++) {
        zk_put(out, i ? " & " : "");
        zk_put(out, i == blank || !cells[i] ? "" : cells[i]);
    }
}

static void put_setup(zk_text *out, const zk_longtable *table)
{
    zk_putf(out,
            "\\begingroup\n"
            "\\renewcommand{\\arraystretch}{1.3}\n"
            "\\setlength{\\LTcapwidth}{\\linewidth}\n"
            "\\LTchunksize=20\n"
            "\\def\\zkrule{\\multispan{%zu}\\leaders\\hrule height0.08em\\hfill\\cr}\n",
            table->count);
    if (table->wrapping == table->count)
        return;
    zk_putf(out,
            "%% Formulas take the width that the other columns leave, and wrap between terms.\n"
            "\\ifdefined\\zkwidth\\else\\newlength{\\zkwidth}\\fi\n"
            "\\setlength{\\zkwidth}{0pt}\n"
            "\\settowidth{\\zkwidth}{\\begin{tabular}{%s}\n",
            table->align);
    put_cells(out, table, table->heads, table->wrapping);
    zk_put(out, " \\tabularnewline\n");
    put_cells(out, table, table->widest, table->wrapping);
    zk_put(out,
           "\n\\end{tabular}}\n"
           "\\setlength{\\zkwidth}{\\dimexpr\\linewidth-\\zkwidth\\relax}\n"
           "\\ifdim\\zkwidth<8em \\setlength{\\zkwidth}{8em}\\fi\n"
           "\\def\\zkmath#1{\\hangindent=1em \\hangafter=\\zkflush\\relax\n"
           "  \\binoppenalty=0 \\hyphenpenalty=5000 \\finalhyphendemerits=0 $#1$}\n"
           "\\def\\zkpar#1{\\raggedright\\zkmath{#1}}\n"
           "\\def\\zkbox#1#2{\\parbox[t]{\\zkwidth}{#1\\strut\\zkmath{#2}\\strut}}\n"
           "% A long formula goes on in further rows, so that a page can end within it.\n"
           "\\def\\zkflush{1}\\def\\zkrest{\\def\\zkflush{0}}\n"
           "\\def\\zkcloser{\\nobreak\\vskip-0.15\\normalbaselineskip\\relax}\n"
           "\\def\\zkjoin{\\tabularnewline\\noalign{\\zkcloser\\penalty0 \\zkcloser}}\n"
           "% A number that has to break ends its line with a backslash; a hyphen is a minus.\n"
           "\\def\\zkmore{\\hbox{$\\backslash$}}\n"
           "\\def\\zkcut{\\discretionary{\\zkmore}{}{}}\n");
}

static void put_head(zk_text *out, const zk_longtable *table)
{
    zk_put(out, "\\zkrule\n");
    put_cells(out, table, table->heads, table->count);
    zk_put(out, " \\tabularnewline\n\\hline\n");
}

static void put_frame(zk_text *out, const zk_longtable *table)
{
    zk_putf(out, "\\begin{longtable}{%s}\n", table->align);
    put_cells(out, table, table->widest, table->wrapping);
    zk_putf(out, " \\kill\n\\caption{%s}", table->caption);
    if (table->label)
        zk_putf(out, "\\label{%s}", table->label);
    zk_put(out, " \\tabularnewline\n");
    if (table->note)
        zk_putf(out,
                "\\multicolumn{%zu}{c}{\\makebox[0pt]{\\parbox[b]{\\LTcapwidth}{\\centering\\small "
                "%s}}} \\tabularnewline[1ex]\n",
                table->count, table->note);
    put_head(out, table);
    zk_putf(out, "\\endfirsthead\n\\caption[]{%s} \\tabularnewline\n", table->continued);
    put_head(out, table);
    zk_putf(out,
            "\\endhead\n\\hline\n"
            "\\multicolumn{%zu}{r}{\\llap{\\footnotesize\\itshape continued on the next page}} "
            "\\tabularnewline\n"
            "\\endfoot\n\\zkrule\n\\endlastfoot\n",
            table->count);
}

/* One logical row, which may take several of the table's. */
typedef struct {
    zk_text *out;
    const zk_longtable *table;
    const char *const *cells; /* NULL once the first row is out */
    const char *opening;
    size_t used;
} row_writer;

static void open_row(row_writer *row)
{
    for (size_t i = 0; i < row->table->wrapping; i++) {
        zk_put(row->out, row->cells ? row->cells[i] : "");
        zk_put(row->out, " & ");
    }
    zk_put(row->out, row->cells ? "" : "\\zkrest");
    zk_put(row->out, row->opening);
    row->used = 0;
}

/* `to_be_continued` ends a formula that goes on; NULL in its last row. */
static void close_row(row_writer *row, const char *to_be_continued)
{
    zk_put(row->out, to_be_continued ? to_be_continued : "");
    zk_put_char(row->out, '}');
    for (size_t i = row->table->wrapping + 1; i < row->table->count; i++) {
        zk_put(row->out, " & ");
        zk_put(row->out, row->cells ? row->cells[i] : "");
    }
    zk_put(row->out, to_be_continued ? " \\zkjoin\n" : " \\tabularnewline\n");
    row->cells = NULL;
}

static void put_long_number(row_writer *row, const char *digits, size_t length)
{
    for (size_t done = 0; done < length; done += DIGITS_PER_BREAK) {
        if (done > 0 && row->used > DIGITS_PER_ROW) {
            close_row(row, "\\zkmore");
            open_row(row);
        } else if (done > 0) {
            zk_put(row->out, "\\zkcut ");
        }
        const size_t piece = length - done < DIGITS_PER_BREAK ? length - done : DIGITS_PER_BREAK;
        zk_text_add(row->out, digits + done, piece);
        row->used += piece;
    }
}

static void put_term(row_writer *row, const char *term, size_t length)
{
    const char *end = term + length;
    while (length > LONG_NUMBER && term < end) {
        const size_t digits = strspn(term, "0123456789");
        const size_t piece = digits ? digits : 1;
        if (digits > (length > LONG_TERM ? DIGITS_PER_BREAK : LONG_NUMBER)) {
            put_long_number(row, term, digits);
        } else if (length > LONG_TERM && (*term == '/' || zk_starts_with(term, "\\,("))) {
            /* Better places to break than inside a number. */
            zk_put(row->out, *term == '/' ? "/\\allowbreak " : "\\times");
            term += *term != '/';
        } else {
            zk_text_add(row->out, term, piece);
            row->used += piece;
        }
        term += piece;
    }
    zk_text_add(row->out, term, (size_t)(end - term));
    row->used += (size_t)(end - term);
}

static void put_wrapping_row(row_writer row)
{
    enum { OPERATOR = 3 }; /* " + " */
    const char *rest = row.cells[row.table->wrapping];
    open_row(&row);
    while (*rest) {
        size_t length = zk_term_length(rest);
        if (row.used > 0 && row.used + length > ROW_BUDGET) {
            /* The operator ends the line, as it does where TeX breaks one. */
            zk_text_add(row.out, rest, OPERATOR);
            close_row(&row, "{}");
            open_row(&row);
            rest += OPERATOR;
            length -= OPERATOR;
        }
        put_term(&row, rest, length);
        rest += length;
    }
    close_row(&row, NULL);
}

void zk_write_longtable(zk_text *out, const zk_longtable *table)
{
    const char *cells[ZK_LONGTABLE_COLUMNS] = {0};
    const char *opening = wrapping_cell(table);
    put_setup(out, table);
    put_frame(out, table);
    while (table->next_row(table->context, cells)) {
        if (table->wrapping < table->count) {
            put_wrapping_row((row_writer){out, table, cells, opening, 0});
        } else {
            put_cells(out, table, cells, table->count);
            zk_put(out, " \\tabularnewline\n");
        }
    }
    zk_put(out, "\\end{longtable}\n\\endgroup\n");
}
