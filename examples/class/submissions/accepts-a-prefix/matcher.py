"""It never checks that the whole subject was used."""

import re


def match(pattern: str, subject: str) -> bool:
    return re.match(pattern, subject) is not None
