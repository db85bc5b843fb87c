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

MOST_MEDIAN = 0.5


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
    seed: int
    seconds: float
    patterns: int
    findings: list[dict[str, str]]

    @property
    def is_small(self) -> bool:
        """Within four characters of the witness that the fault's author gave."""
        size = min(len(finding["pattern"] + finding["subject"]) for finding in self.findings)
        return size <= len(self.fault.pattern + self.fault.subject) + 4

    @property
    def is_fair(self) -> bool:
        return {finding["blame"] for finding in self.findings} == {self.fault.blame}


def probed(rxcheck: str, server: list[str], manifest: Path) -> list[str]:
    """The target as probe describes it without its hello, less any feature that the pool leaves out."""
    hello = subprocess.run(server, input="hello\t1\n", capture_output=True, text=True).stdout
    features = next(field for field in hello.strip().split("\t") if field.startswith("features="))
    bare = shlex.join(["sh", "-c", 'read -r hello; echo ok; exec "$@"', "sh", *server])
    subprocess.run([rxcheck, "probe", "--exec", bare, f"--out={manifest}"], capture_output=True, check=True)
    return [str(manifest), "--" + features]


def hunt(fault: Fault, seed: int, server: list[str], options: argparse.Namespace) -> Outcome:
    limits = [f"--cases={options.cases}"] if options.cases else [f"--time={options.seconds}s", "--fail-fast"]
    with tempfile.TemporaryDirectory() as folder:
        report = Path(folder, "report.yaml")
        target_words = ["--exec", shlex.join([*server, fault.name])]
        if options.probe:
            target_words = probed(options.rxcheck, [*server, fault.name], Path(folder, "probed.yaml"))
        command = [options.rxcheck, "run", *target_words, *limits,
                   f"--seed={seed}", "--jobs=1", f"--report={report}"]
        start = time.monotonic()
        run = subprocess.run(command, capture_output=True, text=True)
        seconds = time.monotonic() - start
        if run.returncode not in (0, 1):
            sys.exit(f"{fault.name}: {run.stderr}")
        target = yaml.safe_load(report.read_text())["targets"][0]
    return Outcome(fault, seed, seconds, target["patterns"], target["findings"])


def describe(outcome: Outcome) -> str:
    cases = ["{blame} {pattern:.30} {subject!r:.20}".format(**finding) for finding in outcome.findings]
    remarks = ["MISSED"]
    if cases:
        remarks = ["large"] * (not outcome.is_small) + ["blame"] * (not outcome.is_fair)
    return (f"{outcome.fault.name:46}{outcome.seed:3}{outcome.seconds:5.1f} s{outcome.patterns:6} "
            f"{' '.join(remarks):12}{'; '.join(cases)}")


def summarise(outcomes: list[Outcome], whole: bool, most: int) -> bool:
    found = [outcome for outcome in outcomes if outcome.findings]
    seconds = [outcome.seconds for outcome in found] or [most]
    ids: dict[str, set[str]] = {}
    for outcome in found:
        ids.setdefault(outcome.fault.name, set()).add(outcome.findings[0]["id"])
    in_time = sum(outcome.seconds <= most for outcome in found)
    print(f"\nfound: {len(found)} of {len(outcomes)}, and {in_time} within {most} s")
    print(f"seconds: median {statistics.median(seconds):.2f}, most {max(seconds):.1f}")
    print(f"as small as the witness: {sum(outcome.is_small for outcome in found)}")
    print(f"the same case on every seed: {sum(len(seen) == 1 for seen in ids.values())} of {len(ids)} faults")
    if whole:
        print(f"one finding: {sum(len(outcome.findings) == 1 for outcome in found)}")
        print(f"blamed on its feature alone: {sum(outcome.is_fair for outcome in found)}")
    return whole or (in_time == len(outcomes) and statistics.median(seconds) < MOST_MEDIAN)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("rxcheck")
    parser.add_argument("--pool", default=Path(__file__).parent / "pool/serve.py", help="its server")
    parser.add_argument("--only", default="*", help="a glob of fault names")
    parser.add_argument("--seeds", type=int, nargs="+", default=range(1, 11))
    parser.add_argument("--seconds", type=int, default=5, help="for each run")
    parser.add_argument("--jobs", type=int, default=1, help="faults at a time")
    parser.add_argument("--cases", type=int, help="go on for this many patterns, to judge blame")
    parser.add_argument("--probe", action="store_true", help="take each manifest from rxcheck probe")
    options = parser.parse_args()

    server = [sys.executable, str(Path(options.pool).resolve())]
    listing = subprocess.run([*server, "--list"], capture_output=True, text=True, check=True).stdout
    faults = [Fault(*line.split("\t")) for line in listing.splitlines()]
    faults = [fault for fault in faults if fnmatch.fnmatch(fault.name, options.only)]
    outcomes = []
    with ThreadPoolExecutor(options.jobs) as workers:
        runs = [(fault, seed) for fault in faults for seed in options.seeds]
        for outcome in workers.map(lambda run: hunt(run[0], run[1], server, options), runs):
            print(describe(outcome), flush=True)
            outcomes.append(outcome)
    return 0 if summarise(outcomes, bool(options.cases), options.seconds) else 1


if __name__ == "__main__":
    sys.exit(main())
