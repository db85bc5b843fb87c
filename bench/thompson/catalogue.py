"""The planted faults. The faults, witnesses and blames are model-labelled."""

from typing import NamedTuple


class Fault(NamedTuple):
    name: str
    area: str
    blame: str
    op: str
    pattern: str
    subject: str


FAULTS = [
    Fault("subject-buffer-is-short", "input", "Match", "match", "a*b", "a" * 15 + "b"),
    Fault("letter-e-is-epsilon", "parser", "Match", "match", "ae", "a"),
    Fault("adjacent-groups-not-joined", "parser", "Match", "match", "c(a)(b)", "cab"),
    Fault("outer-parentheses-stripped", "parser", "Match", "match", "(a)|(b)", "a"),
    Fault("literals-are-lowered", "parser", "Match", "match", "A", "A"),
    Fault("close-pops-one-operator", "parser", "Match", "match", "(a|bc)d", "a"),
    Fault("star-adds-no-end-state", "matcher", "Match", "match", "(ab*)*", "b"),
    Fault("state-table-overflows", "matcher", "Match", "match", "a|b|c|d|f|g|h|i|j|k|l|m|n|o|p|q|r", "r"),
    Fault("closure-has-fixed-rounds", "matcher", "Match", "match", "a|b|c|d|f|g|h", "a"),
    Fault("closure-stops-at-seen-state", "matcher", "Match", "match", "(a*b*)*c", "ac"),
    Fault("foreign-characters-skipped", "matcher", "Match", "match", "ab", "acb"),
    Fault("start-never-accepts", "matcher", "Match", "match", "a*|b", ""),
    Fault("search-verdict-overwritten", "matcher", "Search", "search", "a", "ab"),
    Fault("restart-skips-closure", "matcher", "Search", "search", "a|b", "cb"),
    Fault("set-of-one-crashes", "parser", "Set", "match", "[a]", "a"),
    Fault("set-expands-without-parentheses", "parser", "Set", "match", "[ab]c", "a"),
    Fault("range-of-one-refused", "parser", "Range", "match", "[a-a]", "a"),
    Fault("range-keeps-dash", "parser", "Range", "match", "[a-c]", "-"),
    Fault("negation-flag-stays-set", "parser", "NegSet", "match", "[^a][bc]", "bb"),
    Fault("complement-is-alphanumeric", "parser", "NegSet", "match", "[^a]", ","),
    Fault("hex-class-lacks-capitals", "parser", "Class", "match", "[[:xdigit:]]", "A"),
    Fault("class-ends-the-bracket", "parser", "Class", "match", "[[:digit:]a]", "a"),
    Fault("literal-edge-hides-dot", "matcher", "Any", "match", ".*a", "aa"),
    Fault("dot-rejects-its-own-symbol", "matcher", "Any", "match", ".", "."),
    Fault("plus-ranks-with-concatenation", "parser", "Many", "match", "ab+", "abab"),
    Fault("plus-loops-only-once", "matcher", "Many", "match", "a+", "aaa"),
    Fault("optional-group-loops", "matcher", "Opt", "match", "(ab)?", "abab"),
    Fault("option-adds-no-end-state", "matcher", "Opt", "match", "(ab*)?", "b"),
    Fault("count-reads-one-digit", "parser", "Rep", "match", "a{10}", "a"),
    Fault("optional-copies-all-or-none", "matcher", "Rep", "match", "a{1,3}", "aa"),
    Fault("escaped-parentheses-are-counted", "parser", "Escape", "match", "\\(", "("),
    Fault("escaped-backslash-escapes-again", "parser", "Escape", "match", "\\\\*", "\\"),
    Fault("caret-holds-at-every-restart", "matcher", "Anchor", "search", "^a", "ba"),
    Fault("dollar-needs-a-step", "matcher", "Anchor", "search", "a*$", ""),
    Fault("digit-shorthand-starts-at-one", "parser", "Shorthand", "match", "\\d", "0"),
    Fault("non-word-means-non-letter", "parser", "Shorthand", "match", "\\W", "1"),
]
