/* Such a field can only write JSON, so this reads that back. It is base/json.h's own, which has no
 * blanks and is well formed. */
#include "io/result/flat_members.h"

#include <assert.h>
#include <stdlib.h>

typedef struct {
    const char *at;
    zk_text key;
    zk_text value;
    zk_member_visitor *visit;
    void *context;
} member_walk;

static uint32_t read_code_unit(member_walk *walk)
{
    char digits[5] = "";
    memcpy(digits, walk->at + strlen("\\u"), 4);
    walk->at += strlen("\\u0000");
    return (uint32_t)strtoul(digits, NULL, 16);
}

/* One \uXXXX, or a surrogate pair of them, as UTF-8. */
static void read_character(zk_text *out, member_walk *walk)
{
    static const unsigned char leads[] = {0x00, 0xC0, 0xE0, 0xF0};
    uint32_t code = read_code_unit(walk);
    if (code >= 0xD800 && code < 0xDC00)
        code = ((code - 0xD7C0) << 10) + (read_code_unit(walk) & 0x3FF);

    int trailing = (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
    zk_put_char(out, (char)(leads[trailing] | code >> 6 * trailing));
    while (trailing-- > 0)
        zk_put_char(out, (char)(0x80 | (code >> 6 * trailing & 0x3F)));
}

static void read_string(zk_text *out, member_walk *walk)
{
    assert(*walk->at == '"');

    for (walk->at++; *walk->at != '"';) {
        if (zk_starts_with(walk->at, "\\u")) {
            read_character(out, walk);
        } else {
            walk->at += *walk->at == '\\';
            zk_put_char(out, *walk->at++);
        }
    }
    walk->at++;
}

/* A number, a word such as true, or an array. */
static void read_verbatim(zk_text *out, member_walk *walk)
{
    const char *start = walk->at;
    bool in_string = false;

    for (int depth = 0; in_string || depth > 0 || !strchr(",}", *walk->at); walk->at++) {
        if (*walk->at == '\\')
            walk->at++;
        else if (*walk->at == '"')
            in_string = !in_string;
        else if (!in_string)
            depth += (*walk->at == '[') - (*walk->at == ']');
    }
    if (*start != 'n')
        zk_text_add(out, start, (size_t)(walk->at - start));
}

static void read_object(member_walk *walk)
{
    const size_t prefix = walk->key.length;

    for (walk->at++; *walk->at != '}'; walk->at += *walk->at == ',') {
        walk->key.length = prefix;
        walk->value.length = 0;
        read_string(&walk->key, walk);
        walk->at += strlen(":");

        if (*walk->at == '{') {
            zk_put_char(&walk->key, '.');
            read_object(walk);
        } else {
            (*walk->at == '"' ? read_string : read_verbatim)(&walk->value, walk);
            walk->visit(walk->context, zk_text_string(&walk->key), zk_text_string(&walk->value));
        }
    }
    walk->at++;
}

zk_status zk_visit_members(const zk_field *field, zk_member_visitor *visit, void *context,
                           zk_job *job)
{
    assert(field->type == ZK_MEMBERS);

    zk_text object = {0};
    zk_json json = {.out = &object};
    zk_json_open_object(&json, NULL);
    zk_status status = field->add_members(&json, field, job);
    zk_json_close_object(&json);
    if (status == ZK_OK && object.status != ZK_OK)
        status = zk_fail(job, ZK_ENOMEM, "out of memory");

    member_walk walk = {.at = zk_text_string(&object), .visit = visit, .context = context};
    if (status == ZK_OK)
        read_object(&walk);

    zk_text_clear(&walk.key);
    zk_text_clear(&walk.value);
    zk_text_clear(&object);
    return status;
}
