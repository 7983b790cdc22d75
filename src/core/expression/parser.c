/* sum     = product {("+" | "-") product}
 * product = signed {["*" | "/"] signed}
 * signed  = {"+" | "-"} primary {superscript} ["^" signed]
 * primary = number | term | name | function arguments | "(" sum ")" */
#include "core/expression/parser.h"

#include "base/limits.h"
#include "base/number.h"
#include "core/expression/builtin.h"

typedef struct {
    const char *text;
    zk_token token;
    const char *consumed; /* the end of the token before */
    const zk_scope *scope;
    const zk_calculation *calculation;
    int depth;
    size_t held_bytes; /* of the operands that wait for their partners */
} parser;

typedef zk_status rule(parser *p, zk_wavefront *value);
typedef zk_status operation(zk_wavefront *value, zk_wavefront *other,
                            const zk_calculation *calculation);

static rule parse_sum, parse_signed, parse_primary;

static void advance(parser *p)
{
    p->consumed = p->token.start + p->token.length;
    p->token = zk_scan(p->consumed);
}

static bool accept(parser *p, char symbol)
{
    const bool is_there = p->token.symbol == symbol;
    if (is_there)
        advance(p);
    return is_there;
}

/* Places an error that has no place yet, from `start` to the last token read. */
static zk_status place(parser *p, const char *start, zk_status status)
{
    zk_error *error = &p->calculation->job->error;
    if (status != ZK_OK && status != ZK_ECANCELED && error->length == 0) {
        error->offset = (size_t)(start - p->text);
        error->length = p->consumed > start ? (size_t)(p->consumed - start) : 1;
    }
    return status;
}

static zk_status unexpected(parser *p, const char *expected)
{
    enum { SHOWN = 40 };
    const zk_token token = p->token;
    if (token.kind == ZK_TOKEN_END)
        zk_explain(p->calculation->job, "the expression ends where %s should follow", expected);
    else
        zk_explain(p->calculation->job, "expected %s, not '%.*s'%s", expected,
                   token.length < SHOWN ? (int)token.length : SHOWN, token.start,
                   token.symbol == ',' ? "; decimals take a point" : "");
    advance(p);
    return place(p, token.start, ZK_EINVAL);
}

/* Reads an operand while `waiting` stays in memory. */
static zk_status parse_beside(parser *p, rule *parse, zk_wavefront *operand,
                              const zk_wavefront *waiting)
{
    const size_t bytes = waiting->sum.bytes;
    p->held_bytes += bytes;
    const zk_status status =
        p->held_bytes > ZK_MAX_VARIABLE_BYTES
            ? zk_fail(p->calculation->job, ZK_ELIMIT, "the expression is past the limit of %d MiB",
                      ZK_MAX_VARIABLE_BYTES >> 20)
            : parse(p, operand);
    p->held_bytes -= bytes;
    return status;
}

static zk_status combine(parser *p, zk_wavefront *value, const char *start, rule *parse,
                         operation *apply)
{
    zk_wavefront other;
    zk_wavefront_init(&other);
    zk_status status = parse_beside(p, parse, &other, value);
    if (status == ZK_OK)
        status = place(p, start, apply(value, &other, p->calculation));
    zk_wavefront_clear(&other);
    return status;
}

static zk_status nested(parser *p, rule *parse, zk_wavefront *value)
{
    if (p->depth == ZK_MAX_NESTING)
        return place(p, p->token.start,
                     zk_fail(p->calculation->job, ZK_ELIMIT,
                             "the expression is nested past the limit of %d levels",
                             ZK_MAX_NESTING));
    p->depth++;
    const zk_status status = parse(p, value);
    p->depth--;
    return status;
}

static zk_status parse_nested_sum(parser *p, zk_wavefront *value)
{
    return nested(p, parse_sum, value);
}

static zk_status parse_exponent(parser *p, zk_wavefront *value)
{
    if (p->token.kind != ZK_TOKEN_SUPERSCRIPT) {
        advance(p);
        return nested(p, parse_signed, value);
    }
    zk_sum_add_ratio(&value->sum, ZK_UNIT_KEY, (long)p->token.numbers[0], 1);
    advance(p);
    return ZK_OK;
}

