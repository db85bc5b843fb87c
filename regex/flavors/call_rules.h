#pragma once

// The rules for Replace, Split and Prefix, and for subjects that are not text. A case that depends on a rule
// whose value is `unknown` is not judged.

#include <array>

#include "regex/flavors/rule_values.h"

namespace rxcheck {

// clang-format off
inline constexpr auto kCallRules = std::to_array<Rule>({
    {"template-sign", "unknown dollar backslash",
     "The sign that starts a reference in a template. The other rules for templates write it as $.",
     {{{"(a)", "ba", "<$1>"}, {"(a)", "ba", R"(<\1>)"}}}, {}, "replace"},
    {"template-digits", "one up-to-two two-if-group all word",
     "How much after the sign is the group's number: one digit; up to two; two if there is such a group; "
     "every digit; or the whole word, so that $1x names the group 1x.",
     {{{"(a)", "a", "<$12>"}, {"(a)", "a", "<$1x>"}, {"(a)()()()()()()()()(b)", "ab", "<$10><$100>"},
       {"(a)", "a", R"(<\12>)"}, {"(a)()()()()()()()()(b)", "ab", R"(<\10>)"}, {"(a)", "a", "<$2>"}}},
     {}, "replace"},
    {"template-zero", "unknown text match", "What $0 stands for.",
     {{{"a", "ba", "<$0>"}, {"a", "ba", R"(<\0>)"}}}, {}, "replace"},
    {"template-braces", "unknown text number", "Whether ${1} is a group by its number.",
     {{{"(a)", "ba", "<${1}0>"}}}, {}, "replace"},
    {"template-name", "unknown braces braces-or-bare angle plus g k",
     R"(A group by its name: ${n}; that or $n; $<n>; $+{n}; \g<n>, which also takes a number; or \k<n>.)",
     {{{"(?<n>a)", "ba", "<${n}>"}, {"(?<n>a)", "ba", "<$n>"}, {"(?<n>a)", "ba", "<$<n>>"},
       {"(?<n>a)", "ba", "<$+{n}>"}, {"(a)", "ba", R"(<\g<1>>)"}, {"(?<n>a)", "ba", R"(<\k<n>>)"}}}, {}, "replace"},
    {"template-match", "unknown taken", "Whether $& is the whole match.",
     {{{"a", "ba", "<$&>"}, {"a", "ba", R"(<\&>)"}}}, {}, "replace"},
    {"template-sides", "unknown subject since-match",
     "$' is all that follows the match. $` is all that is before it, or only back to the match before.",
     {{{"a", "bacad", "<$`>"}, {"a", "bacad", R"(<\`>)"}}}, {}, "replace"},
    {"template-escape", "unknown doubled backslash both",
     R"(How the sign is written as text: twice, as in $$; after a backslash, as in \$; or in both ways.)",
     {{{"a", "ba", "<$$>"}, {"a", "ba", R"(<\$>)"}, {"a", "ba", R"(<\\>)"}}}, {}, "replace"},
    {"template-missing", "unknown empty text", "A reference to a group that the pattern does not have.",
     {{{"a", "ba", "<$3>"}, {"a", "ba", R"(<\3>)"}}}, {}, "replace"},
    {"template-unset", "unknown empty", "A reference to a group that took no part in the match.",
     {{{"(a)|b", "ab", "<$1>"}, {"(a)|b", "ab", R"(<\1>)"}}}, {}, "replace"},
    {"replace-after-empty", "as-find-all retry step drop",
     "How replace goes on after an empty match. The rule after-empty explains the ways.",
     {{{"a*", "ab", "-"}, {"|a", "a", "-"}}}, {}, "replace"},

    {"split-groups", "unknown none all set-only", "Which groups of each match are pieces too.",
     {{{"(-)|(=)", "a-b=c"}}}, {}, "split"},
    {"split-after-empty", "unknown as-find-all drop advance",
     "Which empty matches cut: those of find-all; none that touches the match before; or each match must end "
     "after the start of its piece, and the pattern backtracks to make it so.",
     {{{"-*", "a-b"}, {"|-", "a-b"}}}, {}, "split"},
    {"split-at-edges", "both end neither", "At which edges of the subject an empty match cuts.",
     {{{R"(\b)", "ab"}}}, {}, "split"},
    {"split-trailing", "unknown kept dropped last-dropped", "Empty pieces at the end.",
     {{{"-", "a--"}}}, {}, "split"},
    {"split-empty-subject", "unknown by-matches one-piece no-piece no-piece-if-matched",
     "The pieces of the empty subject: as for any other; always one; none; or none if the pattern matches it.",
     {{{"-", ""}, {"-*", ""}}}, {}, "split"},
    {"split-at-caret", "as-written each-line", "Whether ^ by itself cuts at each line; that is not judged.",
     {{{"^", "a\nb"}}}, {}, "split"},

    {"prefix", "exact maybe",
     "Whether a yes to prefix is sure. With maybe, only a wrong no is a fault, and the empty subject is not asked.",
     {{{"a$b", "a"}}}, {}, "prefix"},

    {"invalid-utf8", "unknown replaced unmatched mostly-unmatched surrogates",
     "A subject that is not UTF-8. Each stray byte is taken for U+FFFD; or nothing matches one; or nothing does "
     "unless it has the shape of UTF-8, as an overlong form has; or the engine's text can hold no such byte, but "
     "a lone surrogate is a character.",
     {{{"a.b", "\xff-a\xff" "b"}, {"a.b", "a\xe0\x80\x80" "b"}, {"a.b", "-\xed\xa0\x80-a\xed\xb0\x80" "b"},
       {"a[^b]", "\xff" "ac"}}}},
    {"byte-case", "ascii latin-1", "Which bytes have another case under the flag b. Latin-1's are not judged.",
     {{{"\xe9", "\xc9"}}}, {}, "find/ib"},
    {"byte-range", "unsigned signed", "How the ends of a range of bytes compare. With signed, a range across 0x80 is not judged.",
     {{{"[a-\xff]", "\x80"}}}, {}, "find/b"},
});
// clang-format on

}  // namespace rxcheck
