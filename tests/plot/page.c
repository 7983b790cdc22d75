/* PDF and SVG figures, and their text, as Poppler and an XML parser read them. */
#include <math.h>
#include <stdlib.h>

#include "plot/figure.h"
#include "support/run.h"

static const char *const kinds[] = {"Z8",
                                    "0.00012*Z11 unit=um obscuration=0.4",
                                    "radial Z4, Z11, Z22",
                                    "bars 0.3Z4 - 0.2Z5 + Z13/90, Z4 unit=waves",
                                    "bars (1+x+y)^9",
                                    "pyramid 2",
                                    "pyramid 6"};

static double attribute(const char *element, const char *name)
{
    const char *start = strstr(element, formatted(" %s=\"", name));
    return start ? strtod(start + strlen(name) + 3, NULL) : NAN;
}

/* 8.5 cm is 240.94 points. */
TEST(a_column_wide_figure_has_the_type_of_captions)
{
    for (size_t i = 0; i < ZK_COUNT(kinds); i++) {
        ANSWER(formatted("plot %s width=8.5cm file=a.svg", kinds[i]));
        const char *svg = file_text("a.svg");
        CHECK_NEAR(attribute(svg, "width"), 240.94, 0.01);
        for (const char *text = svg; (text = strstr(text + 1, "<text "));)
            CHECK_NEAR(attribute(text, "font-size"), 8, 1.7);
    }

    ANSWER("plot Z8 width=8.5cm fontsize=11 file=a.svg");
    CHECK_HAS(file_text("a.svg"), "font-size=\"11.00\" text-anchor=\"middle\" fill=\"#181a1e\">x<");
}

/* Poppler gives each word a box as tall as the font's line, of which the letters take the middle.
 */
static void check_words_apart(const char *words, const char *kind)
{
    const double width = attribute(strstr(words, "<page"), "width");
    for (const char *a = words; (a = strstr(a + 1, "<word "));) {
        CHECK_THAT(attribute(a, "xMin") >= 0 && attribute(a, "xMax") <= width, "%s: %.120s", kind,
                   a);
        for (const char *b = a; (b = strstr(b + 1, "<word "));) {
            const double across = fmin(attribute(a, "xMax"), attribute(b, "xMax")) -
                                  fmax(attribute(a, "xMin"), attribute(b, "xMin"));
            const double down = fmin(attribute(a, "yMax"), attribute(b, "yMax")) -
                                fmax(attribute(a, "yMin"), attribute(b, "yMin"));
            CHECK_THAT(across < 0.1 || down < 2, "%s: %.120s\n%.120s", kind, a, b);
        }
    }
}

TEST(no_word_touches_another_or_leaves_the_page)
{
    if (!available("command -v pdftotext"))
        return;

    for (size_t i = 0; i < ZK_COUNT(kinds); i++) {
        for (int cm = 6; cm <= 17; cm += 11) {
            ANSWER(formatted("plot %s width=%dcm dpi=72 file=a.pdf", kinds[i], cm));
            check_words_apart(OUTPUT("pdftotext -bbox a.pdf -"), kinds[i]);
        }
    }
}

/* Piston heads the pyramid, in one colour, left of the colour bar. A point is 12.5 pixels. */
TEST(a_small_map_keeps_its_edges_in_pdf)
{
    const char *python = python_with_numpy();
    if (!python || !available("command -v pdftoppm"))
        return;

    for (int order = 4; order <= 7; order++) {
        ANSWER(formatted("plot pyramid %d width=8.5cm title= subtitle= file=a.pdf", order));
        const char *width_less_height = OUTPUT(
            formatted("pdftoppm -r 900 -W 2000 -H 900 a.pdf | %s -c 'import sys, numpy as np\n"
                      "_, size, _, bytes = sys.stdin.buffer.read().split(b\"\\n\", 3)\n"
                      "rgb = np.frombuffer(bytes, np.uint8).reshape(900, -1, 3).astype(int)\n"
                      "red = rgb[..., 0] - rgb[..., 1] > 60\n"
                      "disc = red[red.any(1).argmax():]\n"
                      "disc = disc[:disc.any(1).argmin()]\n"
                      "print(disc.any(0).sum() - len(disc))'",
                      python));
        CHECK_NEAR(strtod(width_less_height, NULL), 0, 1.5);
    }
}

/* Cairo puts each image in a rectangle of whole points, which is to hold all of it. */
TEST(a_small_map_keeps_its_edges_in_svg)
{
    const char *python = python_with_numpy();
    if (!python)
        return;

    ANSWER("plot pyramid 6 width=8.5cm file=a.svg");
    const char *whole_maps = OUTPUT(formatted(
        "%s -c 'import re\n"
        "paths = re.findall(r\"<clipPath[^>]*>\\s*<path[^>]* d=.([^>]*)\", open(\"a.svg\", "
        "encoding=\"utf8\").read())\n"
        "def box(path):\n"
        "    v = [float(x) for x in re.findall(r\"[0-9.]+\", path)]\n"
        "    return min(v[::2]), min(v[1::2]), -max(v[::2]), -max(v[1::2])\n"
        "print(sum(all(a <= b + 0.01 for a, b in zip(box(frame), box(disc)))\n"
        "          for frame, disc in zip(paths[::2], paths[1::2])))'",
        python));
    CHECK_TEXT(whole_maps, "28\n");
}

#define HOSTILE "R&D <b>50%</b> \\x ]]> Ελλάδα Москва"

