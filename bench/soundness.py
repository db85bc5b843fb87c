"""Whether a correct matcher is ever accused, over many seeds. No real engine serves, as each has faults."""

import argparse
import shlex
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

BENCH = Path(__file__).resolve().parent
# Each is a pool's matcher with no fault switched on. These have the most features, and a flavor for laws.
ON_EVERY_SEED = [["real_text/serve.py"], ["beyond_regular/serve.py"], ["calls/serve.py"]]
BY_TURNS = [["shortcuts/serve.py"],
            *(["pool/serve.py", engine] for engine in ("nfa", "backtrack", "derivative", "plain-derivative"))]


def is_accused(server: list[str], seed: int, options: argparse.Namespace) -> bool:
    command = [options.rxcheck, "run", f"--seed={seed}", f"--cases={options.cases}", "--jobs=1",
               "--exec", shlex.join([sys.executable, "-S", str(BENCH / server[0]), *server[1:]])]
    with tempfile.TemporaryDirectory() as folder:
        run = subprocess.run(command, capture_output=True, text=True, cwd=folder)
    if run.returncode != 0:
        print(run.stdout + run.stderr, flush=True)
    return run.returncode != 0


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("rxcheck", type=lambda path: str(Path(path).resolve()))
    parser.add_argument("--seeds", type=int, default=100)
    parser.add_argument("--cases", type=int, default=800)
    parser.add_argument("--jobs", type=int, default=2, help="runs at a time")
    options = parser.parse_args()
    runs = [(server, seed) for seed in range(options.seeds)
            for server in (*ON_EVERY_SEED, BY_TURNS[seed % len(BY_TURNS)])]
    with ThreadPoolExecutor(options.jobs) as workers:
        accused = sum(workers.map(lambda run: is_accused(run[0], run[1], options), runs))
    print(f"runs with an accusation: {accused} of {len(runs)}")
    return 1 if accused else 0


if __name__ == "__main__":
    sys.exit(main())
