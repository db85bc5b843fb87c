"""r+ may take no round."""

import re


def match(pattern: str, subject: str) -> bool:
    return re.fullmatch(pattern.replace("+", "*"), subject) is not None
