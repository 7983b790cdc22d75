/* Values without indices start at the scheme's first index, unless a title says otherwise. */
#include <inttypes.h>

#include "core/term/scheme.h"
#include "io/coefficients/list.h"

static const char gaps[] = " \t#%!,;:=()[]|\"_-.–…";
static const char index_words[] = "z j index indices term terms mode modes zernike zernikes noll "
                                  "fringe osa ansi coefficients";

enum { REMEMBERED = 4 };

typedef enum { NOTHING, REMARK, DOUBT, START } verdict;

typedef struct {
    verdict kind;
    size_t line;
    int64_t index;
} origin;

/* The 4 of "Z4", or of "4" if it `may_be_bare`. */
static bool read_index(int64_t *index, zk_slice word, bool may_be_bare)
{
    const bool has_letter = word.length > 1 && zk_is_among(*word.at, "zZ");
    const char *end = zk_slice_end(word);
    return (has_letter || may_be_bare) && !(*end == '.' && zk_is_digit(end[1])) &&
           zk_slice_integer(index, zk_slice_from(word, has_letter)) && *index <= ZK_MAX_INDEX;
}

/* Takes the "-Z6" of "Z4-Z6" off `rest`. */
static bool take_range_end(int64_t *last, zk_slice *rest)
{
    zk_slice after = *rest;
    zk_slice word = zk_slice_token(&after, gaps);
    const zk_slice link = zk_slice_strip(zk_slice_between(rest->at, word.at), " ");
    const bool is_worded = zk_slice_is(word, "to through");
    if (is_worded)
        word = zk_slice_token(&after, gaps);
    if (!(is_worded || zk_slice_is(link, "- -- – .. ... …")) || !read_index(last, word, true))
        return false;
    *rest = after;
    return true;
}

/* "first index: 4" and "starts at Z2" speak of the list, but "coma starts at Z7" does not. `before`
 * has the words before the index, the nearest first. */
static verdict judge_start(const zk_slice *before, bool is_named)
{
    for (size_t i = 0; i + 1 < REMEMBERED; i++) {
        const bool is_first = zk_slice_is(before[i], "first") && i > 0 &&
                              zk_slice_is(before[i - 1], "index term mode j coefficient value");
        if (!is_first && !zk_slice_is(before[i], "start starts starting begins beginning"))
            continue;
        const zk_slice subject = before[i + 1];
        const bool is_of_list = subject.length == 0 || *zk_slice_end(subject) != ' ' ||
                                zk_slice_is(subject, "the list values coefficients data");
        if (is_named)
            return is_of_list ? START : DOUBT;
        return i == 1 && zk_slice_is(before[0], "at from with") ? REMARK : NOTHING;
    }
    if (!is_named)
        return NOTHING;
    return before[0].length == 0 || zk_slice_is(before[0], "from") ? DOUBT : REMARK;
}

static bool tells_of_removal(zk_slice text)
{
    static const char *const stems[] = {"remov",    "omit",    "exclu",  "without",  "skip",
                                        "subtract", "dropped", "zeroed", "no piston"};
    for (size_t i = 0; i < ZK_COUNT(stems); i++)
        if (zk_slice_find(text, stems[i]))
            return true;
    return false;
}

static void keep(origin *best, zk_reader *in, origin found)
{
    if (found.kind == START && best->kind == START && found.index != best->index)
        zk_refuse(in, found.line,
                  "the values are said to start both at %" PRId64 " and at %" PRId64
                  "; number them (Z4)",
                  best->index, found.index);
    if (found.kind > best->kind)
        *best = found;
}

static void read_title(origin *best, zk_reader *in, const zk_line *line)
{
    const int64_t usual = zk_scheme_facts(in->load->scheme)->first;
    const bool has_removal = tells_of_removal(line->text);
    const bool starts_with_zero = zk_slice_strip(in->records[0].value, "+-0.,eE").length == 0;
    zk_slice before[REMEMBERED] = {{0}};
    zk_slice rest = line->text;
    if (has_removal && !starts_with_zero && zk_slice_find(rest, "piston"))
        keep(best, in, (origin){REMARK, line->number, 0});
    for (zk_slice word; (word = zk_slice_token(&rest, gaps)).length > 0 && zk_reader_step(in);) {
        origin found = {NOTHING, line->number, 0};
        int64_t last = 0;
        if (read_index(&found.index, word, true)) {
            const bool is_label = !zk_is_digit(*word.at);
            const bool is_named = is_label || zk_slice_is(before[0], index_words);
            found.kind = judge_start(before, is_named);
            if (is_named && take_range_end(&last, &rest) && last > found.index) {
                const bool fits = last - found.index + 1 == (int64_t)in->count;
                found.kind = has_removal ? (fits ? DOUBT : REMARK) : fits ? START : DOUBT;
            } else if (!is_label && is_named && found.kind == REMARK) {
                found.kind = NOTHING; /* "Zernike 37" counts the terms */
            }
            if (found.kind != START && found.index == usual)
                found.kind = has_removal && !starts_with_zero ? REMARK : NOTHING;
            keep(best, in, found);
        }
        memmove(before + 1, before, sizeof before - sizeof *before);
        before[0] = word;
    }
}

void zk_find_origin(const zk_list *list, size_t last_title)
{
    zk_reader *in = list->in;
    const zk_scheme_row *scheme = zk_scheme_facts(in->load->scheme);
    origin best = {NOTHING, 0, 0};
    if (in->count == 0 || in->records[0].j.at || in->records[0].n.at)
        return;
    for (zk_line line = {0}; zk_next_line(in, &line) && line.number <= last_title;)
        read_title(&best, in, &line);
    if (best.kind == START)
        in->skipped = best.index - scheme->first;
    else if (best.kind == DOUBT && !in->load->column && !in->load->row)
        zk_refuse(in, best.line,
                  "the values may start at index %" PRId64 "; if so, write '# first index: %" PRId64
                  "' above them, and if at piston, give %s=",
                  best.index, best.index, list->row ? "row" : "column");
    else if (best.kind != NOTHING)
        zk_remark(in, best.line,
                  "the first value was read as piston; if it is another term, write a line such as "
                  "'# first index: 4' above the values");
}
