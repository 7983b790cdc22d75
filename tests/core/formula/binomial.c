#include <zernike/exact.h>

#include "support/algebra.h"

static const char *binomial(const char *top, int64_t i)
{
    zk_text out = {0};
    mpq_t a;
    rational_init(a, top);
    const zk_status status = zk_binomial(a, a, i);
    zk_put_mpq(&out, a);
    mpq_clear(a);
    const char *result = text_taken(&out);
    return status == ZK_OK ? result : zk_status_text(status);
}

TEST(known_binomials)
{
    CHECK_TEXT(binomial("100", 50), "100891344545564193334812497256");
    CHECK_TEXT(binomial("1/2", 3), "1/16");
    CHECK_TEXT(binomial("-1/2", 3), "-5/16");
    CHECK_TEXT(binomial("-3", 3), "-10");
    CHECK_TEXT(binomial("0", 0), "1");
    CHECK_TEXT(binomial("5", 6), "0");
    CHECK_TEXT(binomial("5", INT64_MAX), "0");
    CHECK_TEXT(binomial("10000000000", 9999999999), "10000000000");
    CHECK_TEXT(binomial("5", -1), "invalid input");
    CHECK_TEXT(binomial("10000000000", 5000000000), "past a limit");
    CHECK_TEXT(binomial("1/2", INT64_MAX), "past a limit");
}

TEST(pascals_rule_holds_for_any_rational)
{
    mpq_t a;
    mpq_t left;
    mpq_t right;
    mpq_inits(a, left, right, NULL);
    for (int trial = 0; trial < 2000; trial++) {
        const int64_t i = random_below(40);
        mpq_set_si(a, (long)random_below(121) - 60, 1 + (unsigned long)random_below(4));
        mpq_canonicalize(a);
        zk_binomial(left, a, i);
        zk_binomial(right, a, i + 1);
        mpq_add(left, left, right);
        mpz_add(mpq_numref(a), mpq_numref(a), mpq_denref(a));
        CHECK(zk_binomial(right, a, i + 1) == ZK_OK && mpq_equal(left, right));
    }
    mpq_clears(a, left, right, NULL);
}

TEST(trinomials_of_one_degree_add_up_to_a_power_of_three)
{
    mpz_t total;
    mpz_t value;
    mpz_inits(total, value, NULL);
    for (int64_t i = 0; i <= 50; i++) {
        for (int64_t j = 0; i + j <= 50; j++) {
            zk_trinomial(value, i, j, 50 - i - j);
            mpz_add(total, total, value);
        }
    }
    mpz_ui_pow_ui(value, 3, 50);
    CHECK(mpz_cmp(total, value) == 0);
    CHECK(zk_trinomial(value, 2, 3, 4) == ZK_OK && mpz_cmp_ui(value, 1260) == 0);
    CHECK(zk_trinomial(value, 0, INT64_MAX, 0) == ZK_OK && mpz_cmp_ui(value, 1) == 0);
    CHECK(zk_trinomial(value, 2, -1, 4) == ZK_EINVAL);
    CHECK(zk_trinomial(value, INT64_MAX, INT64_MAX, INT64_MAX) == ZK_ELIMIT);
    mpz_clears(total, value, NULL);
}
