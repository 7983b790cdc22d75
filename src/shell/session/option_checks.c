#include "shell/session/option_checks.h"

#include "base/limits.h"
#include "base/number.h"
#include "base/unit.h"
#include "base/utf8.h"

zk_status check_text(const char *text, zk_job *job)
{
    if (strlen(text) > ZK_MAX_TEXT_BYTES)
        return zk_fail(job, ZK_ELIMIT, "the text is past the limit of %d bytes", ZK_MAX_TEXT_BYTES);
    if (!zk_utf8_valid(text))
        return zk_fail(job, ZK_EINVAL, "the text is not valid UTF-8");
    return ZK_OK;
}

static zk_status check_number(zk_status (*read)(mpq_t, const char *, zk_job *), const char *text,
                              zk_job *job)
{
    mpq_t value;
    mpq_init(value);
    const zk_status status = read(value, text, job);
    mpq_clear(value);
    return status;
}

zk_status check_obscuration(const char *text, zk_job *job)
{
    return check_number(zk_read_obscuration, text, job);
}

zk_status check_wavelength(const char *text, zk_job *job)
{
    return check_number(zk_read_wavelength, text, job);
}

bool is_unit_of_length(const char *text)
{
    mpq_t size;
    mpq_init(size);
    const bool is_unit = zk_length_size(size, text, strlen(text)) || zk_same_word(text, "in") ||
                         zk_same_word(text, "pt");
    mpq_clear(size);
    return is_unit;
}
