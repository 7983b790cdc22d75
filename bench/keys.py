"""How long the browser takes to answer a key, on a pseudo-terminal."""
import fcntl
import os
import pty
import select
import struct
import termios
import time

from measure import require


def last_byte_time(terminal: int, patience: float) -> float | None:
    """Reads until the program has been quiet for a while."""
    last = None
    while select.select([terminal], [], [], 0.05 if last else patience)[0]:
        os.read(terminal, 1 << 16)
        last = time.perf_counter()
    return last


def latencies(words: list[str], columns: int, rows: int, keys: bytes) -> list[float]:
    """From each key to the last byte of the screen that it brings."""
    child, terminal = pty.fork()
    if child == 0:
        fcntl.ioctl(0, termios.TIOCSWINSZ, struct.pack("4H", rows, columns, 0, 0))
        os.execve(words[0], words, os.environ | {"TERM": "xterm-256color", "LANG": "C.UTF-8"})
    last_byte_time(terminal, 5)
    times = []
    for key in keys:
        start = time.perf_counter()
        os.write(terminal, bytes([key]))
        end = last_byte_time(terminal, 5)
        require(end is not None, "the browser did not answer a key")
        times.append(end - start)
    os.write(terminal, b"q")
    os.waitpid(child, 0)
    os.close(terminal)
    return times
