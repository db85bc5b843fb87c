"""r+ is rewritten to itself for ever."""

import re


def match(pattern: str, subject: str) -> bool:
    while "+" in pattern:
        pattern = pattern.replace("+", "+", 1)
    return re.fullmatch(pattern, subject) is not None
