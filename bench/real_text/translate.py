"""Rewrites a pattern for Python's re, rightly or with one fault."""

import re
import unicodedata

ESCAPE = r"\\[pP]\{\w+\}|\\x..|\\u.{4}|\\U.{8}|\\."
TOKEN = re.compile(rf"{ESCAPE}|\[(?:\\.|[^]])+\]|\(\?P<\w+>|\(\?[-ims]*[:)]|.", re.S)
MEMBER = re.compile(rf"({ESCAPE}|.)(?:-({ESCAPE}|.))?", re.S)
PAIRS = "\U00010000-\U0010ffff"
SCRIPTS = {"Greek": ("GREEK",), "Cyrillic": ("CYRILLIC",), "Latin": ("LATIN", "KELVIN", "ANGSTROM"),
           "Han": ("CJK",)}

# What a token is taken for.
MISREADINGS = {
    "non-capturing-captures": {"(?:": "("},
    "tab-escape-is-t": {r"\t": "t"},
    "dot-takes-line-feed": {".": r"[\s\S]"},
    "dot-refuses-carriage-return": {".": r"(?:(?!\r).|(?=.)\n)"},
    "dollar-skips-all-last-line-feeds": {"$": r"(?:$|(?=\n*\Z))"},
    "always-multiline": {"^": "(?m:^)"},
    "dollar-ignores-multiline": {"$": "(?-m:$)"},
    "no-line-starts-after-empty-line": {"^": r"(?<!\n\n)^"},
    "text-end-skips-line-feed": {r"\Z": "(?-m:$)"},
    "text-start-is-caret": {r"\A": "^"},
    "dot-takes-half-a-pair": {".": f"(?:(?![{PAIRS}]).)"},
    "first-of-three-bytes-is-lost": {".": "(?:(?!\u0800).)"},
    "last-of-three-bytes-is-a-pair": {".": "(?:(?!\uffff).)"},
    "boundary-is-of-ascii": {r"\b": r"(?a:\b)"},
    "digit-is-of-ascii": {r"\d": "[0-9]"},
    "word-has-no-pairs": {r"\w": rf"[^\W{PAIRS}]"},
}


def has_property(char: str, name: str, fault: str) -> bool:
    category = unicodedata.category(char)
    if (fault == "property-has-no-pairs" and char > "\uffff") or \
            (fault == "letter-lacks-other-letters" and (name, category) == ("L", "Lo")):
        return False
    if name in SCRIPTS:
        return unicodedata.name(char, "").startswith(SCRIPTS[name])
    return category.startswith(name)


def members(escape: str, text: str, fault: str) -> str:
    """re has no properties, so this lists those of the text's characters that have it."""
    wanted = escape[1] == "p"
    chars = [char for char in sorted(set(text)) if has_property(char, escape[3:-1], fault) == wanted]
    return r"\x00" + "".join(in_set(re.escape(char), "", text, "") for char in chars)


def in_set(low: str, high: str, text: str, fault: str) -> str:
    if low.lower().startswith(r"\p"):
        is_plain = fault == "negated-property-in-set-is-plain"
        return members(low.replace("P{", "p{") if is_plain else low, text, fault)
    if fault == "no-hex-escape-in-sets" and low.startswith(r"\x") and not high:
        return low[1:]
    if fault == "range-stops-at-pairs" and len(low) == 1 and low <= "\uffff" < high:
        high = "\uffff"
    # Python 3.11 folds a lone character past U+FFFF wrongly, and a range rightly.
    return f"{low}-{high or low}" if high or low > "\uffff" or low.startswith(r"\U") else low


def folds(one: str, other: str, fault: str) -> bool:
    return not {
        "folds-only-ascii": True,
        "folds-no-third-case": other not in (one.lower(), one.upper()),
        "folds-only-equal-lengths": len(one.encode()) != len(other.encode()),
        "folds-no-pairs": one > "\uffff",
    }.get(fault, False)


def token_for(token: str, after: str, flags: str, text: str, fault: str) -> str:
    if token in MISREADINGS.get(fault, {}):
        return MISREADINGS[fault][token]
    if token.startswith("["):
        opening = "[^" if token[1] == "^" else "["
        items = [in_set(low, high, text, fault) for low, high in MEMBER.findall(token[len(opening):-1])]
        more = r"\n" if (fault, opening) == ("negated-set-refuses-line-feed", "[^") else ""
        return opening + more + "".join(items) + "]"
    if token.lower().startswith(r"\p"):
        return f"[{members(token, text, fault)}]"
    if token.startswith("(?P<") and fault == "named-does-not-capture":
        return "(?:"
    if token.startswith("(?P<") and fault == "name-refuses-digits" and re.search(r"\d", token):
        raise re.error("bad character in group name")
    if token.startswith("(?-") and fault == "flag-cannot-be-turned-off":
        return "(?:"
    if token.startswith(r"\x") and fault == "hex-escape-is-special" and token[2:] in ("2e", "5e", "24"):
        return chr(int(token[2:], 16))
    if token.startswith(r"\U") and fault == "long-escape-loses-high-bits":
        return r"\u" + token[6:]
    if (token, fault) == ("$", "line-ends-before-carriage-return") and "m" in flags:
        return r"(?:$|(?=\r\n))"
    if (token, after, fault) == (".", "*", "repeated-dot-ignores-dot-all"):
        return "(?-s:.)"
    if len(token) == 1 and not token.isascii():
        if after == "*" and fault == "repeat-takes-last-byte":
            return token + r"\x00"
        unfolded = "".join(f"(?-i:(?!{char}))" for char in sorted(set(text))
                           if char != token and not char.isascii() and not folds(token, char, fault))
        return f"(?:{unfolded}[{token}-{token}])"
    return f"[{token}-{token}]" if token.startswith(r"\U") else token


def closing(tokens: list[str], start: int) -> int:
    """The index of the ) that ends the group which this place is in, or the length."""
    depth = 0
    for index in range(start, len(tokens)):
        depth += tokens[index].startswith("(") - tokens[index].endswith(")")
        if depth < 0:
            return index
    return len(tokens)


def regrouped(tokens: list[str], fault: str) -> list[str]:
    for index, token in enumerate(tokens):
        if (token, fault) == ("(?:", "non-capturing-loses-parentheses"):
            end = closing(tokens, index + 1)
            if all(inner.isalpha() for inner in tokens[index + 1:end]) and end > index + 1:
                return tokens[:index] + tokens[index + 1:end] + tokens[end + 1:]
        if fault == "scoped-flag-leaks" and re.fullmatch(r"\(\?[ims]+:", token):
            end = closing(tokens, closing(tokens, index + 1) + 1)
            return [*tokens[:index], token, "(?:", *tokens[index + 1:end], ")", *tokens[end:]]
    has_plain_branches = "|" in tokens and "(" not in "".join(tokens[1:])
    if fault == "leading-flag-stops-at-branch" and has_plain_branches and tokens[0].startswith("(?"):
        return [tokens[0][:-1] + ":", *tokens[1:tokens.index("|")], ")", *tokens[tokens.index("|"):]]
    return tokens


def compiled(pattern: str, flags: str, text: str, fault: str) -> re.Pattern[str]:
    """`text` has every character that it will meet."""
    tokens = regrouped(TOKEN.findall(pattern), fault)
    pairs = zip(tokens, [*tokens[1:], ""])
    source = "".join(token_for(token, after, flags, text, fault) for token, after in pairs)
    if fault == "multiline-sets-dot-all" and "m" in flags:
        flags += "s"
    return re.compile(source, sum(re.RegexFlag[flag.upper()] for flag in set(flags)))
