#include "shell/session/variables.h"

#include "base/memory.h"
#include "base/number.h"
#include "core/expression/formula_value.h"

void variables_clear(variable_list *list)
{
    for (size_t i = 0; i < list->count; i++)
        zk_wavefront_clear(&list->items[i].value);
    zk_release(list->items);

    if (list->shown.value)
        zk_wavefront_clear(list->shown.value);
    zk_release(list->shown.value);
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

named_value *variables_item(const variable_list *list, const char *name)
{
    const size_t at = position_of(list, name);
    return at < list->count && strcmp(list->items[at].name, name) == 0 ? &list->items[at] : NULL;
}

const zk_wavefront *variables_find(const variable_list *list, const char *name)
{
    const named_value *item = variables_item(list, name);
    return item ? &item->value : NULL;
}

/* A new variable that is 0, in its place among the others. */
static named_value *insert(variable_list *list, const char *name)
{
    const size_t at = position_of(list, name);
    list->items = zk_grow(list->items, &list->capacity, list->count + 1, sizeof(named_value));
    named_value *item = &list->items[at];
    memmove(item + 1, item, (list->count++ - at) * sizeof(named_value));

    snprintf(item->name, ZK_WORD_SIZE, "%s", name);
    zk_wavefront_init(&item->value);
    return item;
}

zk_status variables_store(variable_list *list, const char *name, zk_wavefront *value, zk_job *job)
{
    named_value *item = variables_item(list, name);
    const size_t bytes = item ? list->bytes + value->sum.bytes - item->value.sum.bytes
                              : list->bytes + value->sum.bytes + sizeof(named_value);
    if (bytes > ZK_MAX_VARIABLE_BYTES)
        return zk_fail(job, ZK_ELIMIT,
                       "the variables together are past the limit of %d MiB; NAME = 0 frees one",
                       ZK_MAX_VARIABLE_BYTES >> 20);

    item = item ? item : insert(list, name);
    zk_wavefront_swap(&item->value, value);
    item->stored_at = ++list->clock;
    item->is_from_decimals = false;
    list->bytes = bytes;

    if (strcmp(name, "ans") == 0) {
        list->shown.kind = SHOWN_ANS;
        list->shown.is_from_decimals = false;
    }
    return ZK_OK;
}

bool variables_is_newer(const variable_list *list, const char *name, const char *other)
{
    const named_value *first = variables_item(list, name);
    const named_value *second = variables_item(list, other);
    return first && second && first->stored_at > second->stored_at;
}

void variables_show_term(variable_list *list, zk_term term, const zk_formula_options *options)
{
    shown_thing *shown = &list->shown;
    shown->kind = SHOWN_TERM;
    shown->is_from_decimals = false;
    shown->term = term;
    shown->norm = options->norm;
    shown->pupil = options->pupil;

    *shown->derivatives = '\0';
    if (options->derivatives)
        snprintf(shown->derivatives, sizeof shown->derivatives, "%s", options->derivatives);
}

void variables_show_radial(variable_list *list, zk_term term, zk_pupil pupil)
{
    variables_show_term(list, term, &(zk_formula_options){.pupil = pupil});
    list->shown.kind = SHOWN_RADIAL;
}

void variables_take_shown(variable_list *list, zk_wavefront *value)
{
    shown_thing *shown = &list->shown;
    if (!shown->value) {
        shown->value = zk_allocate(1, sizeof *shown->value);
        zk_wavefront_init(shown->value);
    }

    zk_wavefront_swap(shown->value, value);
    shown->kind = SHOWN_VALUE;
    shown->is_from_decimals = false;
}

void variables_show_value(variable_list *list, const zk_wavefront *value)
{
    zk_wavefront copy;
    zk_wavefront_init(&copy);
    zk_wavefront_copy(&copy, value);
    variables_take_shown(list, &copy);
    zk_wavefront_clear(&copy);
}

void variables_show_decimal(variable_list *list, const char *decimal)
{
    zk_wavefront number;
    mpq_t q;
    zk_wavefront_init(&number);
    mpq_init(q);

    /* The digits that were shown are the value, but it is no fraction to its reader. */
    number.is_measured = true;
    list->shown.kind = SHOWN_NOTHING;
    if (zk_read_rational(q, decimal, &(zk_job){0}) == ZK_OK) {
        zk_sum_add(&number.sum, ZK_UNIT_KEY, q);
        variables_take_shown(list, &number);
    }

    mpq_clear(q);
    zk_wavefront_clear(&number);
}

bool variables_last_is_lookup(const variable_list *list)
{
    return list->shown.kind == SHOWN_TERM || list->shown.kind == SHOWN_RADIAL;
}

zk_status variables_last_shown(zk_wavefront *value, const variable_list *list, zk_job *job)
{
    const shown_thing *shown = &list->shown;
    const zk_formula_options options = {.norm = shown->norm,
                                        .pupil = shown->pupil,
                                        .derivatives =
                                            *shown->derivatives ? shown->derivatives : NULL};

    switch (shown->kind) {
    case SHOWN_TERM:
        return zk_term_value(value, shown->term, &options, job);
    case SHOWN_RADIAL:
        return zk_radial_value(value, shown->term, shown->pupil, job);
    case SHOWN_ANS:
        zk_wavefront_copy(value, variables_find(list, "ans"));
        return ZK_OK;
    case SHOWN_VALUE:
        zk_wavefront_copy(value, shown->value);
        return ZK_OK;
    case SHOWN_NOTHING:
        break;
    }
    return zk_fail(job, ZK_EINVAL,
                   "no term or value has been shown yet, for _, %% or ans to stand for");
}
