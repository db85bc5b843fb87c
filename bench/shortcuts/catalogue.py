"""Each fault, its kind of shortcut, the feature to blame, and a case that shows it. Model-labelled.

docs/shortcuts.md describes the kinds. `serve.py --check` tries each case with its fault on and off.
"""

from string import ascii_lowercase, digits
from typing import NamedTuple


class Fault(NamedTuple):
    name: str
    kind: str
    blame: str
    op: str
    pattern: str
    subject: str
    right: str  # the answer, as the protocol writes it


def _branches(count: int, ending: str) -> str:
    return "|".join(char + ending for char in (digits + ascii_lowercase)[:count])


_BY_KIND = {
    "required-prefix": [
        ("prefix-scan-resumes-after-failed-hit", "Search", "search", "aab*c", "aaac", "1"),
        ("cut-prefix-counts-as-whole-pattern", "Match", "match", "a" * 25, "a" * 24 + "b", "0"),
    ],
    "required-suffix": [
        ("suffix-hits-may-not-overlap", "Search", "search", ".aa", "aaa", "1"),
        ("first-suffix-that-matches-wins", "Span", "find", "(ab)*bab", "ababbab", "0,7"),
    ],
    "inner-literal": [
        ("inner-literal-repeated-with-its-loop", "Rep", "search", "(.a){2}", "baba", "1"),
        ("shared-ending-glued-to-what-precedes", "Search", "search", "a(b|cb)", "acb", "1"),
    ],
    "skip-table": [
        ("skip-table-keeps-first-of-a-letter", "Search", "search", "aab", "baab", "1"),
        ("skip-table-lacks-other-case", "IgnoreCase", "search/i", "ab", "bAb", "1"),
    ],
    "length-bounds": [
        ("least-lengths-of-and-are-added", "And", "match", "a&.", "a", "1"),
        ("greatest-length-saturates-in-a-byte", "Anchor", "search", "ba*$", "b" + "a" * 255, "1"),
        ("optional-end-anchor-counts", "InnerAnchor", "search", "a(b$)?", "acc", "1"),
    ],
    "first-character": [
        ("upper-case-sought-only-if-no-lower", "IgnoreCase", "search/i", "ab*c", "Aca", "1"),
        ("first-set-cut-short-is-trusted", "Search", "search", _branches(25, "."), "oa", "1"),
    ],
    "implicit-anchor": [
        ("dot-star-anchors-behind-assertion", "Boundary", "search", r"\b.*a", "-a", "1"),
        ("counted-dot-anchors", "Rep", "search", ".{0,2}a", "bbba", "1"),
    ],
    "factoring": [
        ("factoring-ignores-folding", "Set", "match", "Ab|[aA]c", "ac", "1"),
        ("factoring-ignores-upper-count", "Rep", "match", "a{2}b|a{2,3}c", "aaac", "1"),
        ("factored-suffix-overlaps-prefix", "Match", "match", "ab|abab", "ab", "1"),
    ],
    "merged-branches": [
        ("merged-letter-hides-its-folded-twin", "Set", "match", "a|[aA]", "A", "1"),
        ("merged-negated-sets-join-their-lists", "NegSet", "match", "[^a]|[^b]", "a", "1"),
    ],
    "case-pairs": [
        ("any-two-32-apart-are-a-case-pair", "Set", "match", "[0P]", "0", "1"),
        ("case-pair-folds-rest-of-literal", "Set", "match", "[aA]b", "aB", "0"),
    ],
    "set-algebra": [
        ("inner-range-cuts-outer-short", "Range", "match", "[a-cb]", "c", "1"),
        ("negated-shorthands-are-pooled", "Shorthand", "match", r"[\D\S]", "0", "1"),
        ("negated-shorthand-overrules-members", "Shorthand", "match", r"[\W\d]", "0", "1"),
    ],
    "many-literals": [
        ("word-inside-a-longer-is-not-reported", "Search", "search", "abc|b|d", "ab", "1"),
        ("trie-falls-back-only-once", "Search", "search", "abc|bd|ef", "abef", "1"),
        ("words-past-a-register-are-lost", "Search", "search", _branches(33, "z"), "wz", "1"),
    ],
    "auto-possessive": [
        ("possessive-compares-letters-unfolded", "Set", "match", "[aA]*A", "A", "1"),
        ("possessive-compares-ends-of-sets", "Set", "match", "[acd]*[bce]", "c", "1"),
        ("possessive-overlooks-empty-branch", "Empty", "match", "a*(b|)a", "a", "1"),
    ],
    "one-pass": [
        ("one-pass-compares-only-neighbours", "Match", "match", "ab|bb|aa", "aa", "1"),
        ("one-pass-forgets-next-round", "Match", "match", "(a(ab)*)*", "aa", "1"),
    ],
    "word-at-a-time": [
        ("word-is-folded-as-a-whole", "IgnoreCase", "match/i", "aaaaaaa@", "aaaaaaa`", "0"),
        ("word-loop-passes-first-of-tail", "Match", "match", "a" * 9, "a" * 8 + "b", "0"),
    ],
    "cache": [
        ("only-first-word-of-marks-is-cleared", "FindAll", "find-all", "a*", "a" * 32, "0,32 32,32"),
        ("start-state-shared-by-start-and-non-word", "Anchor", "search", "^a*b", "a-b", "0"),
        ("flush-keeps-start-states", "Rep", "find", "a{64}b", "a" * 66 + "b", "2,67"),
    ],
    "size-switch": [
        ("chunks-overlap-one-too-few", "Search", "search", "ab", "c" * 63 + "ab" + "c" * 64, "1"),
        ("bit-parallel-search-takes-one-too-many", "Rep", "search", ".{33}", "a" * 33, "1"),
    ],
    "boolean-rewrites": [
        ("and-factors-head-of-any-length", "And", "match", "(a*b)&(a*.b)", "ab", "1"),
        ("and-of-stars-compares-least-lengths", "And", "match", "(a*)&((aa|b)*)", "aa", "1"),
        ("counted-complement-matches-all", "Not", "match", "((.*aa.*)!){2}", "aaa", "0"),
    ],
    "merged-counts": [
        ("nested-counts-miss-gap-after-zero", "Rep", "match", "(a{2,})*", "a", "0"),
        ("nested-counts-allow-gap-of-one", "Rep", "match", "(a{2})+", "aaa", "0"),
        ("adjacent-counts-add-only-last-two", "Many", "match", "a+a+a+", "aa", "0"),
    ],
}
FAULTS = [Fault(name, kind, *rest) for kind, rows in _BY_KIND.items() for name, *rest in rows]
