/* Exported documents, compiled, with their logs and their text read. */
#include "io/latex/typesetting.h"

TEST(the_default_document)
{
    if (!has_tex())
        return;
    const char *text = exported("");
    CHECK_HAS(text, "Zernike Circle Polynomials");
    CHECK_HAS(text, "Zhang sign");
    CHECK_HAS(file_text("t.tex"), "Zhang, Zhou and Li, IEEE Access 11, 56481");
    CHECK_HAS(text, "(continued) Noll index, rms norm");
    CHECK_HAS(text, "continued on the next page");
    CHECK_HAS(text, "sin(29θ)");
    CHECK_HAS(file_text("t.tex"), "\\documentclass[11pt,a4paper]{article}");
    CHECK_HAS(file_text("t.tex"), "\\author{}");
    CHECK_HAS(OUTPUT("pdfinfo t.pdf"), "(A4)");
}

TEST(high_orders_fit_and_no_number_ends_in_a_hyphen)
{
    if (!has_tex())
        return;
    const char *text = exported("11326,11327,11400,20101,20102,20200,20301");
    CHECK_HAS(text, "goes on in the next");
    CHECK_HAS(text, "0\\\n");
    CHECK_LACKS(text, "-\n");
}

TEST(other_forms_fit)
{
    if (!has_tex())
        return;
    CHECK_HAS(exported("1-15,821 coords=cartesian diff=x"), "sin θ");
    CHECK_HAS(exported("1-22,211 obscuration=0.61 roots=simplify"), "Annular");
    /* Of 10 and -1, which are as long, the second is wider. */
    CHECK_HAS(exported("66 67"), "sin(");
}

TEST(every_option_reaches_the_page)
{
    if (!has_tex())
        return;
    const char *text = exported(
        "1 40 title=Mirrors author='A. Turing' caption='Low orders' label=tab:low orient=landscape "
        "paper=letter fontsize=12pt margin=3cm left=1in top=20mm columns=j,fringe,formula,name "
        "headers='Index,UA,[Term],Called' align='|r|r|l|l|' var=r angle=phi");
    static const char *const parts[] = {"Mirrors", "A. Turing", "Table 1: Low orders", "rms norm",
                                        "[Term]",  "Called",    "secondary trefoil",   "2r cos("};
    for (size_t i = 0; i < ZK_COUNT(parts); i++)
        CHECK_HAS(text, parts[i]);
    CHECK_HAS(OUTPUT("pdfinfo t.pdf"), "792 x 612");
    CHECK_HAS(file_text("t.aux"), "\\newlabel{tab:low}");
    CHECK_HAS(file_text("t.log"), "size12.clo");
    CHECK_HAS(file_text("t.log"), "(L,W,R)=(72.26999pt, 637.34");
    CHECK_HAS(exported("1 66 paper=a5 fontsize=10pt right=1cm bottom=3cm columns=formula,j"), "66");
    CHECK_HAS(exported("1 6 columns=name,osa align='p{5cm}c'"), "defocus");
}

TEST(fragments_stand_in_a_document_with_two_packages)
{
    if (!has_tex())
        return;
    ANSWER("export tex a.tex 1 30 fragment=on label=one; export tex b.tex 4 6 fragment=on");
    file_write("t.tex", "\\documentclass{article}\\usepackage{amsmath,longtable}\n"
                        "\\newcommand{\\Radi}{Q}\n\\begin{document}\\listoftables\n"
                        "See table \\ref{one}.\\input{a}\\input{b}\\end{document}\n");
    const char *text = typeset();
    CHECK_HAS(text, "See table 1.");
    CHECK_HAS(text, "Table 2: Zernike");
}

TEST(text_stays_text)
{
    if (!has_tex() || !available("kpsewhich lmodern.sty"))
        return;
    const char *text = exported("1 3 title='50% of R&D_1 \\x' author='{a}~#$^ <b> --c' "
                                "caption='Zoë λ/4 \"q\" 5 µm ± 2°'");
    CHECK_HAS(text, "50% of R&D_1 \\x");
    CHECK_HAS(text, "{a}~#$^ <b> --c");
    CHECK_HAS(text, "Zoë λ/4 \"q\" 5 µm ± 2");
    CHECK_HAS(exported("1 3 raw=on title='\\textbf{Bold} $\\alpha$' headers='$a,b$,n,m,N,{R,T}'"),
              "Bold α");
}

/* Runs the commands with a temporary folder of their own, and checks what is left. */
static outcome compiled(const char *environment, const char *commands, const char *left)
{
    const outcome result =
        sh(formatted("mkdir -p 'tmp dir' out; cd out; program=$(command -v zernike); "
                     "TMPDIR=\"$HOME/tmp dir\" %s \"$program\" -c \"%s\"",
                     environment, commands));
    CHECK_TEXT(OUTPUT("ls -A 'tmp dir'; ls -A out"), left);
    return result;
}

