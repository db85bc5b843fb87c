"""How this process's patterns are spelled: ere, pcre, ecma or tree."""

name = "ere"


def escapes_in_brackets() -> bool:
    return name in ("pcre", "ecma")
