/* The commands about the shell itself. */
#include "shell/commands/registry.h"
#include "shell/commands/script.h"

zk_status run_source(call *c)
{
    zk_text path = {0};
    const zk_status status =
        script_run(c->shell, expand_path(&path, c->args[0].text), STOP_AT_ERROR);
    zk_text_clear(&path);
    return blame(c, 0, status);
}

zk_status run_clear(call *c)
{
    if (c->shell->out.is_terminal && !terminal_is_dumb())
        zk_put(c->out, "\033[H\033[2J");
    return ZK_OK;
}

zk_status run_quit(call *c)
{
    c->shell->is_done = true;
    return ZK_OK;
}
