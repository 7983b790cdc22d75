/* Circle terms use the three-term recurrence in the order (Kintner 1976). Annular ones start from
 * the Legendre recurrence on the ring and multiply its weight by rho^2 once for each unit of |m|,
 * by the quotient-difference algorithm, which only adds positive numbers. They count rho^2 from the
 * middle of the ring, so that a thin one costs no digits. */
#include "io/export/source_code.h"

#include <inttypes.h>

#include "base/decimal.h"
#include "base/escape.h"
#include "base/limits.h"
#include "base/number.h"
#include "render/label.h"

/* In a template, @ and a letter stand for: D the description, T the rows of the table of terms,
 * R the radial function, H half the ring's width in rho^2, N the factor N, F the function's name.
 */
typedef struct {
    const char *file;
    const char *circle;
    const char *annulus;
    zk_brackets row;
    const char *row_middle;
    const char *rms_factor;
} templates;

static const templates python = {
    "\"\"\"@D\n\n"
    "zernike(j, rho, theta) takes numbers or NumPy arrays; theta is in radians.\n\"\"\"\n\n"
    "import math\n\n"
    "try:\n    import numpy\nexcept ImportError:\n    numpy = None\n\n"
    "# j: (n, m), where m < 0 is the sine (the OSA/ANSI sign)\n"
    "TERMS = {\n@T}\n\n\n@R\n\n"
    "def zernike(j, rho, theta):\n"
    "    \"\"\"Term j at the radius rho and the angle theta.\"\"\"\n"
    "    if j not in TERMS:\n"
    "        raise ValueError(\"index %r is not among the exported terms\" % (j,))\n"
    "    n, m = TERMS[j]\n"
    "    if numpy:\n"
    "        rho, theta = numpy.asarray(rho, float), numpy.asarray(theta, float)\n"
    "    trig = numpy or math\n"
    "    angular = trig.sin(-m * theta) if m < 0 else trig.cos(m * theta)\n"
    "    return @N_radial(n, abs(m), rho) * angular\n",

    "def _radial(n, a, rho):\n"
    "    u = rho * rho\n"
    "    before, now = 0.0, rho**a\n"
    "    if n > a:\n"
    "        before, now = now, ((a + 2) * u - (a + 1)) * now\n"
    "    for k in range(a + 4, n + 1, 2):\n"
    "        slope = (k - 1) * (2 * k * (k - 2) * u - a * a - k * (k - 2))\n"
    "        back = k * (k + a - 2) * (k - a - 2) / 2\n"
    "        before, now = now, (slope * now - back * before) / ((k + a) * (k - a) * (k - 2) / 2)\n"
    "    return now\n",

    "def _radial(n, a, rho):\n"
    "    half = @H  # (1 - obscuration**2) / 2\n"
    "    steps = (n - a) // 2\n"
    "    q, e, offset = [1 - half], [0.0], [0.0] * steps\n"
    "    for k in range(1, steps + a + 1):\n"
    "        e.append(half * half * k * k / (4 * k * k - 1) / q[-1])\n"
    "        q.append(q[0] - e[-1])\n"
    "    mean = 1.0\n"
    "    for done in range(a):\n"
    "        d = q[0]\n"
    "        mean *= d\n"
    "        for k in range(steps):\n"
    "            offset[k] += e[k + 1] - e[k]\n"
    "        for k in range(steps + a - done):\n"
    "            q[k] = d + e[k + 1]\n"
    "            d, e[k + 1] = d * q[k + 1] / q[k], e[k + 1] * q[k + 1] / q[k]\n"
    "    u = (rho - 1) * (rho + 1) + half\n"
    "    before, now, back = 0.0, rho**a / math.sqrt(mean * (n + 1)), 0.0\n"
    "    for k in range(steps):\n"
    "        ahead = math.sqrt(q[k] * e[k + 1])\n"
    "        before, now = now, ((u - offset[k]) * now - back * before) / ahead\n"
    "        back = ahead\n"
    "    return now\n",
    {"    ", "),\n"},
    ": (",
    "math.sqrt((n + 1) * (2 if m else 1)) * ",
};

