/* The state of the parser, and the steps that all its rules take. For this folder only. */
#ifndef ZK_CORE_EXPRESSION_CURSOR_H
#define ZK_CORE_EXPRESSION_CURSOR_H

#include "core/expression/builtin.h"
#include "core/expression/reach.h"

typedef struct zk_parser zk_parser;

/* Reads part of the grammar, into a value that is still 0. */
typedef zk_status zk_grammar_rule(zk_parser *p, zk_wavefront *value);

struct zk_parser {
    const char *text;  /* which the places of errors count from */
    const char *first; /* the formula within it */
    const char *end;
    zk_token token;       /* the next to be read */
    const char *consumed; /* the end of the one before */
    const zk_scope *scope;
    const zk_calculation *calculation;

    /* The rules that arguments and brackets go back to. */
    zk_grammar_rule *sum;
    zk_grammar_rule *primary;

    int depth;
    int angle_depth; /* of arguments in which t and A stand for theta */
    bool is_in_exponent;
    size_t held_bytes; /* of the operands that wait for their partners */

    const char *wavefront_start; /* the last term or variable that held one */
    const char *wavefront_end;
    const char *coordinate_end; /* of the last rho, x or y */
    bool has_ratio;             /* of two quantities */
    const char *last_length;    /* the last unit of length that was typed */
    size_t remark_count;
    unsigned guessed; /* a bit for each coordinate whose name has been remarked on */
    bool has_flat_powers;
    size_t widest_number; /* bits of the longest that was typed */
    bool has_wavefronts;  /* and not just numbers */
    zk_loss loss;
    zk_reach reach;
};

/* Whether a variable has the token's name, and so hides any meaning that is not reserved. */
bool zk_names_variable(const zk_scope *scope, const zk_token *token);

/* Goes on to the next token; or to the first one from this place on. */
void zk_parser_advance(zk_parser *p);
void zk_parser_resume(zk_parser *p, const char *place);

/* Moves past the symbol, if it is next. */
bool zk_parser_accept(zk_parser *p, char symbol);

/* Whether nothing stands between the next token and the one before. */
static inline bool zk_is_attached(const zk_parser *p)
{
    return p->token.start == p->consumed;
}

/* Places an error that has no place yet, from `start` to the last token read. */
zk_status zk_parser_place(zk_parser *p, const char *start, zk_status status);

/* ZK_EINVAL at the next token, with what should stand there. */
zk_status zk_parser_unexpected(zk_parser *p, const char *expected);

/* Tells the scope how something was read. Only the first few remarks are passed on. */
ZK_PRINTF(2, 3) void zk_parser_remark(zk_parser *p, const char *format, ...);

/* How many bytes from `start` to the last token read a message should quote. */
int zk_excerpt_length(const zk_parser *p, const char *start);

/* Follows a rule one level deeper, while `waiting`, unless that is NULL, stays in memory. */
zk_status zk_parser_descend(zk_parser *p, zk_grammar_rule *rule, zk_wavefront *value,
                            const zk_wavefront *waiting);

/* The same at the same level. */
zk_status zk_read_beside(zk_parser *p, zk_grammar_rule *rule, zk_wavefront *value,
                         const zk_wavefront *waiting);

/* Whether the next token opens a bracket that has a comma or a semicolon of its own. */
bool zk_opens_several(const zk_parser *p);

#endif