/* "√3", "cos θ" and "cos 16θ". */
static zk_status parse_bare_argument(parser *p, const zk_builtin *function, zk_wavefront *value)
{
    const char *start = p->token.start;
    const bool is_angle = strcmp(function->name, "sqrt") != 0;
    const bool has_number = p->token.kind == ZK_TOKEN_NUMBER;
    zk_status status = nested(p, parse_primary, value);
    const zk_builtin *next = p->token.kind == ZK_TOKEN_NAME ? zk_builtin_find(p->token.name) : NULL;
    if (status == ZK_OK && is_angle && has_number && next &&
        (next->key.basis == ZK_THETA || next->key.basis == ZK_PI))
        status = combine(p, value, start, parse_primary, zk_wavefront_multiply);
    const bool trails = p->token.symbol == '/' || p->token.symbol == '^' ||
                        p->token.kind == ZK_TOKEN_SUPERSCRIPT ||
                        (p->token.symbol == '*' && zk_is_number(&value->sum, true));
    if (status == ZK_OK && is_angle && trails)
        return zk_fail(p->calculation->job, ZK_EINVAL,
                       "put the argument of %s in brackets, to show where it ends", function->name);
    return status;
}

static zk_status parse_call(parser *p, const zk_builtin *function, zk_wavefront *value)
{
    zk_wavefront extra[ZK_MAX_EXTRA_ARGUMENTS];
    zk_status status = ZK_OK;
    const bool has_brackets = accept(p, '(');
    bool is_well_formed = has_brackets || function->needs_no_brackets;
    for (size_t i = 0; i < ZK_COUNT(extra); i++)
        zk_wavefront_init(&extra[i]);
    if (is_well_formed)
        status =
            has_brackets ? parse_nested_sum(p, value) : parse_bare_argument(p, function, value);
    for (size_t i = 0; i < function->extra_count && status == ZK_OK && is_well_formed; i++) {
        is_well_formed = accept(p, ',');
        status = is_well_formed ? parse_beside(p, parse_nested_sum, &extra[i], value) : ZK_OK;
        is_well_formed &= zk_is_number(&extra[i].sum, true);
    }
    if (status == ZK_OK && (!is_well_formed || (has_brackets && !accept(p, ')'))))
        status = zk_fail(p->calculation->job, ZK_EINVAL, "%s is written as in %s", function->name,
                         function->usage);
    if (status == ZK_OK)
        status = function->apply(value, extra, p->calculation);
    for (size_t i = 0; i < ZK_COUNT(extra); i++)
        zk_wavefront_clear(&extra[i]);
    return status;
}

/* "cos²θ" and "cos^2(theta)". No negative power, which books use for the inverse function. */
static zk_status parse_raised_call(parser *p, const zk_builtin *function, zk_wavefront *value)
{
    const bool is_raised =
        p->token.kind == ZK_TOKEN_SUPERSCRIPT
            ? p->token.numbers[0] > 0
            : p->token.symbol == '^' &&
                  zk_scan(p->token.start + p->token.length).kind == ZK_TOKEN_NUMBER;
    if (!is_raised || !function->needs_no_brackets)
        return parse_call(p, function, value);
    zk_wavefront exponent;
    zk_wavefront_init(&exponent);
    zk_status status = parse_exponent(p, &exponent);
    if (status == ZK_OK)
        status = parse_call(p, function, value);
    if (status == ZK_OK)
        status = zk_wavefront_power(value, &exponent, p->calculation);
    zk_wavefront_clear(&exponent);
    return status;
}

static zk_status parse_name(parser *p, const zk_token *token, zk_wavefront *value)
{
    const zk_scope *scope = p->scope;
    const zk_builtin *builtin = zk_builtin_find(token->name);
    const zk_wavefront *variable =
        scope->find_variable ? scope->find_variable(scope->context, token->name) : NULL;
    if (builtin && builtin->apply)
        return parse_raised_call(p, builtin, value);
    if (builtin)
        zk_sum_add_ratio(&value->sum, builtin->key, 1, builtin->divisor);
    else if (variable)
        zk_wavefront_copy(value, variable);
    else if (strcmp(token->name, "z") == 0)
        return zk_fail(p->calculation->job, ZK_EINVAL,
                       "a term is written Z4, Z(3,-1) or Z(3,1,sin)");
    else
        return zk_fail(p->calculation->job, ZK_EINVAL, "there is no variable or function '%s'",
                       token->name);
    return ZK_OK;
}

