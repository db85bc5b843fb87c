#include "harness/run/suite_run.h"

#include <fmt/format.h>

#include "harness/compare/as_typed.h"
#include "harness/suites/saved_case_judge.h"
#include "harness/tester/steering.h"

namespace rxcheck {
namespace {

// The file's own text, if the target surely reads it as it was meant. Otherwise empty.
std::string textToSend(const SavedCase& saved, const Target& target) {
  if (saved.isPosix()) return readsPosixText(target, saved) ? saved.text : "";
  if (std::holds_alternative<SyntaxError>(saved.expected)) return readsText(target.profile) ? saved.text : "";
  if (!saved.pattern) return "";
  const std::optional<TypedText> typed = typedFor(target.profile, saved.text, Dialect::Pcre, *saved.pattern);
  return typed && typed->reading == saved.pattern && typed->doubt.empty() ? saved.text : "";
}

// Other engines' tests have small cases that are meant to exhaust a backtracker, so only POSIX's must be
// answered.
bool isTooSlow(const Failure& failure, const SavedCase& saved) {
  return failure.exhausted && !(saved.isPosix() && isSmall(failure.pattern, failure.subject));
}

Feature blameFor(const Failure& failure, const SavedCase& saved, const Profile& profile) {
  if (!saved.isPosix() && std::holds_alternative<SyntaxError>(saved.expected)) return Feature::Syntax;
  if (!saved.isPosix()) return mostSuspect(profile.asDeclared(failure.features()));
  if (failure.mismatch > Mismatch::WrongSpan) return Feature::Groups;
  return failure.mismatch == Mismatch::WrongSpan ? Feature::Span : featureOf(coreOp(profile));
}

// `text` is what the target was sent, as for judgeSavedCase().
Finding findingFor(Failure failure, const SavedCase& saved, const std::string& text, const Target& target,
                   const TargetArguments& arguments) {
  failure.detail = "by the answer in " + saved.place;
  // A malformation round an empty pattern is text that is sent as it is.
  Failure asTyped = failure;
  static_cast<Query&>(asTyped) = {failure.op, {}, {saved.text, "", {}}, failure.flags, failure.replacement};
  // Stored baselines know a finding by its id, so this choice of what the id is made from must stay.
  const bool isKnownByText =
      saved.isPosix()
          ? readsPosixText(target, saved)
          : (target.profile.isBuiltIn && !failure.features().hasAny(kCalls | kRawText)) || !saved.pattern;
  Finding finding = findingOf({isKnownByText ? asTyped : failure}, target, arguments);
  if (!text.empty() && !isKnownByText) {
    finding.pattern = text;
    finding.reproducer = findingOf({asTyped}, target, arguments).reproducer;
  }
  finding.blame = blameFor(failure, saved, target.profile);
  finding.replay = fmt::format("{} --cases 0 --corpus {}", runLine(arguments),
                               shellQuoted(saved.place.substr(0, saved.place.rfind(':'))));
  return finding;
}

// Returns whether it was judged to be right.
bool runCase(const SavedCase& saved, Run& run, Respellings& respellings, TargetReport& report) {
  const Target& target = run.tester.target();
  const std::string text = textToSend(saved, target);
  const auto [skipReason, asked, failure] = judgeSavedCase(saved, text, target, run.tester.session());
  const auto idOf = [&](const Case& question) {
    return findingFor({question, {.fromSuite = true}}, saved, text, target, run.options.arguments).id;
  };
  const bool isSlow = failure && isTooSlow(*failure, saved) && !run.wasRight(idOf(*failure));
  const std::string reason = isSlow ? "it is too slow" : skipReason;
  if (reason.empty() && text.empty() && readsText(target.profile)) {
    const std::string sent = asked.at(0).text(target.profile.dialect);
    if (sent != saved.text) respellings.add(saved.place, sent);
  }
  if (saved.guards && (failure || !reason.empty())) {
    report.corpus.skippedFor["it is under a probe that did not pass"] += 1 + *saved.guards;
  } else if (!reason.empty()) {
    ++report.corpus.skippedFor[reason];
  } else if (failure) {
    ++report.corpus.failed;
    report.raw.faults.push_back(findingFor(*failure, saved, text, target, run.options.arguments));
  } else {
    ++report.corpus.passed;
    for (const Case& question : asked) report.outcomes.savedCases.insert(idOf(question));
  }
  return reason.empty() && !failure;
}

}  // namespace

TargetReport runSuite(Run& run) {
  const Suite& suite = run.options.suite;
  TargetReport report;
  Respellings respellings;
  run.tester.guard([&] {
    for (size_t index = 0; index < suite.size(); ++index) {
      if (!runCase(suite[index], run, respellings, report)) index += suite[index].guards.value_or(0);
    }
  });
  report.checks = report.corpus.passed + report.corpus.failed;
  respellings.addNoteTo(report);
  return report;
}

}  // namespace rxcheck
