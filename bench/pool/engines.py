"""The engines, and the features that each declares."""

from collections.abc import Callable
from typing import NamedTuple

from .backtrack import compile_backtracker
from .derivative import compile_plain, compile_smart
from .nfa import compile_nfa
from .tree import Matcher, Node

COMMON_FEATURES = (
    "Match", "Search", "Parsing", "Simplify", "Set", "Rep", "Any", "Many", "Opt", "Range", "NegSet", "Class",
    "Escape", "Empty", "Anchor", "InnerAnchor", "Boundary", "NonBoundary",
)
ALL_FEATURES = (*COMMON_FEATURES, "And", "Not")


class Engine(NamedTuple):
    compile: Callable[[Node], Matcher]
    features: tuple[str, ...]


ENGINES = {
    "nfa": Engine(compile_nfa, COMMON_FEATURES),
    "backtrack": Engine(compile_backtracker, ALL_FEATURES),
    "derivative": Engine(compile_smart, ALL_FEATURES),
    "plain-derivative": Engine(compile_plain, ALL_FEATURES),
}
