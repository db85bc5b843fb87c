"""How many planted faults rxcheck finds, how soon, how small, and what it blames them on."""

import argparse
import fnmatch
import shlex
import statistics
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

import yaml

LEAST_FOUND = 0.9


@dataclass
class Fault:
    name: str
    area: str
    blame: str
    op: str
    pattern: str
    subject: str


@dataclass
class Outcome:
    fault: Fault
    seconds: float
    patterns: int
    findings: list[dict[str, str]]
    not_passing: list[str]

    @property
    def is_small(self) -> bool:
        """Within two characters of the witness that the fault's author gave."""
        size = min(len(finding["pattern"] + finding["subject"]) for finding in self.findings)
        return size <= len(self.fault.pattern + self.fault.subject) + 2

    @property
    def is_fair(self) -> bool:
        return {finding["blame"] for finding in self.findings} == {self.fault.blame}


def hunt(fault: Fault, server: list[str], options: argparse.Namespace) -> Outcome:
    limits = [f"--cases={options.cases}"] if options.cases else ["--time=5s", "--fail-fast"]
    with tempfile.TemporaryDirectory() as folder:
        report = Path(folder, "report.yaml")
        command = [options.rxcheck, "run", "--exec", shlex.join([*server, fault.name]), *limits,
                   f"--seed={options.seed}", "--jobs=1", f"--report={report}"]
        start = time.monotonic()
        run = subprocess.run(command, capture_output=True, text=True)
        seconds = time.monotonic() - start
        if run.returncode not in (0, 1):
            sys.exit(f"{fault.name}: {run.stderr}")
        target = yaml.safe_load(report.read_text())["targets"][0]
    not_passing = [name for name, result in target["features"].items() if result in ("fail", "blocked")]
    return Outcome(fault, seconds, target["patterns"], target["findings"], not_passing)


def describe(outcome: Outcome) -> str:
    cases = ["{blame} {pattern:.30} {subject!r:.20}".format(**finding) for finding in outcome.findings]
    remarks = ["MISSED"]
    if cases:
        remarks = ["large"] * (not outcome.is_small) + ["blame"] * (not outcome.is_fair)
    return (f"{outcome.fault.name:46}{outcome.seconds:5.1f} s{outcome.patterns:6} "
            f"{' '.join(remarks):12}{'; '.join(cases)}")


def summarise(outcomes: list[Outcome], whole: bool) -> float:
    found = [outcome for outcome in outcomes if outcome.findings]
    print(f"\nfound: {len(found)} of {len(outcomes)}")
    if found:
        seconds = [outcome.seconds for outcome in found]
        print(f"seconds: median {statistics.median(seconds):.2f}, most {max(seconds):.1f}")
        print(f"as small as the witness: {sum(outcome.is_small for outcome in found)}")
    if whole:
        print(f"one finding: {sum(len(outcome.findings) == 1 for outcome in found)}")
        print(f"blamed on its feature alone: {sum(outcome.is_fair for outcome in found)}")
    return len(found) / len(outcomes)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("rxcheck")
    parser.add_argument("--pool", default=Path(__file__).parent / "pool/serve.py", help="its server")
    parser.add_argument("--only", default="*", help="a glob of fault names")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--jobs", type=int, default=1, help="faults at a time")
    parser.add_argument("--cases", type=int, help="go on for this many patterns, to judge blame")
    options = parser.parse_args()

    server = [sys.executable, str(options.pool)]
    listing = subprocess.run([*server, "--list"], capture_output=True, text=True, check=True).stdout
    faults = [Fault(*line.split("\t")) for line in listing.splitlines()]
    faults = [fault for fault in faults if fnmatch.fnmatch(fault.name, options.only)]
    outcomes = []
    with ThreadPoolExecutor(options.jobs) as workers:
        for outcome in workers.map(lambda fault: hunt(fault, server, options), faults):
            print(describe(outcome), flush=True)
            outcomes.append(outcome)
    return 0 if summarise(outcomes, bool(options.cases)) > LEAST_FOUND else 1


if __name__ == "__main__":
    sys.exit(main())
