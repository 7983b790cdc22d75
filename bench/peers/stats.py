"""RMS and peak to valley of Noll coefficients, with NumPy and SciPy. Usage: stats.py COEFFICIENTS

A polar grid with ten points to the shortest wave finds the peaks, and the simplex method climbs the
highest few."""
import json
import sys

import numpy as np
from scipy.optimize import minimize
from scipy.special import eval_jacobi

weights = np.loadtxt(sys.argv[1], usecols=1)
top = int((np.sqrt(8 * len(weights) + 1) - 3) / 2 + 0.5)
n, a = np.array([(n, a) for a in range(top + 1) for n in range(a, top + 1, 2)]).T

# Of each pair, the even index is the cosine. The wavefront is the real part of c R e^(i a theta).
lower = n * (n + 1) // 2 + a
cosine, sine = np.where(a == 0, lower + 1, lower + lower % 2), lower + 1 - lower % 2
c = (weights[cosine - 1] - 1j * (a > 0) * weights[sine - 1]) * np.sqrt((n + 1) * np.where(a > 0, 2, 1))
starts = np.flatnonzero(n == a)


def series(phi: float) -> np.ndarray:
    """The factors of e^(i a theta) on the ring at rho = sin phi."""
    rho = np.sin(phi)
    return np.add.reduceat(c * rho**a * eval_jacobi((n - a) // 2, 0, a, 2 * rho * rho - 1), starts)


def value(at: np.ndarray) -> float:
    return (series(at[0]) @ np.exp(1j * np.arange(top + 1) * at[1])).real


spokes = 1 << (10 * top).bit_length()
step = 2 * np.pi / spokes
grid = np.fft.ifft([series(ring * step) for ring in range(spokes // 4 + 1)], spokes, norm="forward").real


def highest(sign: int) -> float:
    cells = np.argpartition(-sign * grid, 3, axis=None)[:3]
    corners = np.array([[0, 0], [0.5, 0], [0, 0.5]])
    return max(-minimize(lambda at: -sign * value(at), start * step, method="Nelder-Mead",
                         options={"initial_simplex": (start + corners) * step, "xatol": 1e-7, "fatol": 1e-5}).fun
               for start in np.transpose(np.unravel_index(cells, grid.shape)))


print(json.dumps({"rms": np.linalg.norm(weights[1:]), "pv": highest(1) + highest(-1)}))
