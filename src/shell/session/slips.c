#include "shell/session/slips.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

static zk_token after(zk_token token)
{
    return zk_scan(token.start + token.length);
}

void note_large_angle(call *c, const zk_token *number)
{
    if (number->kind == ZK_TOKEN_NUMBER && strtod(number->start, NULL) > 2 * M_PI)
        note(c->shell, "the angle %.*s is read in radians; degrees are written %.*sdeg",
             (int)number->length, number->start, (int)number->length, number->start);
}

/* Books write the term (n, m) as Z with n below and m above, which reads here as a power. */
static zk_status check_power(call *c, zk_token term)
{
    const zk_token power = after(term);
    const zk_token number = after(power);
    const bool is_lowered = !term.is_pair && !zk_is_digit(term.start[1]) && term.start[1] != '(';
    const int64_t n = term.numbers[0];
    const int64_t m = power.kind == ZK_TOKEN_SUPERSCRIPT ? power.numbers[0]
                      : power.symbol == '^' && number.kind == ZK_TOKEN_NUMBER
                          ? strtoll(number.start, NULL, 10)
                          : -1;
    if (!is_lowered || m < 0 || zk_term_check((zk_term){n, m}) != ZK_OK)
        return ZK_OK;
    if (m < 2)
        return zk_fail(c->job, ZK_EINVAL,
                       "a raised number is a power here; the term with n = %" PRId64
                       " and m = %" PRId64 " is written Z(%" PRId64 ",%" PRId64 ")",
                       n, m, n, m);
    note(c->shell,
         "this is a power of Z%" PRId64 "; the term with n = %" PRId64 " and m = %" PRId64
         " is written Z(%" PRId64 ",%" PRId64 ")",
         n, n, m, n, m);
    return ZK_OK;
}

/* The obscuration that a term or a variable has; NULL for any other token. */
static mpq_srcptr pupil_of(call *c, const zk_token *token, mpq_srcptr circle)
{
    if (token->kind == ZK_TOKEN_TERM)
        return call_obscuration(c) ? call_obscuration(c) : circle;
    const zk_wavefront *value =
        token->kind == ZK_TOKEN_NAME ? variables_find(&c->shell->variables, token->name) : NULL;
    return value && zk_sum_has(&value->sum, ZK_ZERNIKE) ? value->obscuration : NULL;
}

zk_status check_slips(call *c, const char *text)
{
    mpq_t circle;
    mpq_init(circle);
    mpq_srcptr first_pupil = NULL;
    zk_status status = ZK_OK;
    bool mixes_pupils = false;
    bool rotates = false;
    for (zk_token token = zk_scan(text); token.kind != ZK_TOKEN_END && status == ZK_OK;
         token = after(token)) {
        mpq_srcptr pupil = pupil_of(c, &token, circle);
        first_pupil = first_pupil ? first_pupil : pupil;
        mixes_pupils |= pupil && !mpq_equal(pupil, first_pupil);
        rotates |= strcmp(token.name, "rotate") == 0;
        if (token.kind == ZK_TOKEN_TERM)
            status = check_power(c, token);
        if (rotates && token.symbol == ',') {
            const zk_token angle = after(token);
            if (after(angle).symbol == ')')
                note_large_angle(c, &angle);
        }
    }
    if (mixes_pupils)
        note(c->shell, "the parts have different obscurations, and were converted; a typed term "
                       "such as Z4 is annular only with obscuration=");
    mpq_clear(circle);
    return status;
}
