"""Your matcher. rxcheck_adapter.py lists the functions that it may have."""

import re


def compiled(pattern: str, flags: str) -> "re.Pattern[str]":
    return re.compile(pattern, sum(re.RegexFlag[flag.upper()] for flag in flags if flag != "b"))


def match(pattern: str, subject: str, flags: str = "") -> bool:
    return compiled(pattern, flags).fullmatch(subject) is not None


def search(pattern: str, subject: str, flags: str = "") -> bool:
    return compiled(pattern, flags).search(subject) is not None


def find_all(pattern: str, subject: str, flags: str = "") -> "list[tuple[int, int]]":
    return [found.span() for found in compiled(pattern, flags).finditer(subject)]
