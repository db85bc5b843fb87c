#include "generators/listed/malformed.h"

#include <fmt/format.h>

#include <algorithm>

#include "regex/parser/parse.h"
#include "regex/screen/screen.h"

namespace rxcheck {
namespace {

// POSIX lets such a range match nothing (XBD 9.3.5).
bool mayTakeReversedRange(const Profile& profile) { return !profile.isBuiltIn && isPosix(profile.dialect); }

}  // namespace

std::vector<Malformation> malformationsFor(const Profile& profile) {
  using enum Feature;
  std::string letters = profile.letters();
  std::erase_if(letters, [](char c) { return isSpecial(c) || contains("-:=", c); });
  if (letters.empty()) return {};
  const std::string a = letters.substr(0, 1);
  const auto [low, high] = std::minmax({letters[0], letters[std::min<size_t>(1, letters.size() - 1)]});
  const std::string reversed = {high, '-', low};

  std::vector<Malformation> malformations = {
      {"(", "", {Parens}},
      {"", "(" + a, {Parens}},
      {"((", ")", {Parens}},
      {"(" + a + "|", a, {Parens, Alt}},
      {"(", "\\)", {Parens, Escape}},
      {"(", "[)]", {Parens, Set, Escape}},
      {"[", "", {Set}},
      {"(", "[" + a + ")", {Parens, Set}},
      {"", "\\", {Escape}},
      {"", R"(\\\)", {Escape}},
      {"", a + "{2,1}", {Rep}},
      {a + "{1,0}", "", {Rep}},
      {"", a + "{10,9}", {Rep}},
      {"(" + a, "){3,2}", {Parens, Rep}},
      {"", fmt::format("[{}]", reversed), {Range}},
      {fmt::format("[^{}]", reversed), "", {Range, NegSet}},
      {"", fmt::format("[{}{}]", a, reversed), {Range, Set}},
      {"", "[[:foo:]]", {Class}},
      {"[[:alph:]]", "", {Class}},
  };
  // A set cut short at each place, as every step in reading one can run past the end. `from` skips the
  // beginnings that an earlier set has.
  const auto cutShort = [&](const std::string& set, size_t from, Features needs) {
    for (size_t size = from; size < set.size(); ++size)
      malformations.push_back({"", set.substr(0, size), needs});
  };
  cutShort("[" + a + "]", 1, {Set});
  cutShort("[^" + a + "]", 2, {NegSet});
  cutShort(fmt::format("[{}-{}]", low, high), 3, {Range});
  cutShort("[]" + a + "]", 2, {Set, Escape});
  cutShort("[[:alpha:]]", 2, {Class});
  std::erase_if(malformations, [&](const Malformation& malformation) {
    const bool isReversed =
        (malformation.before + malformation.after).find(reversed + ']') != std::string::npos;
    return !profile.allowed().hasAll(malformation.needs) || (isReversed && mayTakeReversedRange(profile));
  });
  return malformations;
}

Query malformedQuery(const std::string& text, const Profile& profile) {
  Query best{Op::Parse, {}, {text, "", {}}};
  std::pair least(true, SIZE_MAX);
  std::vector<Malformation> malformations = malformationsFor(profile);
  std::ranges::copy(malformationsFor(Profile{{.features = kRegexFeatures, .isBuiltIn = true}}),
                    std::back_inserter(malformations));
  for (const Malformation& malformation : malformations) {
    const size_t added = malformation.before.size() + malformation.after.size();
    if (added > text.size() || !text.starts_with(malformation.before) || !text.ends_with(malformation.after))
      continue;
    const std::string inner = text.substr(malformation.before.size(), text.size() - added);
    const std::optional<Regex> pattern = inner.empty() ? Regex() : tryParse(inner, profile.dialect);
    if (!pattern) continue;
    const Query reading{Op::Parse, profile.asRead(*pattern), malformation};
    const std::pair rank(!objectionTo(reading, profile).empty(), inner.size());
    if (reading.text(profile.dialect) == text && rank < least)
      std::tie(best, least) = std::pair(reading, rank);
  }
  return best;
}

bool isMalformed(const Query& query, const Profile& profile) {
  const std::string text = query.text(profile.dialect);
  if (text.size() > profile.maxPattern || query.pattern.features().has(Feature::Void)) return false;
  try {
    parse(text, profile.dialect);
    return false;
  } catch (const ParseError& error) {
    // To a matcher with no classes, and to most of Perl's family, [[:] is a set of two characters.
    const bool mayBeText = (error.kind == Refusal::UnclosedClass && !isPosix(textDialect(profile.dialect))) ||
                           ((error.kind == Refusal::UnclosedClass || error.kind == Refusal::UnknownClass) &&
                            !profile.features.has(Feature::Class));
    return error.everyEngineRefuses() && !mayBeText &&
           (error.kind != Refusal::ReversedRange || !mayTakeReversedRange(profile));
  }
}

}  // namespace rxcheck
