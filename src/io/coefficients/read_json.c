/* JSON: a saved file, the lines that `show` prints, or an array of numbers or of such objects.
 * Numbers stay text, so no digit is lost. No key that matters needs an escape, so none is undone
 * but the few that a unit or a fraction can have. */
#include "io/coefficients/facts.h"
#include "io/coefficients/keys.h"

typedef struct {
    zk_reader *in;
    const char *at;
    size_t line;
    int depth;
    zk_slice stated[8][2]; /* the last key and value at each place, to pass over repeats */
} parser;

/* People add comments to JSON, and paste it with its Markdown fence. */
static char peek(parser *json)
{
    for (;; json->at++) {
        if (zk_is_among(*json->at, "/`") && json->at[1] == *json->at)
            json->at += strcspn(json->at, "\n");
        if (!zk_is_blank(*json->at) && *json->at != '\n')
            return *json->at;
        json->line += *json->at == '\n' && json->at[1];
    }
}

static void refuse_syntax(parser *json, const char *expected)
{
    if (peek(json))
        zk_refuse(json->in, json->line, "this is not valid JSON: %s is expected at '%.*s'",
                  expected, ZK_QUOTED(((zk_slice){json->at, strcspn(json->at, "\n")})));
    else
        zk_refuse(json->in, json->line, "the JSON is cut off");
}

static bool accept(parser *json, char symbol)
{
    const bool is_there = peek(json) == symbol;
    json->at += is_there;
    return is_there;
}

/* A string without its quotes, or a number or a word. */
static zk_slice take_scalar(parser *json)
{
    const bool is_string = accept(json, '"');
    const char *start = json->at;
    const char *end = start;
    if (!is_string)
        end += strcspn(start, " \t\n,:[]{}\"");
    while (is_string && *end && *end != '"' && *end != '\n')
        end += *end == '\\' && end[1] ? 2 : 1;
    json->at = end;
    if (is_string && *end == '"')
        json->at++;
    else if (is_string || end == start)
        refuse_syntax(json, is_string ? "a closing quote" : "a value");
    return zk_slice_between(start, end);
}

/* Whether another item follows in the array or object that was just opened or is being read. */
static bool has_item(parser *json, char closer, bool is_first)
{
    if (is_first && ++json->depth > ZK_MAX_NESTING)
        zk_refuse(json->in, json->line, "the JSON is past the limit of %d levels", ZK_MAX_NESTING);
    if (!zk_reader_step(json->in))
        return false;
    if (accept(json, closer)) {
        json->depth--;
        return false;
    }
    if (!is_first && !accept(json, ','))
        refuse_syntax(json, "a comma");
    return json->in->status == ZK_OK;
}

static zk_slice take_key(parser *json)
{
    if (peek(json) != '"')
        refuse_syntax(json, "a key in quotes");
    const zk_slice key = take_scalar(json);
    if (!accept(json, ':'))
        refuse_syntax(json, "a colon");
    return key;
}

static void skip_value(parser *json)
{
    const bool is_object = accept(json, '{');
    if (!is_object && !accept(json, '[')) {
        take_scalar(json);
        return;
    }
    for (bool is_first = true; has_item(json, is_object ? '}' : ']', is_first); is_first = false) {
        if (is_object)
            take_key(json);
        skip_value(json);
    }
}

static bool is_same(zk_slice a, zk_slice b)
{
    return a.length == b.length && a.at && memcmp(a.at, b.at, a.length) == 0;
}

static void state(parser *json, size_t place, zk_slice key, zk_slice value)
{
    zk_slice *last = json->stated[place % ZK_COUNT(json->stated)];
    if (is_same(last[0], key) && is_same(last[1], value))
        return;
    last[0] = key;
    last[1] = value;
    char plain[64];
    const char *escape = zk_slice_find(value, "\\/");
    if (zk_slice_is(value, "\\u00b5m \\u03bcm")) {
        value = (zk_slice){"um", 2};
    } else if (escape && value.length < sizeof plain) {
        snprintf(plain, sizeof plain, "%.*s%.*s", (int)(escape - value.at), value.at,
                 (int)(zk_slice_end(value) - escape - 1), escape + 1);
        value = (zk_slice){plain, value.length - 1};
    }
    zk_state_key(json->in, json->line, key, value);
}

typedef struct {
    zk_record record;
    zk_slice signed_m[2]; /* by zk_sign */
} members;

static zk_slice *field_for(members *found, zk_slice key)
{
    zk_record *record = &found->record;
    return zk_slice_is(key, "j index")             ? &record->j
           : zk_slice_is(key, "n")                 ? &record->n
           : zk_slice_is(key, "m")                 ? &record->m
           : zk_slice_is(key, "m_osa")             ? &found->signed_m[ZK_SIGN_OSA]
           : zk_slice_is(key, "m_zhang")           ? &found->signed_m[ZK_SIGN_ZHANG]
           : zk_slice_is(key, "value coefficient") ? &record->value
           : zk_slice_is(key, "exact")             ? &record->exact
                                                   : NULL;
}

