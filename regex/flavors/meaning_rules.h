#pragma once

// The rules for what a pattern matches, once it has been read.

#include "regex/flavors/rule_values.h"

namespace rxcheck {

// clang-format off
inline constexpr auto kMeaningRules = std::to_array<Rule>({
    {"spans", "longest first ecma",
     "Which match is chosen: the longest, or the first by the pattern's order. With ecma, an optional round may "
     "not be empty.", {{{"a|ab", "ab"}, {"(|a)?", "a"}}}},
    {"empty-round", "ends-loop ends-unbounded fails ends-at-minimum",
     "A round that takes nothing: if it is optional, it ends the loop; if no more are required, it ends a loop "
     "with no upper count; if it is optional, it fails; or if no more are required, it ends any loop.",
     {{{"(|a){0,2}b", "ab"}, {"(a*)*", "b"}, {"(|a){1,2}b", "ab"}}}},
    {"skipped-group", "unset kept", "An optional group that an earlier round set and the last did not.",
     {{{"(a(b)?)+", "aba"}}}},
    {"other-branch-group", "unset kept", "A group that an earlier round set in another branch.",
     {{{"((a)|b)+", "ab"}}}},
    {"basic-stale-reference", "fails matches",
     "In bre, a back-reference to a group that only an earlier round set. Where it may match, it is not judged.",
     {{{R"(\(a\(b\)*\)*\2)", "abab"}}}},
    {"unset-reference", "fails empty", "A back-reference to a group that is not set.", {{{R"((a)?b\1)", "b"}}}},
    {"lookbehind-direction", "forwards backwards", "The order in which a lookbehind is matched.",
     {{{"(?<=(.){2})c", "abc"}}}},
    {"negative-look-group", "unset leaks", "A group inside a negative lookaround. One that leaks is not judged.",
     {{{"(?!(a)x)a", "ab"}}}},
    {"group-after-call", "restored kept", "A group that a call sets. One that is kept is not judged.",
     {{{"(a|b)(?1)", "ab"}, {R"((a|b)\g<1>)", "ab"}}}},
    {"possessive-rounds", "together each",
     "Whether r{2}+ is (?>r{2}), or commits to each round; that is not judged.", {{{"(?:a|ab){2}+", "aba"}}}},
    {"after-empty", "retry step drop step-or-drop",
     "After an empty match, find-all tries there for a longer one, steps a character, or steps and also drops an "
     "empty match that touches the one before.", {{{"a*", "ab"}, {"|a", "a"}}}, {}, "find-all"},
    {"step-unit", "character utf16", "What find-all steps by. A step into a character is not judged.",
     {{{"a*", "😀"}}}, {}, "find-all"},

    {"line-ends", "lf with-separators with-next-line",
     "What ends a line: LF; also CR, U+2028 and U+2029; or also U+0085, with CR LF as one.",
     {{{".", "\r\u0085a"}}}},
    {"unclear-line-ends", "none controls separators",
     "Characters that the documents leave in doubt as line ends: CR, VT and FF; or CR, FF and those beyond ASCII.",
     {{{".", "\v"}, {".", "\u2028"}}}},
    {"dot", "any not-line-end", "What . takes. With any, the flag m takes LF from . and from negated sets.",
     {{{".", "\na"}}}},
    {"dollar", "end before-final-newline each-line", "Where $ holds. With each-line, ^ goes by lines too.",
     {{{"a$", "a\na\n"}}}},
    {"line-start-at-end", "holds fails", "Under the flag m, ^ after a final line end.", {{{"\n^", "a\n"}}}, {},
     "find/m"},
    {"line-start-in-empty", "holds fails", "Under the flag m, ^ in the empty subject.", {{{"^", ""}}}, {}, "find/m"},
    {"anchor-at-newline", "fails holds",
     "Without the flag m, an anchor beside a line feed that the pattern takes. Where it holds, it is not judged.",
     {{{"a$\n", "a\n"}}}},
    {"non-boundary-in-empty", "holds fails", R"(\B in the empty subject.)", {{{R"(\B)", ""}}}},

    {"non-boundary-in-character", "fails holds",
     R"(\B between the bytes or units of one character. Where it may hold, it is not judged.)",
     {{{R"(\B)", "a😀a"}}}},
    {"astral", "character two-units",
     "A character beyond U+FFFF. As two units of UTF-16 it is not judged.", {{{"^.$", "😀"}}}},
    {"words", "ascii unicode",
     R"(Whether \d, \s, \w and \b are Unicode's. Where it is open, they are for a target that declares UnicodeWord.)",
     {{{R"(\w)", "éa"}}}},
    {"boundary-words", "as-words unicode", R"(Whether \b is Unicode's even where \w is not; that is not judged.)",
     {{{R"(a\b)", "aé"}}}},
    {"unicode-word", "standard alphanumeric with-marks",
     R"(Unicode's \w: that of UTS #18; letters, numbers and _; or those, non-spacing marks and connectors.)",
     {{{R"(\w)", "\u0301²"}, {R"(\w)", "²\u0301"}}}},
    {"ascii-space", "standard without-vt with-wide",
     R"(The \s of ASCII: with VT, without it, or also with Unicode's spaces and U+FEFF.)",
     {{{R"(\s)", "\v\u00a0 "}, {R"(\s)", "\u00a0 "}}}},
    {"unicode-space", "standard with-separators with-180e",
     R"(Unicode's \s: White_Space; also U+001C to U+001F; or also U+180E.)", {{{R"(\s)", "\x1c\u180e "}}}},
    {"wide-classes", "as-words ascii unicode",
     "Whether [[:alpha:]] goes beyond ASCII. If so, what it takes there is not judged.", {{{"[[:alpha:]]", "éa"}}}},
    {"punct-class", "with-symbols without-symbols", "Whether Unicode's [[:punct:]] takes $, + and their kin.",
     {{{"[[:punct:]]", "$!"}}}},
    {"case", "ascii simple upper two-cases with-dotless full",
     "Which letters are alike: only ASCII's; by simple folding; by their capitals, and never ASCII with the rest; "
     "only upper and lower; also i with İ and ı; or also ß with ss. The last three are judged only where they "
     "agree with simple folding.", {{{"é", "É"}, {"k", "\u212ak"}, {"i", "ıi"}, {"s", "ßs"}}}, {}, "find/i"},
    {"folded-range", "members ends", "Ignoring case in a range: by its members, or by its ends; that is not judged.",
     {{{"[Z-a]", "A"}}}, {}, "find/i"},
    {"folded-class", "before-negation after-negation", "When a negated class or a nested set ignores case.",
     {{{"[[:^upper:]]", "a1"}}}, {}, "find/i"},
    {"folded-class-length", "one several",
     "Ignoring case, whether a class that has ß also takes ss. Where it may, that is not judged.",
     {{{"^[[:alpha:]]$", "ss"}}}, {}, "find/i"},
    {"folded-property", "members unchanged", R"(Ignoring case in \p{Lu}.)", {{{R"(\p{Lu})", "aA"}}}, {}, "find/i"},
    {"script-extensions", "none taken", "Whether a script also takes the characters that it shares with others.",
     {{{R"(\p{Greek})", "\u0342α"}}}},
});
// clang-format on

}  // namespace rxcheck
