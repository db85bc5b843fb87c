"""Finds the matches that find, replace and split work from, rightly or with one fault."""

import re
from collections.abc import Iterator

from .text import STRAY, Text, from_bytes, from_utf8
from .tokens import TOKEN, literal_of, misread, misread_beside_strays

Span = tuple[int, int]
# The span of the match and then of each group, in characters.
Spans = list[Span]
UNSET = (-1, -1)
FLAGS = {"i": re.IGNORECASE, "m": re.MULTILINE, "s": re.DOTALL, "b": re.ASCII}


class Engine:
    def __init__(self, pattern: bytes, flags: str, fault: str) -> None:
        self.flags = flags
        self.fault = fault
        self.is_bytes = "b" in flags
        self.tokens: list[str] = TOKEN.findall(pattern.decode("latin-1" if self.is_bytes else "utf-8"))
        self.literal = literal_of(self.tokens)
        self.regex = self.compiled(misread(self.tokens, flags, fault))

    def compiled(self, source: str) -> re.Pattern[str]:
        flags = re.ASCII
        for flag in self.flags:
            flags |= FLAGS[flag]
        return re.compile(source, flags)

    def read(self, subject: bytes) -> Text:
        return (from_bytes if self.is_bytes else from_utf8)(subject, self.fault)

    def matches(self, text: Text) -> bool:
        return bool(self._regex_for(text).fullmatch(text.chars))

    def first(self, text: Text, start: int = 0) -> Spans:
        while found := self._regex_for(text).search(text.chars, start):
            if not self._is_overlooked(text, found.start(), start):
                return list(found.regs)
            start = found.start() + 1
        return []

    def every(self, text: Text) -> list[Spans]:
        found = [list(one.regs) for one in self._regex_for(text).finditer(text.chars)]
        if self.fault == "byte-step-skips-continuations" and self.is_bytes:
            return [spans for before, spans in zip([[UNSET], *found], found)
                    if not (before[0] == (spans[0][0] - 1,) * 2 and _is_continuation(text, spans[0][0]))]
        return [spans for spans in found if not self._is_overlooked(text, spans[0][0], 0)]

    def every_for(self, call: str, text: Text) -> list[Spans]:
        """The matches as the loop in `call`, replace or split, sees them. Both loops can err in like ways."""
        found = self.every(text)
        fault = self.fault.removeprefix(call + "-") if self.fault.startswith(call + "-") else ""
        if fault == "steps-after-empty":
            return [spans for before, spans in zip([[UNSET], *found], found)
                    if before[0] != (spans[0][0],) * 2]
        if fault == "drops-empty-after-match":
            return [spans for before, spans in zip([[UNSET], *found], found)
                    if spans[0] != (before[0][1],) * 2]
        if fault == "skips-empty-at-end":
            return [spans for spans in found if spans[0][0] < len(text.chars) or not text.chars]
        if fault == "literal-minds-case" and self.literal:
            return [list(one.regs) for one in re.finditer(re.escape(self.literal), text.chars)]
        if fault == "keeps-earlier-groups":
            for before, spans in zip(found, found[1:]):
                spans[:] = [old if new == UNSET else new for old, new in zip(before, spans)]
        if fault in ("slices-subject", "keeps-one-character-behind") and all(a < b for (a, b), *_ in found):
            return list(self._on_slices(text, 0 if fault == "slices-subject" else 1))
        if fault == "stops-after-caret" and self.tokens[:1] == ["^"] and "m" not in self.flags:
            return found[:1]
        return found

    def _on_slices(self, text: Text, kept: int) -> Iterator[Spans]:
        """Each search sees only `kept` characters before the end of the last match."""
        at = 0
        while at <= len(text.chars):
            base = max(at - kept, 0)
            found = self.regex.search(text.chars[base:], at - base)
            if not found:
                return
            yield [span if span == UNSET else (span[0] + base, span[1] + base) for span in found.regs]
            at = base + found.end() + (not found[0])

    def _regex_for(self, text: Text) -> re.Pattern[str]:
        return self.compiled(misread_beside_strays(self.tokens, self.fault)) if text.strays else self.regex

    def _is_overlooked(self, text: Text, at: int, start: int) -> bool:
        """Whether a faulty scan for a place to start, begun at `start`, passes over the match at `at`."""
        if self.fault == "literal-scan-misses-stray":
            return STRAY in self.literal and not text.strays.isdisjoint(range(at, at + len(self.literal)))
        if at == start:
            return False
        if self.fault == "scan-skips-stray-continuation":
            return at in text.strays and _is_continuation(text, at)
        if self.fault == "scan-trusts-lead-byte":
            return at - 1 in text.strays and b"\xe0" <= text.units[at - 1] < b"\xf0" and at < len(text.units)
        if self.fault == "byte-scan-skips-continuations":
            return self.is_bytes and _is_continuation(text, at)
        if self.fault == "skip-table-index-is-signed":
            return self.is_bytes and len(self.literal) >= 3 and not self.literal[:-1].isascii()
        return False


def stepped_over(text: Text, spans: Spans, found: list[Spans]) -> bytes:
    """The character that the loop steps over after this match, if it is empty and no other starts there."""
    start, end = spans[0]
    steps = start == end and sum(other[0][0] == start for other in found) == 1
    return text.cut(end, end + 1) if steps else b""


def _is_continuation(text: Text, at: int) -> bool:
    return at < len(text.units) and 0x80 <= text.units[at][0] < 0xc0
