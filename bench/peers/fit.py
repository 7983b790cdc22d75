"""Noll's terms fitted by the normal equations, with NumPy. Usage: fit.py MAP TERMS

The map is a square .npy grid over the unit circle, or a text of points x y z. Each radial polynomial
is computed once for its pair, and each power, cosine and sine once for its frequency."""
import sys

import numpy as np
from scipy.special import eval_jacobi

count = int(sys.argv[2])
if sys.argv[1].endswith(".npy"):
    grid = np.load(sys.argv[1])
    steps = np.linspace(-1, 1, len(grid))
    rows, columns = np.nonzero(~np.isnan(grid))
    x, y, z = steps[columns], -steps[rows], grid[rows, columns]
else:
    x, y, z = np.loadtxt(sys.argv[1], unpack=True)
rho, theta = np.hypot(x, y), np.arctan2(y, x)
argument = 2 * rho * rho - 1

top = int(np.ceil((np.sqrt(8 * count + 1) - 3) / 2))
design = np.empty((count, len(z)))
for a in range(top + 1):
    power = rho**a
    angular = (power * np.cos(a * theta), power * np.sin(a * theta))  # the even indices, and the odd
    for n in range(a, top + 1, 2):
        lower = n * (n + 1) // 2 + a
        indices = [j for j in ((lower, lower + 1) if a else (lower + 1,)) if j <= count]
        if indices:
            radial = np.sqrt((n + 1) * (2 if a else 1)) * eval_jacobi((n - a) // 2, 0, a, argument)
        for j in indices:
            np.multiply(radial, angular[j % 2 if a else 0], out=design[j - 1])

print(*np.linalg.solve(design @ design.T, design @ z))
