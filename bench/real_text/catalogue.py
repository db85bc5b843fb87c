"""Each fault, the feature to blame, and a case that shows it, with %XX as in the protocol. Model-labelled."""

from typing import NamedTuple


class Fault(NamedTuple):
    name: str
    blame: str
    op: str
    pattern: str
    subject: str


FAULTS = [Fault(*line.split()) for line in r"""
non-capturing-captures NonCapturing find (?:a)(b) ab
non-capturing-loses-parentheses NonCapturing match (?:ab)* abab
named-does-not-capture Named find (?P<n>a) a
name-refuses-digits Named match (?P<Year2>a) a
tab-escape-is-t CodeEscape match \t %09
hex-escape-is-special CodeEscape match \x2e a
no-hex-escape-in-sets CodeEscape match [\x61] a
long-escape-loses-high-bits CodeEscape match \U00010428 %F0%90%90%A8
dot-takes-line-feed Newline match . %0A
dot-refuses-carriage-return Newline match . %0D
negated-set-refuses-line-feed Newline match [^a] %0A
dollar-skips-all-last-line-feeds Newline search a$ a%0A%0A
always-multiline Newline search ^a %0Aa
dollar-ignores-multiline Multiline search/m a$ a%0Ab
no-line-starts-after-empty-line Multiline search/m ^a %0A%0Aa
line-ends-before-carriage-return Multiline search/m a$ a%0D%0A
repeated-dot-ignores-dot-all DotAll match/s .* %0A
multiline-sets-dot-all Multiline match/m . %0A
scoped-flag-leaks InlineFlags match (?i:a)a aA
flag-cannot-be-turned-off InlineFlags match/i (?-i:a) A
leading-flag-stops-at-branch InlineFlags match (?i)a|b B
text-end-skips-line-feed TextAnchor search a\Z a%0A
text-start-is-caret TextAnchor search/m \Aa %0Aa
offsets-count-bytes Unicode find a %C3%A9a
offsets-count-surrogates Unicode find a %F0%90%90%A8a
dot-takes-half-a-pair Unicode match . %F0%90%90%A8
range-stops-at-pairs Unicode match [a-%F0%90%90%A8] %F0%90%90%A8
first-of-three-bytes-is-lost Unicode match . %E0%A0%80
last-of-three-bytes-is-a-pair Unicode match . %EF%BF%BF
repeat-takes-last-byte Unicode match %C3%A9* %C3%A9%C3%A9
folds-only-ascii UnicodeCase match/i %C3%A9 %C3%89
folds-no-third-case UnicodeCase match/i %CF%83 %CF%82
folds-only-equal-lengths UnicodeCase match/i %E2%B1%A5 %C8%BA
folds-no-pairs UnicodeCase match/i %F0%90%90%A8 %F0%90%90%80
boundary-is-of-ascii UnicodeWord search \b %C3%A9
digit-is-of-ascii UnicodeWord match \d %D9%A3
word-has-no-pairs UnicodeWord match \w %F0%90%90%A8
negated-property-in-set-is-plain Property match [a\P{L}] 0
property-has-no-pairs Property match \p{L} %F0%90%90%A8
letter-lacks-other-letters Property match \p{L} %E4%B8%AD
find-all-steps FindAll find-all a*? a
find-all-slices FindAll find-all ^a aa
find-all-drops-last-empty FindAll find-all a* b
find-all-skips-after-match FindAll find-all a aa
offset-slices Offset find-from ^a aa
""".strip().splitlines()]
