#include "core/term/names.h"

#include <inttypes.h>

#include "support/algebra.h"

static const char *name_of(int64_t n, int64_t m)
{
    char name[ZK_NAME_SIZE] = "";
    const zk_status status = zk_term_name(name, sizeof name, (zk_term){n, m});
    return formatted("%s", status == ZK_OK ? name : zk_status_text(status));
}

/* The pairs that the words name, up to an order. */
static const char *found(const char *words, int64_t top)
{
    zk_job job = {0};
    zk_query query;
    zk_text out = {0};
    if (zk_query_parse(&query, words, &job) != ZK_OK)
        return error_text(&job);
    for (int64_t n = 0; n <= top; n++) {
        zk_term matches[2];
        const size_t count = zk_query_matches(matches, &query, n);
        for (size_t i = 0; i < count; i++)
            zk_putf(&out, "(%" PRId64 ",%" PRId64 ")", matches[i].n, matches[i].m_osa);
    }
    return text_taken(&out);
}

TEST(terms_have_their_usual_names)
{
    CHECK_TEXT(name_of(0, 0), "piston");
    CHECK_TEXT(name_of(1, -1), "tilt y");
    CHECK_TEXT(name_of(2, 0), "defocus");
    CHECK_TEXT(name_of(2, -2), "primary astigmatism 45°");
    CHECK_TEXT(name_of(3, 1), "primary coma x");
    CHECK_TEXT(name_of(4, 0), "primary spherical");
    CHECK_TEXT(name_of(4, -4), "primary tetrafoil 22.5°");
    CHECK_TEXT(name_of(5, 3), "secondary trefoil 0°");
    CHECK_TEXT(name_of(7, -7), "primary heptafoil 90°/7");
    CHECK_TEXT(name_of(8, -8), "primary octafoil 11.25°");
    CHECK_TEXT(name_of(9, -1), "quaternary coma y");
    CHECK_TEXT(name_of(32, -12), "rank-11 12-foil 7.5°");
    CHECK_TEXT(name_of(1999999999, -999999999), "rank-500000001 999999999-foil 90°/999999999");
    CHECK_TEXT(name_of(3, 0), "invalid input");
    char small[7];
    CHECK(zk_term_name(small, sizeof small, (zk_term){0, 0}) == ZK_OK);
    CHECK(zk_term_name(small, sizeof small, (zk_term){2, 0}) == ZK_ELIMIT);
}

TEST(every_name_finds_its_term_alone)
{
    for (int64_t n = 0; n <= 45; n++)
        for (int64_t m = -n; m <= n; m += 2)
            CHECK_TEXT(found(name_of(n, m), 50), formatted("(%" PRId64 ",%" PRId64 ")", n, m));
}

TEST(searches_know_the_synonyms)
{
    CHECK_TEXT(found("power", 9), "(2,0)");
    CHECK_TEXT(found("Focus", 9), "(2,0)");
    CHECK_TEXT(found("tip", 9), "(1,1)(1,-1)");
    CHECK_TEXT(found("astig 45", 5), "(2,-2)(4,-2)");
    CHECK_TEXT(found("primary quadrafoil", 9), "(4,4)(4,-4)");
    CHECK_TEXT(found("coma", 5), "(3,1)(3,-1)(5,1)(5,-1)");
    CHECK_TEXT(found("spherical aberration", 6), "(4,0)(6,0)");
    CHECK_TEXT(found("secondary  spherical", 20), "(6,0)");
    CHECK_TEXT(found("trefoil sin", 5), "(3,-3)(5,-3)");
}

TEST(searches_refuse_what_is_unknown_or_ambiguous)
{
    CHECK_HAS(found("comma", 9), "no term has 'comma'");
    CHECK_HAS(found("coma trefoil", 9), "no term has 'trefoil'");
    CHECK_HAS(found("astigmatism x", 9), "books disagree");
    CHECK_TEXT(found("defocus x", 9), "");
}
