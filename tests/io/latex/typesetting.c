#include "io/latex/typesetting.h"

bool has_tex(void)
{
    return available("command -v pdflatex && command -v pdftotext");
}

const char *typeset(void)
{
    OUTPUT("rm -f t.aux; for run in 1 2 3; do pdflatex -interaction=batchmode -halt-on-error t.tex "
           "|| { grep -A3 '^!' t.log; exit 1; }; grep -q Rerun t.log || break; done");
    CHECK_TEXT(sh("grep -E 'Overfull|Warning|Missing character' t.log").out, "");
    return OUTPUT("pdftotext -layout t.pdf -");
}

const char *exported(const char *words)
{
    ANSWER(formatted("export tex t.tex %s force=on", words));
    return typeset();
}

const char *typeset_within(const char *preamble, const char *body)
{
    file_write("t.tex", formatted("%s\n\\begin{document}\n%s\n\\end{document}\n", preamble, body));
    sh("rm -f t.aux; pdflatex -interaction=batchmode -halt-on-error t.tex");

    const char *faults = sh("grep -A2 -E '^!|Overfull|too large|is stuck|Missing char' t.log").out;
    CHECK_THAT(!*faults, "%s\n%s", preamble, faults);
    return OUTPUT("pdftotext t.pdf -");
}
