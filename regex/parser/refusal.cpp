#include "regex/parser/refusal.h"

#include <fmt/format.h>

#include <array>

#include "support/text/code_points.h"
#include "support/text/strings.h"

namespace rxcheck {
namespace {

struct RefusalRow {
  std::string_view name;
  std::string_view problem;
};

// In the order of the enum.
constexpr auto kRefusals = std::to_array<RefusalRow>({
    {"unread", "rxcheck does not read this"},
    {"unclosed-group", "unclosed ("},
    {"unclosed-set", "unclosed ["},
    {"unclosed-class", "unclosed [:"},
    {"trailing-backslash", "trailing \\"},
    {"reversed-count", "the counts are in the wrong order"},
    {"reversed-range", "reversed range"},
    {"unknown-class", "unknown class"},
    {"unmatched-closer", "unmatched )"},
    {"nothing-to-repeat", "a repeat has nothing before it"},
    {"stacked-repeat", "a repeat follows a repeat"},
    {"repeated-assertion", "this assertion cannot be repeated"},
    {"malformed-count", "expected a count, as in {2}, {2,} or {2,3}"},
    {"large-count", "the count is too large"},
    {"empty-branch", "an empty branch"},
    {"unknown-group", "this flavor has no such group"},
    {"malformed-name", "expected the name of a group"},
    {"repeated-name", "two groups have this name"},
    {"malformed-flags", "expected a flag"},
    {"misplaced-flags", "these flags must come first, or have a group"},
    {"lookbehind-length", "a lookbehind cannot have these lengths"},
    {"malformed-condition", "expected a condition"},
    {"malformed-reference", "expected the name or the number of a group"},
    {"missing-group", "there is no such group"},
    {"misplaced-reference", "the reference is before the end of its group, or in another branch"},
    {"unknown-escape", "unknown escape"},
    {"malformed-code", "expected the code of a character"},
    {"unknown-property", "unknown property"},
    {"malformed-range", "a range needs a character at each end"},
    {"misplaced-class", "a class goes in a set, as in [[:space:]]"},
    {"malformed-set", "this cannot stand here in a set"},
});
static_assert(kRefusals.size() == static_cast<size_t>(Refusal::MalformedSet) + 1);

std::string_view problemOf(Refusal kind, std::string_view given) {
  return given.empty() ? kRefusals.at(static_cast<size_t>(kind)).problem : given;
}

std::string pointAt(std::string_view text, size_t offset, bool isCertain, std::string_view problem) {
  constexpr size_t kContext = 40;
  size_t start = offset > kContext ? offset - kContext : 0;
  while (start < offset && !startsCharacter(text[start])) ++start;
  const std::string before = visible(text.substr(start, offset - start)).insert(0, start > 0 ? "..." : "");
  return fmt::format("{}: {} at column {}\n  {}{}\n  {}^",
                     isCertain ? "malformed pattern" : "pattern not judged", problem,
                     lengthOf(text.substr(0, offset)) + 1, before,
                     visible(clipped(text.substr(offset), kContext)), std::string(lengthOf(before), ' '));
}

}  // namespace

std::string_view nameOf(Refusal kind) { return kRefusals.at(static_cast<size_t>(kind)).name; }

ParseError::ParseError(std::string_view text, size_t offset, Refusal kind, std::string_view problem,
                       const std::string& doubt)
    : Error(pointAt(text, offset, kind != Refusal::Unread && doubt.empty(), problemOf(kind, problem))),
      kind(kind),
      problem(problemOf(kind, problem)),
      column(lengthOf(text.substr(0, offset)) + 1),
      doubt(doubt) {}

std::string ParseError::summary() const { return fmt::format("{} at column {}", problem, column); }

}  // namespace rxcheck
