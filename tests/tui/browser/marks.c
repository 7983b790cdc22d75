#include "tui/browser/marks.h"
#include "support/check.h"

static zk_term noll(int64_t j)
{
    zk_term term = {0};
    zk_term_from_index(&term, ZK_NOLL, j);
    return term;
}

TEST(marks_agree_with_a_plain_array)
{
    enum { TERMS = 60 };
    bool marked[TERMS + 1] = {false};
    zk_selection marks = {.scheme = ZK_NOLL};
    for (int round = 0; round < 500; round++) {
        const int64_t j = 1 + random_below(TERMS - 3);
        if (random_below(8) == 0) {
            CHECK(marks_add_span(&marks, ZK_NOLL, (zk_span){j, j + 3}));
            memset(marked + j, true, 4);
        } else {
            CHECK(marks_toggle(&marks, noll(j)));
            marked[j] = !marked[j];
        }
        marks_adopt_scheme(&marks, (zk_scheme)random_below(ZK_SCHEME_COUNT));
        if (marks.scheme == ZK_FRINGE)
            CHECK(marks_adopt_scheme(&marks, ZK_XFRINGE));
        int64_t count = 0;
        for (int64_t i = 1; i <= TERMS; i++) {
            CHECK(marks_have(&marks, noll(i)) == marked[i]);
            count += marked[i];
        }
        CHECK(zk_selection_size(&marks) == count);
    }
    zk_selection_clear(&marks);
}

TEST(marks_that_cannot_be_renumbered_stay_whole)
{
    zk_selection marks = {.scheme = ZK_NOLL};
    CHECK(marks_toggle(&marks, noll(28)) && !marks_adopt_scheme(&marks, ZK_FRINGE));
    CHECK(marks_add_span(&marks, ZK_NOLL, (zk_span){1, INT64_C(1000000000000)}));
    CHECK(!marks_adopt_scheme(&marks, ZK_OSA) && marks.scheme == ZK_NOLL);
    CHECK(zk_selection_size(&marks) == INT64_C(1000000000000));
    zk_selection_clear(&marks);
}
