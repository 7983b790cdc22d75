/* The terms of polygons and ellipses, against moments that are computed in another way. */
#include "core/formula/term_block.h"

#include <inttypes.h>

#include "base/memory.h"
#include "support/algebra.h"
#include "support/oracle.h"

enum { DEGREES = 2 * ZK_MAX_SHAPE_ORDER + 1 };

/* Stretching x and y by the roots of two rationals makes each corner a pair of integers. */
typedef struct {
    const char *shape;
    const char *aspect;
    const char *stretch_squared[2];
    size_t
        corner_count; /* in the first quadrant, with the two points on the axes; 0 for a circle */
    int corners[3][2];
} region;

static const region regions[] = {
    {"hexagon", NULL, {"1/4", "3/4"}, 3, {{2, 0}, {1, 1}, {0, 1}}},
    {"hexagon-y", NULL, {"3/4", "1/4"}, 3, {{1, 0}, {1, 1}, {0, 2}}},
    {"square", NULL, {"1/2", "1/2"}, 3, {{1, 0}, {1, 1}, {0, 1}}},
    {"rectangle", "0.4", {"25/29", "4/29"}, 3, {{1, 0}, {1, 1}, {0, 1}}},
    {"ellipse", "2/3", {"1", "4/9"}, 0, {{0}}},
};

static void multiply_by_power(mpz_t product, int base, unsigned long power)
{
    for (unsigned long i = 0; i < power; i++)
        mpz_mul_si(product, product, base);
}

/* By Green's theorem, the integral of x^p y^q is that of x^(p+1) y^q dy / (p + 1) along the rim;
 * the axes add nothing. On a side, x = (1 - t) a + t b, which leaves beta functions. */
static void add_side(mpq_t total, const int a[2], const int b[2], unsigned long p, unsigned long q)
{
    mpq_t sum;
    mpz_t product;
    mpz_t factor;
    mpq_init(sum);
    mpz_inits(product, factor, NULL);

    for (unsigned long i = 0; i <= p + 1; i++) {
        for (unsigned long k = 0; k <= (a[1] == 0 ? 0 : q); k++) {
            mpz_bin_uiui(product, i + k, i);
            mpz_bin_uiui(factor, p + 1 + q - i - k, q - k);
            mpz_mul(product, product, factor);
            mpz_ui_pow_ui(factor, (unsigned long)a[0], i);
            mpz_mul(product, product, factor);
            mpz_ui_pow_ui(factor, (unsigned long)b[0], p + 1 - i);
            mpz_mul(product, product, factor);
            multiply_by_power(product, b[1], b[1] == 1 ? 0 : q - k);
            mpz_add(mpq_numref(sum), mpq_numref(sum), product);
        }
    }

    /* Above, a[1] is 0 or 1. */
    mpz_mul_si(mpq_numref(sum), mpq_numref(sum), b[1] - a[1]);
    mpz_bin_uiui(mpq_denref(sum), p + 1 + q, q);
    mpz_mul_ui(mpq_denref(sum), mpq_denref(sum), (p + 1) * (p + q + 2));
    mpq_canonicalize(sum);
    mpq_add(total, total, sum);

    mpz_clears(product, factor, NULL);
    mpq_clear(sum);
}

/* The constant term of cos^p sin^q, written in powers of e^(i theta), over p + q + 2. */
static void set_disc_integral(mpq_t total, unsigned long p, unsigned long q)
{
    mpz_t left;
    mpz_t right;
    mpz_inits(left, right, NULL);

    for (unsigned long k = 0; k <= q && 2 * k <= p + q; k++) {
        mpz_bin_uiui(left, q, k);
        mpz_bin_uiui(right, p, (p + q) / 2 - k);
        ((k + q / 2) % 2 ? mpz_submul : mpz_addmul)(mpq_numref(total), left, right);
    }
    mpz_set_ui(mpq_denref(total), p + q + 2);
    mpq_canonicalize(total);
    mpq_div_2exp(total, total, p + q);

    mpz_clears(left, right, NULL);
}

/* means[p / 2][q / 2] is the mean of x^p y^q. */
static mpq_t means[DEGREES / 2 + 1][DEGREES / 2 + 1];

