/* Text stays text: the ways to put any string into a terminal, JSON, Markdown or LaTeX. */
#ifndef ZK_BASE_ESCAPE_H
#define ZK_BASE_ESCAPE_H

#include "base/text.h"

/* Controls and broken bytes become \xNN. With `ascii`, symbols are spelt out. */
void zk_put_visible(zk_text *out, const char *string, bool ascii);

/* In quotes, in ASCII. */
void zk_put_json_string(zk_text *out, const char *string);

/* For a paragraph or a table's cell. The string has no controls. */
void zk_put_markdown_text(zk_text *out, const char *string);

/* For any engine, with no package. Letters outside ASCII and Greek are left to the engine. */
void zk_put_latex_text(zk_text *out, const char *string);

#endif
