"""Whether --coverage pays: edges and findings in the same time, with and without its new cases."""

import argparse
import os
import re
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import yaml


def hunt(target: str, seed: int, skipped: str, options: argparse.Namespace) -> tuple[int, set[str]]:
    with tempfile.TemporaryDirectory() as folder:
        report = Path(folder, "report.yaml")
        run = subprocess.run([options.rxcheck, "run", target, "--coverage", f"--time={options.time}",
                              f"--seed={seed}", "--jobs=1", f"--report={report}"],
                             env={**os.environ, "RXCHECK_SKIP": skipped}, capture_output=True, text=True)
        if run.returncode not in (0, 1):
            sys.exit(f"{target}: {run.stdout}{run.stderr}")
        result = yaml.safe_load(report.read_text())["targets"][0]
    edges = re.findall(r"reached ([\d,]+) edge", result["note"])[0]
    return int(edges.replace(",", "")), {finding["pattern"] for finding in result["findings"]}


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("rxcheck")
    parser.add_argument("targets", nargs="+", help="each built with AFL++, as docs/hunting.md says")
    parser.add_argument("--time", default="60s")
    parser.add_argument("--seed", type=int, default=1)
    options = parser.parse_args()
    pays = True
    for target in options.targets:
        with ThreadPoolExecutor(2) as workers:
            (edges, found), (plain_edges, plain_found) = workers.map(
                lambda skipped: hunt(target, options.seed, skipped, options), ("", "breeding"))
        print(f"{target}: {edges} edges, {len(found)} findings; without, {plain_edges}, {len(plain_found)}")
        print("  only with:", *sorted(found - plain_found))
        print("  only without:", *sorted(plain_found - found), flush=True)
        pays &= edges > plain_edges
    return 0 if pays else 1


if __name__ == "__main__":
    sys.exit(main())
