"""Thompson's construction, simulated a set of states at a time. It has no intersection or complement."""

from .context import Context, context_at
from .faults import has
from .tree import ASSERTIONS, ONE_CHARACTER, PRINTABLE, Kind, Matcher, Node, Refused, TooLarge

INITIAL, ACCEPTING = 0, 1
MAX_STATES = 50_000  # nested counts multiply


def compile_nfa(tree: Node) -> Matcher:
    return _Automaton(tree).run


def _characters(node: Node) -> frozenset[str]:
    if node.kind is Kind.CHAR:
        return frozenset(node.char)
    if node.kind is Kind.ANY:
        return PRINTABLE - {" "} if has("nfa-dot-skips-space") else PRINTABLE
    universe = frozenset(map(chr, range(32, 126))) if has("nfa-negated-set-lacks-tilde") else PRINTABLE
    return universe - node.members if node.negated else node.members


class _Automaton:
    def __init__(self, tree: Node) -> None:
        self.steps: list[list[tuple[frozenset[str], int]]] = [[], []]
        self.jumps: list[list[tuple[Kind | None, int]]] = [[], []]  # each under an assertion, or free
        self.star_states: dict[Node, int] = {}
        self.active: set[int] = set()
        self.connect(tree, INITIAL, ACCEPTING)

    def new_state(self) -> int:
        if len(self.steps) == MAX_STATES:
            raise TooLarge(f"more than {MAX_STATES} states")
        self.steps.append([])
        self.jumps.append([])
        return len(self.steps) - 1

    def jump(self, source: int, target: int, assertion: Kind | None = None) -> None:
        self.jumps[source].append((assertion, target))

    def connect(self, node: Node, source: int, target: int) -> None:
        """Add node's paths from source to target. Neighbours share those two, so loops need fresh states."""
        if node.kind is Kind.EMPTY or (has("nfa-letter-e-means-epsilon") and node.char == "E"):
            self.jump(source, target)
        elif node.kind in ONE_CHARACTER:
            self.steps[source].append((_characters(node), target))
        elif node.kind in ASSERTIONS:
            self.jump(source, target, node.kind)
        elif node.kind is Kind.SEQ:
            for part in node.parts[:-1]:
                source = self.extend(part, source)
            self.connect(node.parts[-1], source, target)
        elif node.kind is Kind.ALT:
            for part in node.parts:
                self.connect(part, source, target)
        elif node.kind is Kind.OPT:
            self.connect(node.body, source, target)
            self.jump(source, target)
        elif node.kind is Kind.STAR:
            self.star(node.body, source, target)
        elif node.kind is Kind.PLUS:
            self.plus(node.body, source, target)
            if has("nfa-plus-is-star"):
                self.jump(source, target)
        elif node.kind is Kind.REP:
            self.counted(node, source, target)
        else:
            raise Refused("this engine has no & or !")

    def extend(self, node: Node, source: int) -> int:
        target = self.new_state()
        self.connect(node, source, target)
        return target

    def star(self, body: Node, source: int, target: int) -> None:
        hub = source if has("nfa-star-loops-on-shared-state") else self.new_state()
        if has("nfa-equal-stars-share-states"):
            hub = self.star_states.setdefault(body, hub)
        self.jump(source, hub)
        self.jump(self.extend(body, hub), hub)
        self.jump(hub, target)

    def plus(self, body: Node, source: int, target: int) -> None:
        first = self.new_state()
        last = self.extend(body, first)
        self.jump(source, first)
        self.jump(last, first)
        self.jump(last, target)

    def counted(self, node: Node, source: int, target: int) -> None:
        copies = max(node.low, 1) - 1 if node.high is None else max(node.low, node.high)
        if has("nfa-rep-max-off-by-one") and copies > node.low:
            copies += 1
        ends: list[int] = []
        for _ in range(copies):
            ends.append(self.extend(node.body, ends[-1] if ends else source))
        if node.high is None:  # r{n,} = r{n-1}r+
            self.plus(node.body, ends[-1] if ends else source, target)
        else:
            last = ends[-1] if ends or has("nfa-zero-count-crashes") else source
            for state in [*ends[max(node.low - 1, 0):-1], last]:
                self.jump(state, target)
        if node.low == 0 and not (has("nfa-open-count-needs-one-round") and node.high is None):
            self.jump(source, target)

    def closure(self, states: set[int], context: Context) -> set[int]:
        reached, pending = set(states), set(states)
        while pending:
            for assertion, target in self.jumps[pending.pop()]:
                if target in reached and not has("nfa-closure-hangs-on-empty-loop"):
                    continue
                if assertion is None or context.holds(assertion):
                    reached.add(target)
                    pending.add(target)
        return {state for state in reached if state < 64} if has("limit-nfa-states-64") else reached

    def run(self, subject: str, start: int, to_end: bool) -> bool:
        stale = self.active if has("nfa-states-kept-between-subjects") and start == 0 else set()
        self.active = self.closure(stale | {INITIAL}, context_at(subject, start))
        for position in range(start, len(subject)):
            if not self.active:
                return False
            if ACCEPTING in self.active and (not to_end or has("nfa-accepts-a-prefix")):
                return True
            char = subject[position]
            moved = {target for state in self.active for chars, target in self.steps[state] if char in chars}
            self.active = self.closure(moved, context_at(subject, position + 1))
        return ACCEPTING in self.active
