"""Replaces every match by a template, rightly or with one fault. serve.py declares the template's rules."""

import re

from .engine import UNSET, Engine, Spans, stepped_over
from .text import Text

REFERENCE = re.compile(rb"\$(?:[$&`']|\d\d?|\{\w+\})")


class Expansion:
    """What the references in a template stand for at one match."""

    def __init__(self, engine: Engine, text: Text, spans: Spans, last_end: int) -> None:
        self.fault = engine.fault
        self.names = dict(engine.regex.groupindex)
        if self.fault == "names-are-numbered-apart":
            self.names = {name: number for number, name in enumerate(self.names, 1)}
        self.text = text
        self.spans = spans
        self.last_end = last_end

    def of(self, template: bytes) -> bytes:
        if self.fault == "doubled-sign-is-read-first":
            template = re.sub(rb"\$\$(?=\d)", b"$", template)
        if self.fault == "braces-are-stripped-first":
            template = re.sub(rb"\$\$|\$\{(\d)\}(?=\d)", lambda at: b"$" + (at[1] or b"$"), template)
        return REFERENCE.sub(lambda found: self._value(found[0]), template)

    def _value(self, reference: bytes) -> bytes:
        start, end = self.spans[0]
        key = reference[1:].decode()
        if key == "$":
            return b"$"
        if key == "&":
            return self._group(0, reference)
        if key == "`":
            return self.text.cut(self.last_end if self.fault == "before-starts-at-last-match" else 0, start)
        if key == "'":
            if self.fault == "after-counts-characters":
                return self.text.cut(0)[end:]
            return self.text.cut(end)
        if key.startswith("{"):
            name = key[1:-1]
            number = int(name) if name.isdigit() else self.names.get(name, len(self.spans))
            return self._group(number, reference)
        digits = self._digits(key)
        return self._group(int(digits), b"$" + digits.encode()) + key[len(digits):].encode()

    def _digits(self, key: str) -> str:
        if self.fault == "reference-has-one-digit":
            return key[0]
        if self.fault == "reference-always-has-two-digits":
            return key
        count = len(self.spans) - (self.fault == "last-two-digit-group-is-refused")
        return key if int(key) < count else key[0]

    def _group(self, number: int, reference: bytes) -> bytes:
        if number >= len(self.spans):
            return b"" if self.fault == "missing-group-is-empty" else reference
        if self.fault == "groups-end-at-first-unset" and UNSET in self.spans[:number]:
            return b""
        if self.spans[number] == UNSET:
            return reference if self.fault == "unset-group-is-left-as-text" else b""
        start, end = self.spans[number]
        if self.fault == "group-is-clipped-to-match":
            start, end = max(start, self.spans[0][0]), min(end, self.spans[0][1])
        value = self.text.cut(start, end)
        return value.replace(b"$$", b"$") if self.fault == "group-text-is-unescaped" else value


def replace(engine: Engine, template: bytes, text: Text) -> bytes:
    fault = engine.fault
    if fault == "nul-ends-template":
        template = template.partition(b"\0")[0]
    if fault == "byte-template-is-encoded" and engine.is_bytes:
        template = template.decode("latin-1").encode()
    found = engine.every_for("replace", text)
    if fault == "flags-are-taken-for-count" and "i" in engine.flags:
        found = found[:re.IGNORECASE]
    if fault == "match-list-holds-32":
        found = found[:32]
    parts = []
    at = 0
    for spans in found:
        start, end = spans[0]
        is_verbatim = fault == "literal-pattern-copies-template" and engine.literal
        value = template if is_verbatim else Expansion(engine, text, spans, at).of(template)
        parts += [text.cut(at, start), value]
        at = end
        if fault == "replace-steps-by-byte" and len(unit := stepped_over(text, spans, found)) > 1:
            parts.append(value.join(bytes([byte]) for byte in unit))
            at += 1
    result = b"".join(parts) + text.cut(at)
    if fault == "empty-result-means-no-match" and not result:
        return text.cut(0)
    if fault == "buffer-grows-once":
        return result[:2 * max(text.offsets[-1], 32)]
    return result
