/* Continued lines, redirection, programs and folders. */
#include "support/screen.h"

static bool open_shell(void)
{
    const bool is_open = screen_start(80, 24, "exec zernike");
    if (is_open)
        SCREEN_SHOWS("zernike>");
    return is_open;
}

TEST(a_line_goes_on_after_an_operator_a_backslash_or_an_open_bracket)
{
    static const char script[] =
        "a = 1 + # one\n 2 *\n 3\n a\n(a\n # a remark\n + 1)\nbinom 5 \\\n 2\n2 ... \n * 3\n";
    file_write("s.zk", script);
    CHECK_TEXT(ANSWER(script), "7\n8\n10\n6\n");
    CHECK_TEXT(OUTPUT("zernike -f s.zk; zernike <s.zk"), "7\n8\n10\n6\n7\n8\n10\n6\n");
    CHECK(sh("echo '1 +' | zernike").code == 1);
}

TEST(a_dash_a_slash_or_a_bracket_outside_an_expression_ends_its_line)
{
    CHECK_HAS(ANSWER("select 4\nexport csv -\nbinom 4 2"), "\n6\n");
    CHECK_HAS(ANSWER("sample Z1 size=2 file=-\nbinom 4 2"), "\n6\n");
    CHECK_TEXT(ANSWER("set title a (b +\ncd /\nbinom 4 2"), "6\n");
    CHECK_TEXT(ANSWER("2 + 1\n- 1"), "3\n−1\n");
}

TEST(the_prompt_waits_for_the_rest_and_ctrl_c_drops_it)
{
    if (!open_shell())
        return;
    screen_enter("40 +");
    SCREEN_SHOWS("...>");
    screen_enter("2");
    SCREEN_SHOWS("\n42\nzernike>");
    screen_enter("(1");
    SCREEN_SHOWS("(1\n    ...>");
    screen_keys("C-c");
    SCREEN_SHOWS("^C\nzernike>");
    screen_enter("5 + 5");
    SCREEN_SHOWS("\n10\n");
    CHECK_TEXT(file_text(".local/state/zernike/history"), "40 + 2\n5 + 5\n");
}

TEST(a_pasted_formula_goes_on_where_a_line_starts_with_a_sign)
{
    if (!open_shell())
        return;
    screen_paste("a = 100\n  + 20\n  − 3\na*2\n!touch ran\n");
    screen_keys("Enter");
    CHECK_HAS(SCREEN_SHOWS("programs are started only"), "\n234\n");
    CHECK(!file_exists("ran"));
}

TEST(a_macro_may_hold_several_lines)
{
    file_write(
        ".inputrc",
        "\"\\C-o\": \"binom 4 2\\nbinom 5 2\\nbinom 6\"\n\"\\C-t\": \"quit\\nbinom 7 2\\n\"\n");
    if (!open_shell())
        return;
    screen_keys("C-o");
    SCREEN_SHOWS("\n6\nzernike> binom 5 2\n10\nzernike> binom 6");
    screen_keys("C-u C-t");
    CHECK_LACKS(SCREEN_SHOWS("[exit 0]"), "21");
}

TEST(output_goes_to_a_file_whole_or_not_at_all)
{
    CHECK_TEXT(ANSWER("binom 4 2 > a; binom 5 2 >> a; binom 6 2 >> 'b c'"), "");
    CHECK_TEXT(OUTPUT("cat a 'b c'"), "6\n10\n15\n");

    file_write("half.zk", "binom 7 2\nj 0\n");
    REFUSAL("source half.zk > a");
    REFUSAL("source half.zk >> a");
    CHECK_TEXT(file_text("a"), "6\n10\n");

    CHECK_HAS(REFUSAL("j 4 >"), "a file's name must follow");
    CHECK_HAS(REFUSAL("j 4 > none/a"), "the folder 'none/' does not exist");
    CHECK_HAS(REFUSAL("plot 4 > a.png"), "file=a.png");
    CHECK_HAS(sh("printf 'j 0\\nj 4 > never\\n' | zernike").err, "an earlier command failed");
    CHECK_TEXT(OUTPUT("ls"), "a\nb c\nhalf.zk\n");
}

TEST(a_file_gets_no_colour_and_replacing_it_is_asked_first)
{
    const char *expected = ANSWER("range 1 99");
    file_write("t", "old\n");
    if (!open_shell())
        return;
    screen_enter("range 1 99 > t; binom 9 2");
    SCREEN_SHOWS("[y/N]");
    screen_enter("y");
    SCREEN_SHOWS("\n36\n");
    CHECK_TEXT(file_text("t"), expected);
}

TEST(programs_start_only_from_a_line_at_the_prompt)
{
    static const char *const lines[] = {"!touch ran", "j 4 | touch ran"};
    for (size_t i = 0; i < ZK_COUNT(lines); i++) {
        file_write("s.zk", lines[i]);
        CHECK_HAS(REFUSAL(lines[i]), "only from");
        CHECK_TEXT(OUTPUT("{ zernike -f s.zk; zernike <s.zk; zernike --config=s.zk 4; } 2>&1 | "
                          "grep -c 'only from'"),
                   "3\n");
    }

    OUTPUT("mkdir -p .config/zernike; cp s.zk .config/zernike/config");
    if (!open_shell())
        return;
    screen_enter("source s.zk");
    SCREEN_SHOWS("s.zk, line 1: programs");
    screen_enter("clear; range 1 99999 | grep -m1 coma | tr a-z A-Z; echo done");
    screen_enter("find coma | grep -m1 primary | tr a-z A-Z");
    SCREEN_SHOWS("PRIMARY COMA Y");
    screen_enter("!echo x >>count; wc -l <count");
    SCREEN_SHOWS("\n1\n");
    screen_enter("!!");
    SCREEN_SHOWS("\n2\n");
    CHECK(!file_exists("ran"));
}

TEST(folders_are_entered_and_listed)
{
    OUTPUT("mkdir -p 'a [b]/c'; touch 'a [b]/d.csv' 'a [b]/e.txt'");
    CHECK_TEXT(ANSWER("ls 'a [b]'"), "c/\nd.csv\ne.txt\n");
    CHECK_TEXT(ANSWER("cd 'a [b]'; ls -l *.csv; ls c; cd; ls format=json"),
               "d.csv\n{\"name\":\"a [b]/\"}\n");
    CHECK_HAS(ANSWER("cd 'a [b]/c'; pwd"), "/home/a [b]/c\n");
    CHECK_HAS(REFUSAL("cd nowhere"), "No such file");
    CHECK_HAS(REFUSAL("ls nothing"), "no file or folder 'nothing'");
}
