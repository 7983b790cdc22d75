#include "shell/commands/registry.h"

#include <strings.h>

#define ANY SIZE_MAX
#define DISPLAY (OPTION(OPT_FORMAT) | OPTION(OPT_COLOR) | OPTION(OPT_PAGER))
#define TERMS (OPTIONS(OPT_SCHEME, OPT_NORM) | OPTION(OPT_OBSCURATION) | DISPLAY)
#define FORMULAS (TERMS | OPTIONS(OPT_COORDS, OPT_ROOTS))
#define TABLES (FORMULAS | OPTION(OPT_COLUMNS) | OPTION(OPT_DIFF))
#define VALUES (TERMS | OPTION(OPT_DIGITS))
#define UNITS OPTIONS(OPT_UNIT, OPT_WAVELENGTH)
#define LISTING (OPTION(OPT_DIGITS) | UNITS | OPTION(OPT_TO) | OPTION(OPT_TRUNCATE))
#define COEFFICIENTS (TERMS | LISTING)
#define READING                                                                                    \
    (OPTIONS(OPT_FROM_NORM, OPT_FROM_OBSCURATION) | OPTION(OPT_FROM) | OPTIONS(OPT_ROW, OPT_COLUMN))
#define POINT OPTIONS(OPT_RHO, OPT_Y)
#define GRID OPTIONS(OPT_SIZE, OPT_FORCE)

static const char look_up[] = "Looking up";
static const char pictures[] = "Values and pictures";
static const char calculate[] = "Calculating";
static const char files[] = "Files";
static const char shell[] = "The shell";

