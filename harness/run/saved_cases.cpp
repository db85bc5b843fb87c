#include "harness/run/saved_cases.h"

#include <fmt/format.h>

#include "generators/listed/malformed.h"
#include "harness/compare/differences.h"
#include "regex/parser/parse.h"
#include "regex/text/strings.h"

namespace rxcheck {

void SavedCases::run(const CorpusEntry& entry) {
  Batch batch{asTheTargetReadsIt(asFarAsDeclared(entry.query, profile_), profile_)};
  std::string objection = profile_.objection(batch);
  if (objection.empty() && !batch.malformation.empty() && !isMalformed(batch, profile_))
    objection = "it is not malformed in this dialect";
  for (const auto* subjects : {&entry.matching, &entry.notMatching}) {
    for (const std::string& subject : *subjects) {
      const std::string reason = objection.empty() ? profile_.objection(batch, subject) : objection;
      reason.empty() ? batch.subjects.push_back(subject) : skip(reason, 1);
    }
  }
  run(batch);
}

// A batch that fails is run again one subject at a time, to count each.
void SavedCases::run(Batch batch) {
  if (hooks_.shouldStop()) return skip("the run ended first", batch.subjects.size());
  const size_t before = batch.subjects.size();
  hooks_.steer(batch);
  skip("it is like a case that was slow or crashed", before - batch.subjects.size());
  if (batch.subjects.empty()) return;

  const Exchange exchange = hooks_.ask(batch);
  const Verdict& verdict = exchange.verdict;
  if (!verdict.failures.empty() && batch.subjects.size() > 1) {
    const size_t failedBefore = report_.corpus.failed;
    for (const std::string& subject : batch.subjects) run(Batch{batch, {subject}});
    if (report_.corpus.failed == failedBefore) hooks_.record(exchange);
    return;
  }
  report_.checks += verdict.tally.checks();
  if (!hooks_.record(exchange) || (verdict.failures.empty() && verdict.tally.checks() == 0))
    return skip("it is too slow", batch.subjects.size());
  (verdict.failures.empty() ? report_.corpus.passed : report_.corpus.failed) += batch.subjects.size();
}

std::vector<Regex> SavedCases::read(const std::vector<ListedPattern>& patterns,
                                    std::optional<Dialect> dialect, const Profile& widest) {
  std::vector<Regex> usable;
  std::vector<std::string> skipped;
  for (const ListedPattern& listed : patterns) {
    std::string objection;
    try {
      const Regex pattern = withPlainSigns(profile_.asRead(readListed(listed, profile_, dialect)), profile_);
      objection = profile_.objection(Query{coreOp(profile_), pattern});
      if (widest.objection(Query{coreOp(profile_), pattern}).empty()) usable.push_back(pattern);
    } catch (const ParseError& error) {
      objection = fmt::format("rxcheck cannot read it: {} at column {}", error.problem, error.column);
    }
    if (!objection.empty()) skip(skipped.emplace_back(fmt::format("{}: {}", listed.place, objection)), 1);
  }
  if (const size_t judged = patterns.size() - skipped.size(); judged > 0)
    report_.addNote(fmt::format("{} of your patterns could be judged", judged));
  if (!skipped.empty())
    report_.addNote(
        fmt::format("{} of your patterns could not be judged, as the report lists; the first is {}",
                    skipped.size(), skipped[0]));
  // An editor may have left it there.
  const auto spaced =
      std::ranges::find_if(patterns, [](const ListedPattern& listed) { return listed.text.ends_with(' '); });
  if (spaced != patterns.end())
    report_.addNote(fmt::format("{} ends in a space, which is part of its pattern", spaced->place));
  return usable;
}

void SavedCases::noteRefusals(const std::vector<ListedPattern>& patterns, Session& session) {
  constexpr size_t kLongestList = 600;
  std::vector<std::string> refusals;
  for (const ListedPattern& listed : patterns) {
    if (hooks_.shouldStop() || !canBeSentAsTyped(listed, profile_)) continue;
    const Answer answer = session.ask({coreOp(profile_), Regex(), listed.text, {""}}, Patience::kFull);
    if (answer.outcome == Answer::Outcome::Refused)
      refusals.push_back(refusals.empty() && !answer.message.empty()
                             ? fmt::format("{} ({})", listed.place, answer.message)
                             : listed.place);
  }
  if (!refusals.empty())
    report_.addNote(fmt::format("as you typed them, the target refuses {} of your patterns: {}",
                                refusals.size(), clipped(join(refusals, ", "), kLongestList)));
}

void SavedCases::skip(const std::string& reason, size_t count) {
  if (count > 0) report_.corpus.skippedFor[reason] += count;
}

}  // namespace rxcheck
