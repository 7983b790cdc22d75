/* Expressions and variables: NAME = EXPR, a bare EXPR, vars, expand, show, formula. */
#include "base/limits.h"
#include "base/number.h"
#include "io/export/coefficient_table.h"

#include "shell/commands/registry.h"
#include "shell/session/card.h"
#include "shell/session/indices.h"
#include "shell/session/results.h"
#include "shell/session/variable_names.h"

/* A variable is spelt out only while that is short and quick. */
static zk_status say_variable(call *c, const char *name, const zk_wavefront *value)
{
    enum { MOST_ENTRIES = 12, HIGHEST_ORDER = 12, WIDEST_BITS = 1000 };
    const int32_t order = zk_sum_order_of(&value->sum);
    if (order == 0 || (value->sum.count <= MOST_ENTRIES && order <= HIGHEST_ORDER &&
                       value->sum.widest <= WIDEST_BITS))
        return say_value(c, name, value, true);
    zk_text facts = {0};
    zk_put(&facts, zk_is_circle(value->pupil) ? "" : ", ");
    zk_put_pupil(&facts, value->pupil);
    zk_put(&facts, value->unit != ZK_UNITLESS ? ", in " : "");
    zk_put_unit(&facts, value);
    say(c, ZK_SENTENCE, "%s: a wavefront up to n = %d%s; 'show %s' lists it", name, order,
        zk_text_string(&facts), name);
    zk_text_clear(&facts);
    return ZK_OK;
}

/* Variables are listed in words, whatever language formulas are in. */
static void keep_to_prose(call *c)
{
    call_override(c, &opt_format, call_is_ascii(c) ? ZK_ASCII : ZK_UNICODE);
}

static zk_status send_variable_record(call *c, const named_value *item)
{
    zk_result *reply = start_reply(c);
    zk_add_words(reply, ZK_KEY("name"), item->name);
    zk_add_integer(reply, ZK_KEY("order"), zk_sum_order_of(&item->value.sum));
    zk_add_pupil(reply, item->value.pupil);
    zk_add_units(reply, &item->value);
    return send_reply(c);
}

static zk_status run_vars(call *c)
{
    const variable_list *variables = &c->shell->variables;
    const bool is_json = call_format(c) == ZK_JSON;
    zk_status status = ZK_OK;
    if (!is_json)
        keep_to_prose(c);
    if (variables->count == 0)
        note(c->shell, "there are no variables yet (try: w = 0.25*Z4)");
    for (size_t i = 0; i < variables->count && status == ZK_OK; i++) {
        const named_value *item = &variables->items[i];
        if (is_json) {
            status = send_variable_record(c, item);
        } else {
            status = say_variable(c, item->name, &item->value);
        }
    }
    return status;
}

/* What a variable may hold; its pupil and unit follow the options that were given. */
static zk_status settle(zk_wavefront *value, call *c)
{
    const zk_calculation work = zk_calculation_for(call_digits(c), c->job);
    zk_status status = zk_check_wavefront_order(zk_sum_order_of(&value->sum), c->job);
    if (status == ZK_OK && !zk_is_number(&value->sum, true))
        status = zk_sum_resolve(&value->sum, &work);
    if (status == ZK_OK)
        status = apply_units(value, c);
    const zk_pupil pupil = shown_pupil(c, value);
    if (status == ZK_OK && is_given(c, &opt_obscuration) && !zk_same_pupil(pupil, value->pupil))
        status = zk_wavefront_to_zernike(value, pupil, &work);

    return status;
}

static zk_status assign(call *c, const char *text, size_t equals)
{
    char name[ZK_WORD_SIZE];
    char typed[2 * ZK_WORD_SIZE];
    snprintf(typed, sizeof typed, "%.*s", (int)(equals - (equals > 0 && text[equals - 1] == ' ')),
             text);
    zk_status status = blame(c, 0, read_variable_name(name, c, typed));
    if (status != ZK_OK)
        return status;
    zk_wavefront value;
    zk_wavefront_init(&value);
    status = read_value(&value, c, text + equals + 1);
    c->job->error.offset += equals + 1;
    status = blame_joined(c, 0, status);
    if (status == ZK_OK)
        status = settle(&value, c);
    if (status == ZK_OK)
        status = variables_store(&c->shell->variables, name, &value, c->job);
    /* A script's output is what it asks for; a person likes to see what was understood. */
    if (status == ZK_OK && c->shell->mode == MODE_PROMPT && c->shell->depth == 0 &&
        call_format(c) != ZK_JSON) {
        keep_to_prose(c);
        status = say_variable(c, name, variables_find(&c->shell->variables, name));
    }
    zk_wavefront_clear(&value);
    return status;
}

static zk_status look_up(call *c, zk_term term)
{
    const zk_formula_options options = call_formula_options(c, call_scheme(c));
    zk_status status = show_term(c, term);
    zk_wavefront value;
    zk_wavefront_init(&value);
    if (status == ZK_OK && term.n <= ZK_MAX_ORDER) {
        zk_wavefront_set_term(&value, term, &options);
        status = variables_store(&c->shell->variables, "ans", &value, c->job);
    }
    zk_wavefront_clear(&value);
    return status;
}

