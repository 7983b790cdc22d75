"""How time and memory grow with the output."""
from measure import Job, coefficient_file, conversions, heading, medians, ms, row


def run(build: str) -> None:
    def zernike(commands: str) -> Job:
        return Job([f"{build}/zernike", "-c", commands])

    def sampling(size: int) -> Job:
        return zernike(f"load {coefficient_file(231)}; sample w size={size} file=ours.npy")

    open("ours.npy", "w").close()
    heading("Work", "Output", "Time", "Peak memory")
    pairs = {
        "LaTeX rows, 465 → 4,650": [zernike(f"range 1 {last} format=latex") for last in (465, 4650)],
        "LaTeX rows, 4,545 → 45,451": [zernike(f"range 1 {last} format=latex") for last in (4545, 45451)],
        "LaTeX rows, 45,451 → 150,000": [zernike(f"range 1 {last} format=latex") for last in (45451, 150000)],
        "one term, n = 1,000 → 10,000": [zernike(f"nm {n} 0") for n in (1000, 10000)],
        "`sample`, 1024² → 3238² points": [sampling(size) for size in (1024, 3238)],
        "`convert` lines, 10⁶ → 10⁷": [conversions(build, count) for count in (10**6, 10**7)],
        "`load` and `show`, 2,000 → 20,000": [zernike(f"load {coefficient_file(n)}; show w") for n in (2000, 20000)],
    }
    for work, jobs in pairs.items():
        sizes = [int(Job(["sh", "-c", '"$@" | wc -c; wc -c <ours.npy', "sh", *job.words]).output().split()["sample" in work])
                 for job in jobs]
        small, large = medians(jobs, 3)
        memory = [job.megabytes() for job in jobs]
        row(work, f"×{sizes[1] / sizes[0]:.1f}", f"×{large / small:.1f} ({ms(small)} → {ms(large)})",
            f"×{memory[1] / memory[0]:.1f} ({memory[0]:.1f} → {memory[1]:.1f} MB)")
