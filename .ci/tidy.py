"""Usage: tidy.py BUILD_FOLDER. Runs clang-tidy on every file that the build compiles.

Reading the system's headers takes longer than checking a file, so files are checked many at a time, as one.
"""

import os
import re
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from pathlib import Path

from sources import CHECKOUT, sources_and_flags

MOST_FILES = 24
PLUGIN = CHECKOUT / ".ci/own_code_only.cpp"


@dataclass
class Batch:
    files: list[Path] = field(default_factory=list)
    names: set[str] = field(default_factory=set)
    words: set[str] = field(default_factory=set)


def private_names(text: str) -> set[str]:
    """What the file declares in an unnamed namespace, and so could clash with another file."""
    private = "".join(re.findall(r"^namespace \{$(.*?)^\}  // namespace$", text, re.M | re.S))
    declaration = r"^(?:class|struct|enum class|using) (\w+)|^\w[^(={\n]*?\b(\w+)(?:\(| =)"
    names = re.findall(declaration, private, re.M)
    found = {name for pair in names for name in pair} - {"", "fs", "enum", "std"}
    # The enum Feature has these, and so has the namespace.
    return found | ({"Span", "Not"} if "\nusing enum" in private else set())


def public_types(sources: list[Path]) -> set[str]:
    headers = {header for file in sources for header in file.parent.glob("*.h")}
    headers.update(CHECKOUT.glob("harness/include/*/*.h"))
    declaration = re.compile(r"^(?:class|struct|enum class|using) (\w+)", re.M)
    return {name for header in headers for name in declaration.findall(header.read_text())}


def batches_of(sources: list[Path]) -> list[list[Path]]:
    batches: list[Batch] = []
    for file in sources:
        text = file.read_text()
        names, words = private_names(text), set(re.findall(r"\b(?:Span|Not(?=\())\b", text))
        for batch in batches:
            clashes = names & (batch.names | batch.words) or words & batch.names
            if len(batch.files) < MOST_FILES and not clashes:
                break
        else:
            batches.append(batch := Batch())
        batch.files.append(file)
        batch.names |= names
        batch.words |= words
    return [batch.files for batch in batches]


def complaints(files: list[Path], flags: list[str], plugin: Path) -> str:
    with tempfile.NamedTemporaryFile("w", suffix=".cpp") as joined:
        joined.writelines(f'#include "{file}"  // NOLINT(bugprone-suspicious-include)\n' for file in files)
        joined.flush()
        command = ["clang-tidy", f"--config-file={CHECKOUT / '.clang-tidy'}", f"--load={plugin}",
                   "--checks=rxcheck-own-code-only", "--quiet", joined.name, "--", *flags]
        run = subprocess.run(command, capture_output=True, text=True)
    # Two of the files may clash in a way that private_names() does not see.
    if "clang-diagnostic-error" in run.stdout and len(files) > 1:
        half = len(files) // 2
        return complaints(files[:half], flags, plugin) + complaints(files[half:], flags, plugin)
    return run.stdout + run.stderr if run.returncode != 0 else ""


def main(build: Path) -> int:
    sources, flags = sources_and_flags(build)
    # A program stays alone, and so does a file with a private name that some header also has.
    taken = public_types(sources) - {"Span", "Not", "namespace"}
    alone = [file for file in sources
             if re.search(r"^int main\(", text := file.read_text(), re.M) or private_names(text) & taken]
    # Tests bring many names into scope, so they join only each other.
    tests = [file for file in sources if file.is_relative_to(CHECKOUT / "tests") and file not in alone]
    others = [file for file in sources if file not in alone + tests]
    batches = batches_of(tests) + batches_of(others) + [[file] for file in alone]
    llvm = subprocess.check_output(["llvm-config", "--includedir"], text=True).strip()
    plugin_flags = ["-std=c++17", "-isystem", llvm]
    with tempfile.TemporaryDirectory() as folder, ThreadPoolExecutor(os.cpu_count()) as workers:
        plugin = Path(folder, "plugin.so")
        subprocess.run(["clang++", *plugin_flags, "-shared", "-fPIC", PLUGIN, "-o", plugin], check=True)
        jobs = [([PLUGIN], plugin_flags), *((files, flags) for files in batches)]
        found = "".join(workers.map(lambda job: complaints(job[0], job[1], plugin), jobs))
    print(found, end="")
    return 1 if found else 0


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1])))
