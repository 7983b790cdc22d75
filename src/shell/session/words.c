#include "shell/session/words.h"

#include "base/memory.h"
#include "base/utf8.h"

void words_add(word_list *words, word item)
{
    if (words->count == words->capacity)
        words->items = zk_grow(words->items, &words->capacity, words->count + 8, sizeof item);
    words->items[words->count++] = item;
}

void words_clear(word_list *words)
{
    zk_release(words->items);
    zk_release(words->storage);
    *words = (word_list){0};
}

/* The quotation mark that would close the one at the start of the text, or NULL. */
static const char *closing_quote(const char *text)
{
    if (*text == '"' || *text == '\'')
        return *text == '"' ? "\"" : "'";
    return (unsigned char)*text > 0x7F && zk_starts_with(text, "“") ? "”" : NULL;
}

/* Copies a quoted stretch; returns what follows it, or NULL if it never closes. */
static const char *copy_quoted(char **to, const char *from, const char *quote)
{
    const size_t size = strlen(quote);
    for (from += size; *from; *(*to)++ = *from++) {
        if (!zk_starts_with(from, quote))
            continue;
        from += size;
        if (!zk_starts_with(from, quote))
            return from;
    }
    return NULL;
}

zk_status words_split(word_list *words, const char *line, size_t length, size_t *position,
                      zk_job *job)
{
    words->count = 0;
    words->storage = zk_grow(words->storage, &words->storage_capacity, length + 1, 1);
    char *to = words->storage;
    const char *from = line + *position;
    for (;;) {
        for (size_t blank = 0; (blank = zk_blank_length(from)) > 0;)
            from += blank;
        if (!*from || *from == ';' || *from == '#')
            break;
        const char *start = from;
        word item = {to, (size_t)(start - line), 0, closing_quote(start) != NULL};
        while (*from && *from != ';' && (*from > ' ' || !zk_blank_length(from))) {
            const char *quote = from == start || from[-1] == '=' ? closing_quote(from) : NULL;
            if (!quote) {
                *to++ = *from++;
            } else if (!(from = copy_quoted(&to, from, quote))) {
                zk_explain(job, "the quotation is never closed; end it with %s", quote);
                job->error.offset = item.offset;
                job->error.length = length - item.offset;
                return ZK_EINVAL;
            }
        }
        *to++ = '\0';
        item.length = (size_t)(from - start);
        words_add(words, item);
    }
    *position = *from == ';' ? (size_t)(from - line) + 1 : length;
    return ZK_OK;
}

static size_t smaller(size_t a, size_t b)
{
    return a < b ? a : b;
}

/* Edits are insertions, deletions, replacements and swaps of neighbours. */
void suggest(suggestion *guess, const char *candidate)
{
    enum { LONGEST = 24 };
    const char *typed = guess->typed;
    const size_t rows = strlen(typed);
    const size_t columns = strlen(candidate);
    size_t edits[LONGEST][LONGEST];
    if (rows >= LONGEST || columns >= LONGEST)
        return;
    for (size_t i = 0; i <= rows; i++) {
        for (size_t k = 0; k <= columns; k++) {
            edits[i][k] = i + k;
            if (i == 0 || k == 0)
                continue;
            const bool differ = zk_lower(typed[i - 1]) != candidate[k - 1];
            edits[i][k] = smaller(smaller(edits[i - 1][k], edits[i][k - 1]) + 1,
                                  edits[i - 1][k - 1] + differ);
            if (i > 1 && k > 1 && typed[i - 1] == candidate[k - 2] &&
                typed[i - 2] == candidate[k - 1])
                edits[i][k] = smaller(edits[i][k], edits[i - 2][k - 2] + 1);
        }
    }
    const size_t distance = edits[rows][columns];
    if (distance <= smaller(2, rows / 3) && (!guess->best || distance < guess->distance)) {
        guess->best = candidate;
        guess->distance = distance;
    }
}
