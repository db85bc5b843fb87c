#include "harness/judge/pcre2_cases.h"

#include <algorithm>

#include "harness/judge/oracle.h"
#include "harness/judge/properties.h"
#include "impls/matchers/matchers.h"
#include "regex/screen/open_cases.h"
#include "regex/screen/screen.h"
#include "regex/syntax/walk.h"

namespace rxcheck {
namespace {

using Texts = std::vector<std::optional<std::string>>;

// As much of an answer as pcre2test shows: the text of each group, or of each match.
Texts textsOf(Op op, const Spans& spans, CodePointView subject) {
  Texts texts;
  for (const Span& span : spans) {
    texts.push_back(op == Op::Search ? ""
                    : !span.isSet()
                        ? std::nullopt
                        : std::optional(span.isPossibleIn(subject.size())
                                            ? encoded(subject.substr(span.start, span.end - span.start))
                                            : spansText({span})));
  }
  while (!texts.empty() && (!texts.back() || (op < Op::Groups && texts.size() > 1))) texts.pop_back();
  return texts;
}

Texts printedTexts(Op op, const PrintedMatches& printed) {
  Texts texts;
  for (const Texts& match : printed.matches) {
    if (op == Op::Groups) return match;
    texts.push_back(op == Op::Search ? "" : match[0]);
    if (op != Op::FindAll) break;
  }
  return texts;
}

std::string inWords(Op op, const Texts& texts) {
  if (op == Op::Search || texts.empty()) return std::string(verdictText(!texts.empty()));
  std::vector<std::string> words;
  for (const std::optional<std::string>& text : texts) words.push_back(text ? inQuotes(*text) : "unset");
  return join(words, " ");
}

// PCRE2 with UTF has ASCII's words and Unicode's cases, and the reader has put any other choice in the flags.
const Profile& pcre2Profile() {
  static const Profile kProfile = [] {
    Profile made{{.features = kRegexFeatures, .dialect = Dialect::Pcre, .isBuiltIn = true}};
    made.setFlavor(flavorOf("pcre2"));
    return made;
  }();
  return kProfile;
}

// Throws OverBudget.
bool answersAsPcre2Does(const Case& question, const Case& written, const Profile& profile) {
  const CodePoints subject = decoded(question.subject);
  const auto answerBy = [&](const Case& asked, const Flavor& rules, SpanRule rule, AfterEmpty way) {
    return textsOf(asked.op, answerByDefinition(asked.op, expectedSpans(asked, rule, rules), subject, way),
                   subject);
  };
  // Only the oracle for patterns beyond regular leaves a loop just as PCRE2 does.
  Case exact = written;
  exact.pattern = seq({written.pattern.kind() == Kind::Alt || written.pattern.kind() == Kind::Empty
                           ? nonCapturing(written.pattern)
                           : written.pattern,
                       look(Form::Ahead, {})});
  const bool isOpen =
      !pcre2Profile().definedSpans(written.pattern)[0] && !written.features().hasAny(kBeyondRegular);
  const Texts pcre2s =
      answerBy(isOpen ? exact : written, pcre2Profile().rules(), SpanRule::First, AfterEmpty::Retry);
  const SpanRule rule = question.op == Op::Search ? SpanRule::First : profile.spans;
  return answerBy(question, profile.rules(), rule, profile.wayAfterEmpty()) == pcre2s &&
         (question.op != Op::FindAll || profile.isBuiltIn || profile.waysAfterEmpty().size() == 1 ||
          !mayMatchNothing(question.pattern));
}

// Where PCRE2's own answer depends on its version of Unicode, or on how it reads a class.
std::string objectionToText(const Case& written, const std::string& pattern) {
  const CodePoints text = charactersOf(written.pattern) + decoded(written.subject);
  const auto mayFoldOtherwise = [](CodePoint c) { return isReserved(c) || hasSpecialFolding(c); };
  // U+180E was a space before Unicode 6.3, and still is to PCRE2.
  if (contains(text, 0x180e) ||
      (written.mayIgnoreCase() && !written.flags.has('a') && std::ranges::any_of(text, mayFoldOtherwise)))
    return "its answer may depend on the version of Unicode";
  const bool foldsClass =
      written.mayIgnoreCase() && (!isAscii(written.subject) || pattern.find("[:^") != std::string::npos);
  if (pattern.find("[:") != std::string::npos && (written.flags.has('u') || foldsClass))
    return "PCRE2 gives classes meanings of its own under ucp or when case is ignored";
  if (!written.pattern.features().has(Feature::Property) && !written.flags.has('u')) return "";
  const auto isOther = [](const Regex& node) {
    return std::ranges::any_of(node.bracket().items, [](const BracketItem& item) {
      return item.property != nullptr && item.property->sort == UnicodeProperty::Sort::Other;
    });
  };
  if (std::ranges::any_of(subtrees(written.pattern), isOther)) return "only some flavors have it";
  const Profile& profile = pcre2Profile();
  const OpenCase* open = Screen(written, profile).openCaseOn(written.subject);
  return open != nullptr ? std::string(open->what) : "";
}

}  // namespace

SuiteVerdict judgePcre2Case(const SuiteCase& saved, const PrintedMatches& printed, const Profile& profile,
                            Session& session) {
  Case written{{Op::Search, saved.pattern.value_or(Regex()), {}, saved.flags}, saved.subject};
  SuiteVerdict verdict{objectionToText(written, saved.text)};
  if (!verdict.skipReason.empty()) return verdict;
  for (const Op op : {Op::FindAll, Op::Groups, Op::Span, Op::Search}) {
    if (op == Op::FindAll && !printed.isGlobal) continue;
    written.op = op;
    const Case question{{op,
                         withPlainSigns(profile.asRead(written.pattern), profile),
                         {},
                         profile.isBuiltIn ? saved.flags : saved.flags - Flags("au")},
                        saved.subject};
    try {
      verdict.skipReason = objectionToForeign(question, profile);
      if (verdict.skipReason.empty() && !answersAsPcre2Does(question, written, profile))
        verdict.skipReason = "the target's rules and PCRE2's differ on it";
    } catch (const OverBudget&) {
      verdict.skipReason = "it is too slow";
    }
    if (!verdict.skipReason.empty()) continue;
    const Answer answer =
        session.ask({op, question.pattern, "", {question.subject}, question.flags}, Patience::kFull);
    if (answer.exhausted) return {"it is too slow"};
    if (const OpenCase* open = answer.outcome == Answer::Outcome::Refused
                                   ? openCaseIn(question.pattern, Open::Refusal, profile)
                                   : nullptr)
      return {std::string(open->what)};
    Failure failure{question, {.fromSuite = true}};
    failure.errorOutput = answer.errorOutput;
    const Texts expected = printedTexts(op, printed);
    failure.expected = inWords(op, expected);
    if (answer.outcome != Answer::Outcome::Ok) {
      std::tie(failure.kind, failure.actual) = describe(answer);
      return {"", failure};
    }
    const CodePoints subject = decoded(question.subject);
    const Texts given = textsOf(op,
                                op == Op::Search ? Spans(answer.matches[0] ? 1 : 0)
                                                 : inCharacters(answer.spans[0], profile.offsets, subject),
                                subject);
    failure.actual = inWords(op, given);
    failure.mismatch = given.empty()      ? Mismatch::FalseNo
                       : expected.empty() ? Mismatch::FalseYes
                       : op == Op::Groups ? Mismatch::WrongGroup
                                          : Mismatch::WrongSpan;
    return {"", given == expected ? std::nullopt : std::optional(failure), {question}};
  }
  return verdict;
}

}  // namespace rxcheck
