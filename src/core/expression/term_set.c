#include "core/expression/term_set.h"

#include "base/memory.h"

void zk_term_set_clear(zk_term_set *set)
{
    zk_release(set->items);
    *set = (zk_term_set){.scheme = set->scheme};
}

zk_status zk_term_set_add(zk_term_set *set, zk_set_item item, zk_job *job)
{
    if (set->count == ZK_MAX_SET_ITEMS)
        return zk_fail(job, ZK_ELIMIT, "the list is past the limit of %d terms and ranges",
                       ZK_MAX_SET_ITEMS);
    set->items = zk_grow(set->items, &set->capacity, set->count + 1, sizeof item);
    set->items[set->count++] = item;
    return ZK_OK;
}

static bool is_in_family(const zk_query *family, zk_term term)
{
    zk_term matches[2];
    for (size_t i = zk_query_matches(matches, family, term.n); i-- > 0;)
        if (zk_same_term(matches[i], term))
            return true;
    return false;
}

bool zk_term_set_has(const zk_term_set *set, zk_term term)
{
    int64_t j = 0;
    const bool has_index = zk_term_to_index(&j, set->scheme, term) == ZK_OK;

    for (const zk_set_item *item = set->items; item < set->items + set->count; item++) {
        const bool is_in = item->kind == ZK_ONE_TERM ? zk_same_term(item->term, term)
                           : item->kind == ZK_FAMILY
                               ? is_in_family(&item->family, term)
                               : has_index && item->indices.first <= j && j <= item->indices.last;
        if (is_in)
            return true;
    }
    return false;
}
