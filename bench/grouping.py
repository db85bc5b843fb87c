"""One planted fault must give one finding, and two faults two, in at least 90% of runs."""

import argparse
import random
import shlex
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import yaml

from pool.catalogue import FAULTS

SERVER = [sys.executable, "-S", str(Path(__file__).resolve().parent / "pool/serve.py")]
LEAST_SHARE = 0.9


def findings(names: tuple[str, ...], options: argparse.Namespace) -> list[dict[str, str]]:
    """Its report is a shard's, so that `rxcheck report merge` can group the same faults again."""
    with tempfile.TemporaryDirectory() as scratch:
        report = Path(options.keep or scratch, "+".join(names) + ".yaml")
        subprocess.run([options.rxcheck, "run", "--exec", shlex.join([*SERVER, *names]), "--jobs=1",
                        "--shard=1/1", f"--cases={options.cases}", f"--seed={options.seed}",
                        f"--report={report}"], capture_output=True, check=False)
        found: list[dict[str, str]] = yaml.safe_load(report.read_text())["targets"][0]["findings"]
    return found


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("rxcheck")
    parser.add_argument("--cases", type=int, default=2000)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--jobs", type=int, default=1, help="runs at a time")
    parser.add_argument("--keep", help="a folder for the reports")
    options = parser.parse_args()

    draw = random.Random(options.seed)
    singles: list[tuple[str, ...]] = [(fault.name,) for fault in FAULTS]
    pairs: list[tuple[str, ...]] = [
        (fault.name, draw.choice([o.name for o in FAULTS if o.engine == fault.engine and o != fault]))
        for fault in FAULTS]
    shares = []
    with ThreadPoolExecutor(options.jobs) as workers:
        for runs in (singles, pairs):
            right = 0
            for names, found in zip(runs, workers.map(lambda names: findings(names, options), runs)):
                right += len(found) == len(names)
                if len(found) != len(names):
                    cases = ("{blame} {pattern:.24} {subject!r:.12}".format(**finding) for finding in found)
                    print(" + ".join(names), "; ".join(cases), sep=": ", flush=True)
            print(f"{len(runs[0])} planted, and as many found: {right} of {len(runs)} runs", flush=True)
            shares.append(right / len(runs))
    return 0 if min(shares) >= LEAST_SHARE else 1


if __name__ == "__main__":
    sys.exit(main())
