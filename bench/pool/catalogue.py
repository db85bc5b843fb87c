"""Every fault: how hard it should be to find, the engine it runs on, its blame, and a smallest witness.

A name begins with its area, and its hook is the has("NAME") in the code. Levels are estimates, made with no
knowledge of how rxcheck generates cases. Where a witness needs several features and none of them fails alone,
the blame is the one whose code holds the slip. A size limit's witness is the smallest of its plainest shape.
"""

from typing import NamedTuple

EASY, MODERATE, SUBTLE = "easy", "moderate", "subtle"
NFA, BACKTRACK, DERIVATIVE = "nfa", "backtrack", "derivative"


class Fault(NamedTuple):
    name: str
    level: str
    engine: str
    blame: str
    op: str
    pattern: str
    subject: str

    @property
    def area(self) -> str:
        return self.name.partition("-")[0]


FAULTS = (
    Fault("parser-unclosed-paren-accepted", EASY, NFA, "Parsing", "parse", "(", ""),
    Fault("parser-trailing-backslash-crashes", EASY, DERIVATIVE, "Parsing", "parse", "\\", ""),
    Fault("parser-range-excludes-end", EASY, NFA, "Range", "match", "[a-a]", "a"),
    Fault("parser-open-count-is-exact", EASY, DERIVATIVE, "Rep", "match", "a{0,}", "a"),
    Fault("parser-escaped-dot-is-any", EASY, NFA, "Escape", "match", r"\.", "a"),
    Fault("parser-reversed-count-accepted", MODERATE, NFA, "Parsing", "parse", "a{1,0}", ""),
    Fault("parser-unknown-class-accepted", MODERATE, DERIVATIVE, "Parsing", "parse", "[[:a:]]", ""),
    Fault("parser-backslash-escapes-in-set", MODERATE, NFA, "Escape", "match", r"[\]", "\\"),
    Fault("parser-count-digits-reversed", MODERATE, DERIVATIVE, "Rep", "match", "a{10}", "a"),
    Fault("parser-dollar-literal-unless-last", MODERATE, NFA, "InnerAnchor", "match", "$$", ""),
    Fault("parser-caret-negates-anywhere-in-set", SUBTLE, DERIVATIVE, "Escape", "match", "[a^]", "a"),
    Fault("parser-punct-lacks-backtick", SUBTLE, NFA, "Class", "match", "[[:punct:]]", "`"),
    Fault("parser-class-overwrites-earlier-members", SUBTLE, DERIVATIVE, "Class", "match",
          "[a[:digit:]]", "a"),
    Fault("parser-escaped-backslash-escapes-next", SUBTLE, NFA, "Escape", "match", r"\\*", ""),

    Fault("printer-alt-in-seq-bare", EASY, NFA, "Parsing", "parse", "a(a|a)", "a"),
    Fault("printer-seq-under-postfix-bare", EASY, DERIVATIVE, "Parsing", "parse", "(aa)*", ""),
    Fault("printer-negation-dropped", EASY, NFA, "Parsing", "parse", "[^a]", "a"),
    Fault("printer-open-count-loses-comma", EASY, DERIVATIVE, "Parsing", "parse", "a{0,}", "a"),
    Fault("printer-empty-prints-nothing", MODERATE, NFA, "Parsing", "parse", "()*", ""),
    # The language is right, but printing never settles.
    Fault("printer-branches-reversed", MODERATE, DERIVATIVE, "Parsing", "parse", "a|b", ""),
    Fault("printer-dollar-unescaped", MODERATE, NFA, "Parsing", "parse", r"\$", ""),
    Fault("printer-dash-sorted-into-set", SUBTLE, DERIVATIVE, "Parsing", "parse", "[+a-]", "A"),

    Fault("simplifier-does-nothing", EASY, NFA, "Simplify", "simplify", "a|a", ""),
    Fault("simplifier-empty-branch-dropped", EASY, DERIVATIVE, "Simplify", "simplify", "a|", ""),
    Fault("simplifier-twin-factors-merged", EASY, NFA, "Simplify", "simplify", "aa", "a"),
    # Hangs.
    Fault("simplifier-rules-undo-each-other", EASY, DERIVATIVE, "Simplify", "simplify", "a+", ""),
    Fault("simplifier-opt-of-plus-is-plus", MODERATE, NFA, "Simplify", "simplify", "(a+)?", ""),
    Fault("simplifier-partly-starred-seq-becomes-alt", MODERATE, DERIVATIVE, "Simplify", "simplify",
          "(a*b)*", "a"),
    Fault("simplifier-factoring-loses-empty-tail", MODERATE, NFA, "Simplify", "simplify", "a|aa", "a"),
    Fault("simplifier-equality-ignores-max", SUBTLE, DERIVATIVE, "Simplify", "simplify", "a{2}|a{2,}", "aaa"),
    Fault("simplifier-equality-ignores-order", SUBTLE, NFA, "Simplify", "simplify", "ab|ba", "ba"),
    Fault("simplifier-equality-ignores-length", SUBTLE, DERIVATIVE, "Simplify", "simplify", "aa|aaa", "aaa"),
    Fault("simplifier-nested-counts-multiplied", SUBTLE, NFA, "Simplify", "simplify", "(a{2}){0,1}", "a"),
    Fault("simplifier-negated-sets-united", SUBTLE, DERIVATIVE, "Simplify", "simplify", "[^a]|[^b]", "a"),
    Fault("simplifier-assertion-counts-as-nullable", SUBTLE, NFA, "Simplify", "simplify", r"(\b)?", ""),

    Fault("nfa-plus-is-star", EASY, NFA, "Many", "match", "a+", ""),
    Fault("nfa-rep-max-off-by-one", EASY, NFA, "Rep", "match", "a{0,1}", "aa"),
    Fault("nfa-accepts-a-prefix", EASY, NFA, "Match", "match", "a", "aa"),
    Fault("nfa-zero-count-crashes", EASY, NFA, "Rep", "match", "a{0}", ""),
    Fault("nfa-closure-hangs-on-empty-loop", MODERATE, NFA, "Match", "match", "(a*)*", ""),
    Fault("nfa-star-loops-on-shared-state", MODERATE, NFA, "Match", "match", "a*|b", "ab"),
    Fault("nfa-open-count-needs-one-round", MODERATE, NFA, "Rep", "match", "a{0,}", ""),
    Fault("nfa-dot-skips-space", MODERATE, NFA, "Any", "match", ".", " "),
    # Only after the subject "a" in the same request.
    Fault("nfa-states-kept-between-subjects", MODERATE, NFA, "Match", "match", "a", ""),
    Fault("nfa-equal-stars-share-states", SUBTLE, NFA, "Match", "match", "a*aa*", ""),
    Fault("nfa-negated-set-lacks-tilde", SUBTLE, NFA, "NegSet", "match", "[^a]", "~"),
    Fault("nfa-letter-e-means-epsilon", SUBTLE, NFA, "Match", "match", "E", ""),

    Fault("backtrack-star-never-gives-back", EASY, BACKTRACK, "Match", "match", "a*a", "a"),
    Fault("backtrack-opt-never-gives-back", EASY, BACKTRACK, "Opt", "match", "a?a", "a"),
    Fault("backtrack-and-ignores-ends", EASY, BACKTRACK, "And", "match", "a*&a", "aa"),
    Fault("backtrack-not-skips-empty-match", EASY, BACKTRACK, "Not", "match", "a!", ""),
    # Crashes.
    Fault("backtrack-negated-set-reads-past-end", EASY, BACKTRACK, "NegSet", "match", "[^a]", ""),
    Fault("backtrack-alt-commits-to-first-branch", MODERATE, BACKTRACK, "Match", "match", "a|aa", "aa"),
    Fault("backtrack-required-round-must-consume", MODERATE, BACKTRACK, "Rep", "match", "(){1}", ""),
    Fault("backtrack-count-not-restored", SUBTLE, BACKTRACK, "Rep", "match", "(a|a){2}", "a"),
    Fault("backtrack-shortcut-ignores-skippable-follower", SUBTLE, BACKTRACK, "Match", "match", "a*b*a", "a"),
    Fault("backtrack-and-tries-one-end", SUBTLE, BACKTRACK, "And", "match", "(a*&a*)a", "a"),

    Fault("derivative-seq-ignores-nullable-head", EASY, DERIVATIVE, "Match", "match", "a*a", "a"),
    Fault("derivative-and-nullable-if-either", EASY, DERIVATIVE, "And", "match", "a&a*", ""),
    Fault("derivative-not-of-void-is-void", EASY, DERIVATIVE, "Not", "match", "a!", "b"),
    Fault("derivative-plus-never-nullable", MODERATE, DERIVATIVE, "Many", "match", "()+", ""),
    Fault("derivative-adjacent-stars-merged", MODERATE, DERIVATIVE, "Match", "match", "a*b*", "ab"),
    Fault("derivative-empty-absorbs-and", MODERATE, DERIVATIVE, "And", "match", "a&aa", "a"),
    Fault("derivative-duplicates-ignore-counts", SUBTLE, DERIVATIVE, "Rep", "match", "a{1}|a{2}", "aa"),
    Fault("derivative-rep-forgets-empty-rounds", SUBTLE, DERIVATIVE, "Rep", "match", "(^|a){2}", "a"),
    Fault("derivative-cache-folds-case", SUBTLE, DERIVATIVE, "Match", "match", "a*", "aaA"),

    Fault("search-skips-end-position", EASY, NFA, "Search", "search", "a*", ""),
    Fault("search-skips-first-position", EASY, DERIVATIVE, "Search", "search", "a", "a"),
    Fault("search-slices-subject", EASY, NFA, "Search", "search", "^a", "ba"),
    Fault("search-resumes-after-partial-match", MODERATE, DERIVATIVE, "Search", "search", "aab", "aaab"),
    Fault("search-prefix-includes-starred-letter", MODERATE, NFA, "Search", "search", "a*", ""),
    Fault("search-non-boundary-only-inside-words", MODERATE, DERIVATIVE, "NonBoundary", "match", r"\B ", " "),
    Fault("search-boundary-needs-two-neighbours", MODERATE, NFA, "Boundary", "match", r"\ba", "a"),
    Fault("search-caret-anchors-every-branch", SUBTLE, DERIVATIVE, "Search", "search", "^a|a", "ba"),
    Fault("search-boundary-forgets-underscore", SUBTLE, NFA, "Boundary", "match", r"\b_", "_"),

    Fault("line-empty-subject-lost", EASY, NFA, "Match", "match", "a", ""),
    Fault("line-subject-trailing-space-stripped", EASY, DERIVATIVE, "Match", "match", "a", "a "),
    Fault("line-pattern-stripped", MODERATE, NFA, "Match", "match", " ", ""),
    Fault("line-hash-starts-comment", MODERATE, DERIVATIVE, "Match", "match", "#", ""),
    # Crashes.
    Fault("line-reply-used-as-format", MODERATE, NFA, "Parsing", "parse", "%", ""),
    Fault("line-subject-unquoted", SUBTLE, DERIVATIVE, "Match", "match", "a", '"a"'),
    # Only after an earlier request with the pattern "A".
    Fault("line-cache-key-folds-case", SUBTLE, NFA, "Match", "match", "a", "a"),

    Fault("limit-set-members-8", MODERATE, NFA, "Set", "match", "[abcdefghi]", "i"),
    Fault("limit-branches-16", MODERATE, DERIVATIVE, "Match", "match", "a|" * 16 + "b", "b"),
    Fault("limit-nfa-states-64", MODERATE, NFA, "Match", "match", "a" * 64, "a" * 64),
    Fault("limit-backtrack-steps-256", MODERATE, BACKTRACK, "Match", "match", "a*", "a" * 256),
    Fault("limit-compared-operands-8", SUBTLE, NFA, "Simplify", "simplify",
          "aaaaaaaaa|aaaaaaaab", "aaaaaaaab"),
    Fault("limit-nesting-32", SUBTLE, NFA, "Match", "match", "(" * 33 + "a*" + ")*" * 33, ""),
    Fault("limit-derivative-cache-32", SUBTLE, DERIVATIVE, "Match", "match", "a" * 34, "a" * 34),
    Fault("limit-search-starts-64", SUBTLE, NFA, "Search", "search", "a", "b" * 64 + "a"),
    Fault("limit-star-rounds-100", SUBTLE, BACKTRACK, "Match", "match", "a*", "a" * 101),
    Fault("limit-printed-text-100", SUBTLE, NFA, "Parsing", "parse", "a" * 101, "a" * 100),
    Fault("limit-pattern-128", SUBTLE, DERIVATIVE, "Match", "match", "a" * 129, "a" * 128),
    Fault("limit-count-128", SUBTLE, DERIVATIVE, "Rep", "match", "a{128}", ""),
    Fault("limit-subject-256", SUBTLE, NFA, "Match", "match", "a*", "a" * 256 + "b"),
)
