"""The search loop: try the matcher at each position where a match could begin."""

from .faults import has
from .tree import Kind, Matcher, Node


def search(tree: Node, matcher: Matcher, subject: str) -> bool:
    start = 1 if has("search-skips-first-position") else 0
    stop = len(subject) if has("search-skips-end-position") else len(subject) + 1
    if has("limit-search-starts-64"):
        stop = min(stop, 64)
    if _is_anchored(tree) and not has("search-slices-subject"):
        stop = min(stop, 1)
    prefix = _literal_prefix(tree)
    while start < stop:
        agreed = _agreement(prefix, subject, start)
        if agreed == len(prefix):
            text, offset = (subject[start:], 0) if has("search-slices-subject") else (subject, start)
            if matcher(text, offset, False):
                return True
        start += max(agreed, 1) if has("search-resumes-after-partial-match") else 1
    return False


def _is_anchored(node: Node) -> bool:
    """True only if every match begins at position 0."""
    if node.kind is Kind.SEQ or (node.kind is Kind.ALT and has("search-caret-anchors-every-branch")):
        return _is_anchored(node.parts[0])
    return node.kind is Kind.START


def _literal_prefix(node: Node) -> str:
    """Text with which every match begins."""
    prefix = ""
    for factor in node.parts if node.kind is Kind.SEQ else (node,):
        if has("search-prefix-includes-starred-letter") and factor.kind is Kind.STAR:
            return prefix + factor.body.char
        if factor.kind is not Kind.CHAR:
            break
        prefix += factor.char
    return prefix


def _agreement(prefix: str, subject: str, start: int) -> int:
    """How many characters of prefix the subject has at start."""
    length = 0
    while length < len(prefix) and subject.startswith(prefix[length], start + length):
        length += 1
    return length