static void means_init(const region *shape, unsigned long order)
{
    mpq_t stretch[2];
    rational_init(stretch[0], shape->stretch_squared[0]);
    rational_init(stretch[1], shape->stretch_squared[1]);

    for (unsigned long i = 0; i <= order; i++) {
        for (unsigned long k = 0; i + k <= order; k++) {
            mpq_init(means[i][k]);
            if (shape->corner_count == 0)
                set_disc_integral(means[i][k], 2 * i, 2 * k);
            for (size_t c = 1; c < shape->corner_count; c++)
                if (shape->corners[c - 1][1] != shape->corners[c][1])
                    add_side(means[i][k], shape->corners[c - 1], shape->corners[c], 2 * i, 2 * k);
            for (unsigned long times = 0; times < i + k; times++)
                mpq_mul(means[i][k], means[i][k], stretch[times >= i]);
        }
    }

    for (unsigned long i = order + 1; i-- > 0;)
        for (unsigned long k = order - i + 1; k-- > 0;)
            mpq_div(means[i][k], means[i][k], means[0][0]);
    mpq_clears(stretch[0], stretch[1], NULL);
}

static void means_clear(unsigned long order)
{
    for (unsigned long i = 0; i <= order; i++)
        for (unsigned long k = 0; i + k <= order; k++)
            mpq_clear(means[i][k]);
}

static zk_pupil pupil_of(const region *shape)
{
    zk_pupil pupil = ZK_CIRCLE_PUPIL;
    CHECK(zk_read_pupil(&pupil, shape->shape, shape->aspect, NULL, &(zk_job){0}) == ZK_OK);
    return pupil;
}

static zk_formula cartesian(int64_t j, zk_pupil pupil)
{
    const zk_formula_options options = {.is_cartesian = true, .pupil = pupil};
    zk_formula formula;
    zk_formula_init(&formula);
    CHECK(zk_formula_of_term(&formula, oracle_noll(j), &options, &(zk_job){0}) == ZK_OK);
    CHECK(formula.count == 1);
    return formula;
}

/* with_monomial[p][q] is the mean of a term's polynomial times x^p y^q. */
static mpq_t with_monomial[ZK_MAX_SHAPE_ORDER + 1][ZK_MAX_SHAPE_ORDER + 1];

static void products_init(const zk_poly *poly, int32_t order)
{
    mpq_t product;
    mpq_init(product);

    for (int32_t p = 0; p <= order; p++) {
        for (int32_t q = 0; p + q <= order; q++) {
            mpq_init(with_monomial[p][q]);
            for (const zk_monomial *m = poly->monomials; m < poly->monomials + poly->count; m++) {
                if ((m->power + p) % 2 != 0 || (m->y_power + q) % 2 != 0)
                    continue;
                mpq_set_z(product, m->coefficient);
                mpq_mul(product, product, means[(m->power + p) / 2][(m->y_power + q) / 2]);
                mpq_add(with_monomial[p][q], with_monomial[p][q], product);
            }
        }
    }

    mpq_clear(product);
}

static void set_mean_with(mpq_t mean, const zk_poly *poly)
{
    mpq_t product;
    mpq_init(product);

    mpq_set_ui(mean, 0, 1);
    for (const zk_monomial *m = poly->monomials; m < poly->monomials + poly->count; m++) {
        mpq_set_z(product, m->coefficient);
        mpq_mul(product, product, with_monomial[m->power][m->y_power]);
        mpq_add(mean, mean, product);
    }

    mpq_clear(product);
}

/* A term of the right degree is fixed by these: it is orthogonal to the circle terms before it, it
 * leans towards its own, and it has unit RMS. Orthogonality to the later terms of its order is
 * checked with theirs. */