static zk_status run_expression(call *c)
{
    const char *text = call_join(c, 0, c->count);
    const char *equals = strchr(text, '=');
    if (equals)
        return assign(c, text, (size_t)(equals - text));
    zk_term term = {0};
    bool is_term = false;
    zk_status status = blame(c, 0, read_lone_term(&term, &is_term, c, text));
    if (is_term)
        return status == ZK_OK ? look_up(c, term) : status;
    const bool likes_decimals = strchr(text, '.') || zk_scan(text).length == strlen(text);
    zk_wavefront value;
    zk_wavefront_init(&value);
    status = blame_joined(c, 0, read_value(&value, c, text));
    if (status == ZK_OK)
        status = settle(&value, c);
    if (status == ZK_OK)
        status = say_value(c, NULL, &value, likes_decimals);
    if (status == ZK_OK)
        status = variables_store(&c->shell->variables, "ans", &value, c->job);
    zk_wavefront_clear(&value);
    return status;
}

static zk_status run_expand(call *c)
{
    zk_coefficients list;
    zk_wavefront result;
    zk_coefficients_init(&list);
    zk_wavefront_init(&result);
    zk_status status = blame_joined(c, 0, read_value(&result, c, expression_from(c, 0)));
    if (status == ZK_OK)
        status = settle(&result, c);
    zk_wavefront_copy(&list.value, &result);
    if (status == ZK_OK)
        status = list_coefficients(&list, c);
    if (status == ZK_OK)
        status = say_expansion(c, NULL, &list, false);
    if (status == ZK_OK)
        status = variables_store(&c->shell->variables, "ans", &result, c->job);
    zk_wavefront_clear(&result);
    zk_coefficients_clear(&list);
    return status;
}

static zk_status run_show(call *c)
{
    zk_coefficients list;
    zk_status status = blame_joined(c, 0, read_coefficients(&list, c, expression_from(c, 0)));
    if (status == ZK_OK)
        status = show_coefficients(c, &list);
    zk_coefficients_clear(&list);
    return status;
}

static zk_status run_formula(call *c)
{
    zk_wavefront value;
    zk_wavefront_init(&value);
    zk_status status = blame_joined(c, 0, read_value(&value, c, expression_from(c, 0)));
    if (status == ZK_OK)
        status = apply_units(&value, c);
    if (status == ZK_OK)
        status = say_polynomial(c, NULL, &value);
    zk_wavefront_clear(&value);
    return status;
}

static void explain_expressions(call *c)
{
    static const char *const entries[][2] = {
        {"Z4  Z(3,-1)  Z(3,1,sin)", "terms, in the current scheme, sign and norm"},
        {"x  y  rho  theta  pi", "theta stands only in cos and sin, in whole multiples"},
        {"+ - * / ^  sqrt  cos  sin", "2Z4 and a pasted √3 (2ρ² − 1) work too"},
        {"rotate(w, 30deg)", "the wavefront turned anticlockwise"},
        {"scale(w, 0.5)", "W(0.5ρ, θ): over half the radius"},
        {"shift(w, dx, dy)", "W(x + dx, y + dy)"},
        {"flipx(w)  flipy(w)", "W(−x, y) and W(x, −y)"},
        {"ans", "the last result"},
    };

    for (size_t i = 0; i < ZK_COUNT(entries); i++)
        say_entry(c, entries[i][0], entries[i][1]);
}

const command expression_command = {.name = "an expression",
                                    .group = GROUP_CALCULATING,
                                    .usage = "[NAME =] EXPR",
                                    .summary = "calculate, and keep the result in NAME or ans",
                                    .example = "w = 0.25*Z4 - 0.1*Z8",
                                    .run = run_expression,
                                    .fewest = 1,
                                    .most = ANY_NUMBER,
                                    .takes = TAKES_EXPRESSION,
                                    .explain = explain_expressions,
                                    .options = OPTIONS(FORMULA_OPTIONS, &opt_digits, UNIT_OPTIONS)};

const command calculate_commands[] = {
    {.name = "expand",
     .group = GROUP_CALCULATING,
     .usage = "expand EXPR",
     .summary = "exactly, as Zernike terms",
     .example = "expand x^2*y",
     .run = run_expand,
     .fewest = 1,
     .most = ANY_NUMBER,
     .takes = TAKES_EXPRESSION,
     .options = OPTIONS(LISTING_OPTIONS, TERM_OPTIONS)},
    {.name = "show",
     .group = GROUP_CALCULATING,
     .usage = "show EXPR",
     .summary = "the coefficients, with names",
     .example = "show rotate(Z6, 30deg)",
     .run = run_show,
     .most = ANY_NUMBER,
     .takes = TAKES_EXPRESSION,
     .options = OPTIONS(LISTING_OPTIONS, TERM_OPTIONS)},
    {.name = "formula",
     .group = GROUP_CALCULATING,
     .usage = "formula EXPR",
     .summary = "the sum as one polynomial",
     .example = "formula Z4 + Z11",
     .run = run_formula,
     .most = ANY_NUMBER,
     .takes = TAKES_EXPRESSION,
     .options = OPTIONS(FORMULA_OPTIONS, &opt_digits, UNIT_OPTIONS)},
    {.name = "vars",
     .group = GROUP_CALCULATING,
     .usage = "vars",
     .summary = "list the variables; NAME = EXPR makes one",
     .example = "w = 0.25*Z4; vars",
     .run = run_vars,
     .options = OPTIONS(DISPLAY_OPTIONS)},
    {0},
};
