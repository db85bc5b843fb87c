"""Each fault, the feature to blame, and a case that shows it, with %XX as in the protocol. Model-labelled."""

from typing import NamedTuple


class Fault(NamedTuple):
    name: str
    blame: str
    op: str
    pattern: str
    subject: str


ACCEPTS_MALFORMED = r"""
stray-parenthesis-ends-pattern Syntax search a) a
count-of-nothing-is-literal Syntax search {1} a
zero-upper-bound-is-not-checked Syntax search a{1,0} a
second-lazy-mark-is-skipped Syntax search a*?? a
boundary-takes-quantifier Syntax search \b+ a
lookbehind-takes-quantifier Syntax search (?<=a)* a
range-order-off-by-one Syntax search [b-a] a
name-may-start-with-digit Syntax search (?<1>a) a
nested-groups-may-share-a-name Syntax search (?<n>(?<n>a)) a
unknown-name-is-first-group Syntax search (?<n>a)\k<m> aa
k-in-set-ignores-names Syntax search (?<n>a)[\k] ak
"""

REFUSES_VALID = r"""
bounds-compared-as-text Rep search a{2,10} aa
unclosed-count-refused-after-comma Syntax search a{1, a{1,
negative-lookahead-refuses-quantifier Syntax search (?!a)* a
range-to-shorthand-refused Syntax search [a-\d] a
forward-name-refused Syntax search \k<n>(?<n>a) a
lookbehind-counts-as-a-name Syntax search (?<=a)\k ak
"""

MISREADS = r"""
count-needs-no-lower-bound Syntax search a{,2} a
literal-brace-loses-its-digits Syntax search {1 {
lazy-exact-count-is-optional Lazy search a{2}? b
octal-exceeds-a-byte Syntax search \400 %200
octal-takes-eight-and-nine Syntax search \08 %008
hex-takes-one-digit Syntax search \x9 x9
braced-code-needs-no-flag Syntax search \u{2} uu
control-needs-upper-case Syntax search \cj %0A
bad-control-loses-backslash Syntax search \c1 c1
control-in-set-takes-only-letters Syntax search [\c1] %11
backspace-in-set-is-b Syntax search [\b] b
bracket-after-caret-is-literal Syntax search [^]a] b
escaped-dash-makes-range Escape search [a\-c] b
range-end-starts-another Syntax search [a-c-e] d
dash-beside-shorthand-is-lost Syntax search [\d-a] -
reference-takes-one-digit Syntax search (a)\10 a%08
forward-reference-is-octal Syntax search \1(a) a
group-count-looks-inside-sets Syntax search [(]\1 (
group-count-ends-set-at-escaped-bracket Syntax search [\](]\1 (
"""

CRASHES_OR_LOOPS = r"""
crashes-on-unclosed-range Syntax search [a- a
crashes-on-control-at-end Syntax search \c \c
loops-on-unclosed-name Syntax search (?<n a
loops-on-set-ending-in-backslash Syntax search [\ a
"""

FAULTS = [Fault(*line.split()) for kind in (ACCEPTS_MALFORMED, REFUSES_VALID, MISREADS, CRASHES_OR_LOOPS)
          for line in kind.strip().splitlines()]
