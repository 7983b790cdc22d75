"""A star's image by NumPy's matrix DFT of a pupil of pixels. Usage: psf.py PUPIL SIZE FIELD OUTPUT

The wavefront is computed only inside the pupil, and the transform is two matrix products."""
import sys

import numpy as np

EXPRESSION = "0.05*Z4 - 0.08*Z5 + 0.06*Z7 + 0.04*Z10 + 0.07*Z11"


def wavefront(x, y):
    """EXPRESSION, in waves."""
    q = x * x + y * y
    return (0.05 * 3**0.5 * (2 * q - 1) - 0.08 * 6**0.5 * 2 * x * y
            + 8**0.5 * (0.06 * (3 * q - 2) * y + 0.04 * (x * x - 3 * y * y) * x)
            + 0.07 * 5**0.5 * (6 * q * (q - 1) + 1))


def image(pixels, size, field):
    centres = (2 * np.arange(pixels) + 1) / pixels - 1
    x, y = np.meshgrid(centres, centres)
    inside = x * x + y * y <= 1
    pupil = np.zeros(x.shape, complex)
    pupil[inside] = np.exp(2j * np.pi * wavefront(x[inside], y[inside])) / inside.sum()

    kernel = np.exp(-1j * np.pi * np.outer(np.linspace(-field, field, size), centres))
    amplitude = kernel @ pupil @ kernel.T
    return (amplitude.real**2 + amplitude.imag**2)[::-1]


if __name__ == "__main__":
    np.save(sys.argv[4], image(int(sys.argv[1]), int(sys.argv[2]), float(sys.argv[3])))
