/* What the parts of the browser share: keys change the state, and the screen is drawn from it. */
#ifndef ZK_TUI_BROWSER_STATE_H
#define ZK_TUI_BROWSER_STATE_H

#include "core/term/names.h"
#include "tui/browser/browser.h"
#include "tui/sheet.h"

typedef enum {
    BROWSING,
    SHOWING_KEYS,
    ASKING_INDEX,
    ASKING_NAME,
    ASKING_FILE,
    ASKING_TO_REPLACE,
    EXPORTING,
    LEAVING
} browser_mode;

typedef struct {
    browser_place *place;
    const browser_host *host;
    zk_job *job;
    browser_mode mode;
    int64_t wanted_m; /* the column that moving up and down keeps to */
    bool has_anchor;  /* a span is open, from this index to the cursor */
    int64_t anchor;
    bool has_query;
    zk_query query;
    zk_text typed;
    zk_text message; /* until the next key */
    /* The part of the pyramid that is in view. */
    int64_t top_n;
    int64_t centre_m;
    int page_rows;
} browser;

void browser_press(browser *b, int key);

/* Puts the cursor on any valid term. */
void browser_go(browser *b, zk_term term);

/* The answers to g and to /; and the next term of the name last asked for. */
void browser_go_to_index(browser *b, const char *typed);
void browser_find(browser *b, const char *words);
void browser_find_next(browser *b);

/* False if no span is open, or the cursor is on a term without an index. */
bool browser_open_span(zk_span *span, const browser *b);

/* A hurried drawing leaves out a formula that takes long. Returns whether nothing was left out. */
bool browser_draw(sheet *page, browser *b, bool is_hurried);

void draw_pyramid_pane(sheet *page, region area, browser *b);

/* The term's name, indices and formula. Returns as browser_draw does. */
bool draw_card_pane(sheet *page, region area, browser *b, bool is_hurried);

#endif
