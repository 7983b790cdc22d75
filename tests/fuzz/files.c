/* A libFuzzer target for the readers of coefficient files. Whatever loads must also save, and the
 * saved file must load as the same value. Whatever a refusal offers must load. */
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
        !save(&second, &load.value, kind) || first.length != second.length || load.remark_count > 0)
        abort();
    zk_load_clear(&load);
    zk_text_clear(&first);
    zk_text_clear(&second);
}

static zk_status load_with(zk_job *job, const uint8_t *data, size_t size, const zk_choice *choice,
                           const zk_remedy *remedy)
{
    zk_load load;
    zk_load_init(&load);
    load.explains = size % 2;
    if (choice)
        zk_load_choose(&load, choice);
    for (size_t i = 0; remedy && i < remedy->choice_count; i++)
        zk_load_choose(&load, &remedy->choices[i]);

    const zk_status status = zk_load_bytes(&load, (const char *)data, size, job);
    if (status == ZK_OK)
        check_round_trip(&load.value, size % 2 ? ZK_SAVE_JSON : ZK_SAVE_CSV);
    else if (!*job->error.message)
        abort();
    zk_load_clear(&load);
    return status;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const zk_choice choices[] = {{"row", "2"},        {"row", "all"},      {"column", "2"},
                                        {"column", "value"}, {"index", "1"},      {"index", "none"},
                                        {"first", "4"},      {"skip", "1"},       {"surface", "2"},
                                        {"scheme", "osa"},   {"scheme", "fringe"}};

    /* The size picks the option, so that every fixture is a valid seed as it stands. */
    for (size_t i = 0; i < 2; i++) {
        const zk_choice *choice = i == 0 ? NULL : &choices[size % ZK_COUNT(choices)];
        zk_job job = {0};
        if (load_with(&job, data, size, choice, NULL) == ZK_OK || !*job.error.remedies->effect)
            continue;

        zk_job again = {0};
        if (job.error.remedy_count > 0 &&
            load_with(&again, data, size, choice, job.error.remedies) != ZK_OK)
            abort();
    }
    return 0;
}
