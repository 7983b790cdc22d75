#include "core/expression/literals.h"

#include "base/number.h"
#include "core/expression/formula_value.h"

/* The bytes of the signed whole number at the start of the text, or 0. */
static size_t integer_length(const char *text)
{
    const size_t sign = *text == '-' || *text == '+';
    const size_t digits = strspn(text + sign, "0123456789");
    return digits > 0 ? sign + digits : 0;
}

/* The bytes of Fortran's d or Mathematica's *^ before an exponent of ten, or 0. In 2d-1, a
 * variable d comes first. */
static size_t exponent_mark_length(const zk_parser *p, const char *text)
{
    const size_t length = zk_starts_with(text, "*^") ? 2 : zk_lower(*text) == 'd';
    if (length == 0 || integer_length(text + length) == 0)
        return 0;
    const zk_token name = zk_scan(text);
    return zk_names_variable(p->scope, &name) ? 0 : length;
}

/* Whether the next token only says what type the number before it has: 0.5f, 1.0_dp. */
static bool is_type_suffix(const zk_parser *p, const zk_token *number)
{
    const char *name = p->token.name;
    const bool is_real = memchr(number->start, '.', number->length) != NULL;
    const bool is_c = is_real && (strcmp(name, "f") == 0 || strcmp(name, "l") == 0);
    const bool is_fortran = is_real && name[0] == '_' && name[1];
    return (is_c || is_fortran) && zk_is_attached(p) && !zk_names_variable(p->scope, &p->token);
}

static bool is_length_word(const char *name)
{
    mpq_t size;
    mpq_init(size);
    const bool is_length = *name && zk_length_size(size, name, strlen(name));
    mpq_clear(size);
    return is_length;
}

bool zk_is_unit_word(const char *name)
{
    return strcmp(name, "m") != 0 &&
           (is_length_word(name) || zk_unit_from_name(name, strlen(name)) == ZK_WAVES);
}

zk_status zk_parse_unit(zk_parser *p, zk_wavefront *number)
{
    const char *name = p->token.name;
    zk_status status = ZK_OK;
    number->unit = zk_unit_from_name(name, strlen(name));

    /* A length that is no unit of wavefronts, such as cm, becomes millimetres. */
    if (number->unit == ZK_UNITLESS) {
        zk_sum size = {0};
        zk_length_size(zk_sum_entry(&size, ZK_UNIT_KEY)->q, name, strlen(name));
        status = zk_sum_scale(&number->sum, &size, p->calculation->job);
        number->unit = ZK_MILLIMETRES;
        zk_sum_clear(&size);
    }

    if (p->scope->wavelength)
        mpq_set(number->wavelength, p->scope->wavelength);
    if (zk_is_length(number->unit))
        p->last_length = p->token.start;
    zk_parser_advance(p);
    return status;
}

static zk_status set_decimal(zk_parser *p, zk_wavefront *value, const char *digits, size_t length)
{
    mpq_t q;
    mpq_init(q);
    const zk_status status = zk_decimal_value(q, digits, length, ZK_MAX_NUMBER_DIGITS);
    zk_sum_add(&value->sum, ZK_UNIT_KEY, q);
    mpq_clear(q);
    if (status != ZK_OK)
        return zk_fail(p->calculation->job, status, "the number is past the limit of %d digits",
                       ZK_MAX_NUMBER_DIGITS);

    if (value->sum.widest > p->widest_number)
        p->widest_number = value->sum.widest;
    return zk_sum_check(&value->sum, 0, p->calculation->job);
}

zk_status zk_parse_number(zk_parser *p, zk_wavefront *value)
{
    const zk_token number = p->token;
    const char *end = number.start + number.length;
    const bool has_exponent = strspn(number.start, "0123456789.") < number.length;
    const size_t mark = has_exponent ? 0 : exponent_mark_length(p, end);

    zk_status status = ZK_OK;
    if (mark == 0) {
        status = set_decimal(p, value, number.start, number.length);
    } else {
        const size_t length = integer_length(end + mark);
        zk_text plain = {0};
        zk_putf(&plain, "%.*se%.*s", (int)number.length, number.start, (int)length, end + mark);
        status = set_decimal(p, value, zk_text_string(&plain), plain.length);
        zk_text_clear(&plain);
        end += mark + length;
    }

    zk_parser_resume(p, end);
    if (is_type_suffix(p, &number))
        zk_parser_advance(p);

    /* The unit binds first in 4mm/6mm, but not in 10^3 nm. */
    const bool has_unit = status == ZK_OK && p->token.kind == ZK_TOKEN_NAME && !p->is_in_exponent &&
                          is_length_word(p->token.name) && !zk_names_variable(p->scope, &p->token);
    return has_unit ? zk_parse_unit(p, value) : status;
}

typedef enum {
    NO_LIST,
    WITH_COMMAS,
    WITH_BLANKS,    /* [0 0 -1] */
    SUM_LIKE_A_LIST /* [1 -3], which is -2 */
} list_shape;