static const templates matlab = {
    "function z = @F(j, rho, theta)\n"
    "% @D\n"
    "% rho and theta are numbers or arrays of one size; theta is in radians.\n\n"
    "% j, n, m, where m < 0 is the sine (the OSA/ANSI sign)\n"
    "terms = [\n@T];\n"
    "row = find(terms(:, 1) == j, 1);\n"
    "if isempty(row)\n"
    "    error('index %g is not among the exported terms', j);\n"
    "end\n"
    "n = terms(row, 2);\n"
    "m = terms(row, 3);\n"
    "if m < 0\n    angular = sin(-m * theta);\nelse\n    angular = cos(m * theta);\nend\n"
    "z = @Nzernike_radial_part(n, abs(m), double(rho)) .* angular;\n"
    "end\n\n@R",

    "function r = zernike_radial_part(n, a, rho)\n"
    "u = rho .* rho;\n"
    "r = rho .^ a;\n"
    "before = r;\n"
    "if n > a\n    r = ((a + 2) * u - (a + 1)) .* r;\nend\n"
    "for k = a + 4:2:n\n"
    "    slope = (k - 1) * (2 * k * (k - 2) * u - a * a - k * (k - 2));\n"
    "    back = k * (k + a - 2) * (k - a - 2) / 2;\n"
    "    next = (slope .* r - back * before) / ((k + a) * (k - a) * (k - 2) / 2);\n"
    "    before = r;\n"
    "    r = next;\n"
    "end\nend\n",

    "function r = zernike_radial_part(n, a, rho)\n"
    "half = @H; % (1 - obscuration^2) / 2\n"
    "steps = (n - a) / 2;\n"
    "q = zeros(1, steps + a + 1);\n"
    "e = q;\n"
    "offset = zeros(1, steps);\n"
    "q(1) = 1 - half;\n"
    "for k = 1:steps + a\n"
    "    e(k + 1) = half * half * k * k / (4 * k * k - 1) / q(k);\n"
    "    q(k + 1) = q(1) - e(k + 1);\n"
    "end\n"
    "average = 1;\n"
    "for done = 0:a - 1\n"
    "    d = q(1);\n"
    "    average = average * d;\n"
    "    offset = offset + (e(2:steps + 1) - e(1:steps));\n"
    "    for k = 1:steps + a - done\n"
    "        q(k) = d + e(k + 1);\n"
    "        d = d * q(k + 1) / q(k);\n"
    "        e(k + 1) = e(k + 1) * q(k + 1) / q(k);\n"
    "    end\n"
    "end\n"
    "u = (rho - 1) .* (rho + 1) + half;\n"
    "r = rho .^ a / sqrt(average * (n + 1));\n"
    "before = 0;\n"
    "back = 0;\n"
    "for k = 1:steps\n"
    "    ahead = sqrt(q(k) * e(k + 1));\n"
    "    next = ((u - offset(k)) .* r - back * before) / ahead;\n"
    "    before = r;\n"
    "    r = next;\n"
    "    back = ahead;\n"
    "end\nend\n",
    {"    ", "\n"},
    ", ",
    "sqrt((n + 1) * (1 + (m ~= 0))) * ",
};

static const templates c = {
    "/* @D */\n"
    "#include <math.h>\n#include <stddef.h>\n\n"
    "/* Term j at the radius rho and the angle theta, in radians. NaN if j was not exported. */\n"
    "double zernike(int j, double rho, double theta);\n\n"
    "/* m < 0 is the sine (the OSA/ANSI sign). */\n"
    "static const struct {\n    int j, n, m;\n} zernike_terms[] = {\n@T};\n\n@R\n"
    "double zernike(int j, double rho, double theta)\n{\n"
    "    size_t low = 0, high = sizeof zernike_terms / sizeof zernike_terms[0] - 1;\n"
    "    while (low < high) {\n"
    "        const size_t middle = (low + high) / 2;\n"
    "        if (zernike_terms[middle].j < j)\n            low = middle + 1;\n"
    "        else\n            high = middle;\n"
    "    }\n"
    "    if (zernike_terms[low].j != j)\n        return NAN;\n"
    "    const int n = zernike_terms[low].n, m = zernike_terms[low].m;\n"
    "    const double angular = m < 0 ? sin(-m * theta) : cos(m * theta);\n"
    "    return @Nzernike_radial(n, m < 0 ? -m : m, rho) * angular;\n}\n",

    "static double zernike_radial(int n, int a, double rho)\n{\n"
    "    const double u = rho * rho;\n"
    "    double before = pow(rho, a);\n"
    "    double now = n > a ? ((a + 2) * u - (a + 1)) * before : before;\n"
    "    for (int order = a + 4; order <= n; order += 2) {\n"
    "        const double k = order;\n"
    "        const double slope = (k - 1) * (2 * k * (k - 2) * u - a * a - k * (k - 2));\n"
    "        const double back = k * (k + a - 2) * (k - a - 2) / 2;\n"
    "        const double next = (slope * now - back * before) / ((k + a) * (k - a) * (k - 2) / "
    "2);\n"
    "        before = now;\n        now = next;\n"
    "    }\n    return now;\n}\n",

    "static double zernike_radial(int n, int a, double rho)\n{\n"
    "    const double half = @H; /* (1 - obscuration^2) / 2 */\n"
    "    const double u = (rho - 1) * (rho + 1) + half;\n"
    "    const int steps = (n - a) / 2;\n"
    "    double q[201] = {1 - half}, e[201] = {0}, offset[100] = {0}, mean = 1; /* n <= 200 */\n"
    "    for (int k = 1; k <= steps + a; k++) {\n"
    "        e[k] = half * half * k * k / (4 * k * k - 1) / q[k - 1];\n"
    "        q[k] = q[0] - e[k];\n"
    "    }\n"
    "    for (int done = 0; done < a; done++) {\n"
    "        double d = q[0];\n"
    "        mean *= d;\n"
    "        for (int k = 0; k < steps; k++)\n            offset[k] += e[k + 1] - e[k];\n"
    "        for (int k = 0; k < steps + a - done; k++) {\n"
    "            q[k] = d + e[k + 1];\n"
    "            d *= q[k + 1] / q[k];\n"
    "            e[k + 1] *= q[k + 1] / q[k];\n"
    "        }\n"
    "    }\n"
    "    double before = 0, now = pow(rho, a) / sqrt(mean * (n + 1)), back = 0;\n"
    "    for (int k = 0; k < steps; k++) {\n"
    "        const double ahead = sqrt(q[k] * e[k + 1]);\n"
    "        const double next = ((u - offset[k]) * now - back * before) / ahead;\n"
    "        before = now;\n        now = next;\n        back = ahead;\n"
    "    }\n    return now;\n}\n",
    {"    {", "},\n"},
    ", ",
    "sqrt((n + 1) * (m ? 2 : 1)) * ",
};

