/* The norm and the obscuration in a file's own words. "RMS" also reports a figure, so it takes its
 * meaning from its neighbours. */
#include "core/term/scheme.h"
#include "io/coefficients/facts.h"
#include "io/coefficients/wording.h"

static const char gaps[] = " \t#%!,;:=()[]|\"_-/.";
static const char normalised[] =
    "normalized normalised orthonormal orthonormalized orthonormalised";
static const char subjects[] =
    "coefficient coefficients coeffs value values amplitude amplitudes unit units";

typedef enum { SILENT, FAINT, DOUBTFUL, CLEAR } strength;

typedef struct {
    zk_slice earlier;
    zk_slice previous;
    zk_slice word;
    zk_slice next;
    zk_slice rest; /* after the word */
    bool has_subject;
    zk_text_place place;
} window;

static bool has_digit_first(zk_slice word)
{
    return word.length > 0 && zk_is_digit(*word.at);
}

static zk_slice clause_of(zk_slice rest)
{
    enum { LONGEST_CLAUSE = 80 };
    size_t length = 0;
    while (length < rest.length && length < LONGEST_CLAUSE && !zk_is_among(rest.at[length], ",;"))
        length++;
    return (zk_slice){rest.at, length};
}

/* Whether the clause has a number; if `is_assigned`, one after a colon or an equals sign. */
static bool has_number(zk_slice rest, bool is_assigned)
{
    const zk_slice clause = clause_of(rest);
    for (size_t i = 0; i < clause.length; i++) {
        if (is_assigned ? zk_is_among(clause.at[i], ":=") &&
                              zk_scan_numeral(zk_slice_trim(zk_slice_from(clause, i + 1))).length
                        : zk_is_digit(clause.at[i]))
            return true;
    }
    return false;
}

static bool is_figure(const window *at)
{
    return has_number(at->rest, true) || has_digit_first(at->previous) ||
           zk_scan_numeral(zk_slice_trim(clause_of(at->rest))).length > 0 ||
           (zk_slice_unit(at->previous) && has_digit_first(at->earlier));
}

static bool is_norm_word(zk_slice word)
{
    return zk_slice_is(word, "norm normed normalization normalisation") ||
           zk_slice_is(word, normalised);
}

/* How surely an RMS, a peak or a PV describes the coefficients. */
static strength weigh_measure(const window *at)
{
    if (is_norm_word(at->next) ||
        (is_norm_word(at->earlier) && zk_slice_is(at->previous, "to by")) ||
        (zk_slice_is(at->previous, "unit") && at->previous.at[at->previous.length] != ':'))
        return has_number(at->rest, true) ? SILENT : CLEAR;
    if (at->place != ZK_IN_TITLE)
        return at->place == ZK_OVER_VALUES ? CLEAR : SILENT;
    if (is_figure(at))
        return SILENT;
    const bool has_unit = zk_slice_unit(at->previous) || zk_slice_unit(at->next);
    if (at->has_subject && (has_unit || zk_slice_is(at->previous, "in are as coefficients")))
        return CLEAR;
    if (has_number(at->rest, false))
        return SILENT;
    if (zk_slice_is(at->next, "coefficients coeffs amplitudes"))
        return CLEAR;
    return has_unit || zk_slice_is(at->next, subjects) ? DOUBTFUL : FAINT;
}

/* Radii and coordinates are normalised too. */
static bool is_about_pupil(const window *at)
{
    static const char things[] = "radius radii radial rho r pupil aperture coordinate coordinates "
                                 "field intensity circle disk disc";
    zk_slice rest = clause_of(at->rest);
    zk_slice object = zk_slice_token(&rest, gaps);
    while (zk_slice_is(object, "to by the a unit"))
        object = zk_slice_token(&rest, gaps);
    return zk_slice_is(at->previous, things) || zk_slice_is(object, things) ||
           (zk_slice_is(at->previous, "is are") && zk_slice_is(at->earlier, things));
}

static bool is_denial(zk_slice word)
{
    return zk_slice_is(word, "no false off");
}

