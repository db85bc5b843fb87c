"""Each fault, the feature to blame, and a case that shows it, with %XX as in the protocol. Model-labelled.

A row has the name, the op, the pattern, the subject, the right answer and, for replace, the template.
"" is an empty field. The right answers were worked out by hand, so that they also check the correct engine.
"""

from typing import NamedTuple


class Fault(NamedTuple):
    blame: str
    name: str
    op: str
    pattern: str
    subject: str
    right: str
    template: str | None = None

    @property
    def request(self) -> list[str]:
        return [self.op, self.pattern, *([] if self.template is None else [self.template]), self.subject]


BYTES = r"""
nul-ends-subject search/b a %00a 1
nul-ends-literal-pattern search/b a%00 a 0
byte-ff-is-end-of-file search/b a %FFa 1
range-ends-are-signed match/b [a-%80] b 1
range-loses-byte-ff match/b [%80-%FF] %FF 1
negated-set-stops-at-127 match/b [^a] %80 1
negated-shorthand-in-set-stops-at-127 match/b [\W] %80 1
high-literal-folds-case match/ib %E9 %C9 0
high-set-folds-case match/ib [%E9] %C9 0
case-table-has-128-entries match/ib a %E1 0
word-has-latin-1-letters match/b \w %E9 0
boundary-sees-latin-1-letters search/b \b %E9 0
space-has-no-break-space match/b \s %A0 0
byte-85-starts-line search/mb ^a %85a 0
dot-takes-utf8-sequence match/b . %C3%A9 0
hex-escape-is-encoded match/b \xe9 %E9 1
byte-scan-skips-continuations search/b %80 a%80 1
byte-step-skips-continuations find-all/b a* b%80 0,0%201,1%202,2
skip-table-index-is-signed search/b %E9ab a%E9ab 1
byte-template-is-encoded replace/b a a %E9 %E9
"""

INVALID_UTF8 = r"""
overlong-pair-is-decoded match . %C1%A1 0
overlong-triple-is-decoded match . %E0%81%A1 0
overlong-four-is-decoded match . %F0%80%81%A1 0
overlong-nul-is-decoded match . %C0%80 0
surrogate-is-decoded match . %ED%A0%80 0
surrogate-pair-is-joined match . %ED%A0%80%ED%B0%80 0
beyond-unicode-is-one-character match . %F4%90%80%80 0
five-bytes-are-one-character match . %F8%88%80%80%80 0
last-of-four-is-unchecked search a %F0%9F%98a 1
lead-byte-swallows-neighbour search a %C3a 1
truncated-sequence-is-one-stray match . %E2%82 0
truncated-end-is-dropped match a a%C3 0
continuation-run-is-one-stray match . %80%80 0
continuation-joins-wide-character match . %C3%A9%80 0
stray-ends-subject search a %FFa 1
stray-is-latin-1 match %C3%A9 %E9 0
offsets-count-replacement find a %FFa 1,2
negated-set-refuses-stray match [^a] %FF 1
stray-is-word-for-boundary search a\b a%FF 1
lookbehind-cannot-cross-stray search (?<=.)a %80a 1
literal-scan-misses-stray search %EF%BF%BD %FF 1
scan-skips-stray-continuation search [^a] a%80 1
scan-trusts-lead-byte search a %E2a 1
"""

