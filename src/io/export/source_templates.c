/* Circle terms use the three-term recurrence in the order (Kintner 1976). Annular ones start from
 * the Legendre recurrence on the ring and multiply its weight by rho^2 once for each unit of |m|,
 * by the quotient-difference algorithm, which only adds positive numbers. They count rho^2 from the
 * middle of the ring, so that a thin one costs no digits.
 *
 * A term of any other pupil is x^a y^b P(x^2, y^2). The monomials of P cancel up to 15 digits, so
 * each coefficient is the sum of two doubles, and Horner's rule carries its rounding errors along
 * (Graillat, Langlois and Louvet 2005), which doubles the precision. */
#include "io/export/source_templates.h"

/* clang-format off */
const zk_source_templates zk_python_source = {
    .file =
    "\"\"\"@D\n\n"
    "zernike(j, rho, theta@A) takes numbers or NumPy arrays; theta is in radians.\n\"\"\"\n\n"
    "import math\n\n"
    "try:\n    import numpy\nexcept ImportError:\n    numpy = None\n\n"
    "@B\n\n"
    "def zernike(j, rho, theta@A):\n"
    "    \"\"\"Term j at the radius rho and the angle theta.\"\"\"\n"
    "    if j not in TERMS:\n"
    "        raise ValueError(\"index %r is not among the exported terms\" % (j,))\n"
    "    if numpy:\n"
    "        rho, theta = numpy.asarray(rho, float), numpy.asarray(theta, float)\n"
    "    return _term(TERMS[j], rho, theta, numpy or math@A)\n",

    .round =
    "# j: (n, m), where m < 0 is the sine (the OSA/ANSI sign)\n"
    "TERMS = {\n@T}\n\n\n@R\n\n"
    "def _term(term, rho, theta, trig@A):\n"
    "    n, m = term\n"
    "    angular = trig.sin(-m * theta) if m < 0 else trig.cos(m * theta)\n"
    "    return @N_radial(n, abs(m), rho@A) * angular\n",

    .circle =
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

    .annulus =
    "def _radial(n, a, rho@A):\n"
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

    .shape =
    "# A term is x**a * y**b * P(x*x, y*y).\n"
    "# j: (a, b, the degree of P, where its coefficients start)\n"
    "TERMS = {\n@T}\n\n"
    "# From the highest power of x*x down, and within each of y*y; as sums of two doubles.\n"
    "COEFFICIENTS = [\n@C]\n\n\n"
    "def _halves(value):\n"
    "    scaled = 134217729.0 * value\n"
    "    high = scaled - (scaled - value)\n"
    "    return high, value - high\n\n\n"
    "def _horner_step(total, factor, addend):\n"
    "    \"\"\"total * factor + addend, where both of those are a double and its error.\"\"\"\n"
    "    (a, b), (c, d) = _halves(total[0]), _halves(factor)\n"
    "    product = total[0] * factor\n"
    "    high = product + addend[0]\n"
    "    taken = high - product\n"
    "    error = ((a * c - product) + a * d + b * c) + b * d\n"
    "    error = error + ((product - (high - taken)) + (addend[0] - taken))\n"
    "    return high, total[1] * factor + addend[1] + error\n\n\n"
    "def _term(term, rho, theta, trig):\n"
    "    a, b, degree, at = term\n"
    "    x, y = rho * trig.cos(theta), rho * trig.sin(theta)\n"
    "    total = (0.0, 0.0)\n"
    "    for count in range(1, degree + 2):\n"
    "        inner = (0.0, 0.0)\n"
    "        for coefficient in COEFFICIENTS[at : at + count]:\n"
    "            inner = _horner_step(inner, y * y, coefficient)\n"
    "        total = _horner_step(total, x * x, inner)\n"
    "        at += count\n"
    "    return x**a * y**b * (total[0] + total[1])\n",

    .row = {"    ", "),\n"},
    .after_index = ": (",
    .pair = {"    (", "),\n"},
    .parameter = ", epsilon",
    .rms_factor = "math.sqrt((n + 1) * (2 if m else 1)) * ",
};

