"""Thompson's construction from postfix, and its simulation with sets of states."""

from typing import NamedTuple

from thompson.postfix import REPEATS
from thompson.tokens import Refused, Token

EPSILON = Token("epsilon")


class Fragment(NamedTuple):
    first: int  # The newest fragment owns every state from here on, which makes it easy to copy.
    start: int
    end: int


class Automaton:
    def __init__(self, postfix: list[Token], faults: frozenset[str]) -> None:
        self.faults = faults
        self.labels: list[Token] = []  # A state's label guards all the edges that leave it.
        self.edges: list[list[int]] = []
        self.alphabet = {char for token in postfix for char in token.chars}
        stack: list[Fragment] = []
        for token in postfix:
            if len(stack) < (2 if token.kind in ("|", "concat") else token.kind in REPEATS):
                raise Refused("missing operand")
            if token.kind in ("|", "concat"):
                right, left = stack.pop(), stack.pop()
                stack.append(self.union(left, right) if token.kind == "|" else self.join(left, right))
            elif token.kind in REPEATS:
                stack.append(self.repeat(stack.pop(), token))
            else:
                stack.append(self.operand(token))
        _, self.start, self.accept = stack[-1] if stack else self.operand(EPSILON)

    def state(self, label: Token, *targets: int) -> int:
        if len(self.labels) == 64 and "state-table-overflows" in self.faults:
            raise IndexError("state table index out of range")
        self.labels.append(label)
        self.edges.append(list(targets))
        return len(self.labels) - 1

    def operand(self, token: Token) -> Fragment:
        end = self.state(EPSILON)
        return Fragment(end, self.state(token, end), end)

    def join(self, left: Fragment, right: Fragment) -> Fragment:
        self.edges[left.end].append(right.start)
        return Fragment(left.first, left.start, right.end)

    def union(self, left: Fragment, right: Fragment) -> Fragment:
        end = self.state(EPSILON)
        self.edges[left.end].append(end)
        self.edges[right.end].append(end)
        return Fragment(left.first, self.state(EPSILON, left.start, right.start), end)

    def wrap(self, body: Fragment, skip: bool, loop: bool) -> Fragment:
        # Fresh states keep the new edges apart from any loop at either end of the body.
        end = self.state(EPSILON)
        self.edges[body.end] += [end, body.start] if loop else [end]
        return Fragment(body.first, self.state(EPSILON, body.start, *[end] * skip), end)

    def copies(self, body: Fragment, count: int) -> list[Fragment]:
        out, originals = [body], range(body.first, len(self.labels))
        while len(out) < count:
            shift = len(self.labels) - body.first
            for old in originals:
                self.state(self.labels[old], *(target + shift for target in self.edges[old]))
            out.append(Fragment(body.first, body.start + shift, body.end + shift))
        return out[:count]

    def repeat(self, body: Fragment, token: Token) -> Fragment:
        if token.kind == "count":
            return self.counted(body, token.low, token.high)
        if token.kind == "+":
            if "plus-loops-only-once" in self.faults:
                once, again = self.copies(body, 2)
                return self.join(once, self.wrap(again, skip=True, loop=False))
            return self.wrap(body, skip=False, loop=True)
        if token.kind == "?":
            loop = len(self.labels) - body.first > 2 and "optional-group-loops" in self.faults
            if "option-adds-no-end-state" in self.faults:
                self.edges[body.end] += [body.start] * loop
                return body._replace(start=self.state(EPSILON, body.start, body.end))
            return self.wrap(body, skip=True, loop=loop)
        if "star-adds-no-end-state" in self.faults:
            self.edges[body.end].append(body.start)
            return body._replace(start=self.state(EPSILON, body.start, body.end))
        hub = self.state(EPSILON, body.start)
        self.edges[body.end].append(hub)
        return Fragment(body.first, hub, hub)

    def counted(self, body: Fragment, low: int, high: int | None) -> Fragment:
        parts = self.copies(body, low + 1 if high is None else high)
        whole, end = self.operand(EPSILON)._replace(first=body.first), self.state(EPSILON)
        for index, part in enumerate(parts):
            if index == low or index > low and "optional-copies-all-or-none" not in self.faults:
                # The way out leaves from a fresh state, which no loop in the last copy can return to.
                part = part._replace(start=self.state(EPSILON, part.start, end))
            whole = self.join(whole, part)
        self.edges[whole.end] += [end, parts[-1].start] if high is None else [end]
        return whole._replace(end=end)

    def closure(self, seeds: list[int], at: int, length: int) -> set[int]:
        free = {"epsilon": True, "^": at == 0, "$": at == length}
        if "caret-holds-at-every-restart" in self.faults:
            free["^"] = True
        if "dollar-needs-a-step" in self.faults and at == 0:
            free["$"] = False
        seen, layer, rounds = set(seeds), sorted(set(seeds)), 0
        while layer and not (rounds == 5 and "closure-has-fixed-rounds" in self.faults):
            sources, layer, rounds = layer, [], rounds + 1
            for source in sources:
                for target in self.edges[source] if free.get(self.labels[source].kind) else ():
                    if target not in seen:
                        seen.add(target)
                        layer.append(target)
                    elif "closure-stops-at-seen-state" in self.faults:
                        break
        return seen

    def step(self, states: set[int], char: str) -> list[int]:
        movers = [state for state in states if char in self.labels[state].chars]
        if "literal-edge-hides-dot" in self.faults and any(self.labels[s].kind == "char" for s in movers):
            movers = [state for state in movers if self.labels[state].kind != "."]
        if char == "." and "dot-rejects-its-own-symbol" in self.faults:
            movers = [state for state in movers if self.labels[state].kind != "."]
        return [target for state in movers for target in self.edges[state]]

    def match(self, subject: str) -> bool:
        if "foreign-characters-skipped" in self.faults:
            subject = "".join(char for char in subject if char in self.alphabet)
        states = self.closure([self.start], 0, len(subject))
        for at, char in enumerate(subject, 1):
            states = self.closure(self.step(states, char), at, len(subject))
        return self.accept in states and not (subject == "" and "start-never-accepts" in self.faults)

    def search(self, subject: str) -> bool:
        states = self.closure([self.start], 0, len(subject))
        for at, char in enumerate(subject, 1):
            if self.accept in states and "search-verdict-overwritten" not in self.faults:
                return True
            # Adding the start state at each offset tries every start in one pass.
            if "restart-skips-closure" in self.faults and self.labels[self.start].kind != "^":
                states = self.closure(self.step(states, char), at, len(subject)) | {self.start}
            else:
                states = self.closure([*self.step(states, char), self.start], at, len(subject))
        return self.accept in states
