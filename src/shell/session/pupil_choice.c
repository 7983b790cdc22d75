#include "shell/session/pupil_choice.h"

#include "shell/session/command.h"

static zk_status read_pupil(zk_pupil *pupil, const call *c, zk_job *job)
{
    const option_value shape = option_of(c, &opt_pupil);
    const char *name = shape.number ? opt_pupil.choice_at((size_t)shape.number) : NULL;

    /* A lasting aspect waits for a shape that has one. */
    zk_pupil_shape named = ZK_CIRCLE;
    if (name)
        zk_shape_from_name(&named, name, strlen(name));
    const bool uses_aspect = zk_shape_has_aspect(named) || is_given(c, &opt_aspect);

    return zk_read_pupil(pupil, name, uses_aspect ? option_of(c, &opt_aspect).text : NULL,
                         option_of(c, &opt_obscuration).text, job);
}

zk_pupil call_pupil(const call *c)
{
    zk_pupil pupil = ZK_CIRCLE_PUPIL;
    read_pupil(&pupil, c, c->job);
    return pupil;
}

zk_status call_check_pupil(call *c)
{
    /* Only a shape or an aspect can clash with something else. */
    zk_pupil pupil;
    const bool may_clash = option_of(c, &opt_pupil).text || is_given(c, &opt_aspect);
    return may_clash && is_listed(c->command->options, &opt_pupil) ? read_pupil(&pupil, c, c->job)
                                                                   : ZK_OK;
}

bool call_names_pupil(const call *c)
{
    return is_given(c, &opt_obscuration) || is_given(c, &opt_pupil) || is_given(c, &opt_aspect);
}