const zk_source_templates zk_matlab_source = {
    .file =
    "function z = @F(j, rho, theta@A)\n"
    "% @D\n"
    "% j, rho and theta are numbers or arrays of one size; theta is in radians.\n\n"
    "if isscalar(j)\n"
    "    z = zernike_one_term(j, double(rho), double(theta)@A);\n"
    "    return\n"
    "end\n"
    "z = zeros(size(double(j) + rho + theta));\n"
    "j = double(j) + z;\n"
    "rho = double(rho) + z;\n"
    "theta = double(theta) + z;\n"
    "for each = unique(j(:))'\n"
    "    here = j == each;\n"
    "    z(here) = zernike_one_term(each, rho(here), theta(here)@A);\n"
    "end\n"
    "end\n\n"
    "function term = zernike_find_term(j)\n"
    "terms = [\n@T];\n"
    "row = find(terms(:, 1) == j, 1);\n"
    "if isempty(row)\n"
    "    error('index %g is not among the exported terms', j);\n"
    "end\n"
    "term = terms(row, 2:end);\n"
    "end\n\n@B",

    .round =
    "function z = zernike_one_term(j, rho, theta@A)\n"
    "% A term is n and m, where m < 0 is the sine (the OSA/ANSI sign).\n"
    "term = zernike_find_term(j);\n"
    "n = term(1);\n"
    "m = term(2);\n"
    "if m < 0\n    angular = sin(-m * theta);\nelse\n    angular = cos(m * theta);\nend\n"
    "z = @Nzernike_radial_part(n, abs(m), rho@A) .* angular;\n"
    "end\n\n@R",

    .circle =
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

    .annulus =
    "function r = zernike_radial_part(n, a, rho@A)\n"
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

    .shape =
    "function z = zernike_one_term(j, rho, theta)\n"
    "% A term is x^a y^b P(x^2, y^2): a, b, the degree of P, and the coefficients before its own.\n"
    "% They run from the highest power of x^2 down, and within each of y^2, as sums of two doubles.\n"
    "coefficients = [\n@C];\n"
    "term = zernike_find_term(j);\n"
    "at = term(4);\n"
    "x = rho .* cos(theta);\n"
    "y = rho .* sin(theta);\n"
    "high = 0;\n"
    "low = 0;\n"
    "for count = 1:term(3) + 1\n"
    "    inner = 0;\n"
    "    rest = 0;\n"
    "    for k = at + 1:at + count\n"
    "        [inner, rest] = zernike_step(inner, rest, y .* y, coefficients(k, 1), coefficients(k, 2));\n"
    "    end\n"
    "    [high, low] = zernike_step(high, low, x .* x, inner, rest);\n"
    "    at = at + count;\n"
    "end\n"
    "z = x .^ term(1) .* y .^ term(2) .* (high + low);\n"
    "end\n\n"
    "function [high, low] = zernike_step(total, total_low, factor, addend, addend_low)\n"
    "% total * factor + addend, where each low part holds the rounding errors so far.\n"
    "[a, b] = zernike_halves(total);\n"
    "[c, d] = zernike_halves(factor);\n"
    "product = total .* factor;\n"
    "high = product + addend;\n"
    "taken = high - product;\n"
    "lost = ((a .* c - product) + a .* d + b .* c) + b .* d;\n"
    "lost = lost + ((product - (high - taken)) + (addend - taken));\n"
    "low = total_low .* factor + addend_low + lost;\n"
    "end\n\n"
    "function [high, low] = zernike_halves(value)\n"
    "scaled = 134217729 * value;\n"
    "high = scaled - (scaled - value);\n"
    "low = value - high;\n"
    "end\n",

    .row = {"    ", "\n"},
    .after_index = ", ",
    .pair = {"    ", "\n"},
    .parameter = ", epsilon",
    .rms_factor = "sqrt((n + 1) * (1 + (m ~= 0))) * ",
};

