"""Timing whole processes, and their peak memory."""
import os
import random
import shutil
import statistics
import subprocess
import sys
import time
from dataclasses import dataclass, field


@dataclass
class Job:
    words: list[str]
    stdin: str = os.devnull
    variables: dict[str, str] = field(default_factory=dict)

    def output(self, wrapper: tuple[str, ...] = (), stdout: int = subprocess.PIPE) -> bytes:
        with open(self.stdin, "rb") as source:
            done = subprocess.run([*wrapper, *self.words], stdin=source, stdout=stdout,
                                  stderr=subprocess.PIPE, env=os.environ | self.variables)
        require(done.returncode == 0, f"{self.words} failed: {done.stderr.decode()}")
        return done.stdout

    def seconds(self) -> float:
        """One run, with its output discarded."""
        streams = [(os.POSIX_SPAWN_OPEN, 0, self.stdin, os.O_RDONLY, 0)]
        streams += [(os.POSIX_SPAWN_OPEN, fd, os.devnull, os.O_WRONLY, 0) for fd in (1, 2)]
        program, variables = shutil.which(self.words[0]), dict(os.environ) | self.variables
        start = time.perf_counter()
        _, status = os.waitpid(os.posix_spawn(program, self.words, variables, file_actions=streams), 0)
        elapsed = time.perf_counter() - start
        require(status == 0, f"{self.words} failed")
        return elapsed

    def megabytes(self) -> float:
        """Through time(1): a child of this process would be charged with Python's own memory."""
        self.output(("/usr/bin/time", "-f", "%M", "-o", "memory"), subprocess.DEVNULL)
        with open("memory") as report:
            return int(report.read()) * 1024 / 1e6


def require(holds: bool, problem: str) -> None:
    if not holds:
        sys.exit(f"bench: {problem}")


def medians(jobs: list[Job], rounds: int) -> list[float]:
    """The jobs take turns, so that a busy moment slows them all alike. Their order changes, because
    one that follows a large program finds the caches cold."""
    times = [[] for _ in jobs]
    for _ in range(rounds):
        for i in random.sample(range(len(jobs)), len(jobs)):
            times[i].append(jobs[i].seconds())
    return [statistics.median(column) for column in times]


def ms(seconds: float) -> str:
    return f"{seconds * 1e3:.3g} ms" if seconds < 0.1 else f"{seconds * 1e3:.0f} ms"


def coefficient_file(count: int) -> str:
    source = random.Random(count)
    with open(f"list-{count}.txt", "w") as file:
        file.writelines(f"{j} {source.uniform(-1, 1):.8f}\n" for j in range(1, count + 1))
    return file.name


def conversions(build: str, count: int) -> Job:
    with open(f"convert-{count}.zk", "w") as file:
        file.writelines(f"convert {j} to=osa\n" for j in range(1, count + 1))
    return Job(["sh", "-c", f'cat {file.name} | "$0"', f"{build}/zernike"])


def heading(*cells: str) -> None:
    print()
    row(*cells)
    print("|" + "---|" * len(cells))


def row(*cells: str) -> None:
    print("| " + " | ".join(cells) + " |", flush=True)
