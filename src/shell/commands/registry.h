/* The commands, a row each. Dispatch, help and Tab all read them. */
#ifndef ZK_SHELL_COMMANDS_REGISTRY_H
#define ZK_SHELL_COMMANDS_REGISTRY_H

#include "shell/session/call.h"

typedef zk_status handler(call *c);

/* What Tab offers for a command's arguments, beside its options. */
typedef enum {
    COMPLETE_WORDS,
    COMPLETE_FILES,
    COMPLETE_EXPORT,
    COMPLETE_EXPRESSION,
    COMPLETE_NAMES,
    COMPLETE_SETTINGS,
    COMPLETE_HELP
} completion;

struct command {
    const char *name;
    const char *group;
    const char *usage;
    const char *summary;
    const char *example;
    handler *run;
    size_t fewest; /* arguments */
    size_t most;
    option_set options;
    completion completes;
    const char *words; /* between spaces, or NULL */
};

/* NULL past the last. */
const command *command_at(size_t i);

/* By the first `length` bytes. A scheme's name finds the lookup command. */
const command *command_find(const char *name, size_t length);

/* What a line that starts with no command runs. */
const command *command_for_expressions(void);

handler run_lookup, run_nm, run_radial, run_diff;
handler run_range, run_select, run_order, run_find;
handler run_convert, run_binom, run_trinom, run_export;
handler run_set, run_reset, run_source, run_history, run_clear, run_help, run_quit;
handler run_eval, run_grad, run_sample, run_plot, run_browse;
handler run_expression, run_vars, run_expand, run_show, run_formula, run_stats;
handler run_load, run_save, run_convert_file;

/* The card of a term, or its bare formula, in the call's scheme. */
zk_status show_term(call *c, zk_term term);

/* The kinds of `export`; NULL past the last. */
const char *export_kind_at(size_t i);

/* Writes a selection to a file whose suffix tells the kind. */
zk_status export_selection(call *c, const zk_selection *selection, const char *path);

#endif
