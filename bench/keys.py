"""How long the browser takes to answer a key, on a pseudo-terminal."""
import contextlib
import fcntl
import os
import pty
import select
import statistics
import struct
import termios
import time

from measure import heading, ms, require, row


def last_byte_time(terminal: int, patience: float) -> float | None:
    """Reads until the program has been quiet for a while."""
    last = None
    while select.select([terminal], [], [], 0.05 if last else patience)[0]:
        os.read(terminal, 1 << 16)
        last = time.perf_counter()
    return last


def latencies(words: list[str], columns: int, rows: int, keys: bytes, colors: str = "") -> list[float]:
    """From each key to the last byte of the screen that it brings."""
    child, terminal = pty.fork()
    if child == 0:
        fcntl.ioctl(0, termios.TIOCSWINSZ, struct.pack("4H", rows, columns, 0, 0))
        os.execve(words[0], words, os.environ | {"TERM": "xterm-256color", "LANG": "C.UTF-8", "COLORTERM": colors})
    last_byte_time(terminal, 5)
    times = []
    for key in keys:
        start = time.perf_counter()
        os.write(terminal, bytes([key]))
        end = last_byte_time(terminal, 5)
        require(end is not None, "the browser did not answer a key")
        times.append(end - start)
    os.write(terminal, b"q")
    with contextlib.suppress(OSError):  # a screen that is still coming must not block its end
        while os.read(terminal, 1 << 16):
            pass
    os.waitpid(child, 0)
    os.close(terminal)
    return times


def run(build: str) -> None:
    walk = b"l" * 10 + b"h" * 10 + b"jk" * 5
    visits = {
        "maps at n = 100": (["Z(100,0)"], walk),
        "maps on a hexagon, n = 8": (["37", "pupil=hexagon"], b"+" * 8 + b"-" * 8),
        "star images, j = 4 to 22": (["4"], b"i" + b"+" * 18),
        "amplitudes of the star image of Z22": (["22"], b"i<<<<" + b">" * 9 + b"i"),
    }
    heading("A key in the browser: median, and slowest", "80×24, 256 colours", "160×50, true colour")
    for work, (arguments, keys) in visits.items():
        cells = []
        for columns, rows, colors in (80, 24, ""), (160, 50, "truecolor"):
            times = latencies([f"{build}/zernike", "browse", *arguments], columns, rows, keys, colors)
            cells.append(f"{ms(statistics.median(times))}, {ms(max(times))}")
        row(work, *cells)
