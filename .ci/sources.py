"""The C++ files that a build compiles, with the flags that they need."""

import json
import re
import shlex
from pathlib import Path

CHECKOUT = Path(__file__).resolve().parent.parent


def sources_and_flags(build: Path) -> tuple[list[Path], list[str]]:
    """One list of flags serves every file, so that any files can be read together."""
    sources: set[Path] = set()
    flags: dict[str, str] = {}
    for entry in json.loads((build / "compile_commands.json").read_text()):
        file = Path(entry["file"])
        if file.name.startswith("cmake_pch"):
            continue
        if file.is_relative_to(build.resolve()) and "joined" in file.parts:
            sources.update(map(Path, re.findall(r'#include "(.*)"', file.read_text())))
        else:
            sources.add(file)
        for word in shlex.split(entry["command"]):
            if word.startswith(("-D", "-I", "-std")):
                flags.setdefault(word.partition("=")[0], word)
    return sorted(sources), list(flags.values())
