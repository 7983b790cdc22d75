#include "io/coefficients/keys.h"

#include "io/coefficients/facts.h"
#include "io/coefficients/wording.h"

static const char word_ends[] = " \t#%!,;:=()[]|\"";

/* Each is false if it cannot make sense of the value. */
typedef bool value_reader(zk_reader *in, size_t line, zk_slice value);

static zk_slice first_word(zk_slice text)
{
    return zk_slice_strip(zk_slice_token(&text, word_ends), ".");
}

static bool read_scheme(zk_reader *in, size_t line, zk_slice value)
{
    zk_scheme scheme = ZK_NOLL;
    const bool is_known = zk_take_scheme(&scheme, &value);
    if (is_known)
        zk_state_scheme(in, line, scheme);
    return is_known;
}

static bool read_norm(zk_reader *in, size_t line, zk_slice value)
{
    const zk_slice word = first_word(value);
    const bool is_known =
        zk_slice_is(word, "rms peak orthonormal") && !zk_slice_starts(value, "peak to ");
    if (is_known)
        zk_state_norm(in, line, zk_slice_is(word, "peak") ? ZK_NORM_PEAK : ZK_NORM_RMS);
    return is_known;
}

static bool read_sign(zk_reader *in, size_t line, zk_slice value)
{
    const zk_slice word = first_word(value);
    const bool is_known = zk_slice_is(word, "zhang osa ansi osa/ansi");
    if (is_known)
        zk_state_sign(in, line, zk_slice_is(word, "zhang") ? ZK_SIGN_ZHANG : ZK_SIGN_OSA);
    return is_known;
}

static bool read_obscuration(zk_reader *in, size_t line, zk_slice value)
{
    const zk_slice number = zk_slice_strip(zk_slice_token(&value, " \t;)\""), ",");
    return !zk_slice_starts(zk_slice_trim(value), "%") && !zk_slice_unit(first_word(value)) &&
           zk_state_obscuration(in, line, number);
}

static bool read_unit(zk_reader *in, size_t line, zk_slice value)
{
    zk_slice name = first_word(value);
    const zk_unit unit = zk_slice_unit(zk_slice_token(&name, "@"));
    if (unit || zk_note_foreign_unit(in, line, first_word(value)) || !zk_is_letter(*value.at) ||
        zk_is_among(*value.at, "xX"))
        zk_check_scale(in, line, value);
    if (unit)
        zk_state_unit(in, line, unit);
    return unit != ZK_UNITLESS;
}

static bool read_length(zk_reader *in, size_t line, zk_slice value, zk_unit unit)
{
    zk_slice rest = zk_slice_from(value, zk_scan_numeral(value).length);
    const char *number_end = rest.at;
    if (rest.length > 1 && zk_is_among(*rest.at, ",.") && zk_is_digit(rest.at[1]))
        return false;
    const bool has_unit = zk_slice_unit(zk_slice_token(&rest, " \t,;)\"."));
    return zk_state_wavelength(in, line,
                               zk_slice_between(value.at, has_unit ? rest.at : number_end), unit);
}

static bool read_wavelength(zk_reader *in, size_t line, zk_slice value)
{
    return read_length(in, line, value, ZK_UNITLESS);
}

static bool read_micrometres(zk_reader *in, size_t line, zk_slice value)
{
    return read_length(in, line, value, ZK_MICROMETRES);
}

static bool read_nanometres(zk_reader *in, size_t line, zk_slice value)
{
    return read_length(in, line, value, ZK_NANOMETRES);
}

static bool read_measured(zk_reader *in, size_t line, zk_slice value)
{
    (void)line;
    in->is_exact = zk_slice_is(first_word(value), "false");
    return zk_slice_is(first_word(value), "true false");
}

static bool read_precision(zk_reader *in, size_t line, zk_slice value)
{
    (void)line;
    int64_t bits = 0;
    const bool is_valid = zk_slice_integer(&bits, first_word(value)) &&
                          bits > 2 * ZK_DOUBTFUL_BITS &&
                          (size_t)bits <= zk_calculation_for(ZK_MAX_VALUE_DIGITS, in->job).bits;
    in->precision = is_valid ? (size_t)bits : 0;
    return is_valid;
}

