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
    Fault("prefix-is-enough", "matcher", "Match", "match", "a", "aa"),
    Fault("subject-is-stripped", "input", "Match", "match", "a", " a"),
    Fault("bar-binds-tighter", "parser", "Match", "match", "ab|c", "c"),
    Fault("third-branch-lost", "parser", "Match", "match", "a|b|c", "c"),
    Fault("star-takes-whole-word", "parser", "Match", "match", "ab*", ""),
    Fault("star-needs-one", "matcher", "Match", "match", "a*", ""),
    Fault("star-never-gives-back", "matcher", "Match", "match", "a*a", "a"),
    Fault("first-branch-commits", "matcher", "Match", "match", "a|aa", "aa"),
    Fault("star-keeps-one-branch", "matcher", "Match", "match", "(a|b)*", "ab"),
    Fault("empty-loop-overflows", "matcher", "Match", "match", "(a*)*", ""),
    Fault("search-skips-last-start", "matcher", "Search", "search", "a*", ""),
    Fault("search-resumes-at-mismatch", "matcher", "Search", "search", "aab", "aaab"),
    Fault("set-loses-last-member", "parser", "Set", "match", "[ab]", "b"),
    Fault("starred-set-keeps-one-member", "matcher", "Set", "match", "[ab]*", "ab"),
    Fault("range-excludes-end", "parser", "Range", "match", "[a-b]", "b"),
    Fault("second-range-is-literal", "parser", "Range", "match", "[a-bc-e]", "d"),
    Fault("negation-covers-first-item", "parser", "NegSet", "match", "[^ab]", "b"),
    Fault("negated-set-matches-at-end", "matcher", "NegSet", "match", "[^a]", ""),
    Fault("alnum-has-underscore", "parser", "Class", "match", "[[:alnum:]]", "_"),
    Fault("class-replaces-earlier-items", "parser", "Class", "match", "[a[:digit:]]", "a"),
    Fault("dot-skips-space", "parser", "Any", "match", ".", " "),
    Fault("plus-on-group-is-star", "parser", "Many", "match", "(a)+", ""),
    Fault("option-never-gives-back", "matcher", "Opt", "match", "a?a", "a"),
    Fault("count-excludes-maximum", "parser", "Rep", "match", "a{0,1}", "a"),
    Fault("open-count-is-exact", "parser", "Rep", "match", "a{1,}", "aa"),
    Fault("zero-count-refused", "parser", "Rep", "match", "a{0}", ""),
    Fault("escaped-dot-is-wild", "parser", "Escape", "match", "\\.", "a"),
    Fault("final-dash-lost", "parser", "Escape", "match", "[a-]", "-"),
    Fault("caret-covers-all-branches", "parser", "Anchor", "search", "^a|b", "cb"),
    Fault("word-lacks-underscore", "parser", "Shorthand", "match", "\\w", "_"),
]
