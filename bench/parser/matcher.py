"""The tree of a pattern, and a backtracking matcher for ASCII subjects. No fault is planted here."""

from collections.abc import Callable
from typing import NamedTuple

# For all the subjects of a request together, so that every reply comes soon.
MOST_STEPS = 400_000

ASCII = frozenset(map(chr, range(128)))
WORD = frozenset(char for char in ASCII if char.isalnum() or char == "_")
LINE_ENDS = frozenset("\n\r")


class Chars(NamedTuple):
    members: frozenset[str]
    negated: bool = False


class Dot(NamedTuple):
    pass


class Assertion(NamedTuple):
    sign: str


class Sequence(NamedTuple):
    items: "list[Node]"


class Choice(NamedTuple):
    branches: "list[Node]"


class Group(NamedTuple):
    body: "Node"
    number: int


class Look(NamedTuple):
    body: "Node"
    behind: bool
    negated: bool


class Reference(NamedTuple):
    group: int | str


class Repeat(NamedTuple):
    body: "Node"
    low: int
    high: int | None
    lazy: bool
    groups: range


Node = Chars | Dot | Assertion | Sequence | Choice | Group | Look | Reference | Repeat


class Tree(NamedTuple):
    root: Node
    groups: int
    names: dict[str, int]


class Limit(Exception):
    """The case is beyond what this engine takes on."""


Span = tuple[int, int]
# Whether the rest of the pattern matches from an offset. One that fails leaves the captures as they were.
Step = Callable[[int], bool]


class Matcher:
    """Compiles each node to a closure that knows what follows it. `way` is -1 in a lookbehind, else 1."""

    def __init__(self, tree: Tree, flags: str, whole: bool) -> None:
        self.names = tree.names
        self.flags = flags
        self.whole = whole
        self.subject = ""
        self.steps = MOST_STEPS
        self.spans: list[Span | None] = [None] * (tree.groups + 1)
        self.start = self.compile(Group(tree.root, 0), lambda at: not whole or at == len(self.subject), 1)

    def find(self, subject: str) -> list[Span | None]:
        """The span of the first match and of each group, or nothing."""
        if not subject.isascii():
            raise Limit("the subject is not ASCII")
        self.subject = subject
        self.spans[:] = [None] * len(self.spans)
        starts = range(1 if self.whole else len(subject) + 1)
        return self.spans[:] if any(map(self.start, starts)) else []

    def spend(self, steps: int) -> None:
        self.steps -= steps
        if self.steps < 0:
            raise Limit("out of steps")

    def compile(self, node: Node, then: Step, way: int) -> Step:
        if isinstance(node, (Chars, Dot)):
            return self.one_of(self.members(node), then, way)
        if isinstance(node, Sequence):
            for item in node.items[::-way]:
                then = self.compile(item, then, way)
            return then
        if isinstance(node, Choice):
            return self.choice([self.compile(branch, then, way) for branch in node.branches])
        if isinstance(node, Group):
            return self.group(node, then, way)
        if isinstance(node, Look):
            return self.look(node, then)
        if isinstance(node, Reference):
            number = node.group if isinstance(node.group, int) else self.names[node.group]
            return self.reference(number, then, way)
        if isinstance(node, Assertion):
            return self.assertion(node.sign, then)
        if isinstance(node.body, (Chars, Dot)) and not node.lazy:
            return self.run_of(self.members(node.body), node, then, way)
        return self.repeat(node, then, way)

    def members(self, node: Chars | Dot) -> frozenset[str]:
        if isinstance(node, Dot):
            return ASCII if "s" in self.flags else ASCII - LINE_ENDS
        # Without the flag u, nothing outside ASCII folds into it, so those members can go first.
        members = node.members & ASCII
        if "i" in self.flags:
            members |= {char.swapcase() for char in members}
        return ASCII - members if node.negated else members

    def one_of(self, members: frozenset[str], then: Step, way: int) -> Step:
        if way > 0:
            return lambda at: self.subject[at:at + 1] in members and then(at + 1)
        return lambda at: at > 0 and self.subject[at - 1] in members and then(at - 1)

    def assertion(self, sign: str, then: Step) -> Step:
        # A slice beyond either end of the subject is empty.
        edges = {"", *LINE_ENDS} if "m" in self.flags else {""}
        if sign == "^":
            return lambda at: self.subject[at - 1:at] in edges and then(at)
        if sign == "$":
            return lambda at: self.subject[at:at + 1] in edges and then(at)

        def step(at: int) -> bool:
            is_boundary = (self.subject[at - 1:at] in WORD) != (self.subject[at:at + 1] in WORD)
            return is_boundary == (sign == "b") and then(at)
        return step

    def choice(self, branches: list[Step]) -> Step:
        def step(at: int) -> bool:
            self.spend(len(branches))
            for branch in branches:
                if branch(at):
                    return True
            return False
        return step

    def group(self, node: Group, then: Step, way: int) -> Step:
        spans, number, entered = self.spans, node.number, 0

        def enter(at: int) -> bool:
            nonlocal entered
            before, entered = entered, at
            if body(at):
                return True
            entered = before
            return False

        def leave(at: int) -> bool:
            before, spans[number] = spans[number], (entered, at) if way > 0 else (at, entered)
            if then(at):
                return True
            spans[number] = before
            return False

        body = self.compile(node.body, leave, way)
        return enter

    def look(self, node: Look, then: Step) -> Step:
        body = self.compile(node.body, lambda at: True, -1 if node.behind else 1)

        def step(at: int) -> bool:
            self.spend(1)
            before = self.spans[:]
            if body(at) != node.negated and then(at):
                return True
            self.spans[:] = before
            return False
        return step

    def reference(self, number: int, then: Step, way: int) -> Step:
        folds = "i" in self.flags

        def step(at: int) -> bool:
            start, end = self.spans[number] or (0, 0)
            to = at + way * (end - start)
            wanted, found = self.subject[start:end], self.subject[min(at, to):max(at, to)]
            return to >= 0 and (wanted.lower() == found.lower() if folds else wanted == found) and then(to)
        return step

    def run_of(self, members: frozenset[str], node: Repeat, then: Step, way: int) -> Step:
        """The commonest repeat, a greedy one of single characters, needs no recursion."""
        low, high, back = node.low, node.high, int(way < 0)

        def step(at: int) -> bool:
            subject, count = self.subject, 0
            room = at if back else len(subject) - at
            most = room if high is None else min(room, high)
            while count < most and subject[at + way * count - back] in members:
                count += 1
            self.spend(count + 1)
            for taken in range(count, low - 1, -1):
                if then(at + way * taken):
                    return True
            return False
        return step

    def repeat(self, node: Repeat, then: Step, way: int) -> Step:
        spans, inner, unset = self.spans, slice(node.groups.start, node.groups.stop), len(node.groups)
        current = (0, 0)

        def decide(at: int, count: int = 0) -> bool:
            self.spend(1)
            if count < node.low:
                return enter(at, count)
            if count == node.high:
                return then(at)
            return (then(at) or enter(at, count)) if node.lazy else (enter(at, count) or then(at))

        def enter(at: int, count: int) -> bool:
            nonlocal current
            before, captured = current, spans[inner]
            # ECMAScript forgets the body's captures at the start of each turn.
            current, spans[inner] = (at, count), [None] * unset
            if body(at):
                return True
            current, spans[inner] = before, captured
            return False

        def leave(at: int) -> bool:
            entered, count = current
            # Only a turn that the lower bound demands may be empty.
            return (at != entered or count < node.low) and decide(at, count + 1)

        body = self.compile(node.body, leave, way)
        return decide
