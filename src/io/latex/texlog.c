#include "io/latex/texlog.h"

#include <stdlib.h>

#include "base/text.h"

static void read_line(zk_tex_log *log, const char *line)
{
    const char *missing = strstr(line, "Missing character: There is no ");
    const char *unicode = *line == '!' ? strstr(line, "Unicode character ") : NULL;
    log->wants_rerun |= strstr(line, "Warning") && strstr(line, "Rerun");
    log->overfull_boxes += zk_starts_with(line, "Overfull \\");
    if (*log->error)
        return;

    /* Only the first error counts. */
    log->lacks_character = missing || unicode;
    if (log->lacks_character) {
        const char *name = missing ? missing + strlen("Missing character: There is no ")
                                   : unicode + strlen("Unicode character ");
        const char *font = strstr(name, " in font");
        snprintf(log->error, sizeof log->error, "cannot set the character %.*s",
                 (int)(font ? (size_t)(font - name) : strlen(name)), name);
    } else if (*line == '!') {
        snprintf(log->error, sizeof log->error, "failed: %s", line);
    }
}

zk_tex_log zk_read_tex_log(const char *path)
{
    zk_tex_log log = {0};
    FILE *stream = fopen(path, "r");
    char *line = NULL;
    size_t size = 0;
    bool follows_error = false;

    while (stream && getline(&line, &size, stream) > 0) {
        const size_t used = strlen(log.error);
        line[strcspn(line, "\n")] = '\0';

        /* The next line ends with what TeX stumbled over, which the error itself leaves out. */
        if (follows_error && strchr(line, '\\'))
            snprintf(log.error + used, sizeof log.error - used, " %s", line);
        read_line(&log, line);
        follows_error = used == 0 && *log.error && !log.lacks_character;
    }

    free(line);
    if (stream)
        fclose(stream);
    return log;
}
