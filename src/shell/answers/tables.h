/* Sending a command's table or record: to standard output, or to a file of any kind. */
#ifndef ZK_SHELL_ANSWERS_TABLES_H
#define ZK_SHELL_ANSWERS_TABLES_H

#include "core/wavefront/coefficients.h"
#include "shell/session/reply.h"

/* For the end of the options of a command that calls any of the next three. Where the command has
 * a row of its own with one of these names, such as a figure's title, that serves both. */
#define TABLE_FILE_OPTIONS &opt_file, TABLE_DOCUMENT_OPTIONS
#define TABLE_DOCUMENT_OPTIONS &opt_force, PAGE_OPTIONS, &opt_fragment, &opt_engine

/* To standard output in the call's format or, given file=, to that file as its suffix says. A
 * table's rows are asked for in the notation that the output needs. */
zk_status send_table(call *c, const zk_table *table);

/* The same for the record from start_reply, and for a wavefront's coefficients. */
zk_status send_record(call *c);
zk_status send_coefficients(call *c, const zk_coefficients *list);

/* Whether the name ends in .csv, .md, .txt, .json, .tex, .pdf or .dvi. */
bool is_table_file(const char *path);

/* What those three would refuse in the options, for a command to ask before long work. */
zk_status check_table_options(call *c);

/* A kind of file that holds a table. */
typedef struct {
    const char *suffix;
    zk_output_kind output;
    bool is_compiled; /* by TeX */
} table_kind;

/* NULL if no kind has this suffix. */
const table_kind *find_table_kind(const char *suffix);

/* Something to write as a table, and where it goes. */
typedef struct {
    const table_kind *kind; /* NULL is standard output, in the call's format */
    const char *path;       /* "-" is standard output */
    const char *what;       /* for the reply: "37 terms" */
    zk_status (*write)(const void *subject, zk_text *out, const zk_output *form, zk_job *job);
    zk_status (*draw)(const void *subject, zk_text *out, zk_job *job); /* its pictures; or NULL */
    const void *subject;
} table_delivery;

/* Takes the kind and the path from file=, after check_table_options. */
zk_status address_table(table_delivery *delivery, call *c);

/* The notation that formulas need in that kind of file, or for NULL on standard output. */
zk_format table_notation(const call *c, const table_kind *kind);

/* Whether it is written as LaTeX, in the style of a journal. */
bool is_journal_table(const call *c, const table_kind *kind);

/* The sign of m in its coefficients: a journal's table has OSA's, unless that sign was chosen. */
zk_sign table_sign(const call *c, const table_kind *kind, zk_sign usual);

/* Writes it, with the call's document settings. The pictures of a .tex file go into a PDF beside
 * it. */
zk_status deliver_table(call *c, const table_delivery *delivery);

/* The same for a wavefront's coefficients, which need only the kind and the path filled in. */
zk_status deliver_coefficients(call *c, table_delivery delivery, const zk_coefficients *list);

#endif
