/* A program written for libzernike 1.0. It calls every function, and prints what it is told. */
#include <assert.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include <zernike/zernike.h>

/* Programs that are already compiled hold these numbers. */
static_assert(ZK_OK == 0 && ZK_EINVAL == 1 && ZK_ERANGE == 2 && ZK_ELIMIT == 3 && ZK_ENOMEM == 4 &&
                  ZK_EIO == 5 && ZK_ECANCELED == 6,
              "zk_status");
static_assert(ZK_NOLL == 0 && ZK_OSA == 1 && ZK_FRINGE == 2 && ZK_XFRINGE == 3 && ZK_WYANT == 4 &&
                  ZK_CODEV == 5 && ZK_THORLABS == 6,
              "zk_scheme");
static_assert(ZK_SIGN_ZHANG == 0 && ZK_SIGN_OSA == 1, "zk_sign");
static_assert(ZK_NORM_RMS == 0 && ZK_NORM_PEAK == 1, "zk_norm");
static_assert(ZK_UNICODE == 0 && ZK_ASCII == 1 && ZK_LATEX == 2 && ZK_JSON == 3 && ZK_PYTHON == 4 &&
                  ZK_MATLAB == 5 && ZK_C == 6 && ZK_FORTRAN == 7 && ZK_JULIA == 8 &&
                  ZK_MATHEMATICA == 9,
              "zk_format");
static_assert(ZK_NAME_SIZE == 80, "ZK_NAME_SIZE");

/* And these layouts, stated so that they hold for any size of word. */
static_assert(sizeof(zk_status) == sizeof(int) && sizeof(zk_scheme) == sizeof(int) &&
                  sizeof(zk_sign) == sizeof(int) && sizeof(zk_norm) == sizeof(int) &&
                  sizeof(zk_format) == sizeof(int),
              "enums");
static_assert(sizeof(zk_term) == 16 && offsetof(zk_term, n) == 0 && offsetof(zk_term, m_osa) == 8,
              "zk_term");
static_assert(sizeof(zk_monomial) == sizeof(mpz_t) + 8 && offsetof(zk_monomial, coefficient) == 0 &&
                  offsetof(zk_monomial, power) == sizeof(mpz_t) &&
                  offsetof(zk_monomial, y_power) == sizeof(mpz_t) + 4,
              "zk_monomial");
static_assert(sizeof(zk_poly) == sizeof(void *) + 2 * sizeof(size_t) &&
                  offsetof(zk_poly, monomials) == 0 && offsetof(zk_poly, count) == sizeof(void *) &&
                  offsetof(zk_poly, capacity) == sizeof(void *) + sizeof(size_t),
              "zk_poly");

static void require(int holds, const char *text)
{
    if (!holds) {
        fprintf(stderr, "does not hold: %s\n", text);
        exit(EXIT_FAILURE);
    }
}

#define REQUIRE(holds) require(holds, #holds)
#define MUST(call) require((call) == ZK_OK, #call)
#define STATUS(call) printf("%s: %d\n", #call, (int)(call))

static const zk_term coma = {3, -1};
static const zk_term no_term = {3, 2};

static void use_base(void)
{
    /* The version moves on, and the phrases are for people. */
    REQUIRE(strncmp(zk_version(), ZK_VERSION, strlen("1.")) == 0);
    for (int status = ZK_OK; status <= ZK_ECANCELED; status++)
        REQUIRE(*zk_status_text((zk_status)status) != '\0');
}

static void use_terms(void)
{
    zk_term term;
    zk_scheme scheme;
    int64_t j = 0;
    char name[ZK_NAME_SIZE];

    for (int i = ZK_NOLL; i <= ZK_THORLABS; i++) {
        MUST(zk_scheme_from_name(&scheme, zk_scheme_name((zk_scheme)i)));
        MUST(zk_term_from_index(&term, scheme, 13));
        MUST(zk_term_to_index(&j, scheme, coma));
        MUST(zk_term_name(name, sizeof name, term));
        printf("%d %s: 13 is (%" PRId64 ", %" PRId64 "), %s, N^2 = %" PRId64 "; coma y is %" PRId64
               "\n",
               (int)scheme, zk_scheme_name(scheme), term.n, term.m_osa, name,
               zk_term_norm_squared(term, zk_scheme_norm(scheme)), j);
    }

    for (int sign = ZK_SIGN_ZHANG; sign <= ZK_SIGN_OSA; sign++) {
        MUST(zk_term_from_nm(&term, 9, -1, (zk_sign)sign));
        printf("sign %d: %" PRId64 " %" PRId64 "\n", sign, zk_term_m(term, ZK_SIGN_ZHANG),
               zk_term_m(term, ZK_SIGN_OSA));
    }

    const zk_term high = {40, 0};
    STATUS(zk_term_from_nm(&term, 9, 2, ZK_SIGN_OSA));
    STATUS(zk_term_from_index(&term, ZK_FRINGE, 38));
    STATUS(zk_term_from_index(&term, ZK_NOLL, INT64_MAX));
    STATUS(zk_term_to_index(&j, ZK_FRINGE, high));
    STATUS(zk_term_name(name, 2, coma));
    STATUS(zk_scheme_from_name(&scheme, "ANSI"));
    STATUS(zk_scheme_from_name(&scheme, "nowhere"));
}

