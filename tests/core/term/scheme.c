#include "core/term/scheme.h"

#include <inttypes.h>

#include "base/limits.h"
#include "support/check.h"
#include "support/oracle.h"

static bool names(zk_scheme scheme, int64_t j, zk_term expected)
{
    zk_term term = {-1, -1};
    int64_t back = -1;
    if (zk_term_from_index(&term, scheme, j) == ZK_OK && zk_same_term(term, expected) &&
        zk_term_to_index(&back, scheme, expected) == ZK_OK && back == j)
        return true;
    return CHECK_THAT(false, "%s %" PRId64 " is not (%" PRId64 ", %" PRId64 ")",
                      zk_scheme_name(scheme), j, expected.n, expected.m_osa);
}

TEST(noll_follows_its_rule_to_a_million)
{
    bool holds = true;
    int64_t j = 1;
    for (int64_t n = 0; j <= 1000000 && holds; n++)
        for (int64_t a = n % 2; a <= n; a += 2)
            for (int left = a ? 2 : 1; left > 0 && holds; left--, j++)
                holds = names(ZK_NOLL, j, (zk_term){n, j % 2 == 0 ? a : -a});
    CHECK(holds);
}

TEST(the_lower_index_of_a_pair_has_the_negative_zhang_m)
{
    for (int64_t j = 2; j < 5000; j++) {
        const zk_term term = oracle_noll(j);
        const bool is_lower = zk_same_term(oracle_noll(j + 1), (zk_term){term.n, -term.m_osa});
        const int64_t m = is_lower ? -zk_frequency(term) : zk_frequency(term);
        zk_term read = {0};
        CHECK(zk_term_m(term, ZK_SIGN_ZHANG) == m && zk_term_m(term, ZK_SIGN_OSA) == term.m_osa);
        CHECK(zk_term_from_nm(&read, term.n, m, ZK_SIGN_ZHANG) == ZK_OK &&
              zk_same_term(read, term));
    }
}

TEST(schemes_by_order_count_along_each_row)
{
    bool holds = true;
    int64_t count = 0;
    for (int64_t n = 0; count < 100000 && holds; n++)
        for (int64_t m = -n; m <= n && holds; m += 2, count++)
            holds = names(ZK_OSA, count, (zk_term){n, m}) &&
                    names(ZK_THORLABS, count + 1, (zk_term){n, m}) &&
                    names(ZK_CODEV, count + 1, (zk_term){n, -m});
    CHECK(holds);
}

TEST(fringe_schemes_count_along_each_ring)
{
    bool holds = true;
    int64_t count = 0;
    for (int64_t ring = 0; count < 100000 && holds; ring++) {
        for (int64_t i = 0; i <= 2 * ring && holds; i++, count++) {
            const int64_t a = ring - i / 2;
            const zk_term term = {2 * ring - a, i % 2 ? -a : a};
            holds = names(ZK_WYANT, count, term) && names(ZK_XFRINGE, count + 1, term) &&
                    (count >= 36 || names(ZK_FRINGE, count + 1, term));
        }
    }
    CHECK(holds);
}

TEST(published_rows)
{
    static const struct {
        zk_scheme scheme;
        int64_t j;
        zk_term term;
    } rows[] = {
        {ZK_NOLL, 2, {1, 1}},      {ZK_NOLL, 5, {2, -2}},    {ZK_NOLL, 11, {4, 0}},
        {ZK_NOLL, 18, {5, 3}},     {ZK_NOLL, 37, {8, 0}},    {ZK_NOLL, 47, {9, -1}},
        {ZK_NOLL, 226, {20, 16}},  {ZK_OSA, 1, {1, -1}},     {ZK_OSA, 9, {3, 3}},
        {ZK_OSA, 12, {4, 0}},      {ZK_OSA, 49, {9, -1}},    {ZK_THORLABS, 5, {2, 0}},
        {ZK_THORLABS, 13, {4, 0}}, {ZK_FRINGE, 4, {2, 0}},   {ZK_FRINGE, 5, {2, 2}},
        {ZK_FRINGE, 9, {4, 0}},    {ZK_FRINGE, 16, {6, 0}},  {ZK_FRINGE, 35, {9, -1}},
        {ZK_FRINGE, 36, {10, 0}},  {ZK_FRINGE, 37, {12, 0}}, {ZK_XFRINGE, 37, {6, 6}},
        {ZK_XFRINGE, 49, {12, 0}}, {ZK_WYANT, 8, {4, 0}},    {ZK_WYANT, 36, {6, 6}},
        {ZK_CODEV, 4, {2, 2}},     {ZK_CODEV, 13, {4, 0}},   {ZK_CODEV, 51, {9, -1}},
    };
    for (size_t i = 0; i < ZK_COUNT(rows); i++)
        CHECK(names(rows[i].scheme, rows[i].j, rows[i].term));
}