/* Of a bracket without commas: whether it holds only numbers, each with its own sign. */
static list_shape shape_between_blanks(const zk_parser *p)
{
    list_shape shape = NO_LIST;
    zk_token token = zk_scan_after(&p->token);
    for (size_t count = 0; token.symbol != ')'; count++, token = zk_scan_after(&token)) {
        const bool has_sign = token.symbol == '-' || token.symbol == '+';
        const zk_token number = has_sign ? zk_scan_after(&token) : token;
        const bool stands_apart = count == 0 || token.start[-1] == ' ';
        if (number.kind != ZK_TOKEN_NUMBER || !stands_apart ||
            (has_sign && number.start != token.start + token.length))
            return NO_LIST;

        if (count > 0 && shape != WITH_BLANKS)
            shape = has_sign ? SUM_LIKE_A_LIST : WITH_BLANKS;
        token = number;
    }
    return shape;
}

/* Not in round brackets, where 0,5 is more likely a decimal comma. */
static list_shape shape_of(const zk_parser *p)
{
    if (*p->token.start != '[' && *p->token.start != '{')
        return NO_LIST;
    if (zk_opens_several(p))
        return WITH_COMMAS;
    return *p->token.start == '[' ? shape_between_blanks(p) : NO_LIST;
}

static zk_status parse_signed_number(zk_parser *p, zk_wavefront *value)
{
    const bool is_negative = !zk_parser_accept(p, '+') && zk_parser_accept(p, '-');
    const zk_status status = p->primary(p, value);
    if (is_negative)
        zk_wavefront_negate(value);
    return status;
}

/* Reads a coefficient, and adds that multiple of the term j. */
static zk_status add_item(zk_parser *p, zk_wavefront *list, int64_t j, zk_grammar_rule *rule)
{
    const zk_scope *scope = p->scope;
    const zk_formula_options options = {.norm = scope->norm, .pupil = scope->pupil};
    const char *start = p->token.start;
    zk_job *job = p->calculation->job;
    zk_term term = {0};
    zk_wavefront coefficient;
    zk_wavefront part;
    zk_wavefront_init(&coefficient);
    zk_wavefront_init(&part);

    zk_status status = zk_parser_descend(p, rule, &coefficient, list);
    if (status == ZK_OK && !zk_is_number(&coefficient.sum, true))
        status = zk_fail(job, ZK_EINVAL,
                         "a list holds the coefficients, as in [0, 0, 0, 0.25]; terms are added "
                         "up, as in Z4 + Z11");
    if (status == ZK_OK)
        status = zk_read_index(&term, scope->reading.scheme, j, job);
    if (status == ZK_OK)
        status = zk_term_value(&part, term, &options, job);
    if (status == ZK_OK)
        status = zk_wavefront_multiply(&part, &coefficient, p->calculation);
    if (status == ZK_OK)
        status = zk_wavefront_add(list, &part, p->calculation);

    zk_wavefront_clear(&coefficient);
    zk_wavefront_clear(&part);
    return zk_parser_place(p, start, status);
}

static zk_status parse_list(zk_parser *p, zk_wavefront *value, list_shape shape)
{
    int64_t j = zk_scheme_facts(p->scope->reading.scheme)->first;
    zk_status status = ZK_OK;
    p->has_wavefronts = true;
    value->pupil = p->scope->pupil;

    for (bool goes_on = true; goes_on && status == ZK_OK && p->token.symbol != ')'; j++) {
        status = add_item(p, value, j, shape == WITH_COMMAS ? p->sum : parse_signed_number);
        goes_on = p->token.symbol == ',' || *p->token.start == ';';
        if (goes_on && status == ZK_OK)
            zk_parser_advance(p);
        goes_on |= shape == WITH_BLANKS;
    }
    return status;
}

zk_status zk_parse_bracket(zk_parser *p, zk_wavefront *value)
{
    const char *start = p->token.start;
    const list_shape shape = shape_of(p);
    const bool is_list = shape == WITH_COMMAS || shape == WITH_BLANKS;
    const bool was_in_exponent = p->is_in_exponent;
    zk_parser_advance(p);

    p->is_in_exponent = false;
    const zk_status status =
        is_list ? parse_list(p, value, shape) : zk_parser_descend(p, p->sum, value, NULL);
    p->is_in_exponent = was_in_exponent;
    if (status != ZK_OK)
        return status;
    if (!zk_parser_accept(p, ')'))
        return zk_parser_unexpected(p, is_list ? "',' or ']'" : "')'");

    if (is_list && zk_is_attached(p) && *p->token.start == '\'')
        zk_parser_advance(p); /* MATLAB's column */
    if (shape == SUM_LIKE_A_LIST)
        zk_parser_remark(p, "%.*s is read as a sum; a list of coefficients has commas",
                         zk_excerpt_length(p, start), start);
    return ZK_OK;
}

/* Without braces, LaTeX takes one digit: \frac12. */
static zk_status parse_fraction_part(zk_parser *p, zk_wavefront *value)
{
    const char *start = p->token.start;
    if (!zk_is_digit(*start))
        return p->primary(p, value);
    zk_parser_resume(p, start + 1);
    return set_decimal(p, value, start, 1);
}

zk_status zk_parse_fraction(zk_parser *p, zk_wavefront *above, zk_wavefront *below)
{
    zk_parser_advance(p);
    const zk_status status = zk_parser_descend(p, parse_fraction_part, above, NULL);
    return status == ZK_OK ? zk_parser_descend(p, parse_fraction_part, below, above) : status;
}
