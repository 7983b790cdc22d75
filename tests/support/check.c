#include "support/check.h"

#include <math.h>
#include <stdarg.h>
#include <stdlib.h>

#include "shell/session/remedies.h"

enum { FAILURES_SHOWN = 20 };

bool check_at(const char *file, unsigned line, bool holds, const char *format, ...)
{
    if (holds || CU_get_number_of_failures() < FAILURES_SHOWN) {
        char message[8000] = "";
        va_list arguments;
        va_start(arguments, format);
        if (!holds)
            vsnprintf(message, sizeof message, format, arguments);
        va_end(arguments);
        CU_assertImplementation(holds, line, message, file, "", CU_FALSE);
    } else {
        CU_assertImplementation(CU_FALSE, line, "", file, "", CU_FALSE);
    }
    return holds;
}

bool check_text_at(const char *file, unsigned line, const char *found, const char *expected)
{
    return check_at(file, line, strcmp(found, expected) == 0,
                    "expected\n%.3500s\nbut found\n%.3500s", expected, found);
}

bool check_part_at(const char *file, unsigned line, const char *found, const char *part,
                   bool is_wanted)
{
    return check_at(file, line, (strstr(found, part) != NULL) == is_wanted, "'%s' is %s\n%.6000s",
                    part, is_wanted ? "missing from" : "not wanted in", found);
}

bool check_near_at(const char *file, unsigned line, double found, double expected, double tolerance)
{
    return check_at(file, line, fabs(found - expected) <= tolerance,
                    "expected %.17g within %g, but found %.17g", expected, tolerance, found);
}

static uint64_t random_state;

void random_restart(void)
{
    random_state = 2023;
}

/* Knuth's linear congruential generator, whose high bits are the good ones. */
static uint64_t random_bits(void)
{
    random_state = random_state * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
    return random_state >> 11;
}

int64_t random_below(int64_t bound)
{
    return (int64_t)((random_bits() >> 8) % (uint64_t)bound);
}

double random_signed(void)
{
    return ldexp((double)random_bits(), -52) - 1;
}

typedef struct kept {
    struct kept *next;
    char text[];
} kept;

static kept *strings;

const char *formatted(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const size_t size = (size_t)vsnprintf(NULL, 0, format, arguments) + 1;
    va_end(arguments);
    kept *string = malloc(sizeof *string + size);
    if (!string)
        abort();
    va_start(arguments, format);
    vsnprintf(string->text, size, format, arguments);
    va_end(arguments);
    string->next = strings;
    strings = string;
    return string->text;
}

void formatted_forget(void)
{
    while (strings) {
        kept *next = strings->next;
        free(strings);
        strings = next;
    }
}

const char *error_text(const zk_job *job)
{
    zk_text words = {0};
    if (job->error.line > 0)
        zk_putf(&words, "line %zu: ", job->error.line);
    put_error(&words, &job->error);

    const char *text = formatted("%s", zk_text_string(&words));
    zk_text_clear(&words);
    return text;
}