typedef struct {
    const char *names;
    value_reader *read;
    zk_fact fact; /* ZK_FACT_COUNT for a key that only a saved file has */
} key_row;

static const key_row keys[] = {
    {"scheme numbering ordering indexing convention", read_scheme, ZK_FACT_SCHEME},
    {"norm normalization normalisation", read_norm, ZK_FACT_NORM},
    {"obscuration obscuration_ratio obstruction ε epsilon", read_obscuration, ZK_FACT_OBSCURATION},
    {"unit units", read_unit, ZK_FACT_UNIT},
    {"wavelength lambda λ", read_wavelength, ZK_FACT_WAVELENGTH},
    {"wavelength_um", read_micrometres, ZK_FACT_WAVELENGTH},
    {"wavelength_nm", read_nanometres, ZK_FACT_WAVELENGTH},
    {"measured", read_measured, ZK_FACT_COUNT},
    {"precision_bits", read_precision, ZK_FACT_COUNT},
};

static const key_row *find_key(zk_slice word)
{
    for (size_t i = 0; i < ZK_COUNT(keys); i++)
        if (zk_slice_is(word, keys[i].names))
            return &keys[i];
    return NULL;
}

bool zk_is_key(zk_slice word)
{
    const key_row *key = find_key(word);
    return key && key->fact != ZK_FACT_COUNT;
}

void zk_state_key(zk_reader *in, size_t line, zk_slice key, zk_slice value)
{
    const key_row *row = find_key(key);
    if (zk_state_normalised(in, line, key, value) || !row ||
        (row->fact == ZK_FACT_COUNT && !in->is_saved))
        return;
    const bool may_be_absent = row->fact >= ZK_FACT_OBSCURATION;
    if ((may_be_absent && zk_slice_is(first_word(value), "none null")) ||
        row->read(in, line, value))
        return;
    if (in->is_saved)
        zk_refuse(in, line, "'%.*s' is no valid %.*s", ZK_QUOTED(value), ZK_QUOTED(key));
    else if (in->load->sources[row->fact] == ZK_GIVEN ||
             (row->fact == ZK_FACT_UNIT && in->unit_line == line))
        return;
    else if (row->fact >= ZK_FACT_UNIT)
        zk_remark(in, line, "the %s '%.*s' was not understood; %s= supplies one",
                  zk_fact_name(row->fact), ZK_QUOTED(value), zk_fact_name(row->fact));
    else
        zk_refuse(in, line, "the %s '%.*s' is not understood; say what it is with %s=",
                  zk_fact_name(row->fact), ZK_QUOTED(value), zk_fact_option(in->load, row->fact));
}

/* A value needs little room, and a line may be long. */
static zk_slice start_of(zk_slice rest)
{
    enum { LONGEST_VALUE = 700 };
    return (zk_slice){rest.at, rest.length < LONGEST_VALUE ? rest.length : LONGEST_VALUE};
}

static zk_slice value_in(zk_slice rest)
{
    return zk_slice_strip(start_of(rest), " \t:=,;\"");
}

/* "Wavelength [nm]: 633", with `rest` after the key. */
static bool read_bracketed(zk_reader *in, size_t line, zk_slice rest)
{
    const zk_unit unit = zk_slice_unit(zk_slice_token(&rest, " \t()[]"));
    return unit && rest.length > 0 && read_length(in, line, value_in(zk_slice_from(rest, 1)), unit);
}

/* "unit: nm" counts anywhere; "unit nm" only where it opens the line and makes sense,
 * but a wavelength is one wherever it stands. */
