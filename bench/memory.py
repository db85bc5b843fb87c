"""Usage: memory.py RXCHECK. Peak memory at ten times the cases must be at most 1.5 times as high."""

import subprocess
import sys
import tempfile

CASES = 2000
MOST = 1.5


def peak_kib(rxcheck: str, target: str, cases: int) -> int:
    # A child of Python starts with Python's own peak, so GNU time stands between.
    with tempfile.TemporaryDirectory() as folder:
        command = [rxcheck, "run", target, "--seed=1", f"--cases={cases}", f"--report={folder}/report.yaml"]
        run = subprocess.run(["time", "--format=%M", *command], capture_output=True, text=True)
    if run.returncode > 1:
        sys.exit(run.stderr)
    return int(run.stderr.split()[-1])


def main(rxcheck: str) -> int:
    worst = 0.0
    for target in ("derivative", "continuation", "pike", "partial-derivative", "faulty-derivative", "python"):
        few, many = peak_kib(rxcheck, target, CASES), peak_kib(rxcheck, target, 10 * CASES)
        print(f"{target:20}{few / 1024:6.1f} MiB, then {many / 1024:6.1f} MiB: {many / few:.2f} times")
        worst = max(worst, many / few)
    return 0 if worst <= MOST else 1


if __name__ == "__main__":
    sys.exit(main(sys.argv[1]))
