"""Cuts a pattern into tokens, and misreads the tokens that a fault concerns."""

import re

ESCAPE = r"\\x..|\\u.{4}|\\U.{8}|\\."
REPEAT = r"(?:[*+?]|\{\d+(?:,\d*)?\}|\{,\d*\})\??"
TOKEN = re.compile(rf"{ESCAPE}|\[\^?\]?(?:\\.|[^]])*\]|\(\?(?:P<\w+>|:|<?[=!])|{REPEAT}|.", re.S)
MEMBER = re.compile(rf"({ESCAPE}|.)(?:-({ESCAPE}|.))?", re.S)

BYTE_MISREADINGS = {
    "word-has-latin-1-letters": {r"\w": r"(?u:\w)", r"\W": r"(?u:\W)"},
    "boundary-sees-latin-1-letters": {r"\b": r"(?u:\b)", r"\B": r"(?u:\B)"},
    "space-has-no-break-space": {r"\s": r"[\s\xa0]", r"\S": r"[^\s\xa0]"},
    "dot-takes-utf8-sequence": {".": r"(?>[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|.)"},
}
TEXT_MISREADINGS = {
    "stray-is-word-for-boundary": {r"\b": r"(?:(?<=[\w\ufffd])(?![\w\ufffd])|(?<![\w\ufffd])(?=[\w\ufffd]))"},
}


def code_of(member: str) -> int:
    """The code of a literal or a numeric escape, or -1 for any other token."""
    if len(member) == 1:
        return ord(member)
    return int(member[2:], 16) if member[:2] in (r"\x", r"\u", r"\U") else -1


def literal_of(tokens: list[str]) -> str:
    """The text of a pattern that has only plain characters, or else the empty string."""
    is_plain = all(len(token) == 1 and token not in "()|.^$*+?" for token in tokens)
    return "".join(tokens) if is_plain else ""


def _byte_member(low: str, high: str, fault: str) -> str:
    if fault == "negated-shorthand-in-set-stops-at-127" and low in (r"\D", r"\S", r"\W"):
        return "".join(f"\\x{code:02x}" for code in range(128) if re.match(low, chr(code), re.A))
    if fault == "range-ends-are-signed" and high and code_of(low) < 0x80 <= code_of(high):
        return low
    if fault == "range-loses-byte-ff" and high and code_of(low) < 0xff == code_of(high):
        return low + r"-\xfe"
    return f"{low}-{high}" if high else low


def _byte_token(token: str, flags: str, fault: str) -> str:
    if token.startswith("["):
        opening = "[^" if token[1] == "^" else "["
        members = MEMBER.findall(token[len(opening):-1])
        token = opening + "".join(_byte_member(low, high, fault) for low, high in members) + "]"
        if fault == "negated-set-stops-at-127" and opening == "[^":
            return rf"(?:(?![\x80-\xff]){token})"
        folds = fault == "high-set-folds-case" and not re.search(r"\\[dswDSW]", token)
        return f"(?u:{token})" if folds else token
    code = code_of(token)
    if code >= 0x80 and fault == "high-literal-folds-case":
        return f"(?u:{token})"
    if code >= 0x80 and fault == "hex-escape-is-encoded" and len(token) > 1:
        return f"(?:{chr(code).encode().decode('latin-1')})"
    if fault == "case-table-has-128-entries" and "i" in flags and token.isascii() and token.isalpha():
        return f"[{token}{chr(code | 0x80)}]"
    if fault == "byte-85-starts-line":
        return r"(?:^|(?<=\x85))" if token == "^" and "m" in flags else token
    return BYTE_MISREADINGS.get(fault, {}).get(token, token)


def misread(tokens: list[str], flags: str, fault: str) -> str:
    """The pattern that the faulty engine takes these tokens for."""
    if "b" not in flags:
        return "".join(tokens)
    if fault == "nul-ends-literal-pattern" and literal_of(tokens):
        return "".join(tokens).partition("\0")[0]
    return "".join(_byte_token(token, flags, fault) for token in tokens)


def misread_beside_strays(tokens: list[str], fault: str) -> str:
    """The same, for a subject that is not valid UTF-8."""
    if fault == "negated-set-refuses-stray":
        return "".join(rf"(?:(?!\ufffd){token})" if token.startswith("[^") else token for token in tokens)
    if fault == "lookbehind-cannot-cross-stray":
        return "".join(token + r"(?!\ufffd)" if token in ("(?<=", "(?<!") else token for token in tokens)
    return "".join(TEXT_MISREADINGS.get(fault, {}).get(token, token) for token in tokens)
