"""Whole processes side by side, as Markdown tables. Usage: run.py BUILD [PART]"""
import math
import os
import platform
import random
import statistics
import sys
import tempfile

import numpy as np

from keys import latencies
from measure import Job, heading, medians, ms, require, row, verdict

BUILD = os.path.abspath(sys.argv[1])
PEERS = os.path.join(os.path.dirname(os.path.abspath(__file__)), "peers")


def zernike(commands: str) -> Job:
    return Job([f"{BUILD}/zernike", "-c", commands])


def gp(first: int, last: int) -> Job:
    return Job(["gp", "-qf", f"{PEERS}/table.gp"], variables={"FIRST": str(first), "LAST": str(last)})


def latex_rows(job: Job) -> list[bytes]:
    return [line.replace(b" ", b"") for line in job.output().splitlines() if line[1:2].isdigit()]


def agree(ours: list[bytes], theirs: list[bytes], count: int) -> None:
    require(len(ours) == count and ours == theirs, f"the tables of {count} rows differ")


def coefficient_file(count: int) -> str:
    source = random.Random(count)
    with open(f"list-{count}.txt", "w") as file:
        file.writelines(f"{j} {source.uniform(-1, 1):.8f}\n" for j in range(1, count + 1))
    return file.name


def conversions(count: int) -> Job:
    with open(f"convert-{count}.zk", "w") as file:
        file.writelines(f"convert {j} to=osa\n" for j in range(1, count + 1))
    return Job(["sh", "-c", f'cat {file.name} | "$0"', f"{BUILD}/zernike"])


def sampling(size: int, terms: int = 231) -> Job:
    return zernike(f"load {coefficient_file(terms)}; sample w size={size} file=ours.npy")


def faster(work: str, ours: float, peer: str, theirs: float, must: int, aim: int = 0) -> None:
    ratio = theirs / ours
    goals = f"{must}×: {verdict(ratio >= must)}" + (f"; aim {aim}×: {verdict(ratio >= aim)}" if aim else "")
    row(work, ms(ours), f"{peer}, {ms(theirs)}", f"{ratio:.1f}× faster", goals)


def close_to(work: str, ours: float, floor: str, theirs: float, percent: int) -> None:
    excess = 100 * (ours / theirs - 1)
    row(work, ms(ours), f"{floor}, {ms(theirs)}", f"{excess:+.0f}%", f"aim {percent}%: {verdict(excess <= percent)}")


def small_tables() -> None:
    term, table = Job([f"{BUILD}/zernike", "j", "47"]), zernike("range 1 465 format=latex")
    export, sympy = zernike("export tex file.tex"), Job([sys.executable, f"{PEERS}/table.py", "465"])
    agree(latex_rows(zernike("range 47 47 format=latex")), latex_rows(gp(47, 47)), 1)
    for peer in gp(1, 465), sympy:
        agree(latex_rows(table), latex_rows(peer), 465)
    jobs = [term, table, export, Job([f"{BUILD}/empty"]), Job([f"{BUILD}/empty-linked"]), gp(47, 47), gp(1, 465),
            zernike("export tex -")]
    one, rows, written, empty, linked, gp_one, gp_rows, document = medians(jobs, 300)
    faster("`j 47`", one, "gp", gp_one, 3)
    close_to("`j 47`", one, f"an empty program with all five shared libraries ({ms(empty)} with none)", linked, 15)
    faster("terms 1 to 465 as LaTeX", rows, "gp", gp_rows, 3)
    faster("terms 1 to 465 as LaTeX", rows, "SymPy", medians([sympy], 5)[0], 150)
    close_to("terms 1 to 465 as LaTeX", rows, "`j 47`", one, 25)
    close_to("the same as a document, `export tex -`", document, "`j 47`", one, 25)
    close_to("the same, replacing a file on disk", written, "`j 47`", one, 25)


def large_table() -> None:
    table = zernike("range 1 45451 format=latex")
    agree(latex_rows(table), latex_rows(gp(1, 45451)), 45451)
    ours, theirs = medians([table, gp(1, 45451)], 7)
    faster(f"`range 1 45451 format=latex`, in {table.megabytes():.1f} MB", ours, "gp", theirs, 5, 15)


