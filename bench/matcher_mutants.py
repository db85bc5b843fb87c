"""Mutants of the built-in matchers, made on their text. Each is linked into an rxcheck of its own."""

import functools
import re
import shlex
import subprocess
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

MATCHERS = Path("impls/matchers")
CHECKOUT = Path(__file__).resolve().parent.parent
# Each file, and the target that runs it. The harness itself leans on `reference` and `derivative`.
TARGETS = {"pike.cpp": "pike", "pike_vm.cpp": "pike-vm", "partial_derivative.h": "partial-derivative",
           "continuation.cpp": "continuation", "division.cpp": "division", "division_spans.cpp": "division"}
CHANGES = {" < ": " <= ", " <= ": " < ", " > ": " >= ", " >= ": " > ", " == ": " != ", " != ": " == ",
           " && ": " || ", " || ": " && ", " + 1": " + 2", " - 1": " - 2", "if (": "if (false && ",
           "true": "false", "false": "true", "any_of": "all_of", "all_of": "any_of"}


@functools.cache
def build_steps(rxcheck: Path) -> list[list[str]]:
    listing = subprocess.check_output(["ninja", "-C", rxcheck.parent, "-t", "commands", "rxcheck"], text=True)
    return [shlex.split(line.removeprefix(": && ").removesuffix(" && :")) for line in listing.splitlines()]


class MatcherMutant(NamedTuple):
    name: str
    file: str
    source: str

    def commands(self, rxcheck: Path, folder: Path) -> list[list[str]]:
        """Empty if the mutant does not compile."""
        (folder / MATCHERS).mkdir(parents=True)
        unit = MATCHERS / Path(self.file).with_suffix(".cpp")
        (folder / unit).write_text((CHECKOUT / unit).read_text())
        (folder / MATCHERS / self.file).write_text(self.source)
        steps = build_steps(rxcheck)
        flags = next(step[:step.index("-MD")] for step in steps if step[-1].endswith(str(unit)))
        # The linker takes the mutant's symbols, and so leaves the original in its archive.
        link = [str(folder / "mutant") if word == rxcheck.name else word for word in steps[-1]]
        compiled = str(folder / "mutant.o")
        for step in ([*flags, "-w", "-O1", f"-iquote{folder}", "-c", str(folder / unit), "-o", compiled],
                     [link[0], compiled, *link[1:]]):
            if subprocess.run(step, cwd=rxcheck.parent, capture_output=True).returncode != 0:
                return []
        return [[str(folder / "mutant"), "run", TARGETS[self.file]]]


def mutants_of(file: str) -> Iterator[MatcherMutant]:
    lines = (CHECKOUT / MATCHERS / file).read_text().splitlines()
    for number, line in enumerate(lines):
        for found in re.finditer("|".join(map(re.escape, CHANGES)), line.partition("//")[0]):
            changed = line[:found.start()] + CHANGES[found[0]] + line[found.end():]
            source = "\n".join([*lines[:number], changed, *lines[number + 1:]])
            yield MatcherMutant(f"{file}: {line.strip()} => {changed.strip()}", file, source)


def matcher_mutants() -> list[MatcherMutant]:
    return [mutant for file in TARGETS for mutant in mutants_of(file)]
