#include "shell/session/document_choice.h"

option_value option_named(const call *c, const option_row *option)
{
    for (size_t i = 0; i < c->given.count; i++)
        if (strcmp(c->given.items[i].option->name, option->name) == 0)
            return c->given.items[i].value;
    return option_of(c, option);
}

/* A side's own margin, unless that is only a setting and margin= stands on the line. */
static const char *margin_of(const call *c, const option_row *side)
{
    const bool has_own =
        option_of(c, side).text && (is_given(c, side) || !is_given(c, &opt_margin));
    return option_of(c, has_own ? side : &opt_margin).text;
}

zk_status choose_document(document_choice *chosen, call *c)
{
    chosen->document = (zk_document){
        .title = option_named(c, &opt_title).text,
        .author = option_of(c, &opt_author).text,
        .caption = option_of(c, &opt_caption).text,
        .label = option_of(c, &opt_label).text,
        .headers = option_of(c, &opt_headers).text,
        .align = option_of(c, &opt_align).text,
        .paper = chosen->paper,
        .font_size = chosen->font_size,
        .margins = {margin_of(c, &opt_left), margin_of(c, &opt_right), margin_of(c, &opt_top),
                    margin_of(c, &opt_bottom)},
        .is_landscape = is_on(c, &opt_orient),
        .is_fragment = is_on(c, &opt_fragment),
        .is_raw = is_on(c, &opt_raw),
    };

    option_value size = option_named(c, &opt_fontsize);
    const zk_status status =
        size.text ? option_parse(&size, &opt_fontsize, size.text, c->job) : ZK_OK;
    option_choice(chosen->font_size, &opt_fontsize, status == ZK_OK ? (size_t)size.number : 0);
    option_choice(chosen->paper, &opt_paper, (size_t)option_of(c, &opt_paper).number);
    return status;
}
