/* The formulas of other pupils, as they are printed. */
#include "support/algebra.h"
#include "support/run.h"
#include "support/transcript.h"

TEST(published_terms_and_refusals)
{
    CHECK(check_transcript(project_file("tests/transcripts/pupils.txt")) > 0);
}

/* Lines come in pairs: JSON, which is summed in fractions, and then Python, which is run. At the
 * point, e^(i theta) = (3 + 4i)/5. */
static const char comparison[] =
    "import json, sys\n"
    "from fractions import Fraction as F\n"
    "from math import sqrt, cos, sin, atan2\n"
    "r, e = F(5, 8), F(2, 7)\n"
    "bases = dict(powers=r, x_powers=r * 3 / 5, y_powers=r * 4 / 5, epsilon_powers=e)\n"
    "def value(poly):\n"
    "    terms = [F(c) for c in poly['coefficients']]\n"
    "    for key in bases.keys() & poly.keys():\n"
    "        terms = [t * bases[key]**p for t, p in zip(terms, poly[key])]\n"
    "    return sum(terms)\n"
    "rho, theta, epsilon, x, y = float(r), atan2(4, 3), float(e), 0.375, 0.5\n"
    "lines = sys.stdin.read().splitlines()\n"
    "for data, code in zip(map(json.loads, lines[::2]), lines[1::2]):\n"
    "    divisor = value(data.get('divisor_squared', {'coefficients': [1]}))\n"
    "    exact = 0\n"
    "    for part in data['parts']:\n"
    "        v = value(part)\n"
    "        angular = eval(part.get('trig') or 'cos')(part.get('frequency', 0) * theta)\n"
    "        exact += sqrt(v * v * F(part['norm_squared']) / divisor) * (-1)**(v < 0) * angular\n"
    "    assert abs(eval(code) - exact) < 1e-9 * (1 + abs(exact)), (code, exact)\n"
    "print(len(lines) // 2)\n";

TEST(printed_python_has_the_exact_value)
{
    static const char *const pupils[] = {"pupil=hexagon",
                                         "pupil=hexagon-y",
                                         "pupil=square",
                                         "pupil=rectangle aspect=0.61",
                                         "pupil=ellipse aspect=1/2",
                                         "obscuration=eps"};
    static const char *const forms[] = {
        "j %d",      "j %d coords=cartesian",  "j %d roots=simplify",
        "diff %d x", "diff %d y coords=polar", "diff %d rho theta"};
    if (!available("command -v python3"))
        return;

    zk_text script = {0};
    for (size_t p = 0; p < ZK_COUNT(pupils); p++) {
        for (int j = 1; j <= 45; j++) {
            for (size_t f = 0; f < ZK_COUNT(forms); f++) {
                const char *number = strstr(forms[f], "%d");
                const char *line = formatted("%.*s%d%s %s", (int)(number - forms[f]), forms[f], j,
                                             number + 2, pupils[p]);
                zk_putf(&script, "%s format=json\n%s format=python%s\n", line, line,
                        j % 5 ? "" : " digits=17");
            }
        }
    }

    file_write("script.zk", text_taken(&script));
    file_write("compare.py", comparison);
    CHECK_TEXT(OUTPUT("zernike -f script.zk | python3 compare.py"), "1620\n");
}
