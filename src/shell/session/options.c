#include "shell/session/options.h"

#include <inttypes.h>
#include <strings.h>

#include "base/limits.h"
#include "base/number.h"
#include "base/unit.h"
#include "base/utf8.h"
#include "io/export/document.h"
#include "io/export/table.h"

static const char *scheme_at(size_t i)
{
    return zk_scheme_name((zk_scheme)i);
}

static const char *scheme_or_pair_at(size_t i)
{
    return i == ZK_SCHEME_COUNT ? "nm" : scheme_at(i);
}

static const char *format_at(size_t i)
{
    return i < ZK_FORMAT_COUNT ? zk_notation_of((zk_format)i)->name : NULL;
}

static const char *unit_at(size_t i)
{
    return zk_unit_name((zk_unit)(i + 1));
}

static zk_status check_text(const char *text, zk_job *job)
{
    if (strlen(text) > ZK_MAX_TEXT_BYTES)
        return zk_fail(job, ZK_ELIMIT, "the text is past the limit of %d bytes", ZK_MAX_TEXT_BYTES);
    if (!zk_utf8_valid(text))
        return zk_fail(job, ZK_EINVAL, "the text is not valid UTF-8");
    return ZK_OK;
}

static zk_status check_symbol(const char *text, zk_job *job)
{
    zk_style style = zk_style_of(ZK_ASCII);
    return zk_style_rename(&style, text, strcasecmp(text, "a") == 0 ? "b" : "a", job);
}

static zk_status check_number(zk_status (*read)(mpq_t, const char *, zk_job *), const char *text,
                              zk_job *job)
{
    mpq_t value;
    mpq_init(value);
    const zk_status status = read(value, text, job);
    mpq_clear(value);
    return status;
}

static zk_status check_obscuration(const char *text, zk_job *job)
{
    return check_number(zk_read_obscuration, text, job);
}

static zk_status check_wavelength(const char *text, zk_job *job)
{
    return check_number(zk_read_wavelength, text, job);
}

static zk_status check_columns(const char *text, zk_job *job)
{
    zk_columns columns;
    return zk_columns_parse(&columns, text, job);
}

#define TABLE "export tex table.tex 1 15 "
#define SWITCH .choices = "off on"

