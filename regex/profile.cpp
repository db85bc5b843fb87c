#include "regex/profile.h"

#include <fmt/core.h>

#include <algorithm>

#include "regex/error.h"
#include "regex/print.h"
#include "regex/text.h"

namespace rxcheck {
namespace {

// POSIX defines a backslash only before a special character, which & and ! are only where declared.
bool hasDefinedSpelling(const Profile& profile, char c) {
  if (textDialect(profile.dialect) != Dialect::Ere) return true;
  return (c != '&' || profile.features.has(Feature::And)) && (c != '!' || profile.features.has(Feature::Not));
}

// GNU grep refuses [:a:] on purpose, as a likely slip for [[:a:]].
bool looksLikeClass(const Regex& node, Dialect dialect) {
  const std::string text = node.form() == Form::Bracket ? node.token(dialect) : "";
  return (text.starts_with("[:") || text.starts_with("[^:")) && text.ends_with(":]") && text.size() > 4;
}

std::string objectionToNodes(const Profile& profile, const Regex& node) {
  const auto foreign = [&profile](char c) { return c != 0 && !contains(profile.alphabet, c); };
  const auto hasForeign = [&](const BracketItem& item) { return foreign(item.low) || foreign(item.high); };
  if (foreign(node.character()) || std::ranges::any_of(node.bracket().items, hasForeign)) {
    return "the pattern is outside the alphabet";
  }
  if (!hasDefinedSpelling(profile, node.character()) || looksLikeClass(node, profile.dialect)) {
    return fmt::format("the dialect leaves {} open", node.token());
  }
  if (std::max(node.min(), node.max() == kUnbounded ? 0 : node.max()) > Profile::kMaxCount) {
    return fmt::format("a count is above {}", Profile::kMaxCount);
  }
  for (const Regex& child : node.children()) {
    if (std::string reason = objectionToNodes(profile, child); !reason.empty()) return reason;
  }
  return "";
}

}  // namespace

Features Profile::allowed() const {
  Features usable = features | (kParts - without);
  if (usable.has(Feature::InnerAnchor)) usable |= {Feature::Anchor};
  return usable;
}

std::string Profile::letters() const {
  std::string usable = alphabet;
  std::erase_if(usable, [this](char c) {
    return isSpecial(c) && !(features.has(Feature::Escape) && hasDefinedSpelling(*this, c));
  });
  return usable;
}

std::string Profile::objection(const Regex& pattern) const {
  if (const Features missing = pattern.features() - allowed(); !missing.empty()) {
    return fmt::format("needs {}", join(namesOf(missing), ", "));
  }
  const bool respelled = textDialect(dialect) != Dialect::Ere;
  if ((respelled ? print(pattern, dialect).size() : pattern.length()) > maxPattern) {
    return fmt::format("the pattern is longer than {}", maxPattern);
  }
  if (pattern.levels() > kMaxLevels) return fmt::format("the pattern has more than {} levels", kMaxLevels);
  if (!patternMayStartWithDash && print(pattern, dialect).starts_with('-'))
    return "the pattern starts with -";
  return objectionToNodes(*this, pattern);
}

std::string Profile::objection(const Regex& pattern, std::string_view subject) const {
  if (subject.size() > maxSubject) return fmt::format("the subject is longer than {}", maxSubject);
  if (subject.find_first_not_of(alphabet) != std::string_view::npos)
    return "the subject is outside the alphabet";
  if (!subjectMayStartWithDash && subject.starts_with('-')) return "the subject starts with -";
  if (!subject.empty() && subject == emptySubjectSpelling) return "the subject stands for the empty one";
  if (subject.empty() && without.has(Feature::EmptySubject)) return "needs EmptySubject";
  if (subject.empty() && without.has(Feature::EmptyNonBoundary) &&
      pattern.features().has(Feature::NonBoundary)) {
    return "needs EmptyNonBoundary";
  }
  return "";
}

std::optional<Regex> Profile::fit(const Regex& pattern) const {
  const Regex fitted =
      pattern.kind() == Kind::Alt && without.has(Feature::BareAlt) ? group(pattern) : pattern;
  if (!objection(fitted).empty()) return std::nullopt;
  return fitted;
}

void Profile::narrowAlphabet(std::string_view chars) {
  if (!std::ranges::all_of(chars, isPrintable)) {
    throw Error(fmt::format("the alphabet {} is not all printable ASCII", inQuotes(chars)));
  }
  std::erase_if(alphabet, [chars](char c) { return !contains(chars, c); });
}

}  // namespace rxcheck
