"""Usage: includes.py BUILD_FOLDER. Has the compiler read each file alone.

The build and clang-tidy both join files, and that hides a missing include.
"""

import functools
import os
import re
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from sources import CHECKOUT, sources_and_flags

# Most of the time would go on these headers, so each list is precompiled. A file gets the first list that it
# includes in full, and so it is never given a name that it would otherwise lack.
COMMON_HEADERS = [
    ("tests/support/support.h",),
    ("fmt/format.h", "impls/target/target.h", "reports/model/report.h"),
    ("impls/target/target.h", "reports/model/report.h"),
    ("fmt/format.h", "regex/screen/profile.h"),
    ("regex/screen/profile.h",),
    ("fmt/format.h", "regex/syntax/regex.h"),
    ("regex/syntax/regex.h",),
    (),
]


@functools.cache
def included_by(file: Path) -> frozenset[str]:
    """Directly, or through the project's own headers."""
    names = set(re.findall(r'^#include [<"](.*?)[>"]', file.read_text(), re.M))
    own = [CHECKOUT / name for name in names if (CHECKOUT / name).is_file()]
    return frozenset(names.union(*map(included_by, own)))


def common_headers_of(file: Path) -> tuple[str, ...]:
    return next(headers for headers in COMMON_HEADERS if included_by(file).issuperset(headers))


def errors_of(command: list[str]) -> str:
    run = subprocess.run(command, capture_output=True, text=True)
    return run.stderr if run.returncode != 0 else ""


def main(build: Path) -> int:
    sources, flags = sources_and_flags(build)
    # A template's body is then read only if the file uses it.
    compiler = ["clang++", "-w", "-fdelayed-template-parsing", *flags]
    with tempfile.TemporaryDirectory() as folder, ThreadPoolExecutor(os.cpu_count()) as workers:
        def header_for(headers: tuple[str, ...]) -> Path:
            return Path(folder, f"{COMMON_HEADERS.index(headers)}.h")

        def precompile(headers: tuple[str, ...]) -> str:
            header = header_for(headers)
            header.write_text("".join(f"#include <{name}>\n" for name in headers))
            return errors_of([*compiler, "-fpch-instantiate-templates", "-x", "c++-header", str(header),
                              "-o", f"{header}.pch"])

        def read_alone(file: Path) -> str:
            precompiled = f"{header_for(common_headers_of(file))}.pch"
            return errors_of([*compiler, "-include-pch", precompiled, "-fsyntax-only", str(file)])

        errors = "".join(workers.map(precompile, set(map(common_headers_of, sources))))
        errors = errors or "".join(workers.map(read_alone, sources))
    print(errors, end="")
    return 1 if errors else 0


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1])))
