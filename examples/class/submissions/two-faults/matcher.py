"""r{n,} stops at n, and the dot refuses a space."""

import re


def match(pattern: str, subject: str) -> bool:
    return re.fullmatch(pattern.replace(",}", "}").replace(".", "[^ ]"), subject) is not None
