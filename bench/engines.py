"""Whether a cold run on one core finds each kind of fault that Debian 12's engines are known to have."""

import argparse
import re
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any, NamedTuple

import yaml


class Kind(NamedTuple):
    """A finding is of this kind if `PATTERN EXPECTED -> ACTUAL` has a match for `shape`."""

    engine: str
    name: str
    shape: str
    features: str = ""  # all of the engine's, if none are named


NOT_FOUND = r" (match|\(\S*) -> no match$"
KINDS = (
    Kind("glibc", "an anchor in a repeat", r"\(.*[$^].*\)[+{]"),
    Kind("glibc", "a group that is too short", r"\|.* (\(\d+,\d+\))[^?]* -> \1[^?]*$"),
    Kind("glibc", "a group that is not cleared", r"\?.* -> \([^?]*$"),
    Kind("busybox-grep", "an anchor in a repeat", r"\(.*[$^].*\)[+{]"),
    Kind("tre", "an anchor in a group", r"\(.*[$^].*\).*" + NOT_FOUND),
    Kind("tre", "overlaps in a negated set", r"\[\^.* no match -> "),
    Kind("std-extended", "not the longest match", r"\) -> \("),
    Kind("std-ecma", "an empty round", r"\)[*?+{].* \(\S* -> \("),
    Kind("boost", "a repeated anchor", r"\(.*[$^].*\)[+{].*" + NOT_FOUND),
    Kind("boost", r"\B at an end", r"\\B.*" + NOT_FOUND),
    *(Kind(engine, "any", "") for engine in ("pcre2-jit", "perl", "gnu-grep", "ripgrep", "mawk")),
    Kind("python", "a capital of four bytes", "𐐀.*" + NOT_FOUND, "Search,IgnoreCase,Unicode,UnicodeCase"),
    Kind("python", "part of a possessive round", r"\)[*+]\+.*" + NOT_FOUND, "Search,Opt,Possessive"),
    Kind("perl", "a lookahead of nothing", r"\(\?=.*" + NOT_FOUND, "Search,Any,Lookahead"),
    Kind("pcre2", "a repeat before an atomic group", r"\(\?>.*" + NOT_FOUND, "Search,Opt,Empty,Atomic"),
    Kind("pcre2-jit", "an atomic group gives back", r"\(\?>.* no match -> ", "Search,Many,Empty,Atomic"),
    Kind("oniguruma", "a copy of another length", r"\\1.*" + NOT_FOUND,
         "Search,IgnoreCase,Unicode,UnicodeCase,Backref"),
    *(Kind(engine, "a group of a failed path", r"\(\?>.* no match -> ", "Search,Opt,Atomic,Backref")
      for engine in ("boost", "java")),
    Kind("std-ecma", "a lookahead after an empty match", r"\(\?!(\$|.\*).* -> .*\(\d+,\d+\) ",
         "FindAll,InnerAnchor,Lookahead"),
    Kind("java", "a lookbehind at a pair", r"\(\?<.*\\p", "Search,Unicode,Property,Lookbehind"),
    *(Kind(engine, "a copy of a counted group", r"\)\{.*\\1.*" + NOT_FOUND, "Search,Rep,Backref")
      for engine in ("glibc", "gnu-grep")),
)


def hunt(engine: str, features: str, seed: int, options: argparse.Namespace) -> dict[str, Any]:
    with tempfile.TemporaryDirectory() as folder:
        report = Path(folder, "report.yaml")
        run = subprocess.run([options.rxcheck, "run", engine, f"--time={options.time}", f"--seed={seed}",
                              "--jobs=1", f"--report={report}", *[f"--features={features}"] * bool(features)],
                             capture_output=True, text=True)
        if run.returncode not in (0, 1):
            sys.exit(f"{engine}: {run.stderr}")
        return dict(yaml.safe_load(report.read_text())["targets"][0])


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("rxcheck")
    parser.add_argument("--time", default="60s", help="for each engine and seed")
    parser.add_argument("--seeds", type=int, nargs="+", default=[1])
    parser.add_argument("--jobs", type=int, default=1, help="runs at a time")
    parser.add_argument("--named", action="store_true", help="only the kinds that name their features")
    options = parser.parse_args()

    hunts = dict.fromkeys((k.engine, k.features) for k in KINDS if k.features or not options.named)
    runs = [(engine, features, seed) for seed in options.seeds for engine, features in hunts]
    missed = 0
    with ThreadPoolExecutor(options.jobs) as workers:
        targets = workers.map(lambda run: hunt(run[0], run[1], run[2], options), runs)
        for (engine, features, seed), target in zip(runs, targets):
            cases = ["{pattern} {expected} -> {actual}".format(**finding) for finding in target["findings"]
                     if finding["kind"] == "wrong-answer"]
            print(f"{engine}, seed {seed}: {target['patterns']} patterns, {len(target['findings'])} findings")
            for kind in (kind for kind in KINDS if (kind.engine, kind.features) == (engine, features)):
                found = next((case for case in cases if re.search(kind.shape, case)), None)
                missed += found is None
                print(f"  {kind.name:34}{found or 'MISSED'}", flush=True)
    return 1 if missed else 0


if __name__ == "__main__":
    sys.exit(main())
