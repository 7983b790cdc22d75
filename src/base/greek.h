/* The Greek alphabet in Unicode, ASCII and LaTeX. */
#ifndef ZK_BASE_GREEK_H
#define ZK_BASE_GREEK_H

typedef struct {
    const char *letter;
    const char *name;
    const char *latex; /* for mathematics */
} zk_greek;

/* By letter or by name; NULL if it is neither. */
const zk_greek *zk_greek_find(const char *word);

#endif
