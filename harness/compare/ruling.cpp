#include "harness/compare/ruling.h"

#include <fmt/format.h>

#include <algorithm>

#include "harness/compare/unknown_rules.h"
#include "harness/judge/oracle.h"
#include "impls/matchers/matchers.h"
#include "regex/limits/input_limits.h"
#include "regex/parser/parse.h"
#include "regex/screen/open_cases.h"
#include "regex/screen/screen.h"

namespace rxcheck {
namespace {

constexpr const char* kTooLarge = "the case is too large for the oracle";

Ruling notJudged(const std::string& reason) { return {Ruling::Outcome::NotJudged, reason}; }

// What comes before the error may make this flavor read the rest in another way.
Ruling rulingOnError(const ParseError& error, const std::string& mode) {
  const std::string problem = fmt::format("{} at column {}", error.problem, error.column);
  if (!error.everyEngineRefuses) return notJudged("rxcheck cannot read it: " + problem);
  const std::string unknown =
      unknownSyntaxIn({.pattern = {}, .flavor = {}, .variants = error.variants}, mode);
  return unknown.empty() ? Ruling{Ruling::Outcome::Refused, problem} : notJudged(unknown);
}

// Nothing if the flavor leaves a span open.
std::optional<Spans> settledSpans(const Case& question, const TypedPattern& typed, const Profile& engine) {
  const Flavor& rules = typed.flavor;
  const CodePoints subject = decoded(question.subject);
  const Finder finder = expectedSpans(question, engine.spans, rules);
  const Spans spans = answerByDefinition(question.op, finder, subject, engine.wayAfterEmpty());
  const std::vector<bool> defined = engine.definedSpans(question.pattern);
  const auto differs = [&](AfterEmpty way) {
    return answerByDefinition(question.op, finder, subject, way) != spans;
  };
  if (findsMany(question.op))
    return defined[0] && std::ranges::none_of(engine.waysAfterEmpty(), differs) ? std::optional(spans)
                                                                                : std::nullopt;
  // The tree of a** has a group that nobody typed.
  const bool isOpen = std::ranges::count(defined, false) > 0 ||
                      typed.variants.contains(Variant::StackedRepeat) ||
                      engine.nearestAllowed(question.pattern, spans, {}) != spans;
  return spans.empty() || !isOpen ? std::optional(spans) : std::nullopt;
}

Ruling rulingOnTree(const Query& query, const TypedPattern& typed, const std::vector<std::string>& subjects) {
  const Flavor& flavor = typed.flavor;
  const std::string mode = modeOf(flavor);
  const Profile engine = engineOf(flavor);
  if (const OpenCase* open = openCaseIn(query.pattern, Open::Refusal, engine))
    return notJudged(std::string(open->what));
  if (const std::string why = unknownSyntaxIn(typed, mode); !why.empty()) return notJudged(why);
  // ECMAScript has had these only since 2025, and an engine's version does not say which edition it follows.
  if (flavor.dialect == Dialect::Ecma && query.pattern.features().has(Feature::InlineFlags))
    return notJudged("only the newest engines have flags in a group");
  Ruling ruling{Ruling::Outcome::Answered};
  for (const std::string& subject : subjects) {
    if (firstBadByte(subject) != std::string::npos) return notJudged("a subject is not UTF-8");
    if (lengthOf(subject) > kSubjectLengthLimit)
      return notJudged(
          fmt::format("a subject is longer than {} characters", withCommas(kSubjectLengthLimit)));
    const Case question{query, subject};
    if (const std::string why = whyOpen(question, typed, flavor, mode); !why.empty()) return notJudged(why);
    const std::optional<bool> matches = confirmedAnswer(question, flavor);
    if (!matches) return notJudged(kTooLarge);
    const std::optional<Spans> spans =
        hasSpans(query.op) ? settledSpans(question, typed, engine) : Spans(*matches ? 1 : 0);
    if (!spans) return notJudged("the flavor leaves some of its spans open");
    ruling.spans.push_back(*spans);
  }
  return ruling;
}

}  // namespace

Ruling rulingOn(const Flavor& flavor, Op op, Flags flags, const std::string& text,
                const std::vector<std::string>& subjects) {
  if (!isMatching(op)) throw Error(fmt::format("the oracle has no request {}", nameOf(op)));
  try {
    const TypedPattern typed = readTyped(text, {.flavor = flavor});
    Ruling ruling = rulingOnTree({op, typed.pattern, {}, flags}, typed, subjects);
    // The tree of the empty text is that of (), which has a group.
    for (Spans& spans : ruling.spans) {
      if (text.empty() && finds(op)) spans.resize(1);
    }
    return ruling;
  } catch (const ParseError& error) {
    return rulingOnError(error, modeOf(flavor));
  } catch (const OverBudget&) {
    return notJudged(kTooLarge);
  }
}

std::string whyOpen(const Case& question, const TypedPattern& typed, const Flavor& rules,
                    const std::string& mode) {
  if (std::string why = unknownSyntaxIn(typed, mode); !why.empty()) return why;
  if (question.subject.empty() && question.features().has(Feature::NonBoundary) &&
      !typed.flavor.accepts.findsNonBoundaryInEmpty)
    return "in this version, \\B never matches the empty subject";
  const Profile engine = engineOf(typed.flavor);
  for (const std::string& objection :
       {objectionTo(question, engine), Screen(question, engine).objectionToSubject(question.subject)}) {
    if (isOpenCase(objection)) return objection;
  }
  const CodePoints unknown = charsIn(UnknownChars{rules, mode}.ofQuery(question), decoded(question.subject));
  return unknown.empty()
             ? ""
             : fmt::format("rxcheck does not know {}'s rule for U+{:04X}", mode, uint32_t{unknown[0]});
}

}  // namespace rxcheck