zk_status zk_source_code_check(const zk_term_table *table, zk_job *job)
{
    const int64_t top = zk_selection_top_order(table->selection);
    const zk_formula_options polar = {.norm = table->options.norm, .pupil = table->options.pupil};
    if (top > ZK_MAX_GRID_ORDER && zk_is_circle(polar.pupil))
        return zk_fail(job, ZK_ELIMIT,
                       "n = %" PRId64 " is past the limit of n ≤ %d for a recurrence in doubles",
                       top, ZK_MAX_GRID_ORDER);
    return zk_formula_check(&polar, top, job);
}

static void put_description(zk_text *out, const zk_term_table *table)
{
    zk_text words = {0};
    zk_put(&words, "Zernike polynomials: ");
    zk_put_selection(&words, table->selection);
    zk_put(&words, ", ");
    zk_put_basis(&words, table->options.norm, table->options.pupil);
    zk_put_visible(out, zk_text_string(&words), true);
    zk_put_char(out, '.');
    zk_text_clear(&words);
}

static const char *file_name(const char *path)
{
    return strrchr(path, '/') ? strrchr(path, '/') + 1 : path;
}

bool zk_is_matlab_file_name(const char *path)
{
    const char *name = file_name(path);
    size_t length = 0;
    while (zk_is_letter(name[length]) ||
           (length > 0 && (zk_is_digit(name[length]) || name[length] == '_')))
        length++;
    return length > 0 && strcmp(name + length, ".m") == 0;
}

static void put_function_name(zk_text *out, const char *path)
{
    const char *name = zk_is_matlab_file_name(path) ? file_name(path) : "zernike.m";
    zk_text_add(out, name, strlen(name) - strlen(".m"));
}

static void put_half_width(zk_text *out, zk_pupil pupil)
{
    mpq_t half;
    mpq_init(half);
    zk_pupil_ratio(half, pupil);
    mpq_mul(half, half, half);
    mpz_sub(mpq_numref(half), mpq_denref(half), mpq_numref(half));
    mpq_div_2exp(half, half, 1);
    zk_put_double(out, zk_nearest_double(half));
    mpq_clear(half);
}

/* A source file on its way out. */
typedef struct {
    zk_text *out;
    const zk_term_table *table;
    zk_job *job;
    zk_status status;
} source_file;

static void expand(source_file *file, const templates *language, const char *template,
                   const char *path)
{
    const zk_term_table *table = file->table;
    zk_text *out = file->out;
    for (const char *mark = NULL; (mark = strchr(template, '@')); template = mark + 2) {
        zk_text_add(out, template, (size_t)(mark - template));
        if (mark[1] == 'D')
            put_description(out, table);
        else if (mark[1] == 'R')
            expand(file, language,
                   !zk_is_circle(table->options.pupil) ? language->annulus : language->circle,
                   path);
        else if (mark[1] == 'H')
            put_half_width(out, table->options.pupil);
        else if (mark[1] == 'N')
            zk_put(out, table->options.norm == ZK_NORM_RMS ? language->rms_factor : "");
        else if (mark[1] == 'F')
            put_function_name(out, path);
        for (zk_cursor at = {0}; mark[1] == 'T' &&
                                 (file->status = zk_poll_writing(out, file->job, -1)) == ZK_OK &&
                                 zk_selection_next(&at, table->selection);)
            zk_putf(out, "%s%" PRId64 "%s%" PRId64 ", %" PRId64 "%s", language->row.open, at.j,
                    language->row_middle, at.term.n, at.term.m_osa, language->row.close);
    }
    zk_put(out, template);
}

zk_status zk_write_source_code(zk_text *out, const zk_term_table *table, zk_format language,
                               const char *path, zk_job *job)
{
    const templates *chosen = language == ZK_PYTHON   ? &python
                              : language == ZK_MATLAB ? &matlab
                                                      : &c;
    source_file file = {.out = out, .table = table, .job = job};
    expand(&file, chosen, chosen->file, path);
    return file.status;
}