/* clang-format off */
static const option_row rows[OPTION_COUNT] = {
    [OPT_SCHEME] = {"scheme", NULL, "how a single index is read and rows are ordered",
                    "j 9 scheme=fringe", .choice_at = scheme_at},
    [OPT_SIGN] = {"sign", NULL, "how m is read and printed; auto is zhang with noll, else osa. "
                  "With osa, m < 0 is the sine; with zhang, it is the lower Noll index of the pair",
                  "nm 9 -1 sign=osa", .choices = "auto zhang osa"},
    [OPT_NORM] = {"norm", NULL, "rms is unit RMS over the pupil, peak is R(1) = 1; auto is the "
                  "scheme's usual one", "j 11 norm=peak", .choices = "auto rms peak"},
    [OPT_FORMAT] = {"format", NULL, "the notation of formulas", "j 47 format=python",
                    .choice_at = format_at},
    [OPT_COORDS] = {"coords", NULL, "formulas in rho and theta, or in x and y",
                    "j 11 coords=cartesian", .choices = "polar cartesian"},
    [OPT_VAR] = {"var", "rho", "the name of the radius", "j 8 var=r", .check = check_symbol},
    [OPT_ANGLE] = {"angle", "theta", "the name of the angle", "j 8 angle=phi",
                   .check = check_symbol},
    [OPT_ROOTS] = {"roots", NULL, "√20, or 2√5", "j 47 roots=simplify",
                   .choices = "plain simplify"},
    [OPT_OBSCURATION] = {"obscuration", "0", "the inner radius of annular terms: a decimal or a "
                         "fraction below 1", "j 4 obscuration=1/2", .check = check_obscuration},
    [OPT_DIGITS] = {"digits", "15", "significant digits of a value", "eval Z4 rho=0.3 digits=40",
                    .low = 1, .high = ZK_MAX_VALUE_DIGITS},
    [OPT_COLOR] = {"color", NULL, "auto colours a terminal, unless NO_COLOR is set",
                   "set color never", .choices = "auto always never"},
    [OPT_PAGER] = {"pager", NULL, "auto sends what is taller than the terminal to PAGER",
                   "set pager never", .choices = "auto never"},
    [OPT_TITLE] = {"title", "", "the document's title", TABLE "title=\"Terms for R&D\"",
                   .check = check_text},
    [OPT_AUTHOR] = {"author", "", "the document's author", TABLE "author=\"Optics group\"",
                    .check = check_text},
    [OPT_CAPTION] = {"caption", "", "the table's caption; the conventions then stand under it",
                     TABLE "caption=\"Low orders\"", .check = check_text},
    [OPT_LABEL] = {"label", "", "the table's key for \\ref", TABLE "label=tab:zernike",
                   .check = zk_check_label},
    [OPT_HEADERS] = {"headers", "", "the column heads, with commas",
                     TABLE "headers=Index,n,m,Norm,Formula", .check = check_text},
    [OPT_COLUMNS] = {"columns", ZK_DEFAULT_COLUMNS, "of j, n, m, norm, formula, name and the "
                     "schemes, with commas", "range 1 6 columns=j,osa,fringe,name",
                     .check = check_columns},
    [OPT_ALIGN] = {"align", "", "a LaTeX column specification", TABLE "align=ccrcl",
                   .check = check_text},
    [OPT_ORIENT] = {"orient", NULL, "how the page lies", TABLE "orient=landscape",
                    .choices = "portrait landscape"},
    [OPT_PAPER] = {"paper", NULL, "the paper size", TABLE "paper=letter",
                   .choices = "a4 letter legal a3 a5 b5"},
    [OPT_FONTSIZE] = {"fontsize", NULL, "the type size", TABLE "fontsize=10pt",
                      .choices = "11pt 10pt 12pt"},
    [OPT_MARGIN] = {"margin", "2cm", "all four margins", TABLE "margin=1in",
                    .check = zk_check_margin},
    [OPT_LEFT] = {"left", "", "the left margin", TABLE "left=3cm", .check = zk_check_margin},
    [OPT_RIGHT] = {"right", "", "the right margin", TABLE "right=3cm", .check = zk_check_margin},
    [OPT_TOP] = {"top", "", "the top margin", TABLE "top=3cm", .check = zk_check_margin},
    [OPT_BOTTOM] = {"bottom", "", "the bottom margin", TABLE "bottom=3cm",
                    .check = zk_check_margin},
    [OPT_RAW] = {"raw", NULL, "whether the texts are LaTeX already",
                 TABLE "raw=on title=\"$Z_j$\"", SWITCH},
    [OPT_FRAGMENT] = {"fragment", NULL, "just the table, for \\input", TABLE "fragment=on", SWITCH},
    [OPT_ENGINE] = {"engine", NULL, "auto is the first found that can make the file",
                    "set engine lualatex", .choices = "auto pdflatex xelatex lualatex"},
    [OPT_DIFF] = {"diff", "", "a table of derivatives: of rho, theta, x and y, with commas",
                  "range 4 8 diff=x", .check = check_text},
    [OPT_MAX_ORDER] = {"max-order", "10", "the radial order at which an open search stops",
                       "find coma max-order=15", .low = 0, .high = ZK_MAX_FIND_ORDER},
    [OPT_FROM] = {"from", "", "the scheme of the indices or the file; nm for pairs",
                  "convert 9 from=fringe to=noll", .choice_at = scheme_or_pair_at},
    [OPT_TO] = {"to", "", "the scheme of the result; nm for pairs", "convert 47 to=nm",
                .choice_at = scheme_or_pair_at},
    [OPT_FROM_NORM] = {"from-norm", NULL, "the norm of a file that does not say",
                       "convert list.txt from=noll from-norm=peak to=osa",
                       .choices = "auto rms peak"},
    [OPT_FROM_OBSCURATION] = {"from-obscuration", "0", "the obscuration of a file that does not say",
                              "convert list.txt from-obscuration=0.3 to=noll obscuration=0",
                              .check = check_obscuration},
    [OPT_TRUNCATE] = {"truncate", NULL, "leave out terms that the scheme lacks, and report their RMS",
                      "show Z4 + Z(6,6 cos) to=fringe truncate=on", SWITCH},
    [OPT_ROW] = {"row", "", "which row of numbers to read, in a file of several sets",
                 "load sets.csv row=2", .low = 1, .high = ZK_MAX_FILE_BYTES},
    [OPT_COLUMN] = {"column", "", "which column holds the values: its number or its heading",
                    "load sets.csv column=2", .check = check_text},
    [OPT_UNIT] = {"unit", "", "the unit of the coefficients; one that is known is converted",
                  "stats 30Z4 unit=nm wavelength=633nm", .choice_at = unit_at},
    [OPT_WAVELENGTH] = {"wavelength", "", "in µm, or with a unit",
                        "stats 0.03Z4 unit=um wavelength=0.633", .check = check_wavelength},
    [OPT_OF] = {"of", "", "export the coefficients of this wavefront",
                "w = Z4/4; export tex w.tex of=w"},
    [OPT_RHO] = {"rho", "", "the radius of the point", "eval Z4 rho=0.5"},
    [OPT_THETA] = {"theta", "0", "the angle of the point or the profile: radians, unless it ends "
                   "in deg", "eval Z3 rho=1 theta=90deg"},
    [OPT_X] = {"x", "", "the point's x", "eval Z8 x=0.3 y=0.4"},
    [OPT_Y] = {"y", "", "the point's y", "grad Z8 x=0 y=0"},
    [OPT_SIZE] = {"size", "", "points or pixels across the pupil", "plot Z8 size=16", .low = 2,
                  .high = ZK_MAX_GRID_SIZE},
    [OPT_FILE] = {"file", "", "the file to write", "plot Z8 file=coma.png"},
    [OPT_FORCE] = {"force", NULL, "replace a file without asking", TABLE "force=on", SWITCH},
};

