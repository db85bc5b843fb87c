"""The generators must find every planted fault unaided, within a count of patterns, on a fixed seed.

Nothing here depends on the machine's speed. The tests replay each fault's stored witness instead.
"""

import argparse
import shlex
import subprocess
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import Any, NamedTuple

import yaml

Finding = dict[str, Any]


class Pool(NamedTuple):
    name: str
    cases: int
    # Given the first finding, and the feature that the catalogue blames.
    is_good: Callable[[Finding, str], bool]


POOLS = [
    Pool("real_text", 2000,
         lambda found, blame: found["blame"] == blame and len(found["pattern"] + found["subject"]) <= 14),
    Pool("beyond_regular", 20000,
         lambda found, blame: blame in found.get("traits", []) and len(found["pattern"]) <= 30),
    Pool("shortcuts", 20000, lambda found, blame: True),
]


def first_finding(command: list[str], cases: int, options: argparse.Namespace) -> Finding | None:
    with tempfile.TemporaryDirectory() as folder:
        report = Path(folder, "report.yaml")
        run = subprocess.run([options.rxcheck, "run", "--exec", shlex.join(command), "--jobs=1",
                              "--fail-fast", f"--seed={options.seed}", f"--cases={cases}",
                              f"--report={report}"], capture_output=True)
        if run.returncode != 1:
            return None
        found: Finding = yaml.safe_load(report.read_text())["targets"][0]["findings"][0]
    return found


def failures_in(pool: Pool, options: argparse.Namespace) -> int:
    server = [sys.executable, str(Path(__file__).parent / pool.name / "serve.py")]
    rows = subprocess.check_output([*server, "--list"], text=True).splitlines()
    failures = 0
    for fault, _, blame, *_ in (row.split("\t") for row in rows):
        found = first_finding([*server, fault], pool.cases, options)
        if found is None or not pool.is_good(found, blame):
            print(f"  {fault}:", "{blame} {pattern} {subject!r}".format(**found) if found else "missed")
            failures += 1
    print(f"{pool.name}: {len(rows) - failures} of {len(rows)}", flush=True)
    return failures


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("rxcheck")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--pool", choices=[pool.name for pool in POOLS], help="only this one")
    options = parser.parse_args()
    chosen = [pool for pool in POOLS if options.pool in (None, pool.name)]
    return 1 if sum(failures_in(pool, options) for pool in chosen) else 0


if __name__ == "__main__":
    sys.exit(main())
