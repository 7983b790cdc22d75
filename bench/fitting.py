"""Fits of maps and of scattered points, beside NumPy's normal equations."""
import json
import os
import sys

import numpy as np

from measure import Job, heading, medians, ms, require, row

PEER = os.path.join(os.path.dirname(os.path.abspath(__file__)), "peers", "fit.py")


def write_grid(size: int) -> str:
    """A smooth surface with noise and a few holes, which leave the rim whole."""
    steps = np.linspace(-1, 1, size)
    x, y = steps[None, :], -steps[:, None]
    grid = np.random.default_rng(size).normal(0, 0.01, (size, size))
    grid += np.sin(3 * x + 1) * np.cos(2 * y - 1)
    for hole_x, hole_y in (0.3, 0.4), (-0.5, 0.1), (0.1, -0.6):
        grid[(x - hole_x) ** 2 + (y - hole_y) ** 2 < 0.007] = np.nan
    grid[x * x + y * y > 1] = np.nan
    np.save(f"map-{size}.npy", grid)
    return f"map-{size}.npy"


def write_points(count: int) -> str:
    source = np.random.default_rng(count)
    places = np.sqrt(source.random(count)) * np.exp(2j * np.pi * source.random(count))
    x, y = places.real, places.imag
    np.savetxt("points.txt", np.c_[x, y, np.sin(3 * x + 1) * np.cos(2 * y - 1)], "%.9f")
    return "points.txt"


def fit(build: str, file: str, terms: int, center: float, radius: float) -> Job:
    return Job([f"{build}/zernike", "--json", "-c",
                f"fit {file} terms={terms} center={center},{center} radius={radius}"])


def compare(work: str, ours: Job, file: str, terms: int) -> None:
    theirs = Job([sys.executable, PEER, file, str(terms)])
    found = [term["value"] for term in json.loads(ours.output())["coefficients"]]
    expected = np.array(theirs.output().split(), float)
    require(np.abs(found - expected).max() < 1e-10, f"the fits of {file} differ")

    # Each of our runs is so short that it takes several to outweigh the noise.
    *short, long = medians([ours] * 5 + [theirs], 3)
    time = float(np.median(short))
    row(work, ms(time), f"{ours.megabytes():.0f} MB", ms(long), f"{theirs.megabytes():.0f} MB", f"{long / time:.0f}×")


def run(build: str) -> None:
    heading("Fit", "zernike", "Memory", "NumPy", "Memory", "Faster")
    grid = write_grid(1024)
    for terms in 37, 231:
        compare(f"{terms} terms, 1024²", fit(build, grid, terms, 511.5, 511.5), grid, terms)

    points = write_points(10**6)
    compare("37 terms, a million points as text", fit(build, points, 37, 0, 1), points, 37)

    for size in 4096, 8192:
        grid = write_grid(size)
        ours = fit(build, grid, 231, (size - 1) / 2, (size - 1) / 2)
        require(abs(json.loads(ours.output())["residual_rms"] - 0.01) < 1e-4, f"the fit of {grid} leaves more than its noise")
        row(f"231 terms, {size}²", ms(medians([ours], 3)[0]), f"{ours.megabytes():.0f} MB", "not run", "", "")
        os.remove(grid)
