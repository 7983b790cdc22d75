/* Many terms: range, select, order, find. */
#include <inttypes.h>

#include "base/escape.h"
#include "base/limits.h"
#include "core/term/names.h"
#include "io/export/listing.h"
#include "shell/commands/registry.h"
#include "shell/session/indices.h"

enum { DEFAULT_SEARCH_ORDER = 10, LAST_FRINGE_ORDER = 12 };

static zk_status print_table(call *c, const zk_table *table)
{
    bool unstable = false;
    if (table->style.format == ZK_JSON)
        return zk_write_json_table(c->out, table, c->job);
    if (table->style.format == ZK_LATEX)
        return zk_write_latex_rows(c->out, table, c->job);
    if (!table->style.notation.is_code)
        return zk_write_text_table(c->out, table, call_layout(c), c->job);
    const zk_status status = zk_write_statements(c->out, &unstable, table, c->job);
    if (unstable)
        note_unstable(c);
    return status;
}

/* Prints the selection and makes it the session's; clears it in any case. */
static zk_status present(call *c, zk_selection *selection, zk_status status, const char *columns)
{
    zk_table table;
    if (status == ZK_OK)
        status = call_table(&table, c, selection, call_format(c), columns);
    if (status == ZK_OK)
        status = print_table(c, &table);
    note_caveats(c, selection);
    if (status == ZK_OK || status == ZK_EIO) { /* a reader may leave the pager early */
        session_select(c->shell, selection);
        c->shell->shown_with = c->given;
    }
    zk_selection_clear(selection);
    return status;
}

zk_status run_range(call *c)
{
    zk_selection selection = {.scheme = call_scheme(c)};
    return present(c, &selection, read_selection(&selection, c, 0), ZK_DEFAULT_COLUMNS);
}

zk_status run_select(call *c)
{
    zk_selection selection = {.scheme = call_scheme(c)};
    const zk_status status = c->count > 0 ? read_selection(&selection, c, 0) : ZK_OK;
    if (status == ZK_OK && c->count > 0)
        session_select(c->shell, &selection);
    if (status == ZK_OK) {
        const zk_selection *current = session_selection(c->shell, &selection);
        zk_text summary = {0};
        zk_put_selection(&summary, current);
        if (call_format(c) == ZK_JSON)
            zk_putf(c->out, "{\"scheme\":\"%s\",\"terms\":%" PRId64 "}\n",
                    zk_scheme_name(current->scheme), zk_selection_size(current));
        else
            say(c, "", "selected %s", zk_text_string(&summary));
        zk_text_clear(&summary);
    }
    zk_selection_clear(&selection);
    return status;
}

static zk_status account_for_missing(call *c, zk_selection *selection, int64_t wanted)
{
    const char *title = zk_scheme_facts(selection->scheme)->title;
    zk_selection_sort(selection);
    const int64_t missing = wanted - zk_selection_size(selection);
    if (missing == wanted)
        return zk_fail(c->job, ZK_ERANGE, "%s has none of these terms; scheme=xfringe has them",
                       title);
    if (missing > 0)
        note(c->shell,
             "%s lacks %" PRId64 " of these %" PRId64 " terms; scheme=xfringe has them all", title,
             missing, wanted);
    return ZK_OK;
}

zk_status run_order(call *c)
{
    zk_selection selection = {.scheme = call_scheme(c)};
    zk_span orders = {0};
    const char *cursor = call_join(c, 0, c->count);
    zk_status status = read_span(&orders, &cursor, true, c->job);
    if (status == ZK_OK && *cursor)
        status = usage_error(c);
    else if (status == ZK_OK && (orders.first < 0 || orders.last < 0))
        status = zk_fail(c->job, ZK_EINVAL, "the radial order n must be 0 or more");
    else if (status == ZK_OK)
        status = zk_formula_check(&(zk_formula_options){0}, orders.last, c->job);
    if (status != ZK_OK)
        return blame(c, c->count - 1, status);
    zk_selection_add_orders(&selection, orders.first, orders.last);
    status = account_for_missing(
        c, &selection, (orders.last - orders.first + 1) * (orders.last + orders.first + 2) / 2);
    return present(c, &selection, status, ZK_DEFAULT_COLUMNS);
}

zk_status run_find(call *c)
{
    zk_query query;
    const char *words = call_join(c, 0, c->count);
    zk_status status = zk_query_parse(&query, words, c->job);
    if (status != ZK_OK)
        return status;
    const int64_t only = zk_query_order(&query);
    int64_t top =
        is_given(c, OPT_MAX_ORDER) ? c->values[OPT_MAX_ORDER].number : DEFAULT_SEARCH_ORDER;
    if (!is_given(c, OPT_MAX_ORDER) && query.frequency > top)
        top = query.frequency;
    if (!is_given(c, OPT_MAX_ORDER) && call_scheme(c) == ZK_FRINGE && top < LAST_FRINGE_ORDER)
        top = LAST_FRINGE_ORDER;
    zk_selection selection = {.scheme = call_scheme(c)};
    int64_t found = 0;
    for (int64_t n = only != ZK_ANY ? only : query.frequency; n <= (only != ZK_ANY ? only : top);
         n++) {
        zk_term matches[2];
        for (size_t i = zk_query_matches(matches, &query, n); i-- > 0; found++)
            zk_selection_add_term(&selection, matches[i]);
    }
    if (found == 0 && only == ZK_ANY && top < query.frequency + 4)
        status = zk_fail(c->job, ZK_ERANGE,
                         "no term up to n = %" PRId64 " is named '%.80s'; max-order=N goes further",
                         top, words);
    else if (found == 0)
        status = zk_fail(c->job, ZK_ERANGE, "no term is named '%.80s'", words);
    else
        status = account_for_missing(c, &selection, found);
    if (only == ZK_ANY)
        note(c->shell, "the search stops at n = %" PRId64 "; max-order=N goes further", top);
    return present(c, &selection, status, "j,n,m,name,norm,formula");
}
