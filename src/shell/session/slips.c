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

/* Finds the pupil of a term, or of a variable that holds terms. False for any other token. */
static bool find_pupil(zk_pupil *pupil, const call *c, const zk_token *token)
{
    const zk_wavefront *value =
        token->kind == ZK_TOKEN_NAME ? variables_find(&c->shell->variables, token->name) : NULL;
    *pupil = value ? value->pupil : call_pupil(c);
    return token->kind == ZK_TOKEN_TERM || (value && zk_sum_has(&value->sum, ZK_ZERNIKE));
}

zk_status check_slips(call *c, const char *text)
{
    zk_pupil last_pupil = ZK_CIRCLE_PUPIL;
    size_t pupils_seen = 0;
    zk_status status = ZK_OK;
    bool mixes_pupils = false;
    bool rotates = false;
    for (zk_token token = zk_scan(text); token.kind != ZK_TOKEN_END && status == ZK_OK;
         token = after(token)) {
        zk_pupil pupil;
        if (find_pupil(&pupil, c, &token)) {
            mixes_pupils |= pupils_seen++ > 0 && !zk_same_pupil(pupil, last_pupil);
            last_pupil = pupil;
        }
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

    return status;
}