static void add_record(zk_reader *in, const zk_record *record)
{
    if (!record->n.at != !record->m.at)
        zk_refuse(in, record->line, "a coefficient needs both n and m, or neither");
    if (in->count > 0 &&
        (!record->j.at != !in->records[0].j.at || !record->n.at != !in->records[0].n.at))
        zk_refuse(in, record->line, "this coefficient has other keys than the one on line %zu",
                  in->records[0].line);
    zk_add_record(in, record);
}

static void add_members(zk_reader *in, members *found)
{
    zk_record *record = &found->record;
    const zk_sign sign = found->signed_m[ZK_SIGN_OSA].at ? ZK_SIGN_OSA : ZK_SIGN_ZHANG;
    if (found->signed_m[sign].at) {
        if (in->count == 0 || sign != in->load->sign)
            zk_state_sign(in, record->line, sign);
        record->m = found->signed_m[sign];
    }
    if (zk_slice_is(record->exact, "null"))
        record->exact.length = 0;
    if (!record->value.at || !(record->j.at || record->n.at))
        zk_refuse(in, record->line,
                  "a coefficient needs a \"value\", and a \"j\" or \"n\" and \"m_osa\"");
    add_record(in, record);
}

static void read_array(parser *json);

static void read_object(parser *json, bool is_in_array)
{
    members found = {.record.line = json->line};
    bool has_list = false;
    bool names_scheme = false;
    bool names_obscuration = false;
    size_t statements = 0;
    for (bool is_first = true; has_item(json, '}', is_first); is_first = false) {
        const zk_slice key = take_key(json);
        zk_slice *field = field_for(&found, key);
        const bool is_scalar = peek(json) != '[' && peek(json) != '{';
        if (!is_in_array && zk_slice_is(key, "coefficients values") && accept(json, '[')) {
            if (json->in->count > 0)
                zk_refuse(json->in, json->line,
                          "this is a second set of coefficients; keep one to a file");
            read_array(json);
            has_list = true;
        } else if (zk_slice_is(key, "powers x_powers parts")) {
            zk_refuse(json->in, json->line, "this is a formula, not a wavefront's coefficients");
        } else if (!is_scalar || zk_slice_is(key, "name")) {
            skip_value(json);
        } else if (field && field->at) {
            zk_refuse(json->in, json->line, "the key \"%.*s\" is repeated", ZK_QUOTED(key));
        } else if (field) {
            *field = take_scalar(json);
        } else {
            names_scheme |= zk_slice_is(key, "scheme");
            names_obscuration |= zk_slice_is(key, "obscuration");
            state(json, statements++, key, take_scalar(json));
        }
    }
    /* A line of `show` has an obscuration unless its pupil is a circle. */
    if (names_scheme && !names_obscuration && found.signed_m[ZK_SIGN_OSA].at && !is_in_array)
        state(json, statements, (zk_slice){"obscuration", strlen("obscuration")},
              (zk_slice){"0", 1});
    if (!has_list)
        add_members(json->in, &found);
}

static void read_array(parser *json)
{
    for (bool is_first = true; has_item(json, ']', is_first); is_first = false) {
        if (accept(json, '{'))
            read_object(json, true);
        else if (peek(json) == '[' || peek(json) == '"')
            zk_refuse(json->in, json->line, "a list of coefficients holds numbers or objects only");
        else
            add_record(json->in, &(zk_record){.value = take_scalar(json), .line = json->line});
    }
}

/* A title may start with a bracket too. */
static bool recognise(parser json)
{
    if (accept(&json, '{'))
        return !peek(&json) || zk_is_among(peek(&json), "\"}");
    if (!accept(&json, '['))
        return false;
    const zk_slice first = {json.at, strcspn(json.at, ",]")};
    return zk_is_among(peek(&json), "{[]\"") || zk_is_numeral(zk_slice_strip(first, " \t\n"));
}

bool zk_read_json(zk_reader *in)
{
    parser json = {in, in->text, 1};
    if (!recognise(json))
        return false;
    in->load->format = ZK_JSON_LIST;
    if (accept(&json, '['))
        read_array(&json);
    else
        while (in->status == ZK_OK && accept(&json, '{'))
            read_object(&json, false);
    if (peek(&json))
        refuse_syntax(&json, "the end");
    if (in->count > 0 && !in->records[0].j.at && !in->records[0].n.at)
        zk_put(&in->load->layout, "values in order");
    return true;
}
