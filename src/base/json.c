#include "base/json.h"

#include <assert.h>

#include "base/escape.h"

static void start_line(const zk_json *json)
{
    zk_put_char(json->out, '\n');
    zk_put_repeated(json->out, "  ", (size_t)json->depth);
}

static void pay_bracket(zk_json *json)
{
    if (json->owed)
        zk_put_char(json->out, json->owed);
    json->owed = '\0';
}

/* Everything before a member's value. */
static void start_member(zk_json *json, const char *key)
{
    const bool is_spaced = json->lined_depth > 0;
    const bool has_comma = json->has_member && json->depth > 0;
    pay_bracket(json);
    if (has_comma)
        zk_put_char(json->out, ',');
    if (json->depth > 0 && json->depth <= json->lined_depth)
        start_line(json);
    else if (has_comma && is_spaced)
        zk_put_char(json->out, ' ');

    if (key) {
        zk_put_json_string(json->out, key);
        zk_put(json->out, is_spaced ? ": " : ":");
    }
    json->has_member = true;
}

static void open_with(zk_json *json, const char *key, char bracket)
{
    start_member(json, key);
    json->owed = bracket;
    json->depth++;
    json->has_member = false;
}

static void close_with(zk_json *json, char bracket)
{
    assert(json->depth > 0);

    pay_bracket(json);
    if (json->depth-- <= json->lined_depth)
        start_line(json);
    zk_put_char(json->out, bracket);
    json->has_member = true;
}

void zk_json_open_object(zk_json *json, const char *key)
{
    open_with(json, key, '{');
}

void zk_json_close_object(zk_json *json)
{
    close_with(json, '}');
}

void zk_json_open_array(zk_json *json, const char *key)
{
    open_with(json, key, '[');
}

void zk_json_close_array(zk_json *json)
{
    close_with(json, ']');
}

void zk_json_string(zk_json *json, const char *key, const char *text)
{
    start_member(json, key);
    if (text)
        zk_put_json_string(json->out, text);
    else
        zk_put(json->out, "null");
}

void zk_json_number(zk_json *json, const char *key, const char *digits)
{
    start_member(json, key);
    zk_put(json->out, digits ? digits : "null");
}

void zk_json_integer(zk_json *json, const char *key, int64_t value)
{
    start_member(json, key);
    zk_put_int(json->out, value);
}

void zk_json_boolean(zk_json *json, const char *key, bool value)
{
    start_member(json, key);
    zk_put(json->out, value ? "true" : "false");
}

void zk_json_null(zk_json *json, const char *key)
{
    zk_json_number(json, key, NULL);
}

void zk_json_exact_integer(zk_json *json, const char *key, const mpz_t value)
{
    start_member(json, key);
    zk_put_char(json->out, '"');
    zk_put_mpz(json->out, value);
    zk_put_char(json->out, '"');
}

void zk_json_exact_rational(zk_json *json, const char *key, const mpq_t value)
{
    start_member(json, key);
    zk_put_char(json->out, '"');
    zk_put_mpq(json->out, value);
    zk_put_char(json->out, '"');
}
