#include "core/expression/lexer.h"

#include "base/number.h"
#include "base/utf8.h"

static const char *skip_blanks(const char *text)
{
    for (size_t blank = 0; (blank = zk_blank_length(text)) > 0;)
        text += blank;
    return text;
}

static int plain_digit(uint32_t c)
{
    return c >= '0' && c <= '9' ? (int)(c - '0') : -1;
}

static int index_digit(uint32_t c)
{
    return c >= 0x2080 && c <= 0x2089 ? (int)(c - 0x2080) : plain_digit(c);
}

static int raised_digit(uint32_t c)
{
    if (c == 0xB9 || c == 0xB2 || c == 0xB3)
        return c == 0xB9 ? 1 : (int)(c - 0xB0);
    return c == 0x2070 || (c >= 0x2074 && c <= 0x2079) ? (int)(c - 0x2070) : -1;
}

/* What follows the digits, or NULL if there are none. A huge value sticks at INT64_MAX. */
static const char *read_digits(int64_t *value, const char *text, int (*digit_of)(uint32_t))
{
    const char *end = NULL;
    *value = 0;
    for (int digit = 0; *text && (digit = digit_of(zk_utf8_next(&text))) >= 0; end = text)
        *value = *value > (INT64_MAX - digit) / 10 ? INT64_MAX : *value * 10 + digit;
    return end;
}

static const char *read_signed(int64_t *value, const char *text)
{
    text = skip_blanks(text);
    const size_t minus = zk_minus_length(text);
    text = read_digits(value, text + minus + (*text == '+'), plain_digit);
    *value = minus ? -*value : *value;
    return text ? skip_blanks(text) : NULL;
}

/* Z47, Z₄₇, Z_47, Z(47), Z(9,-1) or Z(9, 1 sin); `text` follows the Z. */
static const char *read_term(zk_token *token, const char *text)
{
    if (*text != '(') {
        text = read_digits(&token->numbers[0], text + (*text == '_'), index_digit);
        return text && *text != '.' && *text != '_' ? text : NULL;
    }
    text = read_signed(&token->numbers[0], text + 1);
    token->is_pair = text && *text == ',';
    if (token->is_pair && (text = read_signed(&token->numbers[1], text + 1))) {
        const char *word = skip_blanks(text + (*text == ','));
        token->trig = zk_same_start(word, "cos", 3) ? 1 : -(zk_same_start(word, "sin", 3));
        text = token->trig ? skip_blanks(word + 3) : text;
    }
    return text && *text == ')' ? text + 1 : NULL;
}

static size_t read_name(zk_token *token, const char *text)
{
    size_t length = 0;
    for (; zk_is_letter(text[length]) || zk_is_digit(text[length]) || text[length] == '_'; length++)
        if (length + 1 < sizeof token->name)
            token->name[length] =
                (char)(zk_is_letter(text[length]) ? text[length] | 0x20 : text[length]);
    token->kind = length < sizeof token->name ? ZK_TOKEN_NAME : ZK_TOKEN_UNKNOWN;
    if (strcmp(token->name, "xy") != 0)
        return length;
    token->name[1] = '\0'; /* a printed xy² is x times y² */
    return 1;
}

static size_t read_symbol(zk_token *token, const char *text)
{
    static const struct {
        const char *spelling;
        const char *meaning;
    } spellings[] = {{"**", "^"},    {"·", "*"},  {"⋅", "*"},    {"×", "*"},
                     {"÷", "/"},     {"[", "("},  {"]", ")"},    {"ρ", "rho"},
                     {"θ", "theta"}, {"π", "pi"}, {"√", "sqrt"}, {"°", "deg"}};
    const char *end = text;
    const char *meaning = zk_minus_length(text) ? "-" : text;
    zk_utf8_next(&end);
    for (size_t i = 0; i < ZK_COUNT(spellings); i++) {
        if (zk_starts_with(text, spellings[i].spelling)) {
            meaning = spellings[i].meaning;
            end = text + strlen(spellings[i].spelling);
        }
    }
    token->kind = ZK_TOKEN_UNKNOWN;
    if (zk_is_letter(*meaning)) {
        read_name(token, meaning);
    } else if (strchr("+-*/^(),", *meaning)) {
        token->kind = ZK_TOKEN_SYMBOL;
        token->symbol = *meaning;
    }
    return (size_t)(end - text);
}

zk_token zk_scan(const char *text)
{
    text = skip_blanks(text);
    zk_token token = {.kind = ZK_TOKEN_END, .start = text};
    const bool raised_minus = zk_starts_with(text, "⁻");
    const char *end = NULL;
    if (!*text)
        return token;
    if ((*text | 0x20) == 'z' && (end = read_term(&token, text + 1))) {
        token.kind = ZK_TOKEN_TERM;
    } else if (zk_is_letter(*text) || *text == '_') {
        end = text + read_name(&token, text);
    } else if (zk_decimal_length(text) > 0) {
        token.kind = ZK_TOKEN_NUMBER;
        end = text + zk_decimal_length(text);
    } else if ((end = read_digits(&token.numbers[0], text + (raised_minus ? strlen("⁻") : 0),
                                  raised_digit))) {
        token.kind = ZK_TOKEN_SUPERSCRIPT;
        token.numbers[0] *= raised_minus ? -1 : 1;
    } else {
        end = text + read_symbol(&token, text);
    }
    token.length = (size_t)(end - text);
    return token;
}

zk_status zk_token_term(zk_term *term, const zk_token *token, const zk_reading *reading,
                        zk_job *job)
{
    if (!token->is_pair)
        return zk_read_index(term, reading->scheme, token->numbers[0], job);
    const int64_t m = token->numbers[1];
    if (token->trig < 0 && m == 0)
        return zk_fail(job, ZK_EINVAL, "m = 0 has no sine term; leave out 'sin'");
    if (token->trig != 0)
        return zk_read_pair(term, token->numbers[0], token->trig * (m < 0 ? -m : m), ZK_SIGN_OSA,
                            job);
    const zk_status status = zk_read_pair(term, token->numbers[0], m, reading->sign, job);
    if (status == ZK_OK && reading->on_ambiguous && zk_term_m(*term, ZK_SIGN_ZHANG) != term->m_osa)
        reading->on_ambiguous(reading->context, *term, m);
    return status;
}