/* clang-format off */
static const command commands[] = {
    {"j", look_up, "j J", "one term, by its index in the current scheme", "j 47",
     run_lookup, 1, ANY, FORMULAS, COMPLETE_WORDS, NULL},
    {"convert", look_up, "convert J…|FILE to=SCHEME", "indices, pairs (nm) or a file in another scheme",
     "convert 11 to=fringe",
     run_convert, 1, ANY, COEFFICIENTS | READING, COMPLETE_FILES, NULL},
    {"nm", look_up, "nm N M [cos|sin]", "one term, by its order and frequency", "nm 9 -1",
     run_nm, 1, ANY, FORMULAS, COMPLETE_WORDS, "cos sin"},
    {"radial", look_up, "radial N M", "the radial polynomial R alone", "radial 4 2",
     run_radial, 1, ANY, FORMULAS & ~(OPTION(OPT_NORM) | OPTION(OPT_COORDS)), COMPLETE_WORDS, NULL},
    {"range", look_up, "range A B", "a table of terms; a list is 4,7-8,11", "range 1 15",
     run_range, 1, ANY, TABLES, COMPLETE_WORDS, NULL},
    {"order", look_up, "order N [N2]", "the table of those radial orders", "order 3 4",
     run_order, 1, ANY, TABLES, COMPLETE_WORDS, NULL},
    {"find", look_up, "find WORDS", "the table of terms so named", "find secondary spherical",
     run_find, 1, ANY, TABLES | OPTION(OPT_MAX_ORDER), COMPLETE_NAMES, NULL},
    {"select", look_up, "select [A B]", "choose terms to export, without the table",
     "select 4,7-8,11",
     run_select, 0, ANY, DISPLAY | OPTION(OPT_SCHEME), COMPLETE_WORDS, NULL},
    {"diff", look_up, "diff TERM VARIABLE…", "the exact derivative by rho, theta, x or y",
     "diff Z11 x y",
     run_diff, 1, ANY, FORMULAS, COMPLETE_WORDS, "rho theta x y"},
    {"binom", look_up, "binom A I", "a binomial coefficient, of any rational", "binom 1/2 3",
     run_binom, 1, ANY, DISPLAY, COMPLETE_WORDS, NULL},
    {"trinom", look_up, "trinom I J K", "(I + J + K)! / (I! J! K!)", "trinom 2 3 4",
     run_trinom, 1, ANY, DISPLAY, COMPLETE_WORDS, NULL},
    {"eval", pictures, "eval EXPR rho=R theta=T", "the value at a point; or x=X y=Y",
     "eval Z11 rho=0.5 theta=30deg",
     run_eval, 1, ANY, VALUES | POINT | UNITS, COMPLETE_EXPRESSION, NULL},
    {"grad", pictures, "grad EXPR x=X y=Y", "the gradient at a point", "grad Z8 x=0 y=0",
     run_grad, 1, ANY, VALUES | POINT | UNITS, COMPLETE_EXPRESSION, NULL},
    {"plot", pictures, "plot [KIND] EXPR", "a map; or radial, bars, pyramid N; file=F.png",
     "plot Z8",
     run_plot, 1, ANY,
     TERMS | UNITS | GRID | OPTION(OPT_THETA) | OPTION(OPT_TO) | OPTION(OPT_TRUNCATE),
     COMPLETE_EXPRESSION, "map radial pyramid bars"},
    {"sample", pictures, "sample EXPR size=N file=F", "a grid of values, as .csv or .npy",
     "sample Z8 size=64 file=coma.npy",
     run_sample, 1, ANY, TERMS | GRID | UNITS, COMPLETE_EXPRESSION, NULL},
    {"browse", pictures, "browse [TERM]", "the full-screen browser", "browse 47",
     run_browse, 0, ANY, FORMULAS, COMPLETE_WORDS, NULL},
    {"expand", calculate, "expand EXPR", "exactly, as Zernike terms", "expand x^2*y",
     run_expand, 1, ANY, COEFFICIENTS, COMPLETE_EXPRESSION, NULL},
    {"show", calculate, "show EXPR", "the coefficients, with names", "show rotate(Z6, 30deg)",
     run_show, 0, ANY, COEFFICIENTS, COMPLETE_EXPRESSION, NULL},
    {"formula", calculate, "formula EXPR", "the sum as one polynomial", "formula Z4 + Z11",
     run_formula, 0, ANY, FORMULAS | OPTION(OPT_DIGITS) | UNITS, COMPLETE_EXPRESSION, NULL},
    {"stats", calculate, "stats EXPR", "RMS, peak to valley, Strehl estimate, pairs",
     "stats 0.05*Z4 - 0.02*Z8",
     run_stats, 0, ANY, VALUES | UNITS, COMPLETE_EXPRESSION, NULL},
    {"vars", calculate, "vars", "list the variables; NAME = EXPR makes one", "w = 0.25*Z4; vars",
     run_vars, 0, 0, DISPLAY, COMPLETE_WORDS, NULL},
    {"export", files, "export KIND FILE [A B]", "the selection as tex, pdf, csv, python, …",
     "export tex table.tex 1 465",
     run_export, 1, ANY,
     TABLES | LISTING | OPTIONS(OPT_TITLE, OPT_ENGINE) | OPTION(OPT_OF) | OPTION(OPT_FORCE),
     COMPLETE_EXPORT, NULL},
    {"load", files, "load FILE [as NAME]", "a coefficient file, into w or NAME",
     "load list.txt as lens scheme=fringe",
     run_load, 1, 3, TERMS | UNITS | READING, COMPLETE_FILES, NULL},
    {"save", files, "save FILE [EXPR]", "coefficients as .csv or .json, exactly",
     "save focus.csv 0.25*Z4",
     run_save, 1, ANY, COEFFICIENTS | OPTION(OPT_FORCE), COMPLETE_FILES, NULL},
    {"set", shell, "set [NAME VALUE] [--save]", "list, change or save settings", "set scheme osa",
     run_set, 0, ANY, 0, COMPLETE_SETTINGS, "--save"},
    {"reset", shell, "reset [NAME…]", "restore the default settings", "reset scheme",
     run_reset, 0, ANY, 0, COMPLETE_SETTINGS, NULL},
    {"source", shell, "source FILE", "run the commands in a file", "source script.zk",
     run_source, 1, 1, 0, COMPLETE_FILES, NULL},
    {"history", shell, "history [N]", "the last lines typed", "history 20",
     run_history, 0, 1, DISPLAY, COMPLETE_WORDS, NULL},
    {"clear", shell, "clear", "clear the screen", "clear",
     run_clear, 0, 0, 0, COMPLETE_WORDS, NULL},
    {"help", shell, "help [WORD]", "about a command, a setting or 'expressions'", "help export",
     run_help, 0, 1, DISPLAY, COMPLETE_HELP, "expressions"},
    {"quit", shell, "quit", "leave; so do exit and Ctrl-D", "quit",
     run_quit, 0, 0, 0, COMPLETE_WORDS, NULL},
};

static const command expressions = {
    "an expression", calculate, "[NAME =] EXPR", "calculate, and keep the result in NAME or ans",
    "w = 0.25*Z4 - 0.1*Z8",
    run_expression, 1, ANY, FORMULAS | OPTION(OPT_DIGITS) | UNITS, COMPLETE_EXPRESSION, NULL};
/* clang-format on */

const command *command_at(size_t i)
{
    return i < ZK_COUNT(commands) ? &commands[i] : NULL;
}

const command *command_for_expressions(void)
{
    return &expressions;
}

const command *command_find(const char *name, size_t length)
{
    char typed[16] = "";
    zk_scheme scheme = ZK_NOLL;
    if (length >= sizeof typed)
        return NULL;
    memcpy(typed, name, length);
    const char *meant = strcasecmp(typed, "exit") == 0 ? "quit"
                        : strcmp(typed, "?") == 0      ? "help"
                                                       : typed;
    for (size_t i = 0; i < ZK_COUNT(commands); i++)
        if ((*meant | 0x20) == *commands[i].name && strcasecmp(meant, commands[i].name) == 0)
            return &commands[i];
    return zk_scheme_from_name(&scheme, typed) == ZK_OK ? &commands[0] : NULL;
}
