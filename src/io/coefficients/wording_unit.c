/* Units, scale factors and wavelengths in a file's own words. */
#include "io/coefficients/facts.h"
#include "io/coefficients/wording.h"

enum { LONGEST_LOOK = 80 };

static zk_slice near_part(zk_slice text)
{
    return (zk_slice){text.at, text.length < LONGEST_LOOK ? text.length : LONGEST_LOOK};
}

static bool starts_power(zk_slice text)
{
    return zk_slice_starts(text, "10^") || zk_slice_starts(text, "10**") ||
           zk_slice_starts(text, "10⁻") || zk_slice_starts(text, "10³") ||
           ((zk_slice_starts(text, "1e") || zk_slice_starts(text, "10e")) &&
            zk_scan_numeral(text).length > 2);
}

/* `before` is the last character that is no blank. The x of "100 x 100" multiplies nothing. */
static bool starts_factor(zk_slice text, char before, bool starts_word)
{
    const size_t sign = zk_slice_starts(text, "×") ? strlen("×") : zk_is_among(*text.at, "xX*/");
    const zk_slice number = zk_slice_trim(zk_slice_from(text, sign));
    if (sign == 0)
        return starts_word &&
               (starts_power(text) || (zk_is_among(before, "([") && zk_slice_starts(text, "0.0") &&
                                       zk_slice_find(text, "1 ")));
    return !zk_is_digit(before) && (starts_word || !zk_is_letter(*text.at)) &&
           (zk_slice_starts(number, "10") || zk_slice_starts(number, "0.0") ||
            starts_power(number));
}

void zk_check_scale(zk_reader *in, size_t line, zk_slice text)
{
    char before = ' ';
    text = near_part(text);
    for (size_t i = 0; i < text.length && !zk_is_among(text.at[i], ",;@="); i++) {
        const zk_slice rest = zk_slice_from(text, i);
        if (zk_slice_starts(rest, " at ") || zk_slice_starts(rest, " of "))
            return;
        if (starts_factor(rest, before, i == 0 || zk_is_among(text.at[i - 1], " \t([_")))
            zk_refuse(in, line,
                      "'%.*s' is a scale factor, which may have been applied or not; write the "
                      "values in full, and remove it",
                      ZK_QUOTED(zk_slice_strip(rest, " )]\"")));
        if (!zk_is_blank(text.at[i]))
            before = text.at[i];
    }
}

static void note_unit(zk_reader *in, size_t line, zk_slice unit)
{
    if (in->load->sources[ZK_FACT_UNIT] != ZK_GIVEN && in->unit_line != line)
        zk_remark(in, line, "the unit '%.*s' was not understood; unit= supplies one",
                  ZK_QUOTED(unit));
    in->unit_line = line;
}

bool zk_note_foreign_unit(zk_reader *in, size_t line, zk_slice word)
{
    const bool is_foreign =
        zk_slice_is(word, "rad radian radians mrad µrad urad deg degrees mλ milli milliwave "
                          "milliwaves mwave mwaves mwv Å \xE2\x84\xAB angstrom angstroms fringes "
                          "pm cm inch inches µin uin diopters dioptres");
    if (is_foreign)
        note_unit(in, line, word);
    return is_foreign;
}

/* The "633 nm" that starts the text, or nothing. Larger units are those of pupils. */
static zk_slice light_length(zk_slice text)
{
    zk_slice rest = zk_slice_from(text, zk_scan_numeral(text).length);
    const bool has_number = rest.at > text.at;
    const zk_unit unit = zk_slice_unit(zk_slice_token(&rest, " \t,;)]\"."));
    const bool is_light = has_number && (unit == ZK_NANOMETRES || unit == ZK_MICROMETRES);
    return zk_slice_between(text.at, is_light ? rest.at : text.at);
}

void zk_state_light(zk_reader *in, size_t line, zk_slice previous, zk_slice word, zk_slice rest)
{
    static const char links[] = " \t,()[]@=_";
    const char *mark = memchr(word.at, '@', word.length);
    if (mark) {
        rest = zk_slice_between(mark, zk_slice_end(rest));
        word = zk_slice_between(word.at, mark);
    }
    /* "0.5 waves (316 nm)" is a figure in two units. */
    const bool is_waves = zk_slice_unit(word) == ZK_WAVES && !zk_is_numeral(previous);
    if (!is_waves && !mark && !zk_slice_is(word, "at"))
        return;
    rest = zk_slice_strip(near_part(rest), links);
    if (zk_slice_starts(rest, "at ") || zk_slice_starts(rest, "of "))
        rest = zk_slice_trim(zk_slice_from(rest, strlen("at ")));
    const zk_slice length = light_length(rest);
    if (length.length > 0 && !(is_waves && zk_state_wavelength(in, line, length, ZK_UNITLESS)))
        in->hints[ZK_HINT_WAVELENGTH] = (zk_hint){line, length, false};
}

/* What stands in brackets after the name of the values is most likely their unit. */
static void note_brackets(zk_reader *in, size_t line, zk_slice heading)
{
    zk_scheme scheme = ZK_NOLL;
    size_t open = 0;
    while (open < heading.length && !zk_is_among(heading.at[open], "(["))
        open++;
    zk_slice rest = zk_slice_from(heading, open);
    const zk_slice inside = zk_slice_token(&rest, "()[]");
    for (rest = inside; rest.length > 0;) {
        zk_slice words = rest;
        if (zk_take_scheme(&scheme, &words) || light_length(rest).length > 0 ||
            zk_slice_find(near_part(rest), "=") ||
            zk_slice_is(zk_slice_token(&rest, " -"),
                        "rms peak pv orthonormal normalized normalised"))
            return;
    }
    if (inside.length > 0)
        note_unit(in, line, inside);
}

void zk_state_units(zk_reader *in, size_t line, zk_slice heading, bool may_name_term)
{
    static const char gaps[] = " \t_-./()[]#@,=";
    bool has_unit = false;
    zk_slice previous = {0};
    for (zk_slice rest = heading; rest.length > 0 && zk_reader_step(in);) {
        const char *start = rest.at;
        const zk_slice word = zk_slice_token(&rest, gaps);
        const zk_unit unit = zk_slice_unit(word);
        if (start == heading.at || *start == ',')
            zk_check_scale(in, line, zk_slice_between(start + (*start == ','), zk_slice_end(rest)));
        zk_state_light(in, line, (zk_slice){0}, word, rest);
        if (*rest.at == '@' || zk_slice_starts(rest, " @"))
            zk_state_light(in, line, previous, (zk_slice){rest.at, 1 + (*rest.at == ' ')}, rest);
        /* The nm of "value at 633 nm" belongs to the 633, and "wave 1" names a set. */
        if (word.length > 0 && zk_is_digit(*word.at) && zk_slice_starts(rest, " ") &&
            !zk_slice_starts(rest, " (") && !zk_slice_starts(rest, " [")) {
            zk_slice_token(&rest, gaps);
        } else if (zk_note_foreign_unit(in, line, word)) {
            has_unit = true;
        } else if (unit && (word.length < heading.length || unit != ZK_METRES) &&
                   !zk_slice_is(previous, "milli") && !zk_slice_starts(rest, "=") &&
                   !zk_slice_starts(rest, " =") &&
                   (!zk_slice_is(word, "wave lambda") ||
                    (word.at > heading.at && zk_is_among(word.at[-1], "([") &&
                     zk_is_among(*rest.at, ")]")))) {
            zk_state_unit(in, line, unit);
            has_unit = true;
        }
        previous = word;
    }
    if (!has_unit && !may_name_term)
        note_brackets(in, line, heading);
}
