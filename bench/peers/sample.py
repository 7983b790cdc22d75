"""A wavefront on a grid, with NumPy and SciPy. Usage: sample.py COEFFICIENTS SIZE OUTPUT

Only points in the pupil are computed, each radial polynomial once for its pair, and each power,
cosine and sine once for its frequency."""
import sys

import numpy as np
from scipy.special import eval_jacobi

weights = np.loadtxt(sys.argv[1], usecols=1)
size = int(sys.argv[2])
steps = 2 * np.arange(size) - (size - 1)
x, y = np.meshgrid(steps, -steps)
inside = x * x + y * y <= (size - 1) ** 2
x, y = x[inside] / (size - 1), y[inside] / (size - 1)
rho, theta = np.hypot(x, y), np.arctan2(y, x)
argument = 2 * rho * rho - 1

top = int((np.sqrt(8 * len(weights) + 1) - 3) / 2 + 0.5)
total = np.zeros_like(rho)
for a in range(top + 1):
    sums = [0, 0]  # of the cosines, which have the even indices, and of the sines
    for n in range(a, top + 1, 2):
        radial = eval_jacobi((n - a) // 2, 0, a, argument)
        lower = n * (n + 1) // 2 + a
        for j in (lower, lower + 1) if a else (lower + 1,):
            sums[j % 2 if a else 0] += weights[j - 1] * np.sqrt((n + 1) * (2 if a else 1)) * radial
    total += rho**a * (sums[0] * np.cos(a * theta) + sums[1] * np.sin(a * theta)) if a else sums[0]

grid = np.full((size, size), np.nan)
grid[inside] = total
np.save(sys.argv[3], grid)
