#include "base/memory.h"

#include <string.h>

/* GMP's allocator wants the size back when a block is resized or freed. */
typedef union {
    size_t bytes;
    max_align_t alignment;
} header;

static void *resize(void *items, size_t payload)
{
    void *(*allocate)(size_t) = NULL;
    void *(*reallocate)(void *, size_t, size_t) = NULL;
    mp_get_memory_functions(&allocate, &reallocate, NULL);
    const size_t bytes = sizeof(header) + payload;
    header *block = items ? (header *)items - 1 : NULL;
    block = block ? reallocate(block, block->bytes, bytes) : allocate(bytes);
    block->bytes = bytes;
    return block + 1;
}

void *zk_allocate(size_t count, size_t size)
{
    return memset(resize(NULL, count * size), 0, count * size);
}

void *zk_grow(void *items, size_t *capacity, size_t needed, size_t size)
{
    if (items && needed <= *capacity)
        return items;
    *capacity = needed > 2 * *capacity ? needed : 2 * *capacity;
    return resize(items, *capacity * size);
}

void zk_release(void *items)
{
    if (!items)
        return;
    void (*release)(void *, size_t) = NULL;
    mp_get_memory_functions(NULL, NULL, &release);
    header *block = (header *)items - 1;
    release(block, block->bytes);
}

mpz_t *zk_integers_new(size_t count)
{
    mpz_t *integers = zk_allocate(count, sizeof(mpz_t));
    for (size_t i = 0; i < count; i++)
        mpz_init(integers[i]);
    return integers;
}

void zk_integers_free(mpz_t *integers, size_t count)
{
    for (size_t i = 0; i < count; i++)
        mpz_clear(integers[i]);
    zk_release(integers);
}