def grid() -> None:
    jobs = [sampling(1024), Job([sys.executable, f"{PEERS}/sample.py", coefficient_file(231), "1024", "theirs.npy"])]
    for job in jobs:
        job.output()
    require(np.allclose(np.load("ours.npy"), np.load("theirs.npy"), 0, 1e-10, equal_nan=True), "the grids differ")
    ours, theirs = medians(jobs, 9)
    faster("`sample`, 231 terms, 1024 × 1024, to .npy", ours, "SciPy", theirs, 20, 60)


def peers() -> None:
    heading("Work", "zernike", "Against", "Ratio", "Goal")
    small_tables()
    large_table()
    grid()


def osa_of_noll(j: int) -> int:
    n = (math.isqrt(8 * j - 7) - 1) // 2
    rest = j - n * (n + 1) // 2
    a = rest - (n + rest) % 2
    return (n * (n + 2) + (-a if j % 2 else a)) // 2


def budgets() -> None:
    heading("Work", "Time", "Budget", "Time over budget")

    def report(work: str, seconds: float, budget: float) -> None:
        row(work, ms(seconds), ms(budget), f"{seconds / budget:.2f}: {verdict(seconds <= budget)}")

    million = conversions(10**6)
    require([int(word) for word in million.output().split()] == [osa_of_noll(j) for j in range(1, 10**6 + 1)],
            "the conversions are wrong")
    report("a million `convert` lines through a pipe", medians([million], 7)[0], 1)
    for commands in "nm 10000 0", "nm 200 0 coords=cartesian", "nm 100 0 obscuration=0.61", "nm 100 34 cos obscuration=0.61":
        report(f"`{commands}`", medians([zernike(commands)], 7)[0], 1)
    listing = zernike(f"load {coefficient_file(20000)}; show w")
    require(listing.output().count(b"\n") > 20000, "coefficients are missing")
    report("`load` and `show` of 20,000 coefficients", medians([listing], 21)[0], 0.05)
    for columns, rows in (80, 24), (200, 60):
        times = latencies([f"{BUILD}/zernike", "browse", "Z(100,0)"], columns, rows, b"l" * 20 + b"h" * 20 + b"jk" * 10)
        report(f"a key in the browser at n = 100, {columns}×{rows}: slowest of {len(times)}"
               f" (median {ms(statistics.median(times))})", max(times), 0.016)


def growth() -> None:
    heading("Work", "Output", "Time", "Peak memory")
    pairs = {
        "LaTeX rows, 465 → 4,650": [zernike(f"range 1 {last} format=latex") for last in (465, 4650)],
        "LaTeX rows, 4,545 → 45,451": [zernike(f"range 1 {last} format=latex") for last in (4545, 45451)],
        "LaTeX rows, 45,451 → 150,000": [zernike(f"range 1 {last} format=latex") for last in (45451, 150000)],
        "one term, n = 1,000 → 10,000": [zernike(f"nm {n} 0") for n in (1000, 10000)],
        "`sample`, 1024² → 3238² points": [sampling(size) for size in (1024, 3238)],
        "`convert` lines, 10⁶ → 10⁷": [conversions(count) for count in (10**6, 10**7)],
        "`load` and `show`, 2,000 → 20,000": [zernike(f"load {coefficient_file(n)}; show w") for n in (2000, 20000)],
    }
    for work, jobs in pairs.items():
        sizes = [int(Job(["sh", "-c", '"$@" | wc -c; wc -c <ours.npy', "sh", *job.words]).output().split()["sample" in work])
                 for job in jobs]
        small, large = medians(jobs, 3)
        memory = [job.megabytes() for job in jobs]
        row(work, f"×{sizes[1] / sizes[0]:.1f}", f"×{large / small:.1f} ({ms(small)} → {ms(large)})",
            f"×{memory[1] / memory[0]:.1f} ({memory[0]:.1f} → {memory[1]:.1f} MB)")


def processor() -> str:
    with open("/proc/cpuinfo") as facts:
        return next((line.split(":")[1].strip() for line in facts if "model name" in line), platform.machine())


with tempfile.TemporaryDirectory() as folder:
    os.chdir(folder)
    open("ours.npy", "w").close()
    print(f"{processor()}, {os.cpu_count()} cores; medians of whole processes")
    for part in peers, budgets, growth:
        if part.__name__.startswith("".join(sys.argv[2:])):
            part()
