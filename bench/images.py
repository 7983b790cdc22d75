"""Images, Strehl ratios and MTF curves, as whole processes."""
import json
import os
import random
import sys

import numpy as np

from measure import Job, heading, medians, ms, require, row
from peers import psf

SIZE, FIELD, PUPIL_PIXELS, ROUNDS = 512, 16, 1024, 9


def exact_image(u, v):
    """By Gauss's rule in ρ and equal steps in θ, which neither side uses."""
    nodes, weights = np.polynomial.legendre.leggauss(64)
    rho, theta = (nodes + 1) / 2, np.arange(256) * (np.pi / 128)
    x, y = np.outer(rho, np.cos(theta)).ravel(), np.outer(rho, np.sin(theta)).ravel()
    pupil = np.repeat(weights * rho / 256, 256) * np.exp(2j * np.pi * psf.wavefront(x, y))
    rows = np.exp(-1j * np.pi * np.outer(v, y)) * pupil
    return np.abs(rows @ np.exp(-1j * np.pi * np.outer(x, u))) ** 2


def measured_wavefront():
    """Terms 2 to 37 at random, with an RMS of 0.1 wave."""
    source = random.Random(1)
    weights = np.array([source.gauss(0, 1) for _ in range(36)])
    weights *= 0.1 / np.linalg.norm(weights)
    return "Z1" + "".join(f"{weight:+.6f}*Z{j}" for j, weight in enumerate(weights, 2))


def blas_name():
    """Debian's NumPy takes whichever is installed, and the reference one is many times slower."""
    with open("/proc/self/maps") as libraries:
        return "OpenBLAS" if "openblas" in libraries.read() else "a BLAS other than OpenBLAS"


def run(build):
    program = os.path.join(build, "zernike")
    ours = Job([program, "psf", psf.EXPRESSION, f"size={SIZE}", f"field={FIELD}", "file=ours.npy"])
    # Where these are set, they hold OpenBLAS to a slower kernel than the processor's own.
    peer = Job(["env", "-u", "OPENBLAS_CORETYPE", "-u", "OPENBLAS_L2_SIZE", sys.executable,
                psf.__file__, str(PUPIL_PIXELS), str(SIZE), str(FIELD), "peer.npy"])
    strehl = Job([program, "--json", "strehl", measured_wavefront()])
    mtf = Job([program, "--json", "mtf", measured_wavefront()])
    lookup = Job([program, "j", "47"])

    ours.output()
    peer.output()
    places = np.linspace(-FIELD, FIELD, SIZE)[::3]
    exact = exact_image(places, -places)
    errors = [np.abs(np.load(name)[::3, ::3] - exact).max() for name in ("ours.npy", "peer.npy")]
    require(errors[0] < 1e-10 and errors[1] < 1e-3, "the images disagree")
    ratios = json.loads(strehl.output())
    require(abs(ratios["peak"] - ratios["estimate"]) < 0.05, "the Strehl ratio is far from its estimate")
    require(len(mtf.output().splitlines()) == 101, "the MTF curves are incomplete")

    times = medians([ours, peer, strehl, mtf, lookup], ROUNDS)
    heading("Images", "Time", "Ratio", "Largest error")
    row(f"`psf`, {SIZE} × {SIZE} over ±{FIELD} λ/D, to .npy", ms(times[0]), "1", f"{errors[0]:.0e}")
    row(f"NumPy's matrix DFT of a {PUPIL_PIXELS}² pupil, on {blas_name()}", ms(times[1]),
        f"{times[1] / times[0]:.1f}×", f"{errors[1]:.0e}")
    row("`strehl`, 37 terms, 0.1 wave", ms(times[2]), f"{times[2] / times[4]:.1f} lookups", "")
    row("`mtf` of the same, both curves", ms(times[3]), f"{times[3] / times[4]:.1f} lookups", "")
