"""Figures of a column's width, beside the same pictures from matplotlib."""
import sys

import numpy as np
from matplotlib.image import imread

from measure import Job, heading, medians, ms, require, row

START = """
import matplotlib
matplotlib.use("agg")
import matplotlib.pyplot as plt, numpy as np
plt.rcParams["font.size"] = 8
figure = plt.figure(figsize=(8.5 / 2.54, 2.9), layout="constrained")
y, x = np.ogrid[1:-1:640j, -1:1:640j]
def term(n, m, rho, theta=0):
    from math import comb
    a = abs(m)
    radial = sum((-1)**k * comb(n - k, k) * comb(n - 2*k, (n - a)//2 - k) * rho**(n - 2*k)
                 for k in range((n - a)//2 + 1))
    return ((2 - (m == 0)) * (n + 1))**0.5 * radial * (np.sin if m < 0 else np.cos)(a * theta)
def draw_map(axes, n, m, step=1):
    rho = np.hypot(x, y)[::step, ::step]
    z = np.where(rho <= 1, term(n, m, rho, np.arctan2(y, x)[::step, ::step]), np.nan)
    peak = np.nanmax(abs(z))
    return axes.imshow(z, "viridis", vmin=-peak, vmax=peak, extent=(-1, 1, -1, 1))
"""

KINDS = {
    "Z8 cmap=viridis": """
axes = figure.add_subplot(title="Z₈: primary coma x", xlabel="x", ylabel="y")
figure.colorbar(draw_map(axes, 3, 1), label="Z")
""",
    "radial Z4, Z11, Z22": """
axes, rho = figure.add_subplot(xlabel="ρ", ylabel="Z"), np.linspace(0, 1, 400)
for n, name in (2, "Z₄"), (4, "Z₁₁"), (6, "Z₂₂"):
    axes.plot(rho, term(n, 0, rho), label=name)
axes.legend()
""",
    "bars 0.3Z4 - 0.2Z7 + 0.05Z11": """
figure.add_subplot(xlabel="coefficient").barh(["Z₁₁", "Z₇", "Z₄"], [0.05, -0.2, 0.3])
""",
    "pyramid 6 cmap=viridis": """
figure.set_layout_engine("none")
grid = figure.add_gridspec(7, 14)
for n in range(7):
    for m in range(-n, n + 1, 2):
        axes = figure.add_subplot(grid[n, 6 + m:8 + m])
        draw_map(axes, n, m, 6)
        axes.axis("off")
""",
}


def mean_color(path: str) -> np.ndarray:
    """Of the pixels that are neither paper nor ink."""
    pixels = imread(path)[..., :3].reshape(-1, 3)
    return pixels[np.ptp(pixels, axis=1) > 0.1].mean(axis=0)


def check(arguments: str) -> None:
    widths = [imread(path).shape[1] for path in ("ours.png", "theirs.png")]
    require(abs(widths[0] - widths[1]) <= 1, f"plot {arguments}: the widths are {widths}")
    if "viridis" in arguments:
        difference = abs(mean_color("ours.png") - mean_color("theirs.png")).max()
        require(difference < 0.02, f"plot {arguments}: the mean colours differ by {difference}")


def run(build: str) -> None:
    heading("`plot … width=8.5cm`", "PNG", "PDF", "SVG", "matplotlib, PNG", "Ratio")
    for arguments, drawing in KINDS.items():
        ours = [Job([f"{build}/zernike", "-c", f"plot {arguments} width=8.5cm file=ours.{suffix}"])
                for suffix in ("png", "pdf", "svg")]
        theirs = Job([sys.executable, "-c", START + drawing + "figure.savefig('theirs.png', dpi=300)"])
        times = medians([*ours, theirs], 5)
        check(arguments)
        row(f"`{arguments}`", *map(ms, times), f"{times[3] / times[0]:.0f}×")
