#include "base/escape.h"

#include "support/algebra.h"

static const char *visible(const char *string, bool ascii)
{
    zk_text out = {0};
    zk_put_visible(&out, string, ascii);
    return text_taken(&out);
}

static const char *escaped(void (*put)(zk_text *, const char *), const char *string)
{
    zk_text out = {0};
    put(&out, string);
    return text_taken(&out);
}

TEST(nothing_reaches_a_terminal_as_a_control)
{
    CHECK_TEXT(visible("a\033[2Jb\a\177", false), "a\\x1B[2Jb\\x07\\x7F");
    CHECK_TEXT(visible("\xC2\x9B \xE2\x80\xA8", false), "\\xC2\\x9B \\xE2\\x80\\xA8");
    CHECK_TEXT(visible("\xC0\xAF \xED\xA0\x80 \xE2\x88", false),
               "\\xC0\\xAF \\xED\\xA0\\x80 \\xE2\\x88");
    CHECK_TEXT(visible("ρ² é", false), "ρ² é");
}

TEST(ascii_spells_symbols_out)
{
    CHECK_TEXT(visible("j ≤ 10¹⁸, ε = −1, 45°, Z₄", true), "j <= 10^18, epsilon = -1, 45deg, Z4");
    CHECK_TEXT(visible("x²y³ é", true), "x^2y^3 <U+00E9>");
}

TEST(json_strings_are_ascii)
{
    CHECK_TEXT(escaped(zk_put_json_string, "a\"b\\c\n°😀\xFF"),
               "\"a\\\"b\\\\c\\u000a\\u00b0\\ud83d\\ude00\\ufffd\"");
}

TEST(latex_text_holds_no_command_of_the_users)
{
    CHECK_TEXT(escaped(zk_put_latex_text, "50% of R&D_1 \\x{#$}"),
               "50\\% of R\\&D\\_1 \\textbackslash{}x\\{\\#\\$\\}");
    CHECK_TEXT(escaped(zk_put_latex_text, "[a]\n\nb"), "{[}a{]}  b");
    CHECK_TEXT(escaped(zk_put_latex_text, "λ é e\xCC\x81"), "\\ensuremath{\\lambda} é \\'{e}");
}