static zk_status set_term(parser *p, const zk_token *token, zk_wavefront *value)
{
    const zk_formula_options options = {.norm = p->scope->norm, .pupil = p->scope->pupil};
    zk_term term = {0};
    zk_status status = zk_token_term(&term, token, &p->scope->reading, p->calculation->job);
    if (status == ZK_OK)
        status = zk_formula_check(&options, term.n, p->calculation->job);
    if (status == ZK_OK)
        zk_wavefront_set_term(value, term, &options);
    return status;
}

static zk_status set_number(parser *p, const zk_token *token, zk_wavefront *value)
{
    mpq_t q;
    mpq_init(q);
    const zk_status status = zk_decimal_value(q, token->start, token->length, ZK_MAX_NUMBER_DIGITS);
    zk_sum_add(&value->sum, ZK_UNIT_KEY, q);
    mpq_clear(q);
    if (status != ZK_OK)
        return zk_fail(p->calculation->job, status, "the number is past the limit of %d digits",
                       ZK_MAX_NUMBER_DIGITS);
    return zk_sum_check(&value->sum, 0, p->calculation->job);
}

static zk_status parse_primary(parser *p, zk_wavefront *value)
{
    const zk_token token = p->token;
    if (accept(p, '(')) {
        const zk_status status = parse_nested_sum(p, value);
        return status != ZK_OK || accept(p, ')') ? status : unexpected(p, "')'");
    }
    if (token.kind != ZK_TOKEN_NUMBER && token.kind != ZK_TOKEN_TERM && token.kind != ZK_TOKEN_NAME)
        return unexpected(p, "a number, a term or a name");
    advance(p);
    return place(p, token.start,
                 token.kind == ZK_TOKEN_NUMBER ? set_number(p, &token, value)
                 : token.kind == ZK_TOKEN_TERM ? set_term(p, &token, value)
                                               : parse_name(p, &token, value));
}

static zk_status raise_to(zk_wavefront *value, zk_wavefront *exponent,
                          const zk_calculation *calculation)
{
    return zk_wavefront_power(value, exponent, calculation);
}

static zk_status parse_signed(parser *p, zk_wavefront *value)
{
    bool is_negative = false;
    for (; p->token.symbol == '+' || p->token.symbol == '-'; advance(p))
        is_negative ^= p->token.symbol == '-';
    const char *start = p->token.start;
    zk_status status = parse_primary(p, value);
    while (status == ZK_OK && (p->token.kind == ZK_TOKEN_SUPERSCRIPT || p->token.symbol == '^'))
        status = combine(p, value, start, parse_exponent, raise_to);
    if (is_negative)
        zk_wavefront_negate(value);
    return status;
}

static zk_status parse_product(parser *p, zk_wavefront *value)
{
    const char *start = p->token.start;
    zk_status status = parse_signed(p, value);
    while (status == ZK_OK) {
        /* A number after a space is more likely a slip than a factor. */
        const bool is_adjacent = p->token.kind == ZK_TOKEN_NAME || p->token.kind == ZK_TOKEN_TERM ||
                                 p->token.symbol == '(';
        const bool divides = accept(p, '/');
        if (!is_adjacent && !divides && !accept(p, '*'))
            break;
        status = combine(p, value, start, parse_signed,
                         divides ? zk_wavefront_divide : zk_wavefront_multiply);
    }
    return status;
}

/* A minus is left for parse_signed. */
static zk_status parse_sum(parser *p, zk_wavefront *value)
{
    const char *start = p->token.start;
    zk_status status = parse_product(p, value);
    while (status == ZK_OK && (accept(p, '+') || p->token.symbol == '-'))
        status = combine(p, value, start, parse_product, zk_wavefront_add);
    return status;
}

zk_status zk_parse(zk_wavefront *value, const char *text, const zk_scope *scope,
                   const zk_calculation *calculation)
{
    parser p = {.text = text,
                .token = zk_scan(text),
                .consumed = text,
                .scope = scope,
                .calculation = calculation};
    const zk_status status = parse_sum(&p, value);
    return status == ZK_OK && p.token.kind != ZK_TOKEN_END ? unexpected(&p, "an operator") : status;
}
