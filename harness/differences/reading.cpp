#include "harness/differences/reading.h"

#include <algorithm>

namespace rxcheck {
namespace {

constexpr size_t kMostRepairs = 50;

// An escape that cannot be read stands for any character or none, and whatever else is in the way is dropped.
Regex nearestReadable(ListedPattern listed, const Profile& profile, std::optional<Dialect> dialect) {
  for (size_t repairs = 0; repairs < kMostRepairs && !listed.text.empty(); ++repairs) {
    try {
      return readListed(listed, profile, dialect).pattern;
    } catch (const ParseError& error) {
      CodePoints text = decoded(listed.text);
      const size_t at = std::min(error.column, text.size()) - 1;
      listed.text = encoded(text[at] == '\\' ? text.replace(at, 2, U"(.?)") : text.erase(at, 1));
    }
  }
  return {};
}

}  // namespace

TypedPattern readListed(const ListedPattern& listed, const Profile& profile, std::optional<Dialect> dialect) {
  if (profile.isBuiltIn && !profile.flavor.name.empty())
    return readTyped(listed.text, {dialect, profile.flavor});
  Profile plain = profile;
  plain.features = plain.features - kOwnOperators;
  // With its dialect named, the text is not read again for a note on other readings.
  const bool isNamed = !profile.isBuiltIn && !profile.flavor.name.empty() && profile.dialect != Dialect::Tree;
  if (isNamed && isPosix(profile.dialect) == isPosix(profile.flavor.dialect)) {
    const Dialect own = isPosix(profile.dialect) ? profile.dialect : profile.flavor.dialect;
    return readTyped(listed.text, {own, profile.flavor, &plain});
  }
  return readTyped(listed.text, {.dialect = profile.isBuiltIn ? dialect : std::nullopt, .target = &plain});
}

Flavor rulesOfTarget(const Profile& profile, std::optional<Dialect> dialect) {
  Flavor rules = profile.flavorAsDeclared();
  if (rules.letters.words == LetterRules::Words::Either) rules.letters.words = LetterRules::Words::Ascii;
  if (!rules.name.empty() && profile.spans != rules.spans)
    rules = withRules(rules, "spans=" + nameOf(profile.spans));
  if (const Dialect read = profile.isBuiltIn ? dialect.value_or(rules.dialect) : profile.dialect;
      isPosix(read) && isPosix(rules.dialect))
    rules.dialect = textDialect(read);
  return rules;
}

LineReading::LineReading(const ListedPattern& listed, const Profile& profile, const Flavor& rules,
                         std::optional<Dialect> dialect)
    : flavor(rules) {
  try {
    const TypedPattern typed = readListed(listed, profile, dialect);
    pattern = typed.pattern;
    const bool hasItsSyntax =
        profile.features.has(Feature::Syntax) || profile.allowed().hasAll(pattern.features());
    // The tree of a** has a group that nobody typed, and that an engine does not report.
    const bool hasOwnGroups = isPosix(rules.dialect) && std::ranges::count(typed.typedGroups, false) > 0;
    isSure = !rules.name.empty() && typed.doubt.empty() && hasItsSyntax && !hasOwnGroups;
  } catch (const ParseError& refusal) {
    error = refusal;
    pattern = nearestReadable(listed, profile, dialect);
  }
  meant = resolved(pattern, {}, rules);
}

}  // namespace rxcheck
