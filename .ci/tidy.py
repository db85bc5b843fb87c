"""Usage: tidy.py BUILD_FOLDER. Runs clang-tidy on all that the build compiles.

clang-tidy spends most of its time on the system's headers, so give it a build with CMAKE_UNITY_BUILD on.
"""

import json
import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

CONFIG = Path(__file__).resolve().parent.parent / ".clang-tidy"


def complaints(build: Path, file: str) -> str:
    # A unity file includes others whose names end in .cpp.
    command = ["clang-tidy", f"--config-file={CONFIG}", "--checks=-bugprone-suspicious-include", "--quiet",
               f"-p={build}", file]
    run = subprocess.run(command, capture_output=True, text=True)
    return run.stdout + run.stderr if run.returncode != 0 else ""


def main(build: Path) -> int:
    files = [entry["file"] for entry in json.loads((build / "compile_commands.json").read_text())]
    with ThreadPoolExecutor(os.cpu_count()) as workers:
        found = "".join(workers.map(lambda file: complaints(build, file), files))
    print(found, end="")
    return 1 if found else 0


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1])))
