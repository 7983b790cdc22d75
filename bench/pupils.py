"""The exact terms of other pupils, beside a lookup and beside Gram-Schmidt in PARI/GP."""
import json
from fractions import Fraction

from measure import Job, heading, medians, ms, require, row

# Both print, for each term, the square of the coefficient of its own highest power. That depends on
# every term before it. The hexagon's means are those of x^p y^q; terms that mix form a block.
HEXAGON = """
xy(p, q) = (3/4)^(q/2) * 4/(3*p + 3) * sum(i = 0, p + 1, binomial(p + 1, i) * (-1/2)^i / (q + i + 1));
polar(p, m) = my(f = (1 + t^2)^((p - m)/2) * real((1 + I*t)^m)); \\
  sum(i = 0, p/2, polcoef(f, 2*i) * xy(p - 2*i, 2*i));
M = matrix(top + 1, top + 1, d, h, if(h <= d, polar(2*d - 2, 2*h - 2)));
mean(b, c, s) = my(d = (b[1] + c[1])/2 + 1); \\
  (M[d, abs(b[2] - c[2])/2 + 1] + s * M[d, (b[2] + c[2])/2 + 1]) / 2;
{forstep(s = 1, -1, -2, for(r = 0, 3, B = List();
  for(n = 0, top, forstep(a = n % 2, n, 2,
    if(abs(centerlift(Mod(a, 6))) == r && (a || s > 0), listput(B, [n, a]))));
  Q = qfgaussred(matrix(#B, #B, i, k, mean(B[i], B[k], s)));
  for(i = 1, #B, print(B[i][1], " ", s * B[i][2], " ", 1 / Q[i, i]))))}
"""


def gp_hexagon(top: int) -> Job:
    with open(f"hexagon-{top}.gp", "w") as file:
        file.write(f"top = {top};{HEXAGON}")
    return Job(["gp", "-qf", "-s", "256M"], stdin=file.name)


def leading_squares(job: Job) -> dict[tuple[int, int], Fraction]:
    found = {}
    for term in map(json.loads, job.output().splitlines()):
        own = next(part for part in term["parts"] if part["frequency"] == abs(term["m_osa"]))
        found[term["n"], term["m_osa"]] = Fraction(own["norm_squared"]) * int(own["coefficients"][0]) ** 2
    return found


def run(build: str) -> None:
    def zernike(line: str) -> Job:
        return Job([f"{build}/zernike", *line.split()])

    def compare(line: str, peer: str, theirs: Job, rounds: int) -> None:
        ours, other = medians([zernike(line), theirs], rounds)
        row(f"`{line}`", ms(ours), f"{peer}, {ms(other)}", f"{ours / other:.3g}")

    heading("Work", "Time", "Beside", "Ratio of the times")
    for pupil in "pupil=hexagon", "pupil=rectangle aspect=0.61", "obscuration=eps":
        compare(f"j 45 {pupil}", "`j 45`", zernike("j 45"), 200)

    for top, count in (20, 231), (29, 465):
        peer = gp_hexagon(top)
        theirs = {(int(n), int(m)): Fraction(square)
                  for n, m, square in map(str.split, peer.output().decode().splitlines())}
        ours = leading_squares(zernike(f"range 1 {count} pupil=hexagon format=json"))
        require(len(ours) == count and ours == theirs, f"the {count} hexagon terms differ")
        compare(f"range 1 {count} pupil=hexagon", "gp's norms alone", peer, 3 if count < 400 else 1)

    compare("range 1 496 obscuration=eps", "with ε = 0.61", zernike("range 1 496 obscuration=0.61"), 3)
    for obscuration in "0.61", "0.612345678901234567":
        compare(f"nm 200 66 cos obscuration={obscuration}", "`j 45`", zernike("j 45"), 3)