TEST(a_title_stays_text_in_pdf)
{
    if (!available("command -v pdftotext"))
        return;

    ANSWER("plot Z8 unit=um file=a.pdf size=99 subtitle='" HOSTILE "'");
    const char *text = OUTPUT("pdftotext a.pdf -");
    CHECK_HAS(text, "Z₈: primary coma x\n" HOSTILE "\n");
    CHECK_HAS(text, "Z (µm)");
}

TEST(a_title_stays_text_in_svg)
{
    const char *python = python_with_numpy();
    if (!python)
        return;

    /* U+FFFF and controls have no place in XML. */
    ANSWER("plot radial Z4, Z11 file=a.svg title='" HOSTILE "' subtitle='語\001\xEF\xBF\xBF'");
    const char *texts = OUTPUT(formatted(
        "PYTHONUTF8=1 %s -c 'import xml.etree.ElementTree as t\n"
        "for e in t.parse(\"a.svg\").iter(\"{http://www.w3.org/2000/svg}text\"): print(e.text)'",
        python));
    CHECK(zk_starts_with(texts,
                         HOSTILE "\n語\\x01\xEF\xBF\xBD\nZ₄: defocus\nZ₁₁: primary spherical\n"));
}

TEST(svg_asks_for_the_pixels_and_the_word_order_of_pdf)
{
    ANSWER("plot Z8 size=99 file=a.svg title='שלום abc'");
    CHECK_HAS(file_text("a.svg"), "image-rendering:pixelated");
    CHECK_HAS(OUTPUT("grep 'abc</text>' a.svg"), "unicode-bidi:plaintext");
}

TEST(an_empty_title_is_none_and_the_documents_does_not_apply)
{
    ANSWER("set title Appendix; plot Z8 size=99 file=a.svg; plot Z8 size=99 file=b.svg title= "
           "subtitle=");
    CHECK_LACKS(file_text("a.svg"), "Appendix");
    CHECK_HAS(file_text("a.svg"), "coma x</text>");
    CHECK_LACKS(file_text("b.svg"), "coma");
    CHECK_LACKS(file_text("b.svg"), "2.828</text>");
    CHECK(attribute(file_text("b.svg"), "height") < attribute(file_text("a.svg"), "height") - 20);
}

TEST(a_long_title_is_broken_and_loses_nothing)
{
    ANSWER(formatted("plot Z8 size=99 file=a.svg subtitle= title=%0400d", 0));

    size_t zeros = 0;
    for (const char *line = file_text("a.svg"); (line = strstr(line + 1, "\">00"));) {
        CHECK(strspn(line + 2, "0") < 60);
        zeros += strspn(line + 2, "0");
    }
    CHECK(zeros == 400);
}

/* U+10FFFD is for private use, and so in no font. */
TEST(a_character_that_no_font_has_is_noted)
{
    CHECK_HAS(zernike("plot Z8 size=99 file=a.png title=\xF4\x8F\xBF\xBD").err, "no font here");
    CHECK_TEXT(zernike("plot Z8 size=99 file=a.png").err, "");
}

TEST(without_the_module_only_figures_fail)
{
    OUTPUT("cp \"$(command -v zernike)\" alone");
    CHECK_HAS(sh("./alone plot 4 file=a.pdf").err, "install libpango1.0-dev");
    CHECK_HAS(OUTPUT("./alone plot 4; ls"), "defocus");
    CHECK_TEXT(OUTPUT("ls -A"), "alone\n");
}

TEST(term_pages_are_an_inch_each)
{
    if (!available("command -v pdfinfo"))
        return;

    zk_job job = {0};
    zk_selection terms = {.scheme = ZK_NOLL};
    zk_selection_add(&terms, 2, 4);
    FILE *file = fopen("a.pdf", "wb");
    CU_ASSERT_FATAL(file != NULL);
    zk_text out = zk_text_to_stream(file);
    CHECK(zk_write_term_pages(&out, &terms, &(zk_formula_options){0}, &job) == ZK_OK);
    CHECK(zk_text_flush(&out) == ZK_OK && fclose(file) == 0);

    const char *facts = OUTPUT("pdfinfo a.pdf | tr -s ' '");
    CHECK_HAS(facts, "Pages: 3\n");
    CHECK_HAS(facts, "72 x 72 pts");

    zk_selection_add(&terms, 10, 10 + ZK_MAX_TERM_PAGES - 3);
    CHECK(zk_write_term_pages(&out, &terms, &(zk_formula_options){0}, &job) == ZK_ELIMIT);
    zk_text_clear(&out);
    zk_selection_clear(&terms);
}

static bool count_down(void *context, double done)
{
    (void)done;
    int *polls_left = context;
    return --*polls_left >= 0;
}

TEST(a_figure_stops_at_whichever_poll_is_refused)
{
    const zk_chart chart = {.kind = ZK_PYRAMID, .pyramid = {.order = 1}};
    for (int format = ZK_PNG_FIGURE; format <= ZK_SVG_FIGURE; format++) {
        const zk_figure_options options = {.format = (zk_figure_format)format, .size = 16};
        zk_status status = ZK_ECANCELED;
        int runs = 0;

        for (int allowed = 0; status == ZK_ECANCELED; allowed += 1 + allowed / 2, runs++) {
            int polls_left = allowed;
            zk_job job = {.keep_going = count_down, .context = &polls_left};
            zk_text out = {0};
            zk_figure_facts facts;
            status = zk_write_figure(&out, &facts, &chart, &options, &job);
            CHECK(status == (polls_left < 0 ? ZK_ECANCELED : ZK_OK));
            zk_text_clear(&out);
        }
        CHECK(runs > 3);
    }
}