static void check_term(int64_t j, const region *shape)
{
    const int32_t order = (int32_t)oracle_noll(j).n;
    zk_formula formula = cartesian(j, pupil_of(shape));
    const zk_part *part = formula.parts;
    mpq_t mean;
    mpq_init(mean);
    products_init(&part->poly, order);

    for (int64_t before = 1; before <= j; before++) {
        zk_formula circle = cartesian(before, ZK_CIRCLE_PUPIL);
        set_mean_with(mean, &circle.parts->poly);
        CHECK_THAT(mpq_sgn(mean) * mpq_sgn(part->scale) == (before == j),
                   "%s term %" PRId64 " against circle term %" PRId64, shape->shape, j, before);
        zk_formula_clear(&circle);
    }

    set_mean_with(mean, &part->poly);
    mpq_mul(mean, mean, part->radicand);
    mpq_mul(mean, mean, part->scale);
    mpq_mul(mean, mean, part->scale);
    CHECK_THAT(mpq_cmp_ui(mean, 1, (unsigned long)formula.norm_squared) == 0,
               "the RMS of %s term %" PRId64, shape->shape, j);

    for (int32_t p = 0; p <= order; p++)
        for (int32_t q = 0; p + q <= order; q++)
            mpq_clear(with_monomial[p][q]);
    mpq_clear(mean);
    zk_formula_clear(&formula);
}

TEST(terms_are_orthonormal_in_nolls_order)
{
    for (const region *shape = regions; shape < regions + ZK_COUNT(regions); shape++) {
        means_init(shape, ZK_MAX_SHAPE_ORDER);
        for (int64_t j = 1; j <= 66; j++)
            check_term(j, shape);
        check_term(67 + random_below(165), shape);
        check_term(466 + random_below(31), shape);
        means_clear(ZK_MAX_SHAPE_ORDER);
    }
}

TEST(a_term_holds_no_later_function)
{
    for (const region *shape = regions; shape < regions + ZK_COUNT(regions); shape++) {
        for (int64_t j = 1; j <= 120; j++) {
            const zk_term term = oracle_noll(j);
            zk_formula formula;
            zk_formula_init(&formula);
            CHECK(zk_shape_term(&formula, term, pupil_of(shape), &(zk_job){0}) == ZK_OK);

            for (const zk_part *part = formula.parts; part < formula.parts + formula.count;
                 part++) {
                const zk_term highest = {part->poly.monomials->power, part->m_osa};
                int64_t index = 0;
                CHECK(zk_term_to_index(&index, ZK_NOLL, highest) == ZK_OK && index <= j);
            }
            zk_formula_clear(&formula);
        }
    }
}

TEST(expanding_a_term_gives_that_term)
{
    const zk_pupil pupil = pupil_of(&regions[0]);
    zk_term_block block;
    CHECK(zk_term_block_init(&block, pupil, zk_block_of(pupil, -5), 11, &(zk_job){0}) == ZK_OK);

    const size_t own = zk_term_block_find(&block, (zk_term){7, -5});
    mpz_t *bare = zk_integers_new(block.count);
    mpz_t *products = zk_integers_new(block.count);
    for (size_t k = 0; k <= own; k++)
        mpz_set(bare[k], block.members[own].coefficients[k]);
    zk_term_block_expand(products, &block, bare);

    mpq_t coefficient;
    mpq_init(coefficient);
    for (size_t i = 0; i < block.count; i++) {
        mpq_set_z(coefficient, products[i]);
        mpq_mul(coefficient, coefficient, block.moment_unit);
        mpq_mul(coefficient, coefficient, block.members[own].scale_squared);
        CHECK(mpq_cmp_ui(coefficient, i == own, 1) == 0);
    }

    mpq_clear(coefficient);
    zk_integers_free(bare, block.count);
    zk_integers_free(products, block.count);
    zk_term_block_clear(&block);
}

static bool has_polls_left(void *context, double done)
{
    (void)done;
    return --*(int *)context > 0;
}

TEST(work_that_was_stopped_leaves_nothing_wrong_behind)
{
    const region shape = {"rectangle", "1/3", {"9/10", "1/10"}, 3, {{1, 0}, {1, 1}, {0, 1}}};
    int polls = 40;
    zk_job job = {.keep_going = has_polls_left, .context = &polls};
    zk_formula formula;
    zk_formula_init(&formula);
    CHECK(zk_shape_term(&formula, oracle_noll(56), pupil_of(&shape), &job) == ZK_ECANCELED);
    zk_formula_clear(&formula);

    means_init(&shape, 10);
    check_term(56, &shape);
    means_clear(10);
}
