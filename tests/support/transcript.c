#include "support/transcript.h"

static const char prompt[] = "zernike> ";

static const char *next_line(const char *line)
{
    line += strcspn(line, "\n");
    return line + (*line == '\n');
}

static bool ends_block(const char *line)
{
    return !*line || zk_starts_with(line, "```") || zk_starts_with(line, ".Ed") ||
           zk_starts_with(line, "## ");
}

static bool is_command(const char *line)
{
    return zk_starts_with(line, "$ ") || zk_starts_with(line, prompt);
}

static void check_script(const char *path, const char *script, const char *expected)
{
    const outcome result = sh(formatted("exec 2>&1; %s", script));
    const char *found =
        result.code ? formatted("%s[exit %d]\n", result.out, result.code) : result.out;
    CHECK_THAT(strcmp(found, expected) == 0, "%s\n$ %s\nexpected\n%sbut found\n%s", path, script,
               expected, found);
}

size_t check_transcript(const char *path)
{
    const char *session = NULL; /* where the block that is being typed starts */
    size_t count = 0;
    for (const char *line = file_text(path), *end = NULL; *line; line = end) {
        end = next_line(line);
        session = ends_block(line) ? NULL : session;
        if (!is_command(line))
            continue;
        const char *answer = end;
        const char *command = strchr(line, ' ') + 1;
        command = formatted("%.*s", (int)strcspn(command, "\n"), command);
        while (!ends_block(end) && !is_command(end))
            end = next_line(end);
        count++;
        if (*line == '$') {
            check_script(path, command, formatted("%.*s", (int)(end - answer), answer));
            continue;
        }
        if (!session && !screen_start(80, 200, "zernike"))
            continue;
        if (!session)
            SCREEN_SHOWS("zernike>");
        session = session ? session : line;
        screen_enter(command);
        SCREEN_SHOWS(formatted("%.*szernike>", (int)(end - session), session));
    }
    return count;
}
