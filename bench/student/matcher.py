"""A matcher on sets of positions, with the faults that belong to matching. Bit i stands for position i."""

from student.syntax import Node


def last(positions: int) -> int:
    return 1 << positions.bit_length() >> 1


def ungrouped(node: Node) -> Node:
    while node.kind == "group":
        node = node.parts[0]
    return node


class Matcher:
    def __init__(self, subject: str, faults: frozenset[str]) -> None:
        self.subject = subject
        self.faults = faults
        self.end = 1 << len(subject)
        self.places: dict[frozenset[str], int] = {}
        self.memo: dict[tuple[int, int], int] = {}

    def match(self, tree: Node) -> bool:
        ends = self.ends(tree, 1)
        return bool(ends if "prefix-is-enough" in self.faults else ends & self.end)

    def search(self, tree: Node) -> bool:
        starts = 2 * self.end - 1
        if "search-resumes-at-mismatch" in self.faults and tree.kind == "seq":
            starts = self.starts_without_overlap(tree)
        if "search-skips-last-start" in self.faults:
            starts &= ~self.end
        return bool(self.ends(tree, starts))

    def starts_without_overlap(self, tree: Node) -> int:
        """The starts tried by a scan that never rereads the leading literals it has already matched."""
        starts = at = 0
        while at <= len(self.subject):
            starts |= 1 << at
            read = 0
            for part in tree.parts:
                if part.form != "literal" or not self.ends(part, 1 << (at + read)):
                    break
                read += 1
            at += max(read, 1)
        return starts

    def ends(self, node: Node, starts: int) -> int:
        if node.kind == "chars":
            ends = (starts & self.where(node.chars)) << 1
            if node.form == "negated" and "negated-set-matches-at-end" in self.faults:
                ends |= starts & self.end
            return ends
        if node.kind in ("seq", "group"):
            for part in node.parts:
                starts = self.ends(part, starts)
                if not starts:
                    break
            return starts
        if node.kind in ("begin", "end"):
            return starts & (1 if node.kind == "begin" else self.end)
        # Remembering each start separately keeps nested repeats polynomial.
        ends = 0
        while starts:
            start = starts & -starts
            starts ^= start
            key = (id(node), start.bit_length())
            if key not in self.memo:
                self.memo[key] = self.choice(node, start) if node.kind == "alt" else self.repeat(node, start)
            ends |= self.memo[key]
        return ends

    def where(self, chars: frozenset[str]) -> int:
        if chars not in self.places:
            self.places[chars] = sum(1 << at for at, char in enumerate(self.subject) if char in chars)
        return self.places[chars]

    def choice(self, node: Node, start: int) -> int:
        ends = 0
        for branch in node.parts:
            ends |= self.ends(branch, start)
            if ends and "first-branch-commits" in self.faults:
                break
        return ends

    def repeat(self, node: Node, start: int) -> int:
        if node.form == "*":
            return self.star(node.parts[0], start)
        ends = self.loop(node.parts[0], start, node.low, node.high)
        return last(ends) if node.form == "?" and "option-never-gives-back" in self.faults else ends

    def star(self, body: Node, start: int) -> int:
        if "empty-loop-overflows" in self.faults and self.ends(body, start) & start:
            # A recursive star with no check for progress ends this way; raising at once saves the time.
            raise RecursionError("maximum recursion depth exceeded")
        inner = ungrouped(body)
        bodies: tuple[Node, ...] = (body,)
        if "star-keeps-one-branch" in self.faults and inner.kind == "alt":
            bodies = inner.parts
        if "starred-set-keeps-one-member" in self.faults and inner.form == "set":
            bodies = tuple(Node("chars", chars=frozenset(char)) for char in inner.chars)
        ends = 0
        for each in bodies:
            ends |= self.loop(each, start, int("star-needs-one" in self.faults), None)
        return last(ends) if "star-never-gives-back" in self.faults else ends

    def loop(self, body: Node, start: int, low: int, high: int | None) -> int:
        fresh = start
        for _ in range(low):
            before, fresh = fresh, self.ends(body, fresh)
            if fresh == before:
                break
        ends, count = fresh, low
        while fresh and (high is None or count < high):
            fresh = self.ends(body, fresh) & ~ends
            ends |= fresh
            count += 1
        return ends
