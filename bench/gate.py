"""With fault A in the baseline: how often A alone passes on other seeds, and how often A with B fails."""

import argparse
import fnmatch
import random
import shlex
import subprocess
import sys
import tempfile
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from detection import Fault
from pairs import Pool, can_coexist

LEAST_CAUGHT = 0.95


class Trials:
    def __init__(self, options: argparse.Namespace, folder: Path) -> None:
        self.options = options
        self.folder = folder
        self.pool = Pool(options)

    def fails(self, faults: list[Fault], *flags: str, program: str = "") -> bool:
        server = shlex.join(self.pool.command(*faults))
        command = [program or self.options.rxcheck, "run", "--exec", server, "--jobs=1", *flags]
        run = subprocess.run(command, capture_output=True, text=True, cwd=self.folder)
        if run.returncode not in (0, 1):
            sys.exit(f"{shlex.join(command)}: {run.stderr}")
        return run.returncode == 1

    def is_found(self, fault: Fault) -> bool:
        return self.fails([fault], "--seed=1", f"--cases={self.options.cases}", f"--report={fault.name}.yaml",
                          program=self.options.writer)

    def gate(self, known: Fault, found: list[Fault]) -> Counter[str]:
        """B is once any other fault, and once one with A's blame."""
        others = [fault for fault in found if can_coexist(fault, known) and fault != known]
        random.Random(known.name).shuffle(others)
        added = others[:1] + [fault for fault in others[1:] if fault.blame == known.blame][:1]
        runs = [([known], seed) for seed in range(2, 2 + self.options.seeds)]
        runs += [([known, fault], seed) for seed, fault in enumerate(added, 1)]
        tally: Counter[str] = Counter()
        for faults, seed in runs:
            kind = "alone" if len(faults) == 1 else "pairs"
            red = self.fails(faults, f"--baseline={known.name}.yaml", f"--seed={seed}", "--fail-fast")
            tally.update([kind] + [f"{kind} right"] * (red == (kind == "pairs")))
            if red != (kind == "pairs"):
                print("red:" if red else "green:", *(fault.name for fault in faults), seed, flush=True)
        return tally


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("rxcheck", type=lambda path: str(Path(path).resolve()))
    parser.add_argument("--writer", type=lambda path: str(Path(path).resolve()),
                        help="another rxcheck, such as an earlier release, to write the baselines")
    parser.add_argument("--pool", default=Path(__file__).parent / "pool/serve.py", help="its server")
    parser.add_argument("--only", default="*", help="a glob of names for A")
    parser.add_argument("--cases", type=int, default=400)
    parser.add_argument("--seeds", type=int, default=20, help="for A alone")
    parser.add_argument("--jobs", type=int, default=2, help="runs at a time")
    options = parser.parse_args()

    with tempfile.TemporaryDirectory() as folder, ThreadPoolExecutor(options.jobs) as workers:
        trials = Trials(options, Path(folder))
        faults = trials.pool.faults
        found = [fault for fault, seen in zip(faults, workers.map(trials.is_found, faults)) if seen]
        chosen = [fault for fault in found if fnmatch.fnmatch(fault.name, options.only)]
        tally: Counter[str] = sum(workers.map(lambda known: trials.gate(known, found), chosen), Counter())
    print(f"faults that the baseline's run finds: {len(found)} of {len(faults)}")
    print(f"A alone passes: {tally['alone right']} of {tally['alone']}")
    print(f"A with B fails: {tally['pairs right']} of {tally['pairs']}")
    reached = tally["alone right"] == tally["alone"] and tally["pairs right"] >= LEAST_CAUGHT * tally["pairs"]
    return 0 if reached else 1


if __name__ == "__main__":
    sys.exit(main())
