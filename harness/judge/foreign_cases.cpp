#include "harness/judge/foreign_cases.h"

#include <algorithm>
#include <utility>

#include "regex/screen/screen.h"
#include "regex/syntax/walk.h"

namespace rxcheck {

std::string objectionToForeign(const Case& question, const Profile& profile) {
  if (const Features missing = question.features() - profile.allowed(); !missing.empty())
    return "needs " + join(namesOf(missing), ", ");
  if (profile.isBuiltIn) return "";
  if (std::string objection = objectionTo(question, profile); !objection.empty()) return objection;
  if (std::string objection = Screen(question, profile).objectionToSubject(question.subject);
      !objection.empty())
    return objection;
  const std::vector<bool> defined = profile.definedSpans(question.pattern);
  const bool hidesSome = profile.without.has(Feature::EmptySpan) && mayMatchNothing(question.pattern);
  const bool mayLoseGroups = question.op == Op::Groups &&
                             (!profile.flavor.keepsSkippedGroup || !profile.flavor.keepsGroupOfOtherBranch ||
                              std::ranges::count(defined, false) > 0);
  return finds(question.op) && (!defined[0] || hidesSome || mayLoseGroups) ? "its spans are left open" : "";
}

Spans inCharacters(Spans spans, Units units, CodePointView subject) {
  const auto converted = [&](int offset) {
    size_t at = 0;
    for (size_t passed = 0; at <= subject.size() && std::cmp_not_equal(passed, offset); ++at)
      passed += lengthIn(units, subject.substr(at, 1));
    return offset < 0 ? offset : static_cast<int>(at);
  };
  for (Span& span : spans) span = {converted(span.start), converted(span.end)};
  return spans;
}

}  // namespace rxcheck
