"""The longest waits on a wavefront: its statistics at order 200, and a grid of its values."""
import json
import os
import sys

import numpy as np

from measure import Job, coefficient_file, heading, medians, ms, require, row

PEERS = os.path.join(os.path.dirname(os.path.abspath(__file__)), "peers")


def compare(work: str, ours: Job, peer: str, theirs: Job, rounds: int) -> None:
    seconds, peer_seconds = medians([ours], 15)[0], medians([theirs], rounds)[0]
    row(work, f"{ms(seconds)}, {ours.megabytes():.0f} MB",
        f"{peer}, {ms(peer_seconds)}, {theirs.megabytes():.0f} MB", f"{peer_seconds / seconds:.0f}×")


def statistics(build: str) -> None:
    path = coefficient_file(201 * 202 // 2)
    ours = Job([f"{build}/zernike", "--json", "-c", f"load {path}; stats w"])
    theirs = Job([sys.executable, f"{PEERS}/stats.py", path])

    found, expected = json.loads(ours.output().splitlines()[-1]), json.loads(theirs.output())
    for key in "rms", "pv":
        require(abs(found[key] / expected[key] - 1) < 1e-7, f"the {key} of order 200 differs")
    compare("`stats`, all 20,301 terms to order 200", ours, "SciPy", theirs, 3)


def samples(build: str) -> None:
    path = coefficient_file(231)
    ours = Job([f"{build}/zernike", "-c", f"load {path}; sample w size=1024 file=ours.npy"])
    theirs = Job([sys.executable, f"{PEERS}/sample.py", path, "1024", "theirs.npy"])

    ours.output()
    theirs.output()
    require(np.allclose(np.load("ours.npy"), np.load("theirs.npy"), rtol=0, atol=1e-10, equal_nan=True),
            "the grids differ")
    compare("`sample`, 231 terms, 1024 × 1024", ours, "SciPy", theirs, 3)


def run(build: str) -> None:
    heading("Work", "zernike", "Peer", "Ratio of times")
    statistics(build)
    samples(build)
