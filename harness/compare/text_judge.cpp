#include "harness/compare/text_judge.h"

#include <fmt/format.h>

#include <algorithm>

#include "harness/compare/as_typed.h"
#include "harness/tester/tester.h"
#include "regex/screen/typed.h"
#include "regex/syntax/walk.h"

namespace rxcheck {
namespace {

using Sort = TextCase::Sort;

Profile withAllSyntax(Profile profile) {
  using enum Feature;
  profile.without = profile.without & Features{EmptySubject, EmptySpan, AssertedSpan, EmptyNonBoundary};
  profile.getsTypedText = true;
  return profile;
}

Op fullestOp(const Profile& profile) {
  if (profile.features.hasAny(kSpans)) return findOp(profile);
  return profile.features.has(Feature::Search) ? Op::Search : Op::Match;
}

}  // namespace

TextJudge::TextJudge(const Profile& target) : profile_(withAllSyntax(target)), grammar_(grammarOf(target)) {}

TextCase TextJudge::readAsItIs(const std::string& text, Flags flags, Op op) const {
  TextCase read{text, op, flags};
  try {
    const Parsed parsed = parseBy(grammar_, text);
    read.pattern = parsed.pattern;
    // In POSIX's syntax, the tree of a** has a group that nobody typed.
    if (op == Op::Groups && std::ranges::count(parsed.typedGroups, false) > 0) read.op = Op::Span;
    read.reason = parsed.doubt;
    // A grep may refuse a pattern that spells a line feed.
    const bool spansLines =
        !profile_.features.has(Feature::Newline) && contains(charactersOf(parsed.pattern), '\n');
    read.sort = parsed.doubt.empty() && !spansLines ? Sort::Valid : Sort::Free;
  } catch (const ParseError& error) {
    const bool isCertain = isRefusedUnder(flags, error, profile_.flavor);
    read.sort = isCertain ? Sort::Malformed : Sort::Free;
    read.refusal = isCertain ? error.kind : Refusal::Unread;
    read.reason = error.doubt.empty() ? error.summary() : error.doubt;
  }
  return read;
}

std::optional<TextCase> TextJudge::read(const std::string& text, Flags flags, std::optional<Op> op) const {
  const CodePoints characters = decoded(text);
  const auto isDeclared = [this](CodePoint c) { return profile_.features.hasAll(featuresOf(c)); };
  if (text.empty() || characters.size() > profile_.maxPattern || !canBeSent(text, profile_) ||
      !std::ranges::all_of(characters, isDeclared))
    return std::nullopt;
  TextCase read = readAsItIs(text, flags, op.value_or(fullestOp(profile_)));
  if (read.op != Op::Match) return read;
  // To match a whole subject, a program may put the text in a group.
  const bool isPerls = !isPosix(profile_.dialect);
  const TextCase wrapped = readAsItIs(fmt::format("{}{}{}{}", signIn(profile_.dialect, "("),
                                                  isPerls ? "?:" : "", text, signIn(profile_.dialect, ")")),
                                      flags, read.op);
  const bool closesGroup = read.sort == Sort::Valid && !isPerls && contains(charactersOf(read.pattern), ')');
  return wrapped.sort == read.sort && !closesGroup ? std::optional(read) : std::nullopt;
}

TextRequest TextJudge::requestOn(const TextCase& asked, std::vector<std::string> subjects) const {
  if (asked.sort != Sort::Valid) return {&asked, std::move(subjects)};
  return {&asked, screened({{asked.op, asked.pattern, {}, asked.flags}, std::move(subjects)}, profile_)};
}

Verdict TextJudge::judge(Session& session, const TextRequest& request, Patience patience) const {
  const TextCase& asked = *request.asked;
  if (const auto* batch = std::get_if<ScreenedBatch>(&request.sent)) {
    TypedSession typed(session, asked.text, profile_.dialect);
    Verdict verdict = rxcheck::judge(typed, profile_, *batch, patience);
    std::erase_if(verdict.failures, isOnlySlow);
    return verdict;
  }
  return verdictOnText(asked, request.subjects().front(),
                       session.ask({asked.op, {}, asked.text, request.subjects(), asked.flags}, patience));
}

Verdict verdictOnText(const TextCase& asked, const std::string& subject, const Answer& answer) {
  const bool mustRefuse = asked.sort == Sort::Malformed;
  Verdict verdict;
  verdict.tally.judged[0] = mustRefuse && answer.outcome <= Answer::Outcome::Refused ? 1 : 0;
  const bool hasCrashed = answer.outcome == Answer::Outcome::Crash && (mustRefuse || !answer.exhausted);
  const bool isWrong = answer.outcome == Answer::Outcome::Ok || answer.outcome == Answer::Outcome::Timeout ||
                       answer.outcome == Answer::Outcome::Unreadable;
  if (!hasCrashed && !(mustRefuse && isWrong)) return verdict;
  Failure& failure = verdict.failures.emplace_back();
  static_cast<Case&>(failure) = {{asked.op, {}, {}, asked.flags}, subject};
  std::tie(failure.kind, failure.actual) =
      answer.outcome == Answer::Outcome::Ok
          ? std::pair(FindingKind::Accepted, std::string("it takes the pattern"))
          : describe(answer);
  failure.expected = mustRefuse ? "error" : "any answer, or an error";
  failure.exhausted = answer.exhausted;
  failure.errorOutput = answer.errorOutput;
  return verdict;
}

}  // namespace rxcheck
