"""One planted fault must cost one feature, and a second must be reported and blamed on its own feature."""

import argparse
import fnmatch
import random
import shlex
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import yaml

from detection import Fault

LEAST_ALONE = 0.95
LEAST_SECOND = 0.98
# A fault with one of these names lives in that engine, and has no effect under another.
ENGINES = ("nfa", "backtrack", "derivative")


class Pool:
    def __init__(self, options: argparse.Namespace) -> None:
        self.options = options
        self.server = [sys.executable, "-S", str(Path(options.pool).resolve())]
        listing = subprocess.check_output([*self.server, "--list"], text=True)
        self.faults = [Fault(*line.split("\t")) for line in listing.splitlines()]

    def failing(self, *faults: Fault) -> dict[str, str]:
        """For each feature that fails, its first finding."""
        with tempfile.TemporaryDirectory() as folder:
            report = Path(folder, "report.yaml")
            server = shlex.join(self.command(*faults))
            subprocess.run([self.options.rxcheck, "run", "--exec", server, "--jobs=1", f"--report={report}",
                            f"--cases={self.options.cases}", f"--seed={self.options.seed}"],
                           capture_output=True, check=False)
            findings = yaml.load(report.read_text(), yaml.CSafeLoader)["targets"][0]["findings"]
        return {one["blame"]: "{op} {pattern:.24} {subject!r:.12}".format(**one) for one in findings[::-1]}

    def command(self, *faults: Fault) -> list[str]:
        """The first name picks the engine."""
        return self.server + [fault.name for fault in sorted(faults, key=lambda fault: not engine_of(fault))]


def engine_of(fault: Fault) -> str:
    return next((engine for engine in ENGINES if engine in fault.name.split("-")), "")


def can_coexist(first: Fault, second: Fault) -> bool:
    return len({engine_of(first), engine_of(second)} - {""}) <= 1


def show(faults: tuple[Fault, ...], failing: dict[str, str]) -> None:
    cases = (f"{feature}: {case}" for feature, case in failing.items())
    print(" + ".join(fault.name for fault in faults), "; ".join(cases), sep="  ->  ", flush=True)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("rxcheck")
    parser.add_argument("--pool", default=Path(__file__).parent / "pool/serve.py", help="its server")
    parser.add_argument("--only", default="*", help="a glob of fault names")
    parser.add_argument("--pairs", type=int, default=200)
    parser.add_argument("--cases", type=int, default=2000)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--jobs", type=int, default=1, help="runs at a time")
    options = parser.parse_args()
    pool = Pool(options)
    faults = [fault for fault in pool.faults if fnmatch.fnmatch(fault.name, options.only)]

    with ThreadPoolExecutor(options.jobs) as workers:
        # A fault's own feature is the one that it costs alone.
        own: dict[str, str] = {}
        found = 0
        for fault, failing in zip(faults, workers.map(pool.failing, faults)):
            found += bool(failing)
            if len(failing) == 1:
                own[fault.name] = next(iter(failing))
            elif failing:
                show((fault,), failing)
        labelled = sum(own.get(fault.name) == fault.blame for fault in faults)
        print(f"found alone: {found} of {len(faults)}; costs one feature: {len(own)}; "
              f"the one in its label: {labelled}", flush=True)

        single = [fault for fault in faults if fault.name in own]
        draw = random.Random(options.seed)
        pairs = []
        for number in range(options.pairs):
            in_core = [fault for fault in single if (own[fault.name] == "Match") == (number % 2 == 0)]
            first = draw.choice(in_core or single)
            others = [fault for fault in single
                      if own[fault.name] not in ("Match", own[first.name]) and can_coexist(first, fault)]
            pairs.append((first, draw.choice(others)))
        right = 0
        for pair, failing in zip(pairs, workers.map(lambda pair: pool.failing(*pair), pairs)):
            right += own[pair[1].name] in failing
            if own[pair[1].name] not in failing:
                show(pair, failing)
    print(f"the second is blamed on its own feature: {right} of {len(pairs)}")
    return 0 if len(own) >= LEAST_ALONE * found and right >= LEAST_SECOND * len(pairs) else 1


if __name__ == "__main__":
    sys.exit(main())
