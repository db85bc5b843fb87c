"""Usage: grading.py RXCHECK. Grading time must grow in proportion, memory must not, and two jobs must pay."""

import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

EXAMPLE = Path(__file__).resolve().parent.parent / "examples/class"
KINDS = ("correct", "plus-is-star", "two-faults", "accepts-a-prefix", "set-keeps-one-member")


def grade(rxcheck: str, count: int, jobs: int) -> tuple[float, float]:
    """Seconds, and peak memory in MiB."""
    with tempfile.TemporaryDirectory() as folder:
        for number in range(count):
            shutil.copytree(EXAMPLE / "submissions" / KINDS[number % len(KINDS)], f"{folder}/in/{number}")
        command = [rxcheck, "grade", f"{EXAMPLE}/assignment.yaml", f"{folder}/in", f"--out={folder}/out"]
        run = subprocess.run(["time", "--format=%e %M", *command, f"--jobs={jobs}"],
                             capture_output=True, text=True, check=True)
    seconds, kib = map(float, run.stderr.split()[-2:])
    print(f"{count:4} submissions, {jobs} at a time: {seconds:6.1f} s, {kib / 1024:.1f} MiB")
    return seconds, kib / 1024


def main(rxcheck: str) -> int:
    alone, few, many = grade(rxcheck, 20, 1), grade(rxcheck, 20, 2), grade(rxcheck, 200, 2)
    time, memory, speed_up = many[0] / few[0], many[1] / few[1], alone[0] / few[0]
    print(f"ten times the class: {time:.1f} times the time, {memory:.2f} times the memory")
    print(f"two jobs: {speed_up:.2f} times as fast as one")
    return 0 if time <= 12 and memory <= 1.5 and speed_up >= 1.7 else 1


if __name__ == "__main__":
    sys.exit(main(sys.argv[1]))
