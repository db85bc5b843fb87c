#include "harness/compare/ruling.h"

#include <fmt/format.h>

#include <algorithm>

#include "harness/judge/oracle.h"
#include "harness/judge/prefix_judge.h"
#include "harness/judge/texts_judge.h"
#include "impls/matchers/matchers.h"
#include "regex/flavors/rules.h"
#include "regex/limits/input_limits.h"
#include "regex/screen/open_cases.h"
#include "regex/screen/screen.h"

namespace rxcheck {
namespace {

constexpr const char* kTooLarge = "the case is too large for the oracle";

Ruling notJudged(const std::string& reason) { return {Ruling::Outcome::NotJudged, reason}; }

Ruling rulingOnError(const ParseError& error, Flags flags, const Flavor& flavor) {
  // A mode for bytes may have a syntax of its own.
  if (isRefusedUnder(flags, error, flavor) && !flags.has('b'))
    return {Ruling::Outcome::Refused, fmt::format("{}: {}", nameOf(error.kind), error.summary())};
  return notJudged(error.doubt.empty() ? error.summary() : error.doubt);
}

// In POSIX's syntax, the tree of a** has a group that nobody typed.
template <typename Item>
std::vector<Item> ofTypedGroups(std::vector<Item> items, const TypedPattern& typed, const Profile& engine) {
  if (!isPosix(engine.dialect) && !typed.text.empty()) return items;
  for (size_t group = std::min(typed.typedGroups.size(), items.size()); group-- > 0;) {
    if (!typed.typedGroups[group]) items.erase(items.begin() + static_cast<ptrdiff_t>(group));
  }
  return items;
}

// Nothing if the flavor leaves a span open.
std::optional<Spans> settledSpans(const Case& question, const TypedPattern& typed, const Profile& engine) {
  const CodePoints subject = decoded(question.subject);
  const Finder finder = expectedSpans(question, engine.spans, engine.flavor);
  Spans spans = answerByDefinition(question.op, finder, subject, engine.wayAfterEmpty());
  if (spans.empty()) return spans;
  std::vector<bool> defined = ofTypedGroups(engine.definedSpans(question.pattern), typed, engine);
  if (question.op != Op::Groups) defined.resize(1);
  if (std::ranges::count(defined, false) > 0) return std::nullopt;
  confirmSpans(question, engine);
  const auto differs = [&](AfterEmpty way) {
    return answerByDefinition(question.op, finder, subject, way) != spans;
  };
  if (findsMany(question.op))
    return std::ranges::none_of(engine.waysAfterEmpty(), differs) ? std::optional(spans) : std::nullopt;
  if (question.op == Op::Span) return Spans{spans[0]};
  if (engine.nearestAllowed(question.pattern, spans, {}) != spans) return std::nullopt;
  return ofTypedGroups(spans, typed, engine);
}

Ruling rulingOnTree(const Query& query, const TypedPattern& typed, const std::vector<std::string>& subjects) {
  if (!typed.doubt.empty()) return notJudged(typed.doubt);
  // In POSIX's syntax, the tree of a** has a group that nobody typed.
  if (givesTexts(query.op) && isPosix(typed.flavor.dialect) &&
      std::ranges::count(typed.typedGroups, false) > 0)
    return notJudged("the flavor leaves the result open");
  const Profile engine = engineOf(typed.flavor);
  Screen screen(query, engine);
  if (const std::string objection = screen.objectionToQuery(); !objection.empty())
    return notJudged(objection);
  Ruling ruling{Ruling::Outcome::Answered};
  for (const std::string& given : subjects) {
    const std::string subject = engine.asDecoded(given, query.flags);
    if (lengthOf(subject) > kSubjectLengthLimit)
      return notJudged(
          fmt::format("a subject is longer than {} characters", withCommas(kSubjectLengthLimit)));
    if (const std::string objection = screen.objectionToSubject(subject); !objection.empty())
      return notJudged(objection);
    const Case question{query, subject};
    const std::optional<bool> matches = confirmedAnswer(question, engine.flavor);
    if (!matches) return notJudged(kTooLarge);
    if (query.op == Op::Prefix && !isPrefixSettled(question, *matches, engine))
      return notJudged("the flavor allows either answer");
    if (givesTexts(query.op)) {
      const std::vector<Texts> answers = TextsJudge(query, engine).rightAnswers(subject);
      if (answers.size() != 1) return notJudged("the flavor leaves the result open");
      ruling.texts.push_back(answers[0]);
    }
    const std::optional<Spans> spans =
        hasSpans(query.op) ? settledSpans(question, typed, engine) : Spans(*matches ? 1 : 0);
    if (!spans) return {Ruling::Outcome::NotJudged, "the flavor leaves some of its spans open", {}, true};
    ruling.spans.push_back(*spans);
  }
  return ruling;
}

}  // namespace

std::string Ruling::text(Op op) const {
  if (outcome != Outcome::Answered) return outcome == Outcome::Refused ? "error" : "not judged";
  return givesTexts(op) ? answerText(op, texts.at(0)) : answerText(op, spans.at(0));
}

Ruling rulingOn(const Flavor& flavor, Op op, Flags flags, const std::string& text,
                const std::vector<std::string>& subjects, const std::string& replacement) {
  if (!isMatching(op)) throw Error(fmt::format("the oracle has no request {}", nameOf(op)));
  try {
    const TypedPattern typed = readTyped(textToParse(text, flags), {.flavor = flavor});
    return rulingOnTree({op, parsedUnder(flags, typed.pattern), {}, flags, replacement}, typed, subjects);
  } catch (const ParseError& error) {
    return rulingOnError(error, flags, flavor);
  } catch (const OverBudget&) {
    return notJudged(kTooLarge);
  }
}

std::string whyOpen(const Case& question, const TypedPattern& typed) {
  if (!typed.doubt.empty()) return typed.doubt;
  const Profile engine = engineOf(typed.flavor);
  for (const std::string& objection :
       {objectionTo(question, engine), Screen(question, engine).objectionToSubject(question.subject)}) {
    if (isOpenCase(objection)) return objection;
  }
  if (question.op == Op::Prefix && !engine.callRules().surely("prefix: exact") &&
      confirmedAnswer(question, engine.flavor) == false)
    return "its flavor may say yes to a subject that is no prefix";
  return "";
}

}  // namespace rxcheck
