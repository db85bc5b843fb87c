"""Cuts a subject at every match as Python's re.split does, rightly or with one fault."""

import re

from .engine import UNSET, Engine, Spans, stepped_over
from .text import Text


def _separators(engine: Engine, text: Text) -> list[Spans]:
    fault = engine.fault
    if fault == "lone-dot-is-literal" and engine.tokens == ["."]:
        return [list(found.regs) for found in re.finditer(r"\.", text.chars)]
    if fault == "lone-space-takes-runs" and engine.literal == " ":
        return [list(found.regs) for found in re.finditer(" +", text.chars)]
    if fault == "literal-separators-overlap" and engine.literal and "i" not in engine.flags:
        starts = (at for at in range(len(text.chars)) if text.chars.startswith(engine.literal, at))
        return [[(start, start + len(engine.literal))] for start in starts]
    found = engine.every_for("split", text)
    if fault == "empty-match-never-cuts":
        return [spans for spans in found if spans[0][0] < spans[0][1]]
    if fault == "empty-match-at-start-does-not-cut":
        return [spans for spans in found if spans[0] != (0, 0)]
    return found[:19] if fault == "piece-list-holds-20" else found


def _group_pieces(text: Text, spans: Spans, fault: str) -> list[bytes]:
    groups = spans[1:]
    if fault == "unset-group-is-no-piece":
        groups = [span for span in groups if span != UNSET]
    if fault == "empty-group-is-no-piece":
        groups = [span for span in groups if span == UNSET or span[0] < span[1]]
    if fault == "last-unset-groups-are-no-pieces":
        while len(groups) > 1 and groups[-1] == UNSET:
            groups.pop()
    if fault == "only-nine-groups-are-pieces":
        groups = groups[:9]
    if fault == "empty-match-gives-no-groups" and spans[0][0] == spans[0][1]:
        groups = []
    if fault == "groups-come-in-closing-order" and UNSET not in groups:
        groups.sort(key=lambda span: span[1])
    return [text.cut(start, end) for start, end in groups]


def split(engine: Engine, text: Text) -> list[bytes]:
    fault = engine.fault
    found = _separators(engine, text)
    pieces = []
    at = 0
    for spans in found:
        groups = _group_pieces(text, spans, fault)
        pieces += [text.cut(at, spans[0][0]), *groups]
        at = spans[0][1]
        if fault == "next-piece-starts-after-last-group" and spans[-1] != UNSET:
            at = spans[-1][1]
        if fault == "split-steps-by-utf16" and len(unit := stepped_over(text, spans, found)) == 4:
            pieces += [unit[:2], *groups]
            text = Text([*text.units[:at], unit[2:], *text.units[at + 1:]], text.chars)
    pieces.append(text.cut(at))
    if fault == "last-empty-piece-is-dropped" and len(pieces) > 1 and not pieces[-1]:
        return pieces[:-1]
    if fault == "empty-subject-has-no-piece" and not text.chars:
        return []
    if fault == "nul-ends-piece":
        return [piece.partition(b"\0")[0] for piece in pieces]
    return pieces
