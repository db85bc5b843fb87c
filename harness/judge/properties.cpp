#include "harness/judge/properties.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <utility>

#include "generators/listed/malformed.h"
#include "harness/judge/command_line.h"
#include "harness/judge/oracle.h"
#include "harness/judge/prefix_judge.h"
#include "harness/judge/span_judge.h"
#include "harness/judge/texts_judge.h"
#include "regex/automata/equivalence.h"
#include "regex/parser/parse.h"
#include "regex/screen/open_cases.h"
#include "regex/screen/screen.h"
#include "regex/syntax/walk.h"
#include "support/text/strings.h"

namespace rxcheck {
namespace {

using Outcome = Answer::Outcome;

// Deciding equivalence can take exponential time. Past this, the subjects alone judge a print.
constexpr size_t kEquivalenceSteps = 30'000;

std::string shown(std::string_view printed) { return inQuotes(clipped(printed, 120)); }

class PropertyCheck {
 public:
  PropertyCheck(Session& session, const Profile& profile, const Query& query, Patience patience)
      : session_(session), profile_(profile), query_(query), patience_(patience) {}

  Verdict run(const std::vector<std::string>& subjects) && {
    if (!query_.malformation.empty()) {
      refusesMalformedText();
    } else if (addSubjects(subjects)) {
      switch (query_.op) {
        case Op::Parse: parsesAndPrints(); break;
        case Op::Simplify: simplifies(); break;
        case Op::Span:
        case Op::Groups:
        case Op::FindAll:
        case Op::Offset: checkSpans(); break;
        case Op::Replace:
        case Op::Split: checkTexts(); break;
        default: checkMatches(query_.op);
      }
    }
    return std::move(verdict_);
  }

 private:
  void refusesMalformedText() {
    const Answer answer = ask({Op::Parse, {}, query_.text(profile_.dialect), {""}});
    const bool accepted = answer.outcome == Outcome::Ok;
    const bool refused = answer.outcome == Outcome::Refused;
    verdict_.tally = {{accepted || refused ? 1U : 0U, 0}};
    if (accepted)
      fail(FindingKind::Accepted, "", "error", fmt::format("parsed as {}", shown(answer.printed)));
    if (!accepted && !refused) failRequest(answer, "", "error");
  }

  void parsesAndPrints() {
    // ∅ has no text that a target must know, so only its own print of it is sent.
    const std::string text = query_.text(profile_.dialect);
    if (!query_.pattern.features().has(Feature::Void)) {
      const std::optional<std::string> printed = checkMatches(Op::Parse, text);
      if (!printed || !readsBack(*printed, text)) return;
    }
    if (profile_.dialect != Dialect::Tree || subjects_.empty()) return;
    const Answer answer = ask({Op::Print, query_.pattern, "", {}});
    if (answer.outcome != Outcome::Ok) return failRequest(answer, subjects_[0], verdictText(expected_[0]));
    readsBack(answer.printed, text);
  }

  // The first print must parse to the right language, and so must the second, which must print as itself.
  bool readsBack(std::string printed, std::string parsedFrom) {
    for (int print = 1; printed != parsedFrom && printed.size() <= profile_.maxPattern; ++print) {
      if (print == 3) {
        detail_ = "";
        fail(FindingKind::WrongAnswer, "", "the second and third print agree",
             fmt::format("{}, then {}", shown(parsedFrom), shown(printed)));
        return false;
      }
      addWitness(printed);
      detail_ = fmt::format("on reading back its own print, {}", shown(printed));
      const std::optional<std::string> again = checkMatches(Op::Parse, printed);
      if (!again) return false;
      parsedFrom = std::exchange(printed, *again);
    }
    return true;
  }

  void simplifies() {
    const std::optional<std::string> printed = checkMatches(Op::Simplify);
    if (!printed || printed->empty()) return;
    // A print proves nothing by itself, as it may be in the target's own syntax. Its answers do.
    if (addWitness(*printed) && !checkMatches(Op::Simplify)) return;
    if (leavesTextbookCasesAlone(*printed)) {
      detail_ = "it changes neither (r*)* nor r|r";
      fail(FindingKind::WrongAnswer, "", kWantsSimplerRegex, shown(*printed));
    }
  }

