"""Detection, blame, false accusations and speed of two builds, which take turns as the machine drifts."""

import argparse
import resource
import shlex
import statistics
import subprocess
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

from detection import Fault, Outcome, hunt

SERVER = [sys.executable, str(Path(__file__).resolve().parent / "pool/serve.py")]
POOL_ENGINES = ("nfa", "backtrack", "derivative", "plain-derivative")
TIMED = ("derivative --cases 5000", "re2 --cases 2000", "re2 --cases 20000")
# Those of 0.1.0, so that both builds are asked the same.
FEATURES = ("Match,Set,Rep,Any,Many,And,Parsing,Simplify,Search,Opt,Not,Range,NegSet,Class,Escape,Empty,Void,"
            "Anchor,InnerAnchor,Boundary,NonBoundary,Shorthand,Lazy,IgnoreCase,Span,Groups")


def outcomes_of(builds: list[str], server: list[str], seeds: int, cases: int | None) -> list[list[Outcome]]:
    listing = subprocess.check_output([*server, "--list"], text=True)
    faults = [Fault(*line.split("\t")) for line in listing.splitlines()]
    options = [argparse.Namespace(rxcheck=build, cases=cases, seconds=5) for build in builds]
    turns = [[hunt(fault, seed, server, one) for one in options]
             for fault in faults for seed in range(1, seeds + 1)]
    return [[outcome for outcome in column if outcome.findings] for column in zip(*turns)]


def run(build: str, arguments: str) -> tuple[int, float]:
    """The exit status, and the seconds of CPU."""
    def spent() -> float:
        return sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])

    with tempfile.TemporaryDirectory() as folder:
        before = spent()
        command = [build, "run", "--jobs=1", f"--features={FEATURES}", *shlex.split(arguments)]
        return subprocess.run(command, cwd=folder, capture_output=True).returncode, spent() - before


def show(measure: str, values: list[float]) -> None:
    print(f"{measure:52}" + "".join(f"{value:10.3g}" for value in values), flush=True)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("builds", nargs=2, type=lambda path: str(Path(path).resolve()), metavar="rxcheck")
    parser.add_argument("--seeds", type=int, default=3, help="for detection; blame has one")
    parser.add_argument("--pool", help="a pool's server; then only detection is measured, on its faults")
    options = parser.parse_args()
    server = [sys.executable, options.pool] if options.pool else SERVER

    def each(columns: list[list[Outcome]], name: str, measure: Callable[[list[Outcome]], float]) -> None:
        show(name, [measure(column) for column in columns])

    found = outcomes_of(options.builds, server, options.seeds, None)
    each(found, "found within 5 s", lambda runs: sum(one.seconds <= 5 for one in runs))
    each(found, "median seconds", lambda runs: statistics.median(one.seconds for one in runs))
    each(found, "most seconds", lambda runs: max(one.seconds for one in runs))
    each(found, "within four characters of the witness", lambda runs: sum(one.is_small for one in runs))
    if options.pool:
        return 0
    whole = outcomes_of(options.builds, server, 1, 2000)
    each(whole, "found in 2,000 patterns", len)
    each(whole, "blamed on its feature alone", lambda runs: sum(one.is_fair for one in runs))
    each(whole, "exactly one finding", lambda runs: sum(len(one.findings) == 1 for one in runs))

    sound = ["re2", "python", "node"]
    sound += ["--exec " + shlex.quote(shlex.join([*SERVER, engine])) for engine in POOL_ENGINES]
    statuses = [[run(build, f"{target} --seed={seed}")[0] for build in options.builds]
                for target in sound for seed in range(1, options.seeds + 1)]
    accused = [sum(status != 0 for status in column) for column in zip(*statuses)]
    show(f"accused, of {len(statuses)} runs on correct matchers", [*accused])
    for arguments in TIMED:
        times = [[run(build, arguments + " --seed=1")[1] for build in options.builds] for _ in range(7)]
        show(f"CPU seconds for {arguments}", [statistics.median(column) for column in zip(*times)])
    return 1 if accused[0] else 0


if __name__ == "__main__":
    sys.exit(main())
