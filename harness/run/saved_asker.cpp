#include "harness/run/saved_asker.h"

#include <fmt/format.h>

#include <algorithm>

#include "harness/judge/oracle.h"
#include "support/text/strings.h"

namespace rxcheck {
namespace {

bool isSentAsTyped(const Batch& batch, const UserPattern& source) {
  return source.typed && batch.pattern == source.pattern;
}

}  // namespace

std::string idOfTyped(const std::string& text, Flags flags) {
  return shortId(hashOf(text, hashOf("typed/" + flags.text())));
}

std::string listOfPlaces(const std::vector<std::string>& places) {
  constexpr size_t kLongestList = 600;
  return clipped(join(places, ", "), kLongestList);
}

std::vector<std::string> SavedAsker::run(Batch batch, const UserPattern& source) {
  const size_t before = batch.subjects.size();
  tester_.steering()->steer(batch);
  skip("it is like a case that was slow or crashed", before - batch.subjects.size());
  return count(ask(batch, source), source);
}

Observation SavedAsker::ask(const Batch& batch, const UserPattern& source) {
  const std::string text = isSentAsTyped(batch, source) && source.typed ? source.typed->text : "";
  TypedSession typed(tester_.session(), text, profile_.dialect);
  return tester_.ask(text.empty() ? tester_.session() : typed, screened(batch, profile_), Wait::Usual);
}

std::vector<std::string> SavedAsker::count(const Observation& seen, const UserPattern& source) {
  const Batch& batch = seen.batch;
  if (report_.errorOutput.empty()) report_.errorOutput = seen.verdict.errorOutput;
  std::vector<std::string> right;
  std::vector<std::string> wrong;
  for (const std::string& subject : batch.subjects) {
    const bool isWrong = printsPattern(batch.op) ? !seen.verdict.wrong.empty()
                                                 : std::ranges::count(seen.verdict.wrong, subject) > 0;
    const bool isUnanswered =
        std::ranges::count(seen.unanswered, subject) > 0 || seen.verdict.tally.checks() == 0;
    const std::string why =
        seen.verdict.unsupported ? "unsupported: " + seen.verdict.unsupported->detail : "it is too slow";
    isWrong ? wrong.push_back(subject) : isUnanswered ? skip(why) : right.push_back(subject);
  }
  report_.checks += right.size();
  report_.corpus.passed += right.size();
  if (isSentAsTyped(batch, source) && source.typed) {
    if (wrong.empty() && !right.empty())
      report_.outcomes.savedCases.insert(idOfTyped(source.typed->text, batch.flags));
    std::ranges::sort(wrong, plainer);
    for (const std::string& subject : wrong) countWrongAsTyped({batch, {subject}}, source, *source.typed);
    // Only rxcheck's own spelling can be shrunk, or steered round.
    if (wrong.empty() && !seen.isAllRight()) run_.triage.explain(tester_.ask(batch));
  } else {
    report_.checks += wrong.size();
    report_.corpus.failed += wrong.size();
    run_.triage.explain(seen);
  }
  if (run_.options.onProgress) run_.options.onProgress({0, 0, tester_.checks(), run_.triage.hasNewFault()});
  return right;
}

// A fault that rxcheck's own spelling shows too is shrunk like any other. If not, it lies in how the text
// is read, and stands as it is.
void SavedAsker::countWrongAsTyped(const Batch& one, const UserPattern& source, const TypedText& typed) {
  if (const Observation respelled = tester_.ask(one); !respelled.isAllRight())
    return void(count(respelled, {}));
  const Observation again = ask(one, source);
  if (again.verdict.wrong.empty()) return skip("it went wrong only once");
  Failure failure = again.verdict.failures.front();
  const std::string own = patternText(clipped(failure.text(profile_.dialect), kLongestInALine));
  if (!typed.doubt.empty() || (failure.kind == FindingKind::Rejected && source.mayBeRefused)) {
    const std::string reason =
        fmt::format("{}: it is right only when respelled as {}, and {}", source.place, own,
                    typed.doubt.empty() ? "the target may refuse it as typed" : typed.doubt);
    if (!report_.corpus.skippedFor.contains(reason)) noteRespelled(source.place, failure);
    return skip(reason);
  }

  if (!isConfirmed(failure, profile_.rules())) return skip("no second matcher could confirm its answer");
  ++report_.checks;
  ++report_.corpus.failed;
  const std::string id = idOfTyped(typed.text, failure.flags);
  if (std::ranges::count(report_.raw.faults, id, &Finding::id) > 0) return;
  const Features needs = profile_.asDeclared(failure.features());
  failure.detail = fmt::format("as typed in {}; spelled {}, it is answered rightly", source.place, own);
  Finding& finding = report_.raw.faults.emplace_back(
      findingOnText(typed.text, failure, tester_.target(), run_.options.arguments));
  finding.id = id;
  finding.blame = mostSuspect(needs.hasAny(kPatternFeatures) ? needs & kPatternFeatures : needs);
}

void SavedAsker::skip(const std::string& reason, size_t count) {
  if (count > 0) report_.corpus.skippedFor[reason] += count;
}

TargetReport SavedAsker::finish() && {
  respellings_.addNoteTo(report_);
  if (!unreached_.empty() && !run_.wasCutShort())
    report_.error = fmt::format("the time ran out before {} of your patterns had been tried: {}",
                                withCommas(unreached_.size()), listOfPlaces(unreached_));
  return std::move(report_);
}

}  // namespace rxcheck
