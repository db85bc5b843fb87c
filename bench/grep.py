"""rxgrep's CPU time beside GNU grep's and ripgrep's, and its memory on a small file and a large one."""

import argparse
import itertools
import os
import random
import resource
import subprocess
import sys
import tempfile
from pathlib import Path

MOST_TIME = 3.0
MOST_MEMORY = 1.5
PATTERNS = ["Holmes", "the", "x[0-9]+", "Holmes|Watson|Adler", "[0-9]{3,5}", "[a-z]{12}"]
LETTERS = "etaoinshrdlcumwfgypbvkjxqz"
PER_MILLE = [127, 91, 82, 75, 70, 67, 63, 61, 60, 43, 40, 28, 28, 24, 24, 22, 20, 20, 19, 15, 10, 8,
             2, 2, 1, 1]


def prose(size: int) -> bytes:
    """Made-up words, with the letters of English and Zipf's law, and a few names and numbers."""
    dice = random.Random(1)
    lengths = [dice.randint(1, 3) + min(rank // 30, dice.randint(0, 9)) for rank in range(20_000)]
    words = ["the"] + ["".join(dice.choices(LETTERS, PER_MILLE, k=length)) for length in lengths]
    for rank in range(50, len(words), 25):
        words[rank] = dice.choice([words[rank].capitalize(), words[rank] + ",", f"x{rank}", str(rank)])
    words[300:303] = ["Holmes", "Watson", "Adler"]
    weights = list(itertools.accumulate(1 / rank for rank in range(1, len(words) + 1)))
    lines = [" ".join(dice.choices(words, cum_weights=weights, k=dice.randint(1, 20))) for _ in range(90_000)]
    block = "\n".join(lines).encode() + b"\n"
    return block * -(-size // len(block))


def cpu_seconds(command: list[str]) -> tuple[float, bytes]:
    """Into a pipe, as GNU grep stops early when it writes to /dev/null."""
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    output = subprocess.run(command, stdout=subprocess.PIPE, env={**os.environ, "LC_ALL": "C"}).stdout
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime, output


def peak_kib(command: list[str]) -> int:
    return int(subprocess.run(["time", "-qf%M", *command], capture_output=True).stderr)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("rxgrep")
    rxgrep = parser.parse_args().rxgrep
    tools = [[rxgrep], ["grep", "-E"], ["rg", "--no-config"]]
    worst = 0.0
    with tempfile.TemporaryDirectory() as folder:
        large, small = Path(folder, "large.txt"), Path(folder, "small.txt")
        large.write_bytes(text := prose(50_000_000))
        small.write_bytes(text[:500_000])
        print(f"{len(text) / 1e6:.0f} MB, best of 5, in ms\n{'':22}  rxgrep    grep      rg   ratio")
        for pattern in PATTERNS:
            runs = [min(cpu_seconds([*tool, pattern, str(large)]) for _ in range(5)) for tool in tools]
            if len({output for _, output in runs}) > 1:
                sys.exit(f"the outputs for {pattern} differ")
            worst = max(worst, ratio := runs[0][0] / runs[1][0])
            print(f"{pattern:22}", *(f"{1000 * seconds:7.0f}" for seconds, _ in runs), f"{ratio:7.2f}")
        least, most = (peak_kib([rxgrep, "-c", "x[0-9]+", str(path)]) for path in (small, large))
    print(f"peak memory: {least} KiB on a hundredth of the text, {most} KiB on all of it")
    return 0 if worst <= MOST_TIME and most <= MOST_MEMORY * least else 1


if __name__ == "__main__":
    sys.exit(main())
