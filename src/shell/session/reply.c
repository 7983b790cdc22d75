/* The ways in which a command answers: prose, a formula, a file. */
#include <stdarg.h>
#include <stdlib.h>

#include "base/escape.h"
#include "base/limits.h"
#include "base/utf8.h"
#include "render/wrap.h"
#include "shell/session/call.h"

void say(call *c, const char *style, const char *format, ...)
{
    char prose[2 * ZK_MAX_TEXT_BYTES];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(prose, sizeof prose, format, arguments);
    va_end(arguments);
    const bool styled = *style && call_has_color(c);
    zk_text visible = {0};
    zk_put_visible(&visible, prose, call_is_ascii(c));
    zk_put(c->out, styled ? style : "");
    zk_put_paragraph(c->out, zk_text_string(&visible), 0, strspn(prose, " ") + 2,
                     c->shell->out.width);
    zk_put(c->out, styled ? NORMAL "\n" : "\n");
    zk_text_clear(&visible);
}

void say_formula(call *c, const char *label, const char *formula, const zk_style *style)
{
    const bool colored = call_has_color(c);
    if (style->format != ZK_UNICODE && style->format != ZK_ASCII) {
        zk_put_statement(c->out, formula, &style->notation);
    } else if (label) {
        zk_putf(c->out, "%s%s%s = ", colored ? BOLD : "", label, colored ? NORMAL : "");
        zk_put_wrapped(c->out, formula, zk_display_width(label, strlen(label)) + 3,
                       c->shell->out.width);
    } else {
        zk_put_wrapped(c->out, formula, 0, c->shell->out.width);
    }
    zk_put_char(c->out, '\n');
}

void note_unstable(call *c)
{
    note(c->shell, "summed in doubles, this expanded form loses more than half of its digits; "
                   "'export python' (or matlab, or c) writes a stable recurrence");
}

const char *expand_path(zk_text *path, const char *typed)
{
    const char *home = getenv("HOME");
    const bool at_home = home && *home && (strcmp(typed, "~") == 0 || zk_starts_with(typed, "~/"));
    zk_putf(path, "%s%s", at_home ? home : "", typed + at_home);
    return zk_text_string(path);
}

static zk_status write_file(call *c, const char *path, file_writer *write, void *context)
{
    if (c->shell->mode == MODE_PIPE && c->shell->has_failed)
        return zk_fail(c->job, ZK_EINVAL, "'%s' was not written, because an earlier command failed",
                       path);
    if (!*path)
        return zk_fail(c->job, ZK_EINVAL, "the file's name is empty");
    if (!is_on(c, OPT_FORCE) && zk_file_would_replace(path) && !confirm_replacing(c->shell, path))
        return zk_fail(c->job, ZK_EINVAL, "'%s' was kept as it is", path);
    output_flush(&c->shell->out);
    zk_file file;
    const zk_status status = zk_file_open(&file, path, c->job);
    return status == ZK_OK ? zk_file_close(&file, write(context, &file.text)) : status;
}

zk_status write_output(call *c, const char *typed, file_writer *write, void *context,
                       const char *what)
{
    if (strcmp(typed, "-") == 0 || strcmp(typed, "/dev/stdout") == 0) {
        const zk_status status = write(context, c->out);
        if (status == ZK_OK && zk_text_flush(c->out) == ZK_OK)
            note(c->shell, "wrote %s to standard output", what);
        return status;
    }
    zk_text path = {0};
    const zk_status status = write_file(c, expand_path(&path, typed), write, context);
    if (status == ZK_OK && call_format(c) == ZK_JSON) {
        zk_put(c->out, "{\"file\":");
        zk_put_json_string(c->out, zk_text_string(&path));
        zk_put(c->out, ",\"wrote\":");
        zk_put_json_string(c->out, what);
        zk_put(c->out, "}\n");
    } else if (status == ZK_OK) {
        say(c, "", "wrote %s to %s", what, typed);
    }
    zk_text_clear(&path);
    return status;
}
