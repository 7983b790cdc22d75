#include "io/coefficients/facts.h"

#include "base/number.h"
#include "core/term/scheme.h"

static const char *const fact_names[ZK_FACT_COUNT] = {"scheme",      "norm", "sign",
                                                      "obscuration", "unit", "wavelength"};

const char *zk_fact_name(zk_fact fact)
{
    return fact_names[fact];
}

const char *zk_fact_option(const zk_load *load, zk_fact fact)
{
    static const char *const converting[ZK_FACT_COUNT] = {[ZK_FACT_SCHEME] = "from",
                                                          [ZK_FACT_NORM] = "from-norm",
                                                          [ZK_FACT_OBSCURATION] =
                                                              "from-obscuration"};
    return load->is_converting && converting[fact] ? converting[fact] : fact_names[fact];
}

void zk_put_fact(zk_text *out, const zk_load *load, zk_fact fact)
{
    switch (fact) {
    case ZK_FACT_SCHEME:
        zk_put(out, zk_scheme_name(load->scheme));
        break;
    case ZK_FACT_NORM:
        zk_put(out, zk_norm_name(load->norm));
        break;
    case ZK_FACT_SIGN:
        zk_put(out, load->sign == ZK_SIGN_OSA ? "osa" : "zhang");
        break;
    case ZK_FACT_OBSCURATION:
        zk_put_pupil_ratio(out, load->value.pupil);
        break;
    case ZK_FACT_UNIT:
        zk_put(out, load->value.unit ? zk_unit_name(load->value.unit) : "none");
        break;
    default:
        zk_put_rational(out, load->value.wavelength);
        zk_put(out, "um");
    }
}

/* `choice` is the fact if that is an enum, and `number` if it is a rational. */
static void state(zk_reader *in, size_t line, zk_fact fact, int choice, mpq_srcptr number)
{
    zk_load *load = in->load;
    zk_text before = {0};
    zk_text after = {0};
    zk_put_fact(&before, load, fact);
    if (fact == ZK_FACT_SCHEME)
        load->scheme = (zk_scheme)choice;
    else if (fact == ZK_FACT_NORM)
        load->norm = (zk_norm)choice;
    else if (fact == ZK_FACT_SIGN)
        load->sign = (zk_sign)choice;
    else if (fact == ZK_FACT_UNIT)
        load->value.unit = (zk_unit)choice;
    else if (fact == ZK_FACT_OBSCURATION)
        load->value.pupil = zk_annulus(number);
    else
        mpq_set(load->value.wavelength, number);
    zk_put_fact(&after, load, fact);
    const char *old = zk_text_string(&before);
    const char *new = zk_text_string(&after);
    if (load->sources[fact] == ZK_GIVEN && strcmp(old, new) != 0)
        zk_refuse(in, line, "%s=%s contradicts the file, whose %s is %s; leave the option out",
                  zk_fact_option(load, fact), old, fact_names[fact], new);
    if (load->sources[fact] == ZK_STATED && strcmp(old, new) != 0)
        zk_refuse(in, line, "the file gives its %s both as %s and as %s", fact_names[fact], old,
                  new);
    load->sources[fact] = ZK_STATED;
    zk_text_clear(&before);
    zk_text_clear(&after);
}

void zk_state_scheme(zk_reader *in, size_t line, zk_scheme scheme)
{
    state(in, line, ZK_FACT_SCHEME, (int)scheme, NULL);
}

void zk_state_norm(zk_reader *in, size_t line, zk_norm norm)
{
    state(in, line, ZK_FACT_NORM, (int)norm, NULL);
}

void zk_state_sign(zk_reader *in, size_t line, zk_sign sign)
{
    state(in, line, ZK_FACT_SIGN, (int)sign, NULL);
}

void zk_state_unit(zk_reader *in, size_t line, zk_unit unit)
{
    state(in, line, ZK_FACT_UNIT, (int)unit, NULL);
}

