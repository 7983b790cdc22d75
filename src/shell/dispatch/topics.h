/* The topics of help: for each task, the lines to type. */
#ifndef ZK_SHELL_DISPATCH_TOPICS_H
#define ZK_SHELL_DISPATCH_TOPICS_H

#include <stddef.h>

typedef struct {
    const char *line; /* that can be typed as it stands; NULL for a sentence */
    const char *meaning;
} topic_entry;

typedef struct {
    const char *names; /* between bars; the first is the one that help lists */
    const char *title;
    const topic_entry *entries; /* up to one without a meaning */
} topic;

/* Each up to one without names. The first of `help` itself are the three main tasks. */
extern const topic overview[], topics[];

#endif