static bool state_after(zk_reader *in, size_t line, zk_slice word, zk_slice rest, bool opens)
{
    const key_row *key = find_key(word);
    if (key && key->read == read_obscuration && zk_slice_starts(rest, " ratio"))
        rest = zk_slice_from(rest, strlen(" ratio"));
    const zk_slice after = key ? zk_slice_strip(start_of(rest), " \t\"") : (zk_slice){0};
    if (after.length == 0)
        return false;
    if (zk_is_among(*after.at, ":=")) {
        zk_state_key(in, line, word, value_in(rest));
        return true;
    }
    if (key->read == read_wavelength && zk_is_among(*after.at, "(["))
        return read_bracketed(in, line, value_in(rest));
    return (opens || key->read == read_wavelength) && key->fact != ZK_FACT_COUNT &&
           key->read(in, line, value_in(rest));
}

/* "coefficients in nm", and the other phrases that `show` puts above its table. */
static void state_phrase(zk_reader *in, size_t line, zk_slice word, zk_slice rest)
{
    if (!zk_slice_is(word, "m waves coefficient coefficients value values norm"))
        return;
    zk_slice after = value_in(rest);
    const zk_slice next = zk_slice_token(&after, word_ends);
    if (zk_slice_is(word, "m")) {
        if (zk_slice_starts(rest, " has the "))
            read_sign(in, line, zk_slice_from(rest, strlen(" has the ")));
    } else if (zk_slice_is(word, "waves")) {
        if (zk_slice_is(next, "of"))
            read_wavelength(in, line, value_in(after));
    } else if (zk_slice_is(next, "in")) {
        read_unit(in, line, zk_slice_trim(after));
    } else if (next.length > 0 && zk_is_among(next.at[-1], "([") &&
               !zk_slice_starts(zk_slice_trim(after), "=")) {
        read_unit(in, line, zk_slice_between(next.at, zk_slice_end(after)));
    }
}

bool zk_is_summary(zk_slice line)
{
    const zk_slice count = zk_slice_token(&line, " \t");
    return zk_is_numeral(count) && zk_slice_find(start_of(line), " norm") &&
           (zk_slice_starts(line, " coefficients (") || zk_slice_starts(line, " coefficient ("));
}

static void state_summary(zk_reader *in, size_t line, zk_slice summary)
{
    zk_slice_token(&summary, "(");
    read_scheme(in, line, summary);
    if (!zk_slice_find(summary, "annular"))
        zk_state_circle(in, line);
}

/* The unit in "pupil unit: mm" is not that of the coefficients. */
static bool is_qualified(zk_slice word, zk_slice previous)
{
    zk_scheme scheme = ZK_NOLL;
    return zk_slice_is(word, "unit units convention") && previous.at &&
           zk_slice_end(previous) + 1 == word.at && word.at[-1] == ' ' &&
           !zk_slice_is(previous, "coefficient value wavefront zernike rms peak") &&
           !zk_slice_scheme(&scheme, previous) && !zk_is_numeral(previous);
}

/* A second line of headings may hold nothing but a unit or a factor. */
static void check_lone_unit(zk_reader *in, size_t line, zk_slice prose)
{
    const zk_slice word = zk_slice_strip(prose, " \t#,;\"()[]-");
    if (word.length > 0 && !zk_note_foreign_unit(in, line, word) && word.at > prose.at &&
        zk_is_among(word.at[-1], "(["))
        zk_check_scale(in, line, word);
}

void zk_state_prose(zk_reader *in, size_t line, zk_slice prose)
{
    zk_slice previous = {0};
    if (zk_is_summary(prose))
        state_summary(in, line, prose);
    check_lone_unit(in, line, prose);
    for (zk_slice word = zk_slice_token(&prose, word_ends); word.length > 0 && zk_reader_step(in);
         word = zk_slice_token(&prose, word_ends)) {
        if (!is_qualified(word, previous) && !state_after(in, line, word, prose, !previous.at))
            state_phrase(in, line, word, prose);
        zk_state_light(in, line, previous, word, prose);
        if (!previous.at && zk_slice_is(word, "scale scaling scale_factor factor multiplier"))
            zk_remark(in, line, "no scale was applied; the values were read as they stand");
        previous = word;
    }
}