bool zk_state_normalised(zk_reader *in, size_t line, zk_slice key, zk_slice answer)
{
    const bool is_yes = zk_slice_is(answer, "yes true on 1 rms");
    if (!zk_slice_is(key, normalised) ||
        !(is_yes || is_denial(answer) || zk_slice_is(answer, "0 peak")))
        return false;
    zk_state_norm(in, line, is_yes ? ZK_NORM_RMS : ZK_NORM_PEAK);
    return true;
}

/* Joins "P-V" and "peak to valley" into one word. */
static bool take_peak_to_valley(window *at)
{
    zk_slice rest = at->rest;
    zk_slice last = zk_slice_token(&rest, gaps);
    if (!zk_slice_is(at->word, "p peak"))
        return zk_slice_is(at->word, "pv ptv p2v");
    if (zk_slice_is(last, "to"))
        last = zk_slice_token(&rest, gaps);
    if (!zk_slice_is(last, "v valley p peak"))
        return false;
    at->word = zk_slice_between(at->word.at, zk_slice_end(last));
    at->rest = rest;
    at->next = zk_slice_token(&rest, gaps);
    return true;
}

static void hint(zk_reader *in, zk_hint_kind kind, size_t line, zk_slice word, strength how)
{
    zk_hint *kept = &in->hints[kind];
    if (how != SILENT && (!kept->line || (how > FAINT && !kept->is_strong)))
        *kept = (zk_hint){line, word, how > FAINT};
}

static void note_obscuration(zk_reader *in, size_t line, const window *at)
{
    if ((zk_slice_starts(at->word, "obscur") || zk_slice_starts(at->word, "obstruct") ||
         zk_slice_is(at->word, "annulus") ||
         (zk_slice_is(at->word, "inner") && zk_slice_is(at->next, "radius diameter"))) &&
        !zk_slice_is(at->previous, "no not non without") &&
        !zk_slice_is(at->earlier, "no without") && !zk_slice_is(at->next, "none null no false"))
        hint(in, ZK_HINT_OBSCURATION, line, at->word, DOUBTFUL);
}

/* Says what the word claims; ZK_HINT_COUNT if nothing. */
static zk_hint_kind weigh(strength *how, zk_reader *in, size_t line, window *at)
{
    const bool is_pv = take_peak_to_valley(at);
    if (is_pv || zk_slice_is(at->word, "rms peak") ||
        (zk_slice_is(at->word, "variance") && zk_slice_is(at->previous, "unit"))) {
        *how = weigh_measure(at);
        return is_pv ? ZK_HINT_PV : zk_slice_is(at->word, "peak") ? ZK_HINT_PEAK : ZK_HINT_RMS;
    }
    if (zk_slice_is(at->word, "unnormalized unnormalised") && at->place == ZK_OVER_VALUES) {
        *how = DOUBTFUL;
        return ZK_HINT_PEAK;
    }
    if (!zk_slice_is(at->word, normalised) || zk_slice_is(at->previous, "rms peak") ||
        (is_about_pupil(at) && !zk_slice_starts(at->word, "ortho")))
        return ZK_HINT_COUNT;
    zk_slice answer = zk_slice_trim(clause_of(at->rest));
    if (answer.length > 0 && zk_is_among(*answer.at, ":=") &&
        zk_state_normalised(in, line, at->word,
                            zk_slice_strip(zk_slice_token(&answer, " \t:=\")"), ".")))
        return ZK_HINT_COUNT;
    /* Alone, "normalised" usually means rms, but some say it of a peak of 1. */
    *how = zk_slice_starts(at->word, "ortho") ? CLEAR : DOUBTFUL;
    if (zk_slice_is(at->previous, "not non un"))
        return ZK_HINT_PEAK;
    return *how == DOUBTFUL && has_number(at->rest, true) ? ZK_HINT_COUNT : ZK_HINT_RMS;
}

