"""What rxcheck costs: a whole run on RE2 against RE2 alone, two jobs against one, and ten times the cases."""

import argparse
import resource
import shlex
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

import yaml

MOST_OVERHEAD = 1.8
LEAST_SPEED_UP = 1.7
MOST_TIME = 11.0
MOST_MEMORY = 1.5
ROUNDS = 9


class Cost(NamedTuple):
    wall: float
    cpu: float
    kib: float


def cost(command: str, folder: str) -> Cost:
    """Memory is the peak of the largest process."""
    before, start = resource.getrusage(resource.RUSAGE_CHILDREN), time.monotonic()
    run = subprocess.run(f"env time -f%M {command} >/dev/null", shell=True, cwd=folder,
                         stderr=subprocess.PIPE, text=True)
    if run.returncode not in (0, 1):  # RE2 has faults of its own
        sys.exit(f"{command}: {run.stderr}")
    wall, after = time.monotonic() - start, resource.getrusage(resource.RUSAGE_CHILDREN)
    cpu = after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime
    return Cost(wall, cpu, int(run.stderr.split()[-1]))


def compared(commands: list[str], folder: str) -> list[Cost]:
    """The median costs. The commands take turns, as a virtual machine's speed drifts."""
    rounds = [[cost(command, folder) for command in commands] for _ in range(ROUNDS)]
    return [Cost._make(map(statistics.median, zip(*tries))) for tries in zip(*rounds)]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("rxcheck", type=lambda path: Path(path).resolve())
    parser.add_argument("--cases", type=int, default=2000)
    options = parser.parse_args()
    run = f"{shlex.quote(str(options.rxcheck))} run --seed 1"
    server = shlex.quote(f"{options.rxcheck}-re2")
    manifest = yaml.safe_load((Path(__file__).parents[1] / "impls/engines/re2/engine.yaml").read_text())
    declared = "--flavor re2 --features " + ",".join(manifest["features"])
    reached = True
    wholes = []
    with tempfile.TemporaryDirectory() as folder:
        for cases in (options.cases, 10 * options.cases):
            recorder = shlex.join(["sh", "-c", f"tee -a {folder}/requests-{cases} | {server}"])
            cost(f"{run} --cases {cases} --jobs 1 --exec {shlex.quote(recorder)} {declared}", folder)
            alone, whole = compared([f"{server} <requests-{cases}", f"{run} --cases {cases} --jobs 1 re2"],
                                    folder)
            wholes.append(whole)
            print(f"{cases} patterns: {whole.cpu:.2f} s of CPU, {alone.cpu:.2f} s for RE2 alone, "
                  f"ratio {whole.cpu / alone.cpu:.2f}")
            reached &= whole.cpu <= MOST_OVERHEAD * alone.cpu
        for target in ("re2", "derivative"):
            one, two = compared([f"{run} --cases {cases} --jobs {n} {target}" for n in (1, 2)], folder)
            print(f"{target}: two jobs are {one.wall / two.wall:.2f} times as fast as one")
            reached &= one.wall >= LEAST_SPEED_UP * two.wall
    few, many = wholes
    print(f"ten times the cases: {many.wall / few.wall:.1f} times the time, and {many.kib / few.kib:.2f} "
          f"times the memory ({few.kib:.0f} KiB)")
    return 0 if reached and many.wall <= MOST_TIME * few.wall and many.kib <= MOST_MEMORY * few.kib else 1


if __name__ == "__main__":
    sys.exit(main())
