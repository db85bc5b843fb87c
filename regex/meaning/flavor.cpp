#include "regex/meaning/flavor.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>

#include "regex/limits/error.h"
#include "regex/text/strings.h"

namespace rxcheck {
namespace {

using enum Dialect;

using enum AfterEmpty;
using Words = LetterRules::Words;
using EmptyRound = Backtracking::EmptyRound;
using Lengths = AcceptedSyntax::Lookbehind;
using References = AcceptedSyntax::References;

constexpr std::array kRetries = {Retry};
constexpr std::array kSteps = {Step};
constexpr std::array kDrops = {Drop};
constexpr std::array kStepsOrDrops = {Drop, Step};
constexpr std::array kAnyWay = {Retry, Step, Drop};

constexpr LineRules kPerlLines = {{.startsLineAtEnd = false}};
constexpr LineRules kPlainLines = {.dollar = Form::End};

constexpr Flavor posix(std::string_view name) {
  return {.name = name, .letters = {.foldsThirdCases = false, .hasWideRanges = false}, .afterEmpty = kAnyWay};
}

constexpr Flavor likePerl(std::string_view name, LineRules lines, LetterRules letters,
                          std::span<const AfterEmpty> afterEmpty, Spellings spellings, ParserQuirks quirks,
                          AcceptedSyntax accepts = {}) {
  return {name,    "",         Pcre,  SpanRule::First, true,   true, lines,
          letters, afterEmpty, false, spellings,       quirks, {},   accepts};
}

template <typename Change>
constexpr Flavor but(Flavor flavor, Change change) {
  change(flavor);
  return flavor;
}

constexpr Flavor kPerl = but(likePerl("perl", kPerlLines, {}, kRetries, {},
                                      {"0AEHNPQVZacehopvz", "imsxnu", "imsxnu", true, false, false, true},
                                      {.leaksFromNegativeLook = true}),
                             [](Flavor& f) { f.keepsSkippedGroup = false; });  // pcre2compat(3)
constexpr Flavor kPython = likePerl("python", {.capitalZ = Form::TextEnd}, {}, kRetries,
                                    {Form::PythonNamed, Coding::Utf16, Coding::Utf32, "", false},
                                    {.escapes = "0AUZauvz",
                                     .typedFlags = "imsxau",
                                     .meantFlags = "imsxau",
                                     .readsClasses = false,
                                     .hasOpenMinimum = true,
                                     .lacks = {Feature::Recursion}},
                                    {.references = References::Ended, .commitsEachRound = true});
constexpr Flavor kJava =
    likePerl("java", {{LineEnds::Java, false, false}}, {Words::Either}, kSteps, {.scriptPrefix = "sc="},
             {.escapes = "0AEHPQVZacehpuvz",
              .typedFlags = "imsxuU",
              .meantFlags = "imsx-u",
              .hasSetOperators = true,
              .skipsSpacesInSets = true,
              .lacks = {Feature::Conditional, Feature::Recursion}},
             {.lookbehind = Lengths::Bounded, .leaksFromNegativeLook = true, .commitsEachRound = true});
constexpr Flavor kPcre2 = but(likePerl("pcre2", kPerlLines, {.words = Words::Either, .foldsSimply = true},
                                       kAnyWay, {}, {"0AEHNPQVZacehopvz", "imsxnU", "imsxnU"}),
                              [](Flavor& f) { f.backtracking.emptyRound = EmptyRound::EndsUnbounded; });
constexpr Flavor kOnig = likePerl("onig-perl", kPerlLines, {}, kSteps, {.setsFlagsAnywhere = false},
                                  {.escapes = "0AEPQZacepz", .typedFlags = "imsx", .meantFlags = "imsx"},
                                  {.references = References::Later, .keepsGroupsOfCall = true});
constexpr Flavor kRust = likePerl("rust", kPlainLines, {.foldsSimply = true}, kDrops, {Form::PythonNamed},
                                  {.escapes = "APUapuvz",
                                   .typedFlags = "imsxUuR",
                                   .meantFlags = "imsxUuR",
                                   .hasSetOperators = true,
                                   .skipsSpacesInSets = true,
                                   .hasPossessive = false,
                                   .hasWordEdges = true,
                                   .lacks = kBeyondRegular - Features{Feature::Possessive}});

// The rows of one name are in the order of their versions.
constexpr auto kFlavors =
    std::to_array<Flavor>(
        {
            posix("posix"),
            but(posix("gnu"), [](Flavor& f) { f.quirks.hasQuoteAnchors = true; }),
            kPcre2,
            but(kPcre2,
                [](Flavor& f) {
                  f.since = "10.43";
                  f.quirks.hasOpenMinimum = true;
                  f.accepts.lookbehind = Lengths::Bounded;
                }),
            kPerl,
            but(kPerl,
                [](Flavor& f) {  // perl5300delta
                  f.since = "5.30";
                  f.accepts.lookbehind = Lengths::Bounded;
                }),
            but(kPerl,
                [](Flavor& f) {  // perl5380delta
                  f.since = "5.38";
                  f.keepsGroupOfOtherBranch = false;
                  f.accepts.lookbehind = Lengths::Bounded;
                }),
            but(kPython,
                [](Flavor& f) {
                  f.quirks.hasPossessive = false;
                  f.accepts.findsNonBoundaryInEmpty = false;
                  f.afterEmpty = kAnyWay;  // it changed in 3.7
                }),
            but(kPython,
                [](Flavor& f) {
                  f.since = "3.11";
                  f.accepts.findsNonBoundaryInEmpty = false;
                }),
            but(kPython, [](Flavor& f) { f.since = "3.14"; }),
            but(kJava, [](Flavor& f) { f.stepsIntoPairs = true; }),
            {.name = "ecma",
             .dialect = Ecma,
             .spans = SpanRule::Ecma,
             .lines = {.conventions = {LineEnds::Ecma}, .dollar = Form::End},
             .letters = {.words = Words::Ascii, .foldsSimply = true},
             .afterEmpty = kSteps,
             .spellings = {Form::Named, Coding::Utf16, Coding::UnicodeBraced, "sc=", false},
             .quirks = kEcmaQuirks,
             .backtracking = {EmptyRound::Fails, true, true, true},
             .accepts = {.lookbehind = Lengths::Any}},
            likePerl("re2", kPlainLines, {.words = Words::Ascii, .foldsSimply = true}, kStepsOrDrops,
                     {Form::PythonNamed},
                     {.escapes = "0AEPQapvz",
                      .typedFlags = "imsU",
                      .meantFlags = "imsU",
                      .hasPossessive = false,
                      .lacks = kBeyondRegular}),
            but(kRust, [](Flavor& f) { f.quirks.hasWordEdges = false; }),
            but(kRust, [](Flavor& f) { f.since = "1.10"; }),
            // Oniguruma in its own syntax, which is Ruby's.
            but(kOnig,
                [](Flavor& f) {
                  f.name = "onig";
                  f.lines.isAlwaysMultiline = true;
                  f.spellings.call = Form::RubyCall;
                  f.quirks = {.escapes = "0APZacepuvz",
                              .typedFlags = "imx",
                              .meantFlags = "isx",
                              .hasSetOperators = true,
                              .hasOpenMinimum = true,
                              .stacksOnCounts = true};
                }),
            kOnig,
            likePerl("icu", {.conventions = {LineEnds::Java, false}, .unclear = U"\r\v\f"}, {}, kSteps, {},
                     {.escapes = "0AEHPQUVZacehpuvz",
                      .typedFlags = "imsx",
                      .meantFlags = "imsx",
                      .hasSetOperators = true,
                      .skipsSpacesInSets = true,
                      .lacks = {Feature::Conditional, Feature::Recursion}},
                     {.lookbehind = Lengths::Bounded}),
            likePerl(
                "boost", {.dollar = Form::End, .unclear = U"\r\f\x85\u2028\u2029"}, {Words::Either}, kRetries,
                {},
                {.escapes = "0AEHQVacehvz",
                 .typedFlags = "imsx",
                 .meantFlags = "imsx",
                 .hasWordEdges = true,
                 .hasQuoteAnchors = true},
                {.references = References::Ended, .readsTwoDigits = false, .leaksFromNegativeLook = true}),
        });

constexpr auto kAliases =
    std::to_array<std::pair<std::string_view, std::string_view>>({{"go", "re2"},
                                                                  {"ruby", "onig"},
                                                                  {"javascript", "ecma"},
                                                                  {"js", "ecma"},
                                                                  {"ecmascript", "ecma"},
                                                                  {"pcre", "pcre2"}});

std::vector<int> numbersIn(std::string_view version) {
  std::vector<int> numbers;
  const char* at = std::ranges::find_if(version, isDigit);
  for (int number = 0; at != version.end() && isDigit(*at);) {
    at = std::from_chars(at, version.end(), number).ptr;
    numbers.push_back(number);
    if (at != version.end() && *at == '.') ++at;
  }
  return numbers;
}

}  // namespace

std::span<const Flavor> flavors() { return kFlavors; }

const Flavor& flavorOf(std::string_view name, std::string_view version) {
  if (const size_t at = name.find('@'); at != std::string_view::npos) {
    if (numbersIn(name.substr(at)).empty())
      throw Error(fmt::format("a version such as 3.11 must follow the @ of {}", inQuotes(clipped(name, 40))));
    return flavorOf(name.substr(0, at), name.substr(at + 1));
  }
  for (const auto& [alias, meant] : kAliases) {
    if (lowercase(name) == alias) name = meant;
  }
  std::vector<std::string> names;
  for (const Flavor& flavor : kFlavors) {
    if (flavor.since.empty()) names.emplace_back(flavor.name);
  }
  const std::string& known = names[lookUp("flavor", name, names)];
  return *std::find_if(kFlavors.rbegin(), kFlavors.rend(), [&](const Flavor& flavor) {
    return flavor.name == known && (numbersIn(version).empty() || !isVersionBefore(version, flavor.since));
  });
}

Flavor usualFlavorOf(Dialect dialect) {
  static const std::array kUsual = {flavorOf("posix"), flavorOf("posix"), flavorOf("pcre2"),
                                    flavorOf("ecma")};
  Flavor usual = kUsual.at(static_cast<size_t>(textDialect(dialect)));
  if (usual.letters.words == Words::Unicode) usual.letters.words = Words::Either;
  usual.quirks = syntaxOf(dialect).quirks;
  usual.dialect = textDialect(dialect);
  usual.name = "";
  return usual;
}

Syntax Flavor::syntax() const {
  Syntax own = syntaxOf(dialect);
  own.quirks = quirks;
  return own;
}

AfterEmpty parseAfterEmpty(std::string_view name) {
  return static_cast<AfterEmpty>(lookUp("way after an empty match", name, {"retry", "step", "drop"}));
}

bool isVersionBefore(std::string_view version, std::string_view other) {
  return std::ranges::lexicographical_compare(numbersIn(version), numbersIn(other));
}

}  // namespace rxcheck