  bool leavesTextbookCasesAlone(const std::string& printed) {
    if (query_.pattern.nodes() > 4) return false;
    const Regex a = literal(profile_.letters()[0]);
    std::vector<Regex> cases;
    for (const Regex& textbook : {alt({a, a}), star(star(a))}) {
      if (const std::optional<Regex> fitted = profile_.fit(textbook)) cases.push_back(*fitted);
    }
    if (cases.empty() || cases[0] != query_.pattern) return false;
    return std::ranges::all_of(cases, [&](const Regex& pattern) {
      const std::string text = pattern == cases[0] ? printed : ask({Op::Simplify, pattern, "", {""}}).printed;
      const std::optional<Regex> result = tryParse(text, profile_.dialect);
      return result && withoutGroups(*result) == withoutGroups(pattern);
    });
  }

  // What the target printed, if it answered. The subjects that it got wrong are left out of later steps, so a
  // fault in matching does not hide one in printing.
  std::optional<std::string> checkMatches(Op op, const std::string& text = "") {
    if (subjects_.empty()) return std::nullopt;
    const Answer answer = askOnEverySubject(op, text);
    if (answer.outcome != Outcome::Ok) {
      failRequest(answer, subjects_[0], verdictText(expected_[0], op));
      return std::nullopt;
    }
    if (op == Op::Simplify && !answer.printed.empty() && answer.matches != expected_) {
      read(answer.printed);
      detail_ = fmt::format("it simplified the pattern to {}", shown(answer.printed));
    }
    judgeEachSubject([&](size_t i) -> SubjectVerdict {
      const bool matches = expected_[i];
      if (answer.matches[i] == matches) return {};
      if (op == Op::Prefix && !isPrefixSettled({query_, subjects_[i]}, matches, profile_))
        return {.isJudged = false};
      return {true,
              WrongAnswer{matches ? Mismatch::FalseNo : Mismatch::FalseYes,
                          std::string(verdictText(matches, op)), std::string(verdictText(!matches, op))}};
    });
    // The plainer comes first, as a run may stop at its first finding.
    std::ranges::stable_sort(verdict_.failures, plainer, &Failure::subject);
    for (size_t i = subjects_.size(); printsPattern(op) && i-- > 0;) {
      if (answer.matches[i] == expected_[i]) continue;
      subjects_.erase(subjects_.begin() + static_cast<ptrdiff_t>(i));
      expected_.erase(expected_.begin() + static_cast<ptrdiff_t>(i));
    }
    return answer.printed;
  }

  void checkSpans() {
    const Answer answer = askOnEverySubject(query_.op, "");
    if (answer.outcome != Outcome::Ok) return failRequest(answer, subjects_[0], verdictText(expected_[0]));
    const SpanJudge judge(query_, profile_);
    judgeEachSubject([&](size_t i) { return judge(subjects_[i], expected_[i], answer.spans[i]); });
    for (Failure& failure : verdict_.failures) {
      if (finds(failure.op)) failure.op = failure.mismatch > Mismatch::WrongSpan ? Op::Groups : Op::Span;
      if (!isAscii(failure.subject) && !query_.flags.has('b'))
        failure.detail = "offsets count " + nameOf(profile_.offsets);
    }
  }

  void checkTexts() {
    const Answer answer = askOnEverySubject(query_.op, "");
    if (answer.outcome != Outcome::Ok) return failRequest(answer, subjects_[0], "a result");
    const TextsJudge judge(query_, profile_);
    judgeEachSubject([&](size_t i) { return judge(subjects_[i], answer.texts[i]); });
    if (verdict_.failures.empty()) return;
    if (std::vector<Failure> causes = faultsInMatching(verdict_.failures[0].subject); !causes.empty())
      verdict_.failures = std::move(causes);
  }