const zk_source_templates zk_c_source = {
    .file =
    "/* @D */\n"
    "#include <math.h>\n#include <stddef.h>\n\n"
    "/* Term j at the radius rho and the angle theta, in radians. NaN if j was not exported. */\n"
    "double zernike(int j, double rho, double theta@P);\n\n"
    "@B\n"
    "double zernike(int j, double rho, double theta@P)\n{\n"
    "    size_t low = 0, high = sizeof zernike_terms / sizeof zernike_terms[0] - 1;\n"
    "    while (low < high) {\n"
    "        const size_t middle = (low + high) / 2;\n"
    "        if (zernike_terms[middle].j < j)\n            low = middle + 1;\n"
    "        else\n            high = middle;\n"
    "    }\n"
    "    return zernike_terms[low].j == j ? zernike_term(low, rho, theta@A) : NAN;\n}\n",

    .round =
    "/* m < 0 is the sine (the OSA/ANSI sign). */\n"
    "static const struct {\n    int j, n, m;\n} zernike_terms[] = {\n@T};\n\n@R\n"
    "static double zernike_term(size_t row, double rho, double theta@P)\n{\n"
    "    const int n = zernike_terms[row].n, m = zernike_terms[row].m;\n"
    "    const double angular = m < 0 ? sin(-m * theta) : cos(m * theta);\n"
    "    return @Nzernike_radial(n, m < 0 ? -m : m, rho@A) * angular;\n}\n",

    .circle =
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

    .annulus =
    "static double zernike_radial(int n, int a, double rho@P)\n{\n"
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

    .shape =
    "/* A term is x^a y^b P(x^2, y^2). */\n"
    "static const struct {\n    int j, a, b, degree, start;\n} zernike_terms[] = {\n@T};\n\n"
    "/* A number as the sum of two doubles. -ffast-math would lose the second. */\n"
    "typedef struct {\n    double high, low;\n} zernike_pair;\n\n"
    "/* From the highest power of x^2 down, and within each of y^2. */\n"
    "static const zernike_pair zernike_coefficients[] = {\n@C};\n\n"
    "/* total * factor + addend. The product is volatile so that it is rounded, and not fused. */\n"
    "static zernike_pair zernike_step(zernike_pair total, double factor, zernike_pair addend)\n{\n"
    "    const volatile double product = total.high * factor;\n"
    "    const double high = product + addend.high, taken = high - product;\n"
    "    const double error = fma(total.high, factor, -product) +\n"
    "                         ((product - (high - taken)) + (addend.high - taken));\n"
    "    const zernike_pair result = {high, total.low * factor + addend.low + error};\n"
    "    return result;\n}\n\n"
    "static double zernike_term(size_t row, double rho, double theta)\n{\n"
    "    const double x = rho * cos(theta), y = rho * sin(theta);\n"
    "    const zernike_pair *coefficient = zernike_coefficients + zernike_terms[row].start;\n"
    "    zernike_pair total = {0, 0};\n"
    "    for (int count = 1; count <= zernike_terms[row].degree + 1; count++) {\n"
    "        zernike_pair inner = {0, 0};\n"
    "        for (int k = 0; k < count; k++)\n"
    "            inner = zernike_step(inner, y * y, *coefficient++);\n"
    "        total = zernike_step(total, x * x, inner);\n"
    "    }\n"
    "    return (zernike_terms[row].a ? x : 1) * (zernike_terms[row].b ? y : 1) *\n"
    "           (total.high + total.low);\n}\n",

    .row = {"    {", "},\n"},
    .after_index = ", ",
    .pair = {"    {", "},\n"},
    .parameter = ", double epsilon",
    .rms_factor = "sqrt((n + 1) * (m ? 2 : 1)) * ",
};
/* clang-format on */
