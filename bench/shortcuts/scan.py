"""Quick ways to find where a match may start. Each gives its places from left to right."""

from collections.abc import Iterator

from .faults import has
from .literals import Literal
from .tree import Chars

WORD_SIZE = 8
CASE_BIT = 0x20
LONG_SUBJECT = 128
CHUNK = 64
REGISTER_BITS = 32


def _packed(text: str) -> int:
    return int.from_bytes(text.encode(), "big")


class LiteralFinder:
    """Horspool's search, which compares a word at a time."""

    def __init__(self, literal: Literal) -> None:
        self.literal = literal
        self.skips: dict[str, int] = {}
        for index, chars in enumerate(literal[:-1]):
            for char in max(chars) if has("skip-table-lacks-other-case") else chars:
                if char not in self.skips or not has("skip-table-keeps-first-of-a-letter"):
                    self.skips[char] = len(literal) - 1 - index
        self.words = []
        for offset in range(0, len(literal) - WORD_SIZE + 1, WORD_SIZE):
            word = literal[offset:offset + WORD_SIZE]
            folded = [len(chars) == 2 for chars in word]
            if has("word-is-folded-as-a-whole"):
                folded = [any(folded)] * WORD_SIZE
            mask = _packed("".join(chr(CASE_BIT * flag) for flag in folded))
            self.words.append((offset, mask, _packed("".join(max(chars) for chars in word)) | mask))

    def is_at(self, subject: str, start: int) -> bool:
        text = subject[start:start + len(self.literal)]
        if any(_packed(text[offset:offset + WORD_SIZE]) | mask != word for offset, mask, word in self.words):
            return False
        done = len(self.words) * WORD_SIZE
        if done and has("word-loop-passes-first-of-tail"):
            done += 1
        return all(char in chars for char, chars in zip(text[done:], self.literal[done:]))

    def places(self, subject: str, start: int, overlapping: bool = True) -> Iterator[int]:
        if len(subject) <= LONG_SUBJECT:
            yield from self._within(subject, start, len(subject), overlapping)
            return
        overlap = max(len(self.literal) - (2 if has("chunks-overlap-one-too-few") else 1), 0)
        for chunk in range(start, len(subject), CHUNK):
            yield from self._within(subject, chunk, min(chunk + CHUNK + overlap, len(subject)), overlapping)

    def _within(self, subject: str, start: int, end: int, overlapping: bool) -> Iterator[int]:
        length = len(self.literal)
        while start + length <= end:
            found = self.is_at(subject, start)
            if found:
                yield start
            skip = self.skips.get(subject[start + length - 1], length)
            start += length if found and not overlapping else skip


class WordsFinder:
    """Aho and Corasick's search for many words, in lower case. A state is the text that leads to it."""

    def __init__(self, words: list[str]) -> None:
        # Each state has a bit for each word that ends there.
        self.words = words[:REGISTER_BITS] if has("words-past-a-register-are-lost") else words
        states = sorted({word[:length] for word in words for length in range(len(word) + 1)}, key=len)
        self.ends = {state: sum(1 << bit for bit, word in enumerate(self.words) if word == state)
                     for state in states}
        self.fallback = {"": ""}
        for state in states[1:]:
            self.fallback[state] = self._next(self.fallback[state[:-1]], state[-1]) if state[1:] else ""
            if not has("word-inside-a-longer-is-not-reported"):
                self.ends[state] |= self.ends[self.fallback[state]]

    def _next(self, state: str, char: str) -> str:
        while state and state + char not in self.ends:
            state = self.fallback[state]
            if has("trie-falls-back-only-once"):
                break
        return state + char if state + char in self.ends else ""

    def places(self, subject: str, start: int) -> list[int]:
        state = ""
        places: set[int] = set()
        for end, char in enumerate(subject[start:].lower(), start + 1):
            state = self._next(state, char)
            if ends := self.ends[state]:
                places.update(end - len(word) for bit, word in enumerate(self.words) if ends >> bit & 1)
        return sorted(places)


def fits_register(length: int) -> bool:
    return length <= REGISTER_BITS + has("bit-parallel-search-takes-one-too-many")


def shift_and(sets: list[Chars], subject: str, start: int) -> Iterator[int]:
    """Bit n of the register says that the last n + 1 characters are in the first n + 1 sets."""
    masks = {char: sum(1 << bit for bit, chars in enumerate(sets) if char in chars) for char in set(subject)}
    register = 0
    for end, char in enumerate(subject[start:], start + 1):
        register = (register << 1 | 1) & masks[char] & (2**REGISTER_BITS - 1)
        if register >> (len(sets) - 1):
            yield end - len(sets)


def places_of(chars: Chars, subject: str, start: int) -> Iterator[int]:
    """One or two characters are each sought by a memchr of their own."""
    if len(chars) > 2:
        yield from (place for place in range(start, len(subject)) if subject[place] in chars)
        return
    while hits := [hit for char in sorted(chars, reverse=True) if (hit := subject.find(char, start)) >= 0]:
        is_case_pair = min(chars).lower() == max(chars)
        start = hits[0] if is_case_pair and has("upper-case-sought-only-if-no-lower") else min(hits)
        yield start
        start += 1
