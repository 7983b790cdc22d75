#include "io/coefficients/exact_cell.h"

#include "base/limits.h"
#include "base/memory.h"

enum { COMPARED_BITS = 96 };

/* A spreadsheet keeps 15 digits, and may cut the rest off rather than round. */
static const double spreadsheet_error = 1e-14;

void zk_put_exact(zk_text *out, const zk_sum *sum, const zk_coefficient *item)
{
    zk_put_char(out, '[');
    for (size_t i = 0; i < item->count; i++) {
        const zk_entry *entry = &item->entries[i];
        zk_put(out, i > 0 && mpq_sgn(entry->q) > 0 ? "+" : "");
        zk_put_mpq(out, entry->q);
        if (entry->key.root) {
            zk_put(out, "*sqrt(");
            zk_put_mpz(out, sum->radicands[entry->key.root - 1]);
            zk_put_char(out, ')');
        }
    }
    zk_put_char(out, ']');
}

static bool take(zk_slice *rest, const char *prefix)
{
    const bool is_there = zk_slice_starts(*rest, prefix);
    if (is_there)
        *rest = zk_slice_from(*rest, strlen(prefix));
    return is_there;
}

static bool take_positive(mpz_t integer, zk_slice *rest)
{
    size_t length = 0;
    while (length < rest->length && zk_is_digit(rest->at[length]))
        length++;
    if (length == 0 || length > 2 * ZK_MAX_NUMBER_DIGITS)
        return false;

    char *digits = memcpy(zk_allocate(length + 1, 1), rest->at, length);
    mpz_set_str(integer, digits, 10);
    zk_release(digits);
    *rest = zk_slice_from(*rest, length);
    return mpz_sgn(integer) > 0;
}

static bool take_part(zk_sum *exact, zk_slice *rest, bool is_first)
{
    mpq_t scale;
    mpq_t radicand;
    mpq_inits(scale, radicand, NULL);
    mpq_set_ui(radicand, 1, 1);

    const bool is_negative = take(rest, "-");
    const bool is_valid =
        (is_negative || is_first || take(rest, "+")) && take_positive(mpq_numref(scale), rest) &&
        (!take(rest, "/") || take_positive(mpq_denref(scale), rest)) &&
        (!take(rest, "*sqrt(") || (take_positive(mpq_numref(radicand), rest) && take(rest, ")")));

    if (is_valid) {
        zk_key key = ZK_UNIT_KEY;
        mpq_canonicalize(scale);
        if (is_negative)
            mpq_neg(scale, scale);
        key.root = zk_sum_root(exact, scale, radicand);
        zk_sum_add(exact, key, scale);
    }

    mpq_clears(scale, radicand, NULL);
    return is_valid;
}

zk_status zk_read_exact(zk_sum *exact, zk_slice text, zk_job *job)
{
    zk_slice rest = text;
    zk_status status = ZK_OK;
    bool is_valid = take(&rest, "[");

    /* Each part has a root of its own, which bounds the work that a cell can ask for. */
    for (size_t parts = 0; is_valid && status == ZK_OK && (parts == 0 || !take(&rest, "]"));
         parts++) {
        is_valid = take_part(exact, &rest, parts == 0) && exact->count == parts + 1;
        status = zk_sum_check(exact, 0, job);
    }

    if (status == ZK_OK && (!is_valid || rest.length > 0))
        return zk_fail(job, ZK_EINVAL,
                       "the exact form '%.*s' is damaged; without it, the value is read",
                       ZK_QUOTED(text));
    return status;
}

bool zk_exact_agrees(const zk_sum *exact, const mpq_t decimal)
{
    MPFR_DECL_INIT(value, COMPARED_BITS);
    MPFR_DECL_INIT(difference, COMPARED_BITS);
    zk_entries_value(value, exact, exact->entries, exact->count);

    /* |exact - decimal| <= error |exact| */
    mpfr_sub_q(difference, value, decimal, MPFR_RNDN);
    mpfr_mul_d(value, value, spreadsheet_error, MPFR_RNDN);
    return mpfr_cmpabs(difference, value) <= 0;
}

void zk_add_exact(zk_wavefront *value, zk_term term, zk_norm norm, const zk_sum *exact)
{
    const zk_key key = {ZK_ZERNIKE, (int32_t)term.n, (int32_t)term.m_osa, 0};

    /* A term with the peak norm is Z / sqrt(N^2). */
    mpq_t square;
    mpq_init(square);
    mpq_set_ui(square, 1, (unsigned long)zk_term_norm_squared(term, ZK_NORM_RMS));
    for (size_t i = 0; i < exact->count; i++)
        zk_sum_add_product(&value->sum, key, exact, &exact->entries[i], NULL,
                           norm == ZK_NORM_PEAK ? square : NULL);
    mpq_clear(square);
}
