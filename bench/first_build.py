"""The CPU time of a newcomer's `make build` at HEAD, as a share of that at another commit."""

import argparse
import os
import resource
import subprocess
import sys
import tempfile
from pathlib import Path

CHECKOUT = Path(__file__).resolve().parent.parent


def spent() -> float:
    return sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])


def seconds_to_build(commit: str) -> float:
    with tempfile.TemporaryDirectory() as folder:
        archive = subprocess.check_output(["git", "-C", CHECKOUT, "archive", commit])
        subprocess.run(["tar", "-x", "-C", folder], input=archive, check=True)
        # A newcomer has no compiler cache, and none of the caller's options.
        environment = {**os.environ, "CCACHE_DISABLE": "1", "CMAKE_FLAGS": "", "MAKEFLAGS": ""}
        before = spent()
        subprocess.run(["make", "build"], cwd=folder, env=environment, stdout=subprocess.DEVNULL, check=True)
        seconds = spent() - before
    print(f"{commit:12} {seconds:6.0f} s of CPU", flush=True)
    return seconds


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("commit", help="the commit to compare with")
    parser.add_argument("--most", type=float, default=0.5, help="the largest share that passes (0.5)")
    options = parser.parse_args()
    share = seconds_to_build("HEAD") / seconds_to_build(options.commit)
    print(f"share {share:.0%}; the target is at most {options.most:.0%}")
    return 0 if share <= options.most else 1


if __name__ == "__main__":
    sys.exit(main())
