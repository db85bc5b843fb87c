#include "harness/tables/table_asker.h"

#include <algorithm>

namespace rxcheck {
namespace {

constexpr size_t kLongestRun = 250;
constexpr size_t kCharactersInARequest = 20'000;
constexpr size_t kSubjectsInARequest = 2'000;

}  // namespace

CodePoints membersOf(const CharSet& set) {
  CodePoints members;
  for (const auto& [low, high] : set.intervals()) {
    for (CodePoint c = low; c <= high; ++c) members += c;
  }
  return members;
}

TableAsker::TableAsker(Tester& tester)
    : tester_(tester),
      profile_(withoutDefaultLimit(tester.profile())),
      op_(profile_.features.has(Feature::Search) ? Op::Search : Op::Span) {}

bool TableAsker::maySend(const Regex& pattern, Flags flags) const {
  return mayAsk({op_, profile_.asRead(pattern), {}, flags}, profile_);
}

std::optional<std::vector<bool>> TableAsker::search(const Regex& pattern, Flags flags,
                                                    const std::vector<std::string>& subjects) {
  if (tester_.shouldStop() || !maySend(pattern, flags)) return std::nullopt;
  const Answer answer =
      tester_.session().ask({op_, profile_.asRead(pattern), "", subjects, flags}, Patience::kFull);
  if (answer.outcome != Answer::Outcome::Ok) return std::nullopt;
  checks_ += subjects.size();
  return answer.matches;
}

std::optional<CodePoints> TableAsker::inRunsOtherThan(bool expected, const Regex& pattern, Flags flags,
                                                      CodePointView among, size_t runLength) {
  CodePoints wrong;
  const size_t step =
      std::min(kCharactersInARequest, kSubjectsInARequest * runLength) / runLength * runLength;
  for (size_t first = 0; first < among.size(); first += step) {
    const CodePointView part = among.substr(first, step);
    std::vector<std::string> subjects;
    for (size_t at = 0; at < part.size(); at += runLength)
      subjects.push_back(encoded(part.substr(at, runLength)));
    const std::optional<std::vector<bool>> found = search(pattern, flags, subjects);
    if (!found) return std::nullopt;
    for (size_t run = 0; run < subjects.size(); ++run) {
      if ((*found)[run] != expected) wrong += part.substr(run * runLength, runLength);
    }
  }
  return wrong;
}

bool TableAsker::findsNone(const Regex& leaf, Flags flags, CodePointView among) {
  return inRunsOtherThan(false, leaf, flags, among, std::min(kLongestRun, profile_.maxSubject)) ==
         CodePoints();
}

std::optional<CodePoints> TableAsker::foundBy(const Regex& leaf, Flags flags, CodePointView among) {
  std::optional<CodePoints> found =
      inRunsOtherThan(false, leaf, flags, among, std::min(kLongestRun, profile_.maxSubject));
  if (found) found = inRunsOtherThan(false, leaf, flags, *found, 1);
  unanswered_ += found ? 0 : 1;
  return found;
}

CodePoints TableAsker::missedBy(const Regex& leaf, CodePointView among) {
  const Regex whole = seq({assertion(Form::Begin), plus(leaf), assertion(Form::End)});
  const std::optional<CodePoints> suspects =
      inRunsOtherThan(true, whole, {}, among, std::min(kLongestRun, profile_.maxSubject));
  const std::optional<CodePoints> missed = inRunsOtherThan(true, leaf, {}, suspects ? *suspects : among, 1);
  unanswered_ += missed ? 0 : 1;
  return missed.value_or(U"");
}

}  // namespace rxcheck
