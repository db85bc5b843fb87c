#include "regex/parser/variants.h"

#include <algorithm>
#include <array>

#include "regex/text/chars.h"

namespace rxcheck {
namespace {

struct VariantRow {
  Variant variant;
  std::string_view what;
  std::string_view knownIn;  // the modes that read it as the parser does
};

using enum Variant;

constexpr auto kVariants = std::to_array<VariantRow>({
    {StackedRepeat, "a repeat of a repeat, as in a**", "rust onig"},
    {RepeatedAssertion, "a repeat of an assertion, as in ^*", ""},
    {SplitRepeat, "a comment or a space inside a repeat", "pcre2 perl"},
    {PaddedCount, "a count with a leading zero",
     "pcre2 python java ecma c++ ecma-u rust onig onig-perl icu boost posix gnu"},
    {ReversedCount, "counts in the wrong order, as in a{2,1}",
     "pcre2 python java ecma c++ ecma-u re2 rust icu boost posix gnu"},
    {BareBrace, "a { that opens no count", "pcre2 python ecma re2"},
    {BareCloser, "a } or ] that closes nothing",
     "pcre2 perl python java ecma re2 rust onig onig-perl posix gnu"},
    {NeedlessEscape, "an escape before a plain sign",
     "pcre2 perl python java ecma c++ re2 onig onig-perl icu boost"},
    {UnusualEscape, "an escape that few engines have", ""},
    {PerlInPosix, "Perl's syntax in a POSIX pattern", ""},
    {GnuInPosix, "GNU's additions to POSIX", "gnu"},
    {LazyInPosix, "a ? after a repeat", "posix"},
    {BracedHex, R"(\x{61})", "pcre2 perl java re2 rust onig-perl icu boost"},
    {HighHex, R"(a code from \x80 to \xff)", "pcre2 perl python java ecma ecma-u re2 rust icu"},
    {BracedUnicode, R"(\u{61})", "ecma-u rust"},
    {SurrogatePair, "a surrogate pair", "ecma-u java"},
    {Octal, "a code in octal", "pcre2 perl python ecma re2 onig onig-perl"},
    {Control, R"(\cA)", "pcre2 perl java ecma c++ ecma-u onig onig-perl icu boost"},
    {SmallControl, R"(\ca)", "pcre2 perl ecma c++ ecma-u onig onig-perl icu boost"},
    {LetterEscape, R"(\a, \e, \u or \U)",
     "pcre2 perl python java ecma c++ ecma-u re2 rust onig onig-perl icu boost"},
    {Backspace, R"([\b])", "pcre2 perl python ecma c++ ecma-u onig onig-perl"},
    {SpaceClass, R"(\h, \v or \N)", "pcre2 perl python java ecma c++ ecma-u re2 rust onig icu"},
    {VeryEnd, R"(\z)", "pcre2 perl java re2 rust onig onig-perl icu boost"},
    {Comment, "(?#comment)", "pcre2 perl python onig onig-perl icu boost"},
    {Quoting, R"(\Q...\E)", "pcre2 java re2 icu"},
    {UnusualQuoting, R"(\Q or \E that is empty, alone, repeated or in a set)", "pcre2"},
    {LeadingFlags, "flags with no group, as in (?i)",
     "pcre2 perl python java re2 rust onig onig-perl icu boost"},
    {MidwayFlags, "flags that change midway", "pcre2 perl java re2 rust icu boost"},
    {ResetFlags, "(?^)", "pcre2 perl"},
    {UnusualFlags, "a flag that is repeated, or a - with none after it", ""},
    {ModeFlag, "a flag other than i, m and s", "pcre2 perl python java re2 rust onig onig-perl icu boost"},
    {AngleName, "(?<name>)", "pcre2 perl java ecma ecma-u onig-perl icu boost"},
    {PythonName, "(?P<name>)", "pcre2 perl python re2 rust"},
    {UnderscoreInName, "_ in a name", "pcre2 perl python ecma ecma-u re2 rust onig-perl boost"},
    {UnusualName, "a name that is repeated, quoted or not a word", ""},
    {PythonReference, "(?P=name)", "pcre2 perl python"},
    {PerlReference, "this way to refer to a group", "pcre2"},
    {PosixClass, "[[:alpha:]]", "pcre2 perl re2 rust onig onig-perl icu boost posix gnu"},
    {PerlClass, "[[:^alpha:]], [[:word:]] or [[:ascii:]]", "re2 rust"},
    {LeadingCloser, "] first in a set", "pcre2 perl python java re2 rust onig onig-perl boost posix gnu"},
    {DashAfterClass, "- beside a class in a set", "perl ecma"},
    {DashAfterRange, "- after a range", "pcre2 perl python ecma c++ ecma-u re2"},
    {MisplacedClass, "[: [. or [= outside a class", "python ecma ecma-u"},
    {Category, R"(\p{Lu})", "pcre2 perl java ecma-u re2 rust onig onig-perl icu"},
    {UnbracedCategory, R"(\pL)", "pcre2 perl java re2 rust"},
    {BareScript, R"(\p{Greek})", "pcre2 perl re2 rust onig onig-perl icu"},
    {PrefixedScript, R"(\p{sc=Greek})", "perl java ecma-u rust icu"},
    {OtherProperty, "this name of a property", ""},
});

}  // namespace

bool looksLikeBracketTerm(std::string_view set) {
  const std::string_view inside = set.substr(std::min<size_t>(set.size(), set.starts_with("[^") ? 2 : 1));
  return inside.size() > 2 && contains(":.=", inside[0]) && inside[inside.size() - 2] == inside[0];
}

std::string unknownVariant(const Variants& variants, std::string_view mode) {
  for (const VariantRow& row : kVariants) {
    if (!variants.contains(row.variant)) continue;
    if (mode.empty() || std::ranges::count(split(row.knownIn, ' '), mode) == 0) return std::string(row.what);
  }
  return "";
}

}  // namespace rxcheck
