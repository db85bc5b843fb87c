"""What the zero-width assertions can see at a position in the subject."""

import string
from typing import NamedTuple

from .faults import has
from .tree import Kind

WORD = frozenset(string.ascii_letters + string.digits + "_")


class Context(NamedTuple):
    start: bool
    end: bool
    boundary: bool
    non_boundary: bool

    def holds(self, assertion: Kind) -> bool:
        if assertion is Kind.START:
            return self.start
        if assertion is Kind.END:
            return self.end
        return self.boundary if assertion is Kind.BOUNDARY else self.non_boundary


def context_at(subject: str, position: int) -> Context:
    before = subject[position - 1] if position > 0 else ""
    after = subject[position:position + 1]
    return Context(not before, not after, _at_boundary(before, after), _at_non_boundary(before, after))


def _at_boundary(before: str, after: str) -> bool:
    if has("search-boundary-needs-two-neighbours") and not (before and after):
        return False
    if has("search-boundary-forgets-underscore"):
        return before.isalnum() != after.isalnum()
    return (before in WORD) != (after in WORD)


def _at_non_boundary(before: str, after: str) -> bool:
    if has("search-non-boundary-only-inside-words"):
        return before in WORD and after in WORD
    return (before in WORD) == (after in WORD)