/* Where a square root in doubles is one off. */
TEST(row_ends_near_the_largest_index)
{
    for (int64_t n = 1414213560; n > 1414213560 - 2000; n--) {
        const int64_t before = n * (n + 1) / 2;
        const int64_t last = before + n + 1;
        CHECK(names(ZK_NOLL, before + 1, (zk_term){n, before % 2 ? n % 2 : -(n % 2)}) &&
              names(ZK_NOLL, last, (zk_term){n, last % 2 ? -n : n}) &&
              names(ZK_OSA, before, (zk_term){n, -n}) && names(ZK_OSA, last - 1, (zk_term){n, n}) &&
              names(ZK_THORLABS, last, (zk_term){n, n}) &&
              names(ZK_CODEV, before + 1, (zk_term){n, n}));
    }
    for (int64_t ring = 999999999; ring > 999999999 - 2000; ring--)
        CHECK(names(ZK_XFRINGE, (ring + 1) * (ring + 1), (zk_term){2 * ring, 0}) &&
              names(ZK_WYANT, ring * ring, (zk_term){ring, ring}));
}

TEST(an_index_that_does_not_fit_is_an_error)
{
    for (zk_scheme scheme = ZK_NOLL; scheme <= ZK_THORLABS; scheme++) {
        const zk_status past = scheme == ZK_FRINGE ? ZK_ERANGE : ZK_ELIMIT;
        zk_term term = {0};
        int64_t j = 7;
        CHECK(zk_term_from_index(&term, scheme, ZK_MAX_INDEX + 1) == past);
        CHECK(zk_term_from_index(&term, scheme, INT64_MAX) == past);
        CHECK(zk_term_from_index(&term, scheme, INT64_MIN) == ZK_ERANGE);
        CHECK(zk_term_to_index(&j, scheme, (zk_term){2000000000, -2000000000}) == past);
        CHECK(zk_term_to_index(&j, scheme, (zk_term){INT64_MAX, -INT64_MAX}) == ZK_ELIMIT);
        CHECK(zk_term_to_index(&j, scheme, (zk_term){2, INT64_MIN}) == ZK_EINVAL);
        CHECK(j == 7);
        if (scheme != ZK_FRINGE)
            CHECK(zk_term_from_index(&term, scheme, ZK_MAX_INDEX) == ZK_OK &&
                  names(scheme, ZK_MAX_INDEX, term));
    }
}

TEST(what_is_no_term_is_refused_with_the_way_out)
{
    zk_job job = {0};
    zk_term term = {0};
    int64_t j = 0;
    CHECK(zk_term_to_index(&j, ZK_FRINGE, (zk_term){6, 6}) == ZK_ERANGE);
    CHECK(zk_term_from_index(&term, (zk_scheme)99, 1) == ZK_EINVAL);
    CHECK(zk_term_from_nm(&term, -2, 0, ZK_SIGN_OSA) == ZK_EINVAL);
    CHECK(zk_term_from_nm(&term, 2, 2, (zk_sign)2) == ZK_EINVAL);
    CHECK(zk_read_index(&term, ZK_FRINGE, 38, &job) == ZK_ERANGE);
    CHECK_HAS(error_text(&job), "xfringe 38");
    CHECK(zk_read_index(&term, ZK_NOLL, 0, &job) == ZK_ERANGE);
    CHECK_HAS(error_text(&job), "osa 0");
    CHECK(zk_read_pair(&term, 9, 2, ZK_SIGN_ZHANG, &job) == ZK_EINVAL);
    CHECK_HAS(error_text(&job), "±1, ±3, ±5, ±7, ±9");
    CHECK(zk_read_pair(&term, 2000000000, INT64_MIN, ZK_SIGN_OSA, &job) == ZK_EINVAL);
    CHECK_HAS(error_text(&job), "0, ±2, ±4, …, ±2000000000");
}

TEST(each_scheme_has_its_name_and_usual_norm)
{
    static const struct {
        const char *name;
        zk_scheme scheme;
        zk_norm norm;
    } rows[] = {{"Noll", ZK_NOLL, ZK_NORM_RMS},        {"osa", ZK_OSA, ZK_NORM_RMS},
                {"ANSI", ZK_OSA, ZK_NORM_RMS},         {"thorlabs", ZK_THORLABS, ZK_NORM_RMS},
                {"fringe", ZK_FRINGE, ZK_NORM_PEAK},   {"wyant", ZK_WYANT, ZK_NORM_PEAK},
                {"xfringe", ZK_XFRINGE, ZK_NORM_PEAK}, {"codev", ZK_CODEV, ZK_NORM_PEAK}};
    zk_scheme scheme = ZK_NOLL;
    for (size_t i = 0; i < ZK_COUNT(rows); i++)
        CHECK(zk_scheme_from_name(&scheme, rows[i].name) == ZK_OK && scheme == rows[i].scheme &&
              zk_scheme_norm(scheme) == rows[i].norm);
    CHECK(zk_scheme_from_name(&scheme, "standard") == ZK_EINVAL);
    CHECK(zk_scheme_name((zk_scheme)ZK_SCHEME_COUNT) == NULL);
}