  // A wrong text may only follow from a wrong match, which says more. No request gives the groups of a later
  // match, so the ends of the subject stand in for those.
  std::vector<Failure> faultsInMatching(const std::string& subject) {
    constexpr size_t kMostEnds = 12;
    const CodePoints text = decoded(subject);
    std::vector<std::string> ends;
    for (size_t at = 0; at <= std::min(text.size(), kMostEnds); ++at)
      ends.push_back(encoded(text.substr(at)));
    for (const Batch& batch : {Batch{asFarAsDeclared(query_.under(Op::Groups), profile_), ends},
                               Batch{query_.under(Op::FindAll), {subject}}}) {
      std::vector<Failure> failures =
          judge(session_, profile_, screened(batch, profile_), patience_).failures;
      std::erase_if(failures,
                    [](const Failure& failure) { return failure.kind != FindingKind::WrongAnswer; });
      if (!failures.empty()) return failures;
    }
    return {};
  }

  // Counts the subjects, and adds a failure for each kind of mismatch, on the plainest subject that shows it.
  template <typename VerdictOnSubject>
  void judgeEachSubject(const VerdictOnSubject& verdictOn) {
    Tally tally;
    std::map<Mismatch, std::pair<size_t, WrongAnswer>> plainest;
    for (size_t i = 0; i < subjects_.size(); ++i) {
      const SubjectVerdict verdict = verdictOn(i);
      if (verdict.isJudged) ++tally.judged[expected_[i] ? 1 : 0];
      if (!verdict.wrong) continue;
      verdict_.wrong.push_back(subjects_[i]);
      const Mismatch mismatch = verdict.wrong->mismatch;
      if (!plainest.contains(mismatch) || plainer(subjects_[i], subjects_[plainest[mismatch].first]))
        plainest[mismatch] = {i, *verdict.wrong};
    }
    if (tally.checks() > verdict_.tally.checks()) verdict_.tally = tally;
    for (const auto& [mismatch, found] : plainest) {
      if (std::ranges::count(verdict_.failures, mismatch, &Failure::mismatch) > 0) continue;
      const auto& [subject, wrong] = found;
      fail(FindingKind::WrongAnswer, subjects_[subject], wrong.expected, wrong.actual).mismatch = mismatch;
    }
  }

  // The shortest string on which the print and the pattern differ, if it can be read and there is one.
  std::optional<std::string> read(const std::string& printed) {
    print_ = tryParse(printed, profile_.dialect);
    printIsRight_ = print_ == query_.pattern;
    if (!print_ || printIsRight_) return std::nullopt;
    try {
      std::optional<std::string> witness =
          shortestDifference(query_.resolved(profile_.rules()), resolved(*print_, {}, profile_.rules()),
                             profile_.alphabet, kEquivalenceSteps);
      printIsRight_ = !witness;
      return witness;
    } catch (const OverBudget&) {
      return std::nullopt;
    }
  }

  bool addWitness(const std::string& printed) {
    const std::optional<std::string> witness = read(printed);
    return witness && Screen(query_, profile_).allowsSubject(*witness) &&
           std::ranges::count(subjects_, *witness) + std::ranges::count(verdict_.wrong, *witness) == 0 &&
           addSubjects({*witness});
  }

  bool addSubjects(const std::vector<std::string>& subjects) {
    const size_t before = subjects_.size();
    const std::vector<std::optional<bool>> answers = expectedAnswers(query_, subjects, profile_.rules());
    subjects_.reserve(before + subjects.size());
    for (size_t i = 0; i < subjects.size(); ++i) {
      if (const std::optional<bool> answer = answers[i]) {
        subjects_.push_back(subjects[i]);
        expected_.push_back(*answer);
      }
    }
    return subjects_.size() > before;
  }

  Answer askOnEverySubject(Op op, const std::string& text) {
    Request request{op, query_.pattern, text, std::move(subjects_), query_.flags, query_.replacement};
    Answer answer = ask(request);
    subjects_ = std::move(request.subjects);
    return answer;
  }

