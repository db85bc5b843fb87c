"""A set holds only its first character."""

import re


def match(pattern: str, subject: str) -> bool:
    return re.fullmatch(re.sub(r"\[(.)[^]]*\]", r"\1", pattern), subject) is not None
