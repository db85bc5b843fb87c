"""Whether a correct matcher is ever accused, over many seeds."""

import argparse
import shlex
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

POOL = ["nfa", "backtrack", "derivative", "plain-derivative"]
SERVER = [sys.executable, "-S", str(Path(__file__).resolve().parent / "pool/serve.py")]


def is_accused(rxcheck: str, seed: int) -> bool:
    """Each seed runs RE2, Python's re, Node, and one of the pool's engines by turns."""
    server = shlex.join([*SERVER, POOL[seed % len(POOL)]])
    command = [rxcheck, "run", "re2", "python", "node", "--exec", server, f"--seed={seed}", "--jobs=1"]
    with tempfile.TemporaryDirectory() as folder:
        run = subprocess.run(command, capture_output=True, text=True, cwd=folder)
    if run.returncode != 0:
        print(run.stdout + run.stderr, flush=True)
    return run.returncode != 0


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("rxcheck", type=lambda path: str(Path(path).resolve()))
    parser.add_argument("--seeds", type=int, default=100)
    parser.add_argument("--jobs", type=int, default=2, help="runs at a time")
    options = parser.parse_args()
    with ThreadPoolExecutor(options.jobs) as workers:
        accused = sum(workers.map(lambda seed: is_accused(options.rxcheck, seed), range(options.seeds)))
    print(f"seeds with an accusation: {accused} of {options.seeds}")
    return 1 if accused else 0


if __name__ == "__main__":
    sys.exit(main())