static void use_numbers(void)
{
    mpq_t a, binomial;
    mpz_t trinomial;
    mpq_inits(a, binomial, NULL);
    mpz_init(trinomial);

    mpq_set_si(a, -1, 2);
    MUST(zk_binomial(binomial, a, 5));
    MUST(zk_trinomial(trinomial, 10, 20, 30));
    gmp_printf("%Qd %Zd\n", binomial, trinomial);
    STATUS(zk_binomial(binomial, a, -1));
    STATUS(zk_trinomial(trinomial, -1, 2, 3));

    mpq_clears(a, binomial, NULL);
    mpz_clear(trinomial);
}

static void use_polynomials(void)
{
    zk_poly poly;
    mpz_t seven;
    zk_poly_init(&poly);
    mpz_init_set_si(seven, 7);

    /* Callers read the fields, so the library must fill them where 1.0 had them. */
    MUST(zk_radial(&poly, (zk_term){5, 1}));
    zk_poly_append(&poly, seven, 0);
    for (size_t i = 0; i < poly.count; i++)
        gmp_printf("%Zd %d %d\n", poly.monomials[i].coefficient, (int)poly.monomials[i].power,
                   (int)poly.monomials[i].y_power);

    for (int format = ZK_UNICODE; format <= ZK_MATHEMATICA; format++) {
        MUST(zk_write_poly(stdout, &poly, (zk_format)format, NULL, NULL));
        putchar('\n');
        MUST(zk_write_term(stdout, coma, ZK_NORM_RMS, (zk_format)format));
        putchar('\n');
    }
    MUST(zk_write_poly(stdout, &poly, ZK_ASCII, "s", "**"));
    putchar('\n');
    STATUS(zk_radial(&poly, no_term));

    zk_poly_clear(&poly);
    mpz_clear(seven);
}

static void use_grid(zk_norm norm, double obscuration)
{
    const zk_term terms[] = {{2, 0}, {3, -1}, {8, 4}};
    const double weights[] = {0.5, -0.25, 0.125};
    const double x[] = {0.5, -0.3};
    const double y[] = {0.25, 0.8};
    double values[2];
    zk_grid *grid = NULL;

    /* No more digits than the header promises. */
    MUST(zk_grid_new(&grid, terms, weights, 3, norm, obscuration));
    zk_grid_eval(values, grid, x, y, 2);
    printf("%.10f %.10f\n", values[0], values[1]);

    zk_grid_free(grid);
    zk_grid_free(NULL);
}

static void use_latex(void)
{
    FILE *stream = tmpfile();
    REQUIRE(stream != NULL);
    MUST(zk_write_latex(stream, ZK_NOLL, 7, 8));

    /* The formulas must be there; the macros around them may change. */
    static char document[1 << 16];
    REQUIRE(fseek(stream, 0, SEEK_SET) == 0);
    REQUIRE(fread(document, 1, sizeof document - 1, stream) > 0);
    REQUIRE(strstr(document, "(3\\rho^{3} - 2\\rho)\\sin(\\theta)") != NULL);
    REQUIRE(strstr(document, "\\end{document}") != NULL);
    REQUIRE(fseek(stream, 0, SEEK_END) == 0);

    STATUS(zk_write_latex(stream, ZK_FRINGE, 1, 38));
    fclose(stream);
}

int main(void)
{
    use_base();
    use_terms();
    use_numbers();
    use_polynomials();
    use_grid(ZK_NORM_RMS, 0);
    use_grid(ZK_NORM_PEAK, 0);
    use_grid(ZK_NORM_RMS, 0.3);
    use_latex();
    return EXIT_SUCCESS;
}
