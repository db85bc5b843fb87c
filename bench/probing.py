"""Whether `rxcheck probe --exec` finds each built-in engine's flavor and features without its hello."""

import argparse
import re
import shlex
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import yaml

from raw_texts import ENGINES, command_of

MOST_SECONDS = 10
LEAST_FEATURES = 0.95


def probe(engine: str, rxcheck: Path) -> bool:
    own = yaml.safe_load((ENGINES / engine / "engine.yaml").read_text())
    words = command_of(engine, rxcheck.parent)
    words = [str(rxcheck.parent / word) if word.startswith("rxcheck-") else word for word in words]
    bare = shlex.join(["sh", "-c", 'read -r hello; echo ok; exec "$@"', "sh", *words])
    with tempfile.TemporaryDirectory() as folder:
        declared = subprocess.run([rxcheck, "run", engine, "--cases=1", "--time=1ms", "--report=own.yaml"],
                                  cwd=folder, capture_output=True, text=True)
        if "is not installed" in declared.stderr:
            return True
        results = yaml.safe_load(Path(folder, "own.yaml").read_text())["targets"][0]["features"]
        start = time.monotonic()
        subprocess.run([rxcheck, "probe", "--exec", bare, "--timeout=10s", "--out=found.yaml"], cwd=folder,
                       stdout=subprocess.DEVNULL, check=True)
        seconds = time.monotonic() - start
        found = yaml.safe_load(Path(folder, "found.yaml").read_text())
    features = {name for name, result in results.items() if result != "undeclared"}
    missing = features - set(found["features"])
    is_own = re.sub("@.*", "", found["flavor"]) == own.get("flavor")
    print(f"{engine:16}{seconds:4.1f} s  {found['flavor']:14}{'' if is_own else 'OTHER':6}"
          f"{len(found.get('rules', {})):3} rules  missing: {' '.join(sorted(missing)) or 'none'}",
          flush=True)
    return seconds < MOST_SECONDS and is_own and len(missing) <= (1 - LEAST_FEATURES) * len(features)


def main() -> int:
    manifests = {path.parent.name: yaml.safe_load(path.read_text()) for path in ENGINES.glob("*/engine.yaml")}
    servers = sorted(name for name, keys in manifests.items() if "exec" in keys and "flavor" in keys)
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("rxcheck", type=lambda path: Path(path).resolve())
    parser.add_argument("engines", nargs="*", default=servers)
    options = parser.parse_args()
    return 0 if all([probe(engine, options.rxcheck) for engine in options.engines]) else 1


if __name__ == "__main__":
    sys.exit(main())