static void check_engine(const char *engine, const char *producer)
{
    if (!has_tex() || !available(formatted("command -v %s", engine)))
        return;
    const char *commands = formatted("export pdf t.pdf 1 11 engine=%s title='Ångström λ'", engine);
    CHECK_TEXT(compiled("", commands, "t.pdf\n").err, "");
    CHECK_HAS(OUTPUT("pdfinfo out/t.pdf"), producer);
    CHECK_HAS(OUTPUT("pdftotext out/t.pdf -"), "Ångström λ");
    const outcome result = compiled("", formatted("%s author=中 force=on", commands), "t.pdf\n");
    CHECK(result.code == 1);
    CHECK_HAS(result.err, "cannot set the character 中");
}

TEST(pdflatex_makes_a_pdf_and_names_what_it_cannot_set)
{
    check_engine("pdflatex", "pdfTeX");
}

TEST(xelatex_does_too)
{
    check_engine("xelatex", "xdvipdfmx");
}

TEST(lualatex_does_too)
{
    check_engine("lualatex", "LuaTeX");
}

TEST(a_dvi_file)
{
    if (!has_tex())
        return;
    CHECK(compiled("", "export dvi t.dvi 1 15", "t.dvi\n").code == 0);
    CHECK_HAS(OUTPUT("od -An -tu1 -N2 out/t.dvi"), "247   2");
    CHECK_HAS(REFUSAL("export dvi t.dvi engine=xelatex"), "makes no DVI");
}

TEST(a_failed_compile_gives_the_line_of_tex_and_keeps_the_old_file)
{
    if (!has_tex())
        return;
    OUTPUT("mkdir out; echo old > out/t.pdf");
    const outcome result =
        compiled("", "export pdf t.pdf 1 3 force=on raw=on title='\\\\nosuchmacro'", "t.pdf\n");
    CHECK(result.code == 1);
    CHECK_HAS(result.err, "! Undefined control sequence.");
    CHECK_HAS(result.err, "\\nosuchmacro");
    CHECK_TEXT(file_text("out/t.pdf"), "old\n");
}

TEST(a_table_that_is_too_wide_is_made_with_a_note)
{
    if (!has_tex())
        return;
    const outcome result = compiled("", "export pdf t.pdf 1 3 align='rrrcp{30cm}'", "t.pdf\n");
    CHECK(result.code == 0);
    CHECK_HAS(result.err, "do not fit");
}

TEST(without_an_engine_the_error_says_what_to_install)
{
    const outcome result = compiled("PATH=/nowhere", "export pdf t.pdf", "");
    CHECK(result.code == 1);
    CHECK_HAS(result.err, "texlive-latex-base");
    CHECK_HAS(result.err, "'export tex', which needs no engine");
}

TEST(a_parent_that_ignores_its_children_does_not_hide_the_engines_success)
{
    if (!has_tex() || !available("command -v python3"))
        return;
    OUTPUT("python3 -c 'import os, signal; signal.signal(signal.SIGCHLD, signal.SIG_IGN); "
           "os.execvp(\"zernike\", \"zernike export pdf t.pdf 4 4 layout=table\".split())'");
    CHECK_HAS(OUTPUT("pdftotext t.pdf -"), "Zernike circle polynomials");
}

/* A stand-in for the engine, which notes how it was called and asks for one more run. */
TEST(the_engine_runs_without_shell_escape_until_its_log_is_content)
{
    OUTPUT("mkdir bin");
    file_write("bin/pdflatex", "#!/bin/sh\n"
                               "echo \"$shell_escape $*\" >> \"$HOME/calls\"\n"
                               "[ -f table.log ] && : > table.log ||\n"
                               "    echo 'Package longtable Warning: Rerun LaTeX.' > table.log\n"
                               "echo made > table.pdf\n");
    OUTPUT("chmod +x bin/pdflatex");
    CHECK(compiled("shell_escape=t PATH=\"$HOME/bin\"", "export pdf t.pdf", "t.pdf\n").code == 0);
    CHECK_TEXT(file_text("out/t.pdf"), "made\n");
    CHECK_TEXT(OUTPUT("grep -c '^f -no-shell-escape ' calls"), "2\n");
}

TEST(choices_that_cannot_be_typeset_are_refused_before_tex_sees_them)
{
    CHECK_HAS(REFUSAL("export tex t.tex headers=a,b"), "2 columns, but the table has 5");
    CHECK_HAS(REFUSAL("export tex t.tex align=rrr"), "3 columns, but the table has 5");
    CHECK_HAS(REFUSAL("export tex t.tex margin=9cm"), "the margins leave less");
    CHECK_HAS(REFUSAL("export tex t.tex margin=2"), "not a length");
    CHECK_HAS(REFUSAL("export tex t.tex label='a}b'"), "a label is made of");
    CHECK_HAS(REFUSAL("export tex t.tex columns=j,j"), "listed twice");
    CHECK_TEXT(OUTPUT("ls -A"), "");
}
