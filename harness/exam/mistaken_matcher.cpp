#include "harness/exam/mistaken_matcher.h"

#include <algorithm>

#include "regex/backtracking/backtracker.h"
#include "regex/syntax/references.h"
#include "support/text/strings.h"

namespace rxcheck {
namespace {

constexpr size_t kStepsToPredict = 20'000;

}  // namespace

MistakenMatcher::MistakenMatcher(const Query& query)
    : pattern(query.pattern),
      flags(query.flags),
      triesLaterStarts(searches(query.op)),
      mayEndEarly(searches(query.op)) {}

std::vector<std::optional<bool>> MistakenMatcher::answers(const std::vector<std::string>& subjects) const {
  std::vector<std::optional<bool>> all(subjects.size(), always);
  const std::optional<Regex> numbered = pattern && !always ? renumbered(*pattern) : std::nullopt;
  if (!numbered) return all;
  const Meaning meaning = Meaning::withoutCaptures(resolved(*numbered, flags));
  for (size_t i = 0; i < subjects.size(); ++i) {
    CodePoints text = decoded(trimsSubject ? trimmed(subjects[i]) : subjects[i] + appended);
    if (keepsFirstWord) text = text.substr(0, text.find(' '));
    text.erase(0, droppedFirst);
    text.resize(text.size() - std::min(droppedLast, text.size()));
    const size_t starts =
        std::min(text.size() + (triesTheEnd ? 1 : 0), triesLaterStarts ? SIZE_MAX : firstStart + 1);
    try {
      Backtracker backtracker(meaning, {}, text, {kStepsToPredict});
      bool matches = false;
      for (size_t start = firstStart; start < starts && !matches; ++start) {
        matches = backtracker.matchFrom(start, [&](size_t end) {
          return (mayEndEarly || end == text.size()) && (mayBeEmpty || end > start);
        });
      }
      all[i] = (matches && !(skipsEmptySubject && subjects[i].empty())) != inverts;
    } catch (const OverBudget&) {
      continue;
    }
  }
  return all;
}

}  // namespace rxcheck
