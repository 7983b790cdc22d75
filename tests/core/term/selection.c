#include "core/term/selection.h"

#include "support/algebra.h"

static const char *described(zk_selection *selection)
{
    zk_text out = {0};
    zk_selection_sort(selection);
    zk_put_selection(&out, selection);
    zk_selection_clear(selection);
    return text_taken(&out);
}

TEST(spans_are_sorted_and_merged)
{
    zk_selection selection = {.scheme = ZK_NOLL};
    zk_selection_add(&selection, 11, 11);
    zk_selection_add(&selection, 4, 6);
    zk_selection_add(&selection, 5, 5);
    zk_selection_add(&selection, 7, 8);
    CHECK_TEXT(described(&selection), "6 terms (Noll 4 to 8, 11)");
    selection.scheme = ZK_FRINGE;
    CHECK(!zk_selection_add_term(&selection, (zk_term){6, 6}));
    CHECK(zk_selection_add_term(&selection, (zk_term){12, 0}));
    CHECK_TEXT(described(&selection), "1 term (Fringe 37)");
    for (int64_t j = 1; j < 20; j += 2)
        zk_selection_add(&selection, j, j);
    CHECK_TEXT(described(&selection), "10 terms (Fringe 1, 3, 5, 7, 9, …, 19)");
}

static int64_t terms_of_orders(zk_scheme scheme, int64_t low, int64_t high)
{
    int64_t count = 0;
    int64_t j = 0;
    for (int64_t n = low; n <= high; n++)
        for (int64_t m = -n; m <= n; m += 2)
            count += zk_term_to_index(&j, scheme, (zk_term){n, m}) == ZK_OK;
    return count;
}

TEST(orders_select_exactly_their_terms_in_every_scheme)
{
    for (zk_scheme scheme = ZK_NOLL; scheme <= ZK_THORLABS; scheme++) {
        for (int64_t low = 0; low <= 14; low++) {
            for (int64_t high = low; high <= 14; high++) {
                zk_selection selection = {.scheme = scheme};
                zk_selection_add_orders(&selection, low, high);
                zk_selection_sort(&selection);
                int64_t count = 0;
                int64_t before = -1;
                for (zk_cursor at = {0}; zk_selection_next(&at, &selection); before = at.j)
                    count += at.term.n >= low && at.term.n <= high && at.j > before;
                CHECK(count == terms_of_orders(scheme, low, high) &&
                      count == zk_selection_size(&selection));
                zk_selection_clear(&selection);
            }
        }
    }
}

TEST(the_top_order_is_that_of_a_walk)
{
    for (zk_scheme scheme = ZK_NOLL; scheme <= ZK_THORLABS; scheme++) {
        const int64_t end = scheme == ZK_FRINGE ? 37 : 70;
        for (int64_t first = 1; first <= end; first++) {
            for (int64_t last = first; last <= end; last++) {
                zk_span span = {first, last};
                const zk_selection selection = {scheme, &span, 1, 1};
                int64_t top = 0;
                for (zk_cursor at = {0}; zk_selection_next(&at, &selection);)
                    top = at.term.n > top ? at.term.n : top;
                CHECK(zk_selection_top_order(&selection) == top);
            }
        }
    }
}
