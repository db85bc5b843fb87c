"""Usage: tidy.py BUILD_FOLDER. Runs clang-tidy on every file that the build compiles.

clang-tidy spends most of its time on the system's headers, so files are checked several at a time, as one.
That hides a missing include, as CI's own build does, so the compiler also reads each file alone.
"""

import json
import os
import re
import shlex
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from pathlib import Path

MOST_FILES = 12
CONFIG = Path(__file__).resolve().parent.parent / ".clang-tidy"


@dataclass
class Batch:
    flags: list[str]
    files: list[str] = field(default_factory=list)
    names: set[str] = field(default_factory=set)
    words: set[str] = field(default_factory=set)


def private_names(text: str) -> set[str]:
    """What the file declares in an unnamed namespace, and so could clash with another file."""
    private = "".join(re.findall(r"^namespace \{$(.*?)^\}  // namespace$", text, re.M | re.S))
    declaration = r"^(?:class|struct|enum class|using) (\w+)|^\w[^(={\n]*?\b(\w+)(?:\(| =)"
    names = re.findall(declaration, private, re.M)
    found = {name for pair in names for name in pair} - {"", "fs", "enum", "std"}
    # The enum Feature has these, and so has the namespace.
    found |= {"Span", "Not"} if "\nusing enum" in private else set()
    return found | set(re.findall(r"int (main)\(", text))


def batches_in(build: Path) -> list[Batch]:
    batches: list[Batch] = []
    for entry in json.loads((build / "compile_commands.json").read_text()):
        flags = [word for word in shlex.split(entry["command"]) if word.startswith(("-D", "-I", "-std"))]
        text = Path(entry["file"]).read_text()
        names, words = private_names(text), set(re.findall(r"\b(?:Span|main|Not(?=\())\b", text))
        for batch in batches:
            clashes = names & (batch.names | batch.words) or words & batch.names
            if batch.flags == flags and len(batch.files) < MOST_FILES and not clashes:
                break
        else:
            batches.append(batch := Batch(flags))
        batch.files.append(entry["file"])
        batch.names |= names
        batch.words |= words
    return sorted(batches, key=lambda batch: -len(batch.files))


def complaints(files: list[str], flags: list[str]) -> str:
    with tempfile.NamedTemporaryFile("w", suffix=".cpp") as joined:
        joined.writelines(f'#include "{file}"  // NOLINT(bugprone-suspicious-include)\n' for file in files)
        joined.flush()
        command = ["clang-tidy", f"--config-file={CONFIG}", "--quiet", joined.name, "--", *flags]
        run = subprocess.run(command, capture_output=True, text=True)
    if "clang-diagnostic-error" in run.stdout and len(files) > 1:
        half = len(files) // 2
        return complaints(files[:half], flags) + complaints(files[half:], flags)
    return run.stdout + run.stderr if run.returncode != 0 else ""


def errors_alone(file: str, flags: list[str]) -> str:
    run = subprocess.run(["c++", "-fsyntax-only", *flags, file], capture_output=True, text=True)
    return run.stderr if run.returncode != 0 else ""


def main(build: Path) -> int:
    batches = batches_in(build)
    files = [(file, batch.flags) for batch in batches for file in batch.files]
    with ThreadPoolExecutor(os.cpu_count()) as workers:
        found = "".join(workers.map(lambda batch: complaints(batch.files, batch.flags), batches))
        found += "".join(workers.map(lambda entry: errors_alone(*entry), files))
    print(found, end="")
    return 1 if found else 0


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1])))
