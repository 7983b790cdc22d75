#include "shell/session/variables.h"

#include "base/limits.h"
#include "base/memory.h"

void variables_clear(variable_list *list)
{
    for (size_t i = 0; i < list->count; i++)
        zk_wavefront_clear(&list->items[i].value);
    zk_release(list->items);
    *list = (variable_list){0};
}

/* Where the name stands, or would. */
static size_t position_of(const variable_list *list, const char *name)
{
    size_t low = 0;
    for (size_t high = list->count; low < high;) {
        const size_t middle = (low + high) / 2;
        if (strcmp(list->items[middle].name, name) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

const zk_wavefront *variables_find(const variable_list *list, const char *name)
{
    const size_t at = position_of(list, name);
    return at < list->count && strcmp(list->items[at].name, name) == 0 ? &list->items[at].value
                                                                       : NULL;
}

zk_status variables_store(variable_list *list, const char *name, zk_wavefront *value, zk_job *job)
{
    const zk_wavefront *old = variables_find(list, name);
    const size_t bytes = list->bytes + value->sum.bytes + (old ? 0 : sizeof(named_value)) -
                         (old ? old->sum.bytes : 0);
    const size_t at = position_of(list, name);
    if (bytes > ZK_MAX_VARIABLE_BYTES)
        return zk_fail(job, ZK_ELIMIT,
                       "the variables together are past the limit of %d MiB; NAME = 0 frees one",
                       ZK_MAX_VARIABLE_BYTES >> 20);
    if (!old) {
        list->items = zk_grow(list->items, &list->capacity, list->count + 1, sizeof(named_value));
        memmove(list->items + at + 1, list->items + at, (list->count++ - at) * sizeof(named_value));
        snprintf(list->items[at].name, ZK_WORD_SIZE, "%s", name);
        zk_wavefront_init(&list->items[at].value);
    }
    zk_wavefront_swap(&list->items[at].value, value);
    list->bytes = bytes;
    return ZK_OK;
}