  Answer ask(const Request& request) {
    Answer answer = session_.ask(request, patience_);
    verdict_.errorOutput = answer.errorOutput;
    return answer;
  }

  void failRequest(const Answer& answer, const std::string& subject, std::string_view expected) {
    if (answer.outcome == Outcome::Refused && openCaseIn(query_.pattern, Open::Refusal, profile_) != nullptr)
      return;
    const auto [kind, actual] = describe(answer);
    if (const std::optional<std::string> why = profile_.whyUnsupported(answer)) {
      verdict_.unsupported = {{query_, subject}, {}, kind, true, std::string(expected), actual, *why};
      return;
    }
    Failure& failure = fail(kind, subject, expected, actual);
    failure.exhausted = hasRunOut(answer, profile_);
    failure.subjectKnown = subjects_.size() <= 1;
    verdict_.wrong.insert(verdict_.wrong.end(), subjects_.begin(), subjects_.end());
  }

  Failure& fail(FindingKind kind, const std::string& subject, std::string_view expected,
                std::string_view actual) {
    verdict_.wrong.push_back(subject);
    return verdict_.failures.emplace_back(Failure{{query_, subject},
                                                  {},
                                                  kind,
                                                  true,
                                                  std::string(expected),
                                                  std::string(actual),
                                                  detail_,
                                                  verdict_.errorOutput,
                                                  print_,
                                                  printIsRight_});
  }

  Session& session_;
  const Profile& profile_;
  const Query& query_;
  Patience patience_;
  std::vector<std::string> subjects_;
  std::vector<bool> expected_;
  std::string detail_;
  std::optional<Regex> print_;
  bool printIsRight_ = false;
  Verdict verdict_;
};

}  // namespace

std::pair<FindingKind, std::string> describe(const Answer& answer) {
  switch (answer.outcome) {
    case Outcome::Refused:
      return {FindingKind::Rejected,
              trimmed((answer.isUnsupported ? "unsupported: " : "error: ") + answer.message)};
    case Outcome::Limit: return {FindingKind::Limit, trimmed("limit: " + answer.message)};
    case Outcome::Timeout: return {FindingKind::Timeout, answer.message};
    case Outcome::Crash: return {FindingKind::Crash, answer.message};
    default: return {FindingKind::Protocol, answer.message};
  }
}

bool hasRunOut(const Answer& answer, const Profile& profile) {
  return answer.exhausted && !(answer.isFatal && profile.features.has(Feature::LongSubject));
}

Query asFarAsDeclared(Query query, const Profile& profile) {
  if (query.op == Op::Groups && !profile.features.has(Feature::Groups)) query.op = Op::Span;
  if (query.op == Op::Span && !profile.allowed().has(Feature::Span)) query.op = Op::Search;
  return query;
}

Query asTheTargetReadsIt(Query query, const Profile& profile) {
  if (!query.malformation.empty()) return malformedQuery(query.text(profile.dialect), profile);
  if (query.op != Op::FixedStrings) query.pattern = profile.asRead(query.pattern);
  if (!isCommandLine(query.op)) query.pattern = withPlainSigns(query.pattern, profile);
  return query;
}

Regex withPlainSigns(const Regex& typed, const Profile& profile) {
  return rewrite(typed, [&profile](const Regex& node) {
    const bool isPlain = (node == literal('&') && !profile.features.has(Feature::And)) ||
                         (node == literal('!') && !profile.features.has(Feature::Not));
    return isPlain && !profile.canEscape(node.character()) ? literal(node.character(), Coding::Bare) : node;
  });
}

Verdict judge(Session& session, const Profile& profile, const ScreenedBatch& batch, Patience patience) {
  if (batch->subjects.empty()) return {};
  if (isCommandLine(batch->op)) return judgeCommandLine(session, profile, *batch, patience);
  return PropertyCheck(session, profile, *batch, patience).run(batch->subjects);
}

}  // namespace rxcheck
