#include "core/expression/pasted.h"

#include "base/text.h"
#include "core/expression/spellings.h"

bool zk_is_declaring_word(const char *name)
{
    static const char *const words[] = {"double", "float", "real", "const", "static",
                                        "auto",   "let",   "def",  "lambda"};
    for (size_t i = 0; i < ZK_COUNT(words); i++)
        if (strcmp(name, words[i]) == 0)
            return true;
    return false;
}

/* The token after the bracket that closes this one. */
static zk_token after_group(zk_token token)
{
    size_t depth = 0;
    do {
        depth += token.symbol == '(';
        depth -= token.symbol == ')';
        token = zk_scan_after(&token);
    } while (depth > 0 && token.kind != ZK_TOKEN_END);
    return token;
}

/* The token after ^2, ^-1 or ^{…}. */
static zk_token after_raised(zk_token token)
{
    token = zk_scan_after(&token);
    if (token.symbol == '-')
        token = zk_scan_after(&token);
    return after_group(token);
}

/* The token after a name and its indices and arguments: Z_4^0(ρ, θ), R₄², z(:, 4). */
static zk_token after_subject(zk_token token)
{
    bool has_index = token.kind == ZK_TOKEN_TERM || strchr(token.name, '_');
    for (token = zk_scan_after(&token);;) {
        const bool is_index = zk_starts_with(token.start, "\xE2\x82"); /* ₀ to ₉ and their kin */
        has_index |= is_index;
        if (token.symbol == '(' || is_index || (has_index && token.kind == ZK_TOKEN_SUPERSCRIPT))
            token = after_group(token);
        else if (has_index && token.symbol == '^')
            token = after_raised(token);
        else
            return token;
    }
}

static bool is_differential(const zk_token *token)
{
    return *token->name == 'd' || strcmp(token->name, "partial") == 0;
}

/* The token after ∂²Z₄/∂x∂y, dZ4/dx or \frac{\partial Z}{\partial x}; else the one given. */
static zk_token after_derivative(zk_token first)
{
    size_t differentials = 0;
    bool has_bar = false;
    zk_token token = first;
    if (!is_differential(&first) && first.symbol != *ZK_FRACTION_BAR)
        return first;

    for (; token.kind != ZK_TOKEN_END && !strchr("=+-*", token.symbol ? token.symbol : ' ');
         token = zk_scan_after(&token)) {
        differentials += is_differential(&token);
        has_bar |= token.symbol == '/' || token.symbol == *ZK_FRACTION_BAR;
    }
    return has_bar && differentials >= 2 ? token : first;
}

/* The token after the names that follow "lambda". */
static zk_token after_parameters(zk_token token)
{
    while (token.kind == ZK_TOKEN_NAME || token.symbol == ',')
        token = zk_scan_after(&token);
    return token;
}

/* Moves the start past one label; false if there is none. */
static bool skip_label(zk_pasted *found)
{
    zk_token head = zk_scan(found->start);
    if (zk_starts_with(head.start, "@(")) { /* MATLAB's @(r, t) */
        found->start = after_group(zk_scan_after(&head)).start;
        return true;
    }

    const bool is_lambda = strcmp(head.name, "lambda") == 0;
    const bool is_function = is_lambda || strcmp(head.name, "def") == 0;
    zk_token next = zk_scan_after(&head);
    for (; zk_is_declaring_word(head.name) &&
           (next.kind == ZK_TOKEN_NAME || next.kind == ZK_TOKEN_TERM);
         next = zk_scan_after(&head))
        head = next;

    zk_token mark = after_derivative(head);
    if (is_lambda)
        mark = after_parameters(head);
    else if (mark.start == head.start && (head.kind == ZK_TOKEN_NAME || head.kind == ZK_TOKEN_TERM))
        mark = after_subject(head);

    /* Z 11 -0.25 : */
    const bool is_term = head.kind == ZK_TOKEN_TERM;
    const zk_token number = mark.symbol == '-' ? zk_scan_after(&mark) : mark;
    const bool is_row =
        is_term && number.kind == ZK_TOKEN_NUMBER && *zk_scan_after(&number).start == ':';
    mark = is_row ? zk_scan_after(&number) : mark;

    const bool ends = mark.symbol == '=' || (*mark.start == ':' && (is_term || is_function));
    if (!ends || mark.start == head.start || mark.start >= found->end)
        return false;
    found->start = mark.start + mark.length;
    found->skips_coefficient |= is_row;
    if (is_term)
        found->term = head;
    return true;
}

/* Wikipedia's text has each formula twice: flattened, and then as {\displaystyle LaTeX}. In a row
 * of its table, the last is the polynomial. */
static void keep_to_latex(zk_pasted *found)
{
    static const char opening[] = " {\\displaystyle";
    const char *last = NULL;
    for (const char *at = found->start; (at = strstr(at, opening)); at++)
        last = at;
    if (!last || last == found->start || strchr("+-*/^(,=", last[-1]))
        return;

    const char *end = last + 1;
    for (size_t depth = 0; *end && (depth += (size_t)(*end == '{') - (size_t)(*end == '}')) > 0;)
        end++;
    found->start = last + strlen(opening);
    found->end = end;
}

/* A row of a LaTeX table starts with its indices: $8$ & $3$ & $-1$ & */
static void skip_index_cells(zk_pasted *found)
{
    const char *start = found->start;
    size_t count = 0;
    for (zk_token cell = zk_scan(start);; count++) {
        const zk_token number = cell.symbol == '-' ? zk_scan_after(&cell) : cell;
        const char *end = number.start + number.length;
        cell = zk_scan(end);
        if (number.kind != ZK_TOKEN_NUMBER || cell.kind == ZK_TOKEN_END ||
            !memchr(end, '&', (size_t)(cell.start - end)))
            break;
        start = cell.start;
    }

    /* One number before an & may be the start of a line of Fortran. */
    if (count > 1 && start < found->end)
        found->start = start;
}

/* \qquad (4) */
static void drop_equation_number(zk_pasted *found)
{
    for (const char *at = found->start; (at = strstr(at, "quad")) && at < found->end; at++) {
        const char *bracket = at + strlen("quad") + strspn(at + strlen("quad"), " ");
        const char *close = *bracket == '(' ? bracket + 1 + strspn(bracket + 1, "0123456789.") : "";
        const bool is_command =
            at > found->start &&
            (at[-1] == '\\' || (at - 1 > found->start && zk_starts_with(at - 2, "\\q")));
        if (is_command && *close == ')' && close > bracket + 1 &&
            zk_scan(close + 1).kind == ZK_TOKEN_END)
            found->end = bracket;
    }
}

zk_pasted zk_find_formula(const char *text)
{
    zk_pasted found = {.start = text, .end = text + strlen(text)};
    keep_to_latex(&found);

    /* {\displaystyle Z_4 = …} */
    const char *first = found.start + strspn(found.start, " ");
    if (zk_starts_with(first, "{\\displaystyle") && found.end[-1] == '}' &&
        after_group(zk_scan(first)).kind == ZK_TOKEN_END) {
        found.start = first + 1;
        found.end--;
    }

    if (strchr(found.start, '&'))
        skip_index_cells(&found);
    drop_equation_number(&found);

    while (strpbrk(found.start, "=:@\\\xE2") && skip_label(&found))
        found.has_label = true;
    return found;
}
