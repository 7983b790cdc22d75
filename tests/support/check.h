/* Declaring tests, and checks that show what they found. Each file is one CUnit suite, which runs
 * in a process of its own; each test starts in an empty folder, which is also its HOME. */
#ifndef ZK_TESTS_CHECK_H
#define ZK_TESTS_CHECK_H

#include <stdbool.h>
#include <stdint.h>

#include <CUnit/CUnit.h>

#include "base/text.h"

void test_register(const char *file, const char *name, void (*body)(void));

#define TEST(name)                                                                                 \
    static void name(void);                                                                        \
    __attribute__((constructor)) static void register_##name(void)                                 \
    {                                                                                              \
        test_register(__FILE__, #name, name);                                                      \
    }                                                                                              \
    static void name(void)

/* Reports the running test as skipped. It should then return. */
void test_skip(const char *reason);

/* Each yields whether it held. */
ZK_PRINTF(4, 5) bool check_at(const char *file, unsigned line, bool holds, const char *format, ...);
bool check_text_at(const char *file, unsigned line, const char *found, const char *expected);
bool check_part_at(const char *file, unsigned line, const char *found, const char *part,
                   bool is_wanted);
bool check_near_at(const char *file, unsigned line, double found, double expected,
                   double tolerance);

#define CHECK(holds) check_at(__FILE__, __LINE__, (holds), "%s", #holds)
#define CHECK_THAT(holds, ...) check_at(__FILE__, __LINE__, (holds), __VA_ARGS__)
#define CHECK_TEXT(found, expected) check_text_at(__FILE__, __LINE__, found, expected)
#define CHECK_HAS(found, part) check_part_at(__FILE__, __LINE__, found, part, true)
#define CHECK_LACKS(found, part) check_part_at(__FILE__, __LINE__, found, part, false)
#define CHECK_NEAR(found, expected, tolerance)                                                     \
    check_near_at(__FILE__, __LINE__, found, expected, tolerance)

/* The same sequence in every run of a test: from 0 up to `bound`, and from -1 to 1. */
void random_restart(void);
int64_t random_below(int64_t bound);
double random_signed(void);

/* A string that lasts until the test ends. */
ZK_PRINTF(1, 2) const char *formatted(const char *format, ...);
void formatted_forget(void);

/* The job's error as the shell words it, after "line N: " if it names a line. */
const char *error_text(const zk_job *job);

#endif