REPLACE = rf"""
replace-steps-after-empty replace |a a --- -
replace-drops-empty-after-match replace a* a -- -
replace-skips-empty-at-end replace $ a a- -
replace-steps-by-byte replace a* %C3%A9 -%C3%A9- -
replace-slices-subject replace ^a aa -a -
replace-keeps-one-character-behind replace (?<=aa)a aaaa aa-- -
replace-stops-after-caret replace ^a|b ab -- -
replace-literal-minds-case replace/i a A - -
replace-keeps-earlier-groups replace (a)|b ab a $1
literal-pattern-copies-template replace a a a $&
reference-has-one-digit replace ()()()()()()()()()(a) a a $10
reference-always-has-two-digits replace (a) a a0 $10
last-two-digit-group-is-refused replace ()()()()()()()()()(a) a a $10
braces-are-stripped-first replace (a)()()()()()()()()() a a0 ${{1}}0
doubled-sign-is-read-first replace (a) a $1 $$1
missing-group-is-empty replace a a $1 $1
unset-group-is-left-as-text replace (a)|b b - -$1
groups-end-at-first-unset replace (a)|(b) b b $2
names-are-numbered-apart replace (a)(?P<n>b) ab b ${{n}}
group-is-clipped-to-match replace (?=(a)) a aa $1
group-text-is-unescaped replace .+ $$ $$ $&
before-starts-at-last-match replace a aa a $`
after-counts-characters replace a %C3%A9a %C3%A9 $'
nul-ends-template replace a a %00b %00b
flags-are-taken-for-count replace/i a aaa --- -
empty-result-means-no-match replace a a "" ""
match-list-holds-32 replace a {"a" * 33} {"-" * 33} -
buffer-grows-once replace a {"a" * 13} {"-" * 65} -----
"""

SPLIT = rf"""
split-steps-after-empty split |a a ;;;;
split-drops-empty-after-match split a* a ;;;
split-skips-empty-at-end split $ a a;;
split-steps-by-utf16 split a* %F0%9F%98%80 ;%F0%9F%98%80;;
split-slices-subject split ^a aa ;a;
split-keeps-one-character-behind split (?<=aa)a aaaa aa;;;
split-stops-after-caret split ^a|b ab ;;;
split-literal-minds-case split/i a A ;;
split-keeps-earlier-groups split (a)|b ab ;a;;;;
empty-match-never-cuts split \b a ;a;;
empty-match-at-start-does-not-cut split ^ a ;a;
last-empty-piece-is-dropped split a a ;;
empty-subject-has-no-piece split a "" ;
lone-dot-is-literal split . a ;;
lone-space-takes-runs split %20 %20%20 ;;;
literal-separators-overlap split aa aaa ;a;
unset-group-is-no-piece split (a)|b b ;;;
empty-group-is-no-piece split a() a ;;;
last-unset-groups-are-no-pieces split (a)|(b) a ;a;;;
only-nine-groups-are-pieces split ()()()()()()()()()(a) a ;;;;;;;;;;a;;
empty-match-gives-no-groups split (^) a ;;a;
groups-come-in-closing-order split ((a)b) ab ;ab;a;;
next-piece-starts-after-last-group split (a)b ab ;a;;
nul-ends-piece split a %00 %00;
piece-list-holds-20 split a {"a" * 20} {";" * 21}
"""

PREFIX = rf"""
any-live-thread-is-enough prefix ab^ a 0
whole-match-is-no-prefix prefix a a 1
text-after-match-is-ignored prefix a ab 0
empty-subject-is-always-prefix prefix a^ "" 0
empty-set-is-live prefix a[^\s\S] a 0
same-first-character-commits prefix ab|acd ac 1
last-lazy-repeat-takes-least prefix a*? a 1
group-count-has-no-maximum prefix (a){{2}} aaa 0
large-count-is-a-loop prefix a{{17}} {"a" * 18} 0
zero-count-is-optional prefix a{{0}} a 0
literal-prefix-minds-case prefix/i ab A 1
literal-compares-shorter-length prefix ab abc 0
nul-ends-prefix prefix a %00 0
extension-is-at-most-8 prefix a{{10}} a 1
extension-is-only-ascii prefix a%C3%A9 a 1
set-is-tried-by-first-member prefix a\B[-b] a 1
boundary-takes-end-for-final prefix a\Bb a 1
boundary-past-end-always-holds prefix ab\bc a 0
added-line-feed-starts-no-line prefix/m a\n^ a 1
added-text-starts-afresh prefix a^b a 0
dollar-at-end-lets-text-follow prefix a$b a 0
dollar-forbids-added-line-feed prefix a$\n a 1
dollar-forgets-line-feed-was-final prefix $\na %0A 0
"""

TABLES = {"Bytes": BYTES, "InvalidUtf8": INVALID_UTF8, "Replace": REPLACE, "Split": SPLIT, "Prefix": PREFIX}
FAULTS = [Fault(blame, *("" if field == '""' else field for field in row.split()))
          for blame, table in TABLES.items() for row in table.strip().splitlines()]