void zk_state_circle(zk_reader *in, size_t line)
{
    zk_state_obscuration(in, line, (zk_slice){"0", 1});
}

/* A long exponent would take long to find out of range. */
static bool has_small_exponent(zk_slice text)
{
    const char *exponent = zk_slice_find(text, "e");
    return !exponent || zk_slice_end(text) - exponent <= (ptrdiff_t)strlen("e-01");
}

bool zk_state_obscuration(zk_reader *in, size_t line, zk_slice text)
{
    char plain[2 * ZK_MAX_OBSCURATION_DIGITS + 8];
    if (text.length >= sizeof plain || !has_small_exponent(text))
        return false;
    snprintf(plain, sizeof plain, "%.*s", (int)text.length, text.at);
    char *comma = strchr(plain, ',');
    if (comma)
        *comma = '.';
    zk_job silent = {0};
    mpq_t ratio;
    mpq_init(ratio);
    const bool is_valid = zk_read_obscuration(ratio, plain, &silent) == ZK_OK;
    if (is_valid)
        state(in, line, ZK_FACT_OBSCURATION, 0, ratio);
    mpq_clear(ratio);
    return is_valid;
}

bool zk_state_wavelength(zk_reader *in, size_t line, zk_slice text, zk_unit unit)
{
    enum { MOST_BITS = 600 };
    const zk_slice number = {text.at, zk_scan_numeral(text).length};
    const zk_slice suffix = zk_slice_trim(zk_slice_from(text, number.length));
    const bool is_bare = suffix.length == 0 && unit == ZK_UNITLESS;
    unit = is_bare ? ZK_MICROMETRES : suffix.length > 0 ? zk_slice_unit(suffix) : unit;
    mpq_t wavelength;
    mpq_t size;
    mpq_inits(wavelength, size, NULL);
    const bool is_valid = zk_unit_size(size, unit, wavelength) &&
                          zk_slice_number(wavelength, number, MOST_BITS) == ZK_OK &&
                          mpq_sgn(wavelength) > 0 && zk_rational_bits(wavelength) <= MOST_BITS &&
                          !(is_bare && mpq_cmp_ui(wavelength, ZK_SURELY_NANOMETRES, 1) >= 0);
    mpq_mul(wavelength, wavelength, size);
    if (is_valid)
        state(in, line, ZK_FACT_WAVELENGTH, 0, wavelength);
    mpq_clears(wavelength, size, NULL);
    return is_valid;
}

bool zk_slice_scheme(zk_scheme *scheme, zk_slice word)
{
    for (int i = 0; i < ZK_SCHEME_COUNT; i++) {
        const zk_scheme_row *row = zk_scheme_facts((zk_scheme)i);
        if (zk_slice_is(word, row->name) || (row->alias && zk_slice_is(word, row->alias))) {
            *scheme = (zk_scheme)i;
            return true;
        }
    }
    return false;
}

bool zk_take_scheme(zk_scheme *scheme, zk_slice *rest)
{
    static const struct {
        const char *first;
        const char *second;
        zk_scheme scheme;
    } pairs[] = {{"extended", "fringe", ZK_XFRINGE},
                 {"code", "v", ZK_CODEV},
                 {"zemax zernike", "standard", ZK_NOLL},
                 {"osa", "ansi", ZK_OSA}};
    static const char ends[] = " \t#%!,;:=()[]|\"/_-.'";
    const zk_slice word = zk_slice_token(rest, ends);
    for (size_t i = 0; i < ZK_COUNT(pairs); i++) {
        zk_slice after = *rest;
        if (zk_slice_is(word, pairs[i].first) &&
            zk_slice_is(zk_slice_token(&after, ends), pairs[i].second)) {
            *scheme = pairs[i].scheme;
            *rest = after;
            return true;
        }
    }
    return zk_slice_scheme(scheme, word);
}