void zk_state_basis(zk_reader *in, size_t line, zk_slice text, zk_text_place place)
{
    window at = {.rest = text, .place = place};
    bool is_clear[ZK_HINT_COUNT] = {false};
    bool is_hedged = false;
    while ((at.word = zk_slice_token(&at.rest, gaps)).length > 0 && zk_reader_step(in)) {
        zk_slice ahead = at.rest;
        strength how = SILENT;
        at.next = zk_slice_token(&ahead, gaps);
        const zk_hint_kind kind = weigh(&how, in, line, &at);
        const bool is_denied = zk_slice_is(at.previous, "not non no") ||
                               zk_slice_is(at.earlier, "not") ||
                               (how == CLEAR && is_denial(zk_slice_token(&ahead, gaps)));
        if (kind != ZK_HINT_COUNT) {
            hint(in, kind, line, at.word, how);
            is_clear[kind] |= how == CLEAR;
        }
        /* "Not RMS normalised" and "converted from orthonormal" leave either norm possible. */
        is_hedged |=
            (how == CLEAR && is_denied) ||
            zk_slice_is(at.word, "convert converted was were originally multiply divide") ||
            (how == CLEAR && zk_slice_is(at.previous, "from"));
        note_obscuration(in, line, &at);
        at.has_subject |= zk_slice_is(at.word, subjects);
        at.earlier = at.previous;
        at.previous = at.word;
    }
    if (is_clear[ZK_HINT_PV] || !(is_clear[ZK_HINT_RMS] || is_clear[ZK_HINT_PEAK]))
        return;
    if (!is_hedged && is_clear[ZK_HINT_RMS] != is_clear[ZK_HINT_PEAK]) {
        zk_state_norm(in, line, is_clear[ZK_HINT_RMS] ? ZK_NORM_RMS : ZK_NORM_PEAK);
        return;
    }
    const zk_slice word = in->hints[is_clear[ZK_HINT_RMS] ? ZK_HINT_RMS : ZK_HINT_PEAK].word;
    hint(in, ZK_HINT_RMS, line, word, DOUBTFUL);
    hint(in, ZK_HINT_PEAK, line, word, DOUBTFUL);
}

static void check_hint(zk_reader *in, zk_hint_kind kind, zk_fact fact)
{
    const zk_hint *found = &in->hints[kind];
    const char *option = zk_fact_option(in->load, fact);
    if (!found->line || in->load->sources[fact] >= ZK_GIVEN)
        return;
    if (found->is_strong)
        zk_refuse(in, found->line,
                  "'%.*s' leaves the file's %s in doubt; give %s=", ZK_QUOTED(found->word),
                  zk_fact_name(fact), option);
    else
        zk_remark(in, found->line,
                  "'%.*s' was not taken for the %s; if it is, give %s=", ZK_QUOTED(found->word),
                  zk_fact_name(fact), option);
}

void zk_check_hints(zk_reader *in)
{
    const zk_load *load = in->load;
    const zk_hint *pv = &in->hints[ZK_HINT_PV];
    const zk_norm norm = load->sources[ZK_FACT_NORM]        ? load->norm
                         : !zk_is_circle(load->value.pupil) ? ZK_NORM_RMS
                                                            : zk_scheme_norm(load->scheme);
    if (pv->is_strong && load->sources[ZK_FACT_NORM] < ZK_GIVEN)
        zk_refuse(in, pv->line,
                  "'%.*s' is neither norm; convert the values, or if they are plain coefficients, "
                  "give %s=",
                  ZK_QUOTED(pv->word), zk_fact_option(load, ZK_FACT_NORM));
    else if (pv->is_strong)
        zk_remark(in, pv->line, "'%.*s' is neither norm; the values were read as they stand",
                  ZK_QUOTED(pv->word));
    check_hint(in, norm == ZK_NORM_RMS ? ZK_HINT_PEAK : ZK_HINT_RMS, ZK_FACT_NORM);
    check_hint(in, ZK_HINT_OBSCURATION, ZK_FACT_OBSCURATION);
    if (load->value.unit == ZK_WAVES)
        check_hint(in, ZK_HINT_WAVELENGTH, ZK_FACT_WAVELENGTH);
}
