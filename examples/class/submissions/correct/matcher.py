"""No fault."""

import re


def match(pattern: str, subject: str) -> bool:
    return re.fullmatch(pattern, subject) is not None
