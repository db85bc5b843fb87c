"""What rxcheck costs: a whole run on RE2 against RE2 alone, two jobs against one, and ten times the cases."""

import argparse
import resource
import shlex
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

MOST_OVERHEAD = 3.0
LEAST_SPEED_UP = 1.7
MOST_TIME = 11.0
MOST_MEMORY = 1.5


class Cost(NamedTuple):
    wall: float
    cpu: float
    kib: int


def cost(command: str, folder: str, tries: int = 5) -> Cost:
    """The least of each. Memory is the peak of the largest process."""
    costs = []
    for _ in range(tries):
        before, start = resource.getrusage(resource.RUSAGE_CHILDREN), time.monotonic()
        run = subprocess.run(f"env time -f%M {command} >/dev/null", shell=True, cwd=folder, check=True,
                             stderr=subprocess.PIPE)
        wall, after = time.monotonic() - start, resource.getrusage(resource.RUSAGE_CHILDREN)
        cpu = after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime
        costs.append(Cost(wall, cpu, int(run.stderr.split()[-1])))
    return Cost(min(c.wall for c in costs), min(c.cpu for c in costs), min(c.kib for c in costs))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("rxcheck", type=lambda path: Path(path).resolve())
    parser.add_argument("--cases", type=int, default=2000)
    options = parser.parse_args()
    run = f"{shlex.quote(str(options.rxcheck))} run --seed 1"
    server = shlex.quote(f"{options.rxcheck}-re2")
    reached = True
    wholes = []
    with tempfile.TemporaryDirectory() as folder:
        for cases in (options.cases, 10 * options.cases):
            recorder = shlex.join(["sh", "-c", f"tee -a {folder}/requests-{cases} | {server}"])
            cost(f"{run} --cases {cases} --jobs 1 --exec {shlex.quote(recorder)}", folder, tries=1)
            alone = cost(f"{server} <requests-{cases}", folder)
            wholes.append(whole := cost(f"{run} --cases {cases} --jobs 1 re2", folder))
            print(f"{cases} patterns: {whole.cpu:.2f} s of CPU, {alone.cpu:.2f} s for RE2 alone, "
                  f"ratio {whole.cpu / alone.cpu:.2f}")
            reached &= whole.cpu <= MOST_OVERHEAD * alone.cpu
        for target in ("re2", "derivative"):
            one, two = (cost(f"{run} --cases {cases} --jobs {n} {target}", folder, 3).wall for n in (1, 2))
            print(f"{target}: two jobs are {one / two:.2f} times as fast as one")
            reached &= one >= LEAST_SPEED_UP * two
    few, many = wholes
    print(f"ten times the cases: {many.wall / few.wall:.1f} times the time, and {many.kib / few.kib:.2f} "
          f"times the memory ({few.kib} KiB)")
    return 0 if reached and many.wall <= MOST_TIME * few.wall and many.kib <= MOST_MEMORY * few.kib else 1


if __name__ == "__main__":
    sys.exit(main())
