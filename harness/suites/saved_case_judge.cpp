#include "harness/suites/saved_case_judge.h"

#include <algorithm>

#include "harness/judge/properties.h"
#include "harness/judge/span_judge.h"
#include "regex/meaning/offsets.h"
#include "regex/screen/screen.h"

namespace rxcheck {
namespace {

// Writes an answer as the case's file would: as spans, or as the texts that they cover.
std::string inFilesTerms(const Spans& answer, Op op, const SavedCase& saved) {
  if (!std::holds_alternative<MatchedTexts>(saved.expected) || op == Op::Search || answer.empty())
    return answerText(op, answer);
  const CodePoints subject = decoded(saved.subject);
  std::vector<std::string> texts;
  for (const Span& span : answer) {
    if (span.isPossibleIn(subject.size()))
      texts.push_back(inQuotes(encoded(subject.substr(span.start, span.end - span.start))));
    else
      texts.push_back(span.isSet() ? spansText({span}) : "unset");
  }
  return join(texts, " ");
}

Answer askSaved(const SavedCase& saved, const Case& question, const std::string& text, const Target& target,
                Session& session) {
  // A built-in matcher has rxcheck's parser, which has refused the text.
  if (!saved.pattern && target.channel == Channel::Call) return {.outcome = Answer::Outcome::Refused};
  Answer answer = session.ask(requestFor(question, text, {question.subject}), Patience::kFull);
  if (!text.empty() || answer.spans.empty()) return answer;
  // rxcheck's own spelling may have more groups than the file's.
  Spans& spans = answer.spans[0];
  for (size_t group = std::min(saved.typedGroups.size(), spans.size()); group-- > 0;) {
    if (!saved.typedGroups[group]) spans.erase(spans.begin() + static_cast<ptrdiff_t>(group));
  }
  return answer;
}

std::optional<Mismatch> mismatchWithFile(const Spans& given, const SavedQuestion& question) {
  Spans expected = question.expected;
  if (findsMany(question.op))
    return given == expected ? std::nullopt : std::optional(mismatchInList(given, expected));
  // Groups that the file leaves off are unset.
  if (!expected.empty()) expected.resize(std::max(expected.size(), given.size()));
  return mismatchIn(given, expected, std::vector(std::min(expected.size(), question.spansCompared), true));
}

std::optional<Failure> failureIn(const Answer& answer, const SavedCase& saved, const SavedQuestion& question,
                                 Units offsets) {
  const bool expectsError = std::holds_alternative<SyntaxError>(saved.expected);
  if (expectsError && answer.outcome == Answer::Outcome::Refused) return std::nullopt;
  Failure failure{question, {.fromSuite = true}};
  failure.errorOutput = answer.errorOutput;
  failure.expected =
      expectsError
          ? "error"
          : inFilesTerms(question.expected, question.spansCompared > 0 ? question.op : Op::Search, saved);
  if (givesTexts(question.op)) failure.expected = answerText(question.op, question.texts);
  if (answer.outcome != Answer::Outcome::Ok) {
    std::tie(failure.kind, failure.actual) = describe(answer);
    failure.exhausted = answer.exhausted;
    return failure;
  }
  if (givesTexts(question.op)) {
    failure.actual = answerText(question.op, answer.texts.at(0));
    failure.mismatch = Mismatch::WrongOutput;
    return answer.texts[0] == question.texts ? std::nullopt : std::optional(failure);
  }
  const Spans given =
      recordedPartOf(inCharacters(spansGiven(answer, question.op, 0), offsets, decoded(question.subject)),
                     question.op, saved);
  const std::optional<Mismatch> mismatch = mismatchWithFile(given, question);
  const auto* match = std::get_if<FirstMatch>(&saved.expected);
  const bool isForbidden = match != nullptr && match->isForbidden;
  if (!expectsError && mismatch.has_value() == isForbidden) return std::nullopt;
  if (expectsError) failure.kind = FindingKind::Accepted;
  if (isForbidden) failure.expected = "anything but " + failure.expected;
  failure.actual = inFilesTerms(given, question.op, saved);
  failure.mismatch = mismatch.value_or(Mismatch::WrongGroup);
  return failure;
}

}  // namespace

SavedCaseVerdict judgeSavedCase(const SavedCase& saved, const std::string& text, const Target& target,
                                Session& session) {
  const SavedCasePlan plan = planFor(saved, target);
  if (plan.questions.empty()) return {plan.skipReason};
  SavedCaseVerdict verdict;
  for (const SavedQuestion& question : plan.questions) {
    const Answer answer = askSaved(saved, question, text, target, session);
    if (const std::optional<std::string> why =
            saved.pattern ? target.profile.whyUnsupported(answer) : std::nullopt)
      return {"unsupported: " + *why};
    if (answer.outcome == Answer::Outcome::Refused && !saved.isPosix() && saved.pattern) {
      if (const OpenCase* open = openCaseIn(question.pattern, Open::Refusal, target.profile))
        return {std::string(open->what)};
    }
    verdict.asked.push_back(question);
    verdict.failure = failureIn(answer, saved, question, target.profile.offsets);
    if (verdict.failure) break;
  }
  return verdict;
}

}  // namespace rxcheck
