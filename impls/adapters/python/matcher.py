"""Your matcher. rxcheck_adapter.py lists the functions that it may have."""

import re


def match(pattern: str, subject: str) -> bool:
    return re.fullmatch(pattern, subject) is not None


def search(pattern: str, subject: str) -> bool:
    return re.search(pattern, subject) is not None
