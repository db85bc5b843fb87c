#include "regex/query/open_cases.h"

#include <algorithm>

#include "regex/syntax/walk.h"

namespace rxcheck {
namespace {

// The one length of all that it matches, if there is one.
std::optional<size_t> fixedLength(const Regex& node) {
  if (node.children().empty()) return node.kind() == Kind::Chars ? 1 : 0;
  const std::optional<size_t> first = fixedLength(node.body());
  size_t total = 0;
  for (const Regex& child : node.children()) {
    const std::optional<size_t> length = &child == &node.body() ? first : fixedLength(child);
    if (!length || (node.kind() == Kind::Alt && length != first)) return std::nullopt;
    total += *length;
  }
  if (node.kind() == Kind::Repeat)
    return node.min() == node.max() ? std::optional(total * node.min()) : std::nullopt;
  return node.kind() == Kind::Alt ? first : total;
}

bool foldsOddly(const BracketItem& item) {
  const auto within = [&item](CodePoint low, CodePoint high) { return item.low >= low && item.high <= high; };
  if (item.type == BracketItem::Type::Range)
    return !within('a', 'z') && !within('A', 'Z') && !within('0', '9');
  return item.className == "upper" || item.className == "lower";
}

using Open = OpenCase::Extent;

constexpr auto kOpenCases = std::to_array<OpenCase>({
    {Open::Answer, "a count is above 255", "POSIX lets an engine stop there",
     [](const Regex& node, const Profile&) {
       return std::max(node.min(), node.max() == kUnbounded ? 0 : node.max()) > Profile::kMaxCount;
     }},
    {Open::Answer, "the pattern has more than 70 levels", "engines set their own limits",
     [](const Regex& node, const Profile&) { return node.levels() > Profile::kMaxLevels; }},
    {Open::Answer, "an escape comes before a plain character", "POSIX defines it only before a special one",
     [](const Regex& node, const Profile& profile) { return !profile.canEscape(node.character()); }},
    {Open::Answer, "a set looks like a class", "GNU grep refuses it as a likely slip",
     [](const Regex& node, const Profile& profile) {
       return node.form() == Form::Bracket && looksLikeClass(node.token(profile.dialect));
     }},
    {Open::Answer, "a shorthand is in POSIX's brackets", "a backslash is an ordinary character there",
     [](const Regex& node, const Profile& profile) {
       return std::ranges::any_of(node.bracket().items, &BracketItem::isShorthand) &&
              !node.bracket().isBareShorthand() && !syntaxOf(profile.dialect).followsPerl;
     }},
    {Open::FoldedAnswer, "a set has one letter case, or a range of mixed sorts",
     "engines fold at different steps",
     [](const Regex& node, const Profile&) { return std::ranges::any_of(node.bracket().items, foldsOddly); }},
    {Open::Spans, "a lazy repeat under the rule longest", "the two contradict each other",
     [](const Regex& node, const Profile& profile) {
       return node.isLazy() && profile.spans == SpanRule::Longest;
     }},
    {Open::Spans, "a loop whose body can match nothing, under the rule first",
     "Perl, PCRE2, Python and RE2 each leave such a loop in their own way",
     [](const Regex& node, const Profile& profile) {
       return node.max() > 1 && profile.spans == SpanRule::First && mayMatchNothing(node.body());
     }},
    {Open::Spans, "an assertion, for a target without AssertedSpan",
     "it prints the matched text and no offset",
     [](const Regex& node, const Profile& profile) {
       return node.kind() == Kind::Assert && profile.without.has(Feature::AssertedSpan);
     }},
    {Open::InnerGroups, "a loop whose rounds vary in length, under the rule longest",
     "POSIX is vague on how rounds divide",
     [](const Regex& node, const Profile& profile) {
       return node.max() > 1 && profile.spans == SpanRule::Longest && !profile.strict &&
              fixedLength(node.body()).value_or(0) == 0;
     }},
});

}  // namespace

std::span<const OpenCase> openCases() { return kOpenCases; }

const OpenCase* openCaseAt(const Regex& node, Open extent, const Profile& profile) {
  for (const OpenCase& open : kOpenCases) {
    if (open.extent == extent && open.applies(node, profile)) return &open;
  }
  return nullptr;
}

const OpenCase* openCaseIn(const Regex& pattern, Open extent, const Profile& profile) {
  const OpenCase* open = openCaseAt(pattern, extent, profile);
  for (const Regex& child : pattern.children())
    open = open != nullptr ? open : openCaseIn(child, extent, profile);
  return open;
}

}  // namespace rxcheck
