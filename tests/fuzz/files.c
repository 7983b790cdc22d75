/* A libFuzzer target for the readers of coefficient files. Whatever loads must also save, and the
 * saved file must load as the same value. */
#include <stdlib.h>

#include "io/coefficients/load.h"
#include "io/coefficients/save.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static bool save(zk_text *file, const zk_wavefront *value, zk_save_kind kind)
{
    zk_job job = {0};
    zk_coefficients list;
    zk_coefficients_init(&list);
    zk_wavefront_copy(&list.value, value);
    list.digits = 15;
    const bool is_saved = zk_coefficients_list(&list, value->pupil, false, &job) == ZK_OK &&
                          zk_save(file, &list, kind, &job) == ZK_OK;
    zk_coefficients_clear(&list);
    return is_saved;
}

static void check_round_trip(const zk_wavefront *value, zk_save_kind kind)
{
    zk_job job = {0};
    zk_text first = {0};
    zk_text second = {0};
    zk_load load;
    zk_load_init(&load);
    if (!save(&first, value, kind) ||
        zk_load_bytes(&load, first.data, first.length, &job) != ZK_OK ||
        !save(&second, &load.value, kind) || first.length != second.length ||
        load.remarks.length > 0)
        abort();
    zk_load_clear(&load);
    zk_text_clear(&first);
    zk_text_clear(&second);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const struct {
        size_t row;
        const char *column;
    } choices[] = {{0, NULL}, {2, NULL}, {0, "2"}, {0, "value"}};
    /* The size picks the options, so that every fixture is a valid seed as it stands. */
    for (size_t i = 0; i < 2; i++) {
        const size_t choice = i == 0 ? 0 : 1 + size % (ZK_COUNT(choices) - 1);
        zk_job job = {0};
        zk_load load;
        zk_load_init(&load);
        load.row = choices[choice].row;
        load.column = choices[choice].column;
        load.scheme = i == 0 ? ZK_NOLL : (zk_scheme)(size % ZK_SCHEME_COUNT);
        if (zk_load_bytes(&load, (const char *)data, size, &job) == ZK_OK)
            check_round_trip(&load.value, size % 2 ? ZK_SAVE_JSON : ZK_SAVE_CSV);
        else if (!*job.error.message)
            abort();
        zk_load_clear(&load);
    }
    return 0;
}
