"""Whether Linear gives the same verdict run after run, while the other cores are kept busy."""

import argparse
import os
import shlex
import subprocess
import sys
import tempfile
from pathlib import Path

import yaml


def pool(engine: str) -> list[str]:
    return ["--exec", shlex.join([sys.executable, str(Path(__file__).parent / "pool/serve.py"), engine])]


TARGETS = [
    ("re2", ["re2"], "pass"),
    ("rxgrep", ["rxgrep"], "pass"),
    ("an NFA in Python", pool("nfa"), "pass"),
    ("simplified derivatives in Python", pool("derivative"), "pass"),
    ("python", ["python"], "fail"),
    ("a backtracker in Python", pool("backtrack"), "fail"),
    ("unsimplified derivatives in Python", pool("plain-derivative"), "fail"),
]


def verdict(rxcheck: str, target: list[str]) -> str:
    with tempfile.NamedTemporaryFile(suffix=".yaml") as report:
        subprocess.run([rxcheck, "run", *target, "--features=Linear", "--cases=1", f"--report={report.name}"],
                       capture_output=True)
        return str(yaml.safe_load(Path(report.name).read_text())["targets"][0]["features"]["Linear"])


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("rxcheck")
    parser.add_argument("--runs", type=int, default=20)
    options = parser.parse_args()
    load = [subprocess.Popen(["sh", "-c", "while :; do :; done"]) for _ in range((os.cpu_count() or 2) - 1)]
    wrong = 0
    try:
        for name, target, expected in TARGETS:
            right = sum(verdict(options.rxcheck, target) == expected for _ in range(options.runs))
            print(f"{name:36}{expected} on {right} of {options.runs}", flush=True)
            wrong += options.runs - right
    finally:
        for process in load:
            process.kill()
    return 1 if wrong else 0


if __name__ == "__main__":
    sys.exit(main())
