"""Each fault, the feature to blame, and a case that shows it; its subject may be empty. Model-labelled."""

from real_text.catalogue import Fault

FAULTS = [Fault(*(line + " ").split(" ")[:5]) for line in r"""
lookahead-consumes Lookahead match (?=a)a a
lookahead-fails-at-the-end Lookahead match a(?!a) a
lookahead-loses-groups Lookahead find (?=(a)) a
lookahead-is-gone-back-into Lookahead match (?=(a|))\1a a
negative-lookahead-leaks-groups Lookahead find (?!(a))|a a
lookahead-hides-what-is-before Lookahead match a(?=^)a aa
abandoned-lookahead-keeps-groups Lookahead find (?=(a))b|a a
lookahead-remembered-in-loop Lookahead match ((?=a).)* ab
nested-negation-is-lost Lookahead match (?!(?!a))a a
lookbehind-fails-at-the-start Lookbehind match (?<!a)a a
lookbehind-is-reversed Lookbehind match ab(?<=ab) ab
lookbehind-stops-at-search-start Lookbehind search (?<=a) a
lookbehind-hides-what-is-after Lookbehind match a(?<=$)a aa
lookbehind-ignores-counts Lookbehind match aa(?<=a{2}) aa
lookbehind-minds-case Lookbehind match/i a(?<=a) A
lookbehind-tries-shortest-only LongLookbehind match aa(?<=b|aa) aa
lookbehind-need-not-end-here LongLookbehind match ab(?<=a|aa) ab
lookbehind-needs-room-for-longest LongLookbehind match a(?<=a|aa) a
unset-group-matches-nothing Backref match (a)*\1
copy-of-nothing-fails Backref match (a*)\1
copy-minds-case Backref match/i (a)\1 aA
copy-matches-group-again Backref match (a|b)\1 ab
copy-compares-first-character Backref match (aa)\1 aaab
copy-may-run-off-the-end Backref match (a)\1 a
copy-reads-first-round Backref match (a|b)*\1 abb
name-reads-first-group Backref match (a)(?<n>b)\k<n> abb
groups-from-nine-are-lost Backref match ()()()()()()()()(a)\9 aa
atomic-is-plain Atomic match (?>a*)a a
atomic-takes-longest Atomic match (?>a|aa) aa
abandoned-atomic-keeps-groups Atomic find (?>(a))b|a a
atomic-cuts-outer-choices Atomic match (?>a)b|a a
atomic-captures Atomic find (?>a)(a) aa
possessive-option-gives-back Possessive match a?+a a
possessive-count-has-no-limit Possessive match a{1,2}+ aaa
possessive-keeps-part-of-a-round Possessive match (aa)*+ a
possessive-plus-may-be-empty Possessive match a++
empty-group-counts-as-unset Conditional match ()(?(1)a) a
failed-yes-tries-no Conditional match (a)(?(1)a|b) ab
missing-no-branch-fails Conditional match (a)*(?(1)a)
condition-reads-first-group Conditional match (a)(b)*(?(2)a) a
call-is-atomic Recursion match (a*)(?1)a a
call-keeps-groups Recursion find (a)(?1) aa
call-copies-text Recursion match (a|b)(?1) ab
calls-nest-three-deep Recursion match (a(?1)*b) aaaaabbbbb
call-hides-outer-groups Recursion match (a)(\1)(?2) aaa
""".strip().splitlines()]