/* Other words for a choice, which hold wherever that choice exists. */
static const char *const aliases[][2] = {
    {"ansi", "osa"}, {"zrn", "codev"}, {"zfr", "fringe"}, {"yes", "on"}, {"true", "on"},
    {"no", "off"}, {"false", "off"}, {"on", "always"}, {"off", "never"}, {"on", "auto"},
    {"always", "auto"}, {"tex", "latex"}, {"octave", "matlab"}, {"xy", "cartesian"},
    {"10", "10pt"}, {"11", "11pt"}, {"12", "12pt"}, {"a4paper", "a4"}, {"a5paper", "a5"},
    {"letterpaper", "letter"}, {"µm", "um"}, {"μm", "um"}, {"micron", "um"}, {"microns", "um"},
    {"wave", "waves"},
};
/* clang-format on */

const option_row *option_at(option_id id)
{
    return &rows[id];
}

option_id option_find(const char *name, size_t length)
{
    size_t id = length > 0 ? 0 : OPTION_COUNT;
    while (id < OPTION_COUNT &&
           ((*name | 0x20) != *rows[id].name || strncasecmp(name, rows[id].name, length) != 0 ||
            rows[id].name[length]))
        id++;
    return (option_id)id;
}

bool option_choice(char choice[CHOICE_SIZE], option_id id, size_t i)
{
    const char *list = rows[id].choice_at ? rows[id].choice_at(i) : rows[id].choices;
    for (; list && !rows[id].choice_at && i > 0; i--)
        list = (list = strchr(list, ' ')) ? list + 1 : NULL;
    size_t length = 0;
    for (; list && list[length] > ' '; length++)
        choice[length] = list[length];
    choice[length] = '\0';
    return list != NULL;
}

static bool find_choice(int64_t *position, option_id id, const char *text)
{
    char choice[CHOICE_SIZE];
    for (*position = 0; option_choice(choice, id, (size_t)*position); ++*position)
        if (strcasecmp(choice, text) == 0)
            return true;
    return false;
}

static zk_status parse_choice(int64_t *position, option_id id, const char *text, zk_job *job)
{
    if (find_choice(position, id, text))
        return ZK_OK;
    for (size_t i = 0; i < ZK_COUNT(aliases); i++)
        if (strcasecmp(text, aliases[i][0]) == 0 && find_choice(position, id, aliases[i][1]))
            return ZK_OK;
    if (strcasecmp(text, "standard") == 0 && find_choice(position, id, "noll"))
        return zk_fail(job, ZK_EINVAL, AMBIGUOUS_STANDARD);
    zk_text list = {0};
    char choice[CHOICE_SIZE];
    for (size_t i = 0; option_choice(choice, id, i); i++)
        zk_putf(&list, "%s%s", i ? ", " : "", choice);
    zk_explain(job, "%s cannot be '%.40s'; it is one of %s", rows[id].name, text,
               zk_text_string(&list));
    zk_text_clear(&list);
    return ZK_EINVAL;
}

bool option_may_be_empty(option_id id)
{
    return id < SETTING_COUNT && rows[id].fallback && !*rows[id].fallback;
}

zk_status option_parse(option_value *value, option_id id, const char *text, zk_job *job)
{
    const option_row *row = &rows[id];
    int64_t number = 0;
    zk_status status = ZK_OK;
    if (!*text && !option_may_be_empty(id))
        return zk_fail(job, ZK_EINVAL, "%s needs a value (try: %s)", row->name, row->example);
    if (row->choices || row->choice_at)
        status = parse_choice(&number, id, text, job);
    else if (row->high > 0)
        status = zk_read_integer(&number, text, job);
    else if (row->check && *text)
        status = row->check(text, job);
    if (status == ZK_OK && row->high > 0 && (number < row->low || number > row->high))
        status = zk_fail(job, ZK_ELIMIT, "%s must be from %" PRId64 " to the limit of %" PRId64,
                         row->name, row->low, row->high);
    if (status == ZK_OK)
        *value = (option_value){*text ? text : NULL, number};
    return status;
}
