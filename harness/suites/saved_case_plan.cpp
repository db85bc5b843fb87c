#include "harness/suites/saved_case_plan.h"

#include <algorithm>

#include "harness/judge/oracle.h"
#include "harness/judge/prefix_judge.h"
#include "harness/judge/properties.h"
#include "harness/judge/texts_judge.h"
#include "impls/matchers/matchers.h"
#include "regex/screen/screen.h"
#include "regex/screen/typed.h"
#include "regex/syntax/walk.h"
#include "support/errors/error.h"

namespace rxcheck {
namespace {

std::string missingFeatures(Features needed, const Profile& profile) {
  const Features missing = needed - profile.allowed();
  return missing.empty() ? "" : "needs " + join(namesOf(missing), ", ");
}

std::string objectionToPosix(const SavedCase& saved, const SavedQuestion& question, const Target& target) {
  const Profile& profile = target.profile;
  const auto* match = std::get_if<FirstMatch>(&saved.expected);
  const bool isTyped = readsPosixText(target, saved);
  const bool takesAnyText = isTyped && target.channel == Channel::Protocol;
  if (match == nullptr && target.channel != Channel::Call && !takesAnyText)
    return "it is an error in POSIX's syntax only";
  if (match != nullptr && !saved.pattern && !takesAnyText) return "rxcheck cannot read its pattern";
  // POSIX leaves () and empty branches open, so engines do not declare them, but the file has an answer.
  const Features excused = isTyped || !saved.pattern ? Features{Feature::Empty} : Features{};
  if (std::string missing = missingFeatures(question.features() - excused, profile); !missing.empty())
    return missing;
  if (match != nullptr && match->isForbidden && question.op != Op::Groups)
    return "needs Groups under POSIX's rule";
  if (finds(question.op)) {
    const bool mayBeEmpty =
        match != nullptr && !match->spans.empty() && match->spans[0].start == match->spans[0].end;
    if (mayBeEmpty && profile.without.has(Feature::EmptySpan)) return "needs EmptySpan";
    if (profile.without.has(Feature::AssertedSpan) && !profile.definedSpans(question.pattern)[0])
      return "needs AssertedSpan";
  }
  const bool isRespelled = !profile.isBuiltIn && !isTyped;
  if (isRespelled && (profile.dialect == Dialect::Bre || question.features().has(Feature::Backref))) {
    if (std::string objection = objectionTo(question.pattern, profile); !objection.empty()) return objection;
  }
  return Screen(question, profile).objectionToSubject(question.subject);
}

// For (a*)*b\1* on "ab", AT&T adds an empty round just so that \1 can match nothing. POSIX does not ask for
// that.
bool mayAddEmptyRound(const Regex& node) {
  return node.kind() == Kind::Repeat && node.min() == 0 && node.features().has(Feature::Backref) &&
         mayMatchNothing(node.body());
}

SavedCasePlan posixPlan(const SavedCase& saved, const Target& target) {
  const Profile& profile = target.profile;
  const auto* recorded = std::get_if<FirstMatch>(&saved.expected);
  const FirstMatch match = recorded != nullptr ? *recorded : FirstMatch();
  // The file's spans are POSIX's, so a target with another rule is judged on yes or no.
  const size_t usable = profile.spans == SpanRule::Longest ? match.spansCompared : 0;
  const Regex pattern = withPlainSigns(saved.pattern.value_or(Regex()), profile);
  SavedQuestion question{
      {asFarAsDeclared({usable > 0 ? Op::Groups : Op::Search, pattern, {}, saved.flags}, profile),
       saved.subject}};
  if (question.op == Op::Search && !profile.features.has(Feature::Search) && profile.features.hasAny(kSpans))
    question.op = Op::Span;
  question.expected = recordedPartOf(match.spans, question.op, saved);
  question.spansCompared = finds(question.op) ? usable : 0;
  if (std::ranges::any_of(subtrees(pattern), mayAddEmptyRound))
    question.spansCompared = std::min<size_t>(question.spansCompared, 1);
  if (std::string objection = objectionToPosix(saved, question, target); !objection.empty())
    return {objection};
  return {"", {question}};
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

Case asWritten(const SavedCase& saved, Op op) {
  return {{op, saved.pattern.value_or(Regex()), {}, saved.flags}, saved.subject};
}

// Objects where PCRE2's own answer depends on its version of Unicode, or on how it reads a class.
std::string objectionToPcre2Text(const SavedCase& saved) {
  const Case written = asWritten(saved, Op::Search);
  const CodePoints text = charactersOf(written.pattern) + decoded(written.subject);
  const auto mayFoldOtherwise = [](CodePoint c) { return isReserved(c) || hasSpecialFolding(c); };
  // U+180E was a space before Unicode 6.3, and still is to PCRE2.
  if (contains(text, 0x180e) ||
      (written.mayIgnoreCase() && !written.flags.has('a') && std::ranges::any_of(text, mayFoldOtherwise)))
    return "its answer may depend on the version of Unicode";
  const bool foldsClass =
      written.mayIgnoreCase() && (!isAscii(written.subject) || saved.text.find("[:^") != std::string::npos);
  if (saved.text.find("[:") != std::string::npos && (written.flags.has('u') || foldsClass))
    return "PCRE2 gives classes meanings of its own under ucp or when case is ignored";
  if (!written.pattern.features().has(Feature::Property) && !written.flags.has('u')) return "";
  const auto isOther = [](const Regex& node) {
    return std::ranges::any_of(node.bracket().items, [](const BracketItem& item) {
      return item.property != nullptr && item.property->sort == UnicodeProperty::Sort::Other;
    });
  };
  if (std::ranges::any_of(subtrees(written.pattern), isOther)) return "only some flavors have it";
  const OpenCase* open = Screen(written, pcre2Profile()).openCaseOn(written.subject);
  return open != nullptr ? std::string(open->what) : "";
}

// The oracle's answer under these rules. Throws OverBudget.
Spans answerUnder(const Flavor& rules, SpanRule rule, AfterEmpty way, const Case& question,
                  const SavedCase& saved) {
  return recordedPartOf(
      answerByDefinition(question.op, expectedSpans(question, rule, rules), decoded(question.subject), way),
      question.op, saved);
}

// The oracle's answer under the rules of the engine that the case was written for, if those settle it. The
// file's answer is not used here, as a case on which the oracle is wrong would then be skipped and not fail.
std::optional<Spans> answerUnderOwnRules(const SavedCase& saved, Op op) {
  Case written = asWritten(saved, op);
  const bool isOpen = !pcre2Profile().definedSpans(written.pattern)[0];
  if (std::holds_alternative<EveryMatch>(saved.expected)) {
    const auto rusts = [&](SpanRule rule) {
      return answerUnder(flavorOf("rust"), rule, AfterEmpty::Drop, written, saved);
    };
    // Rust leaves a loop that takes nothing as Perl does or as ECMAScript does, so the two must agree.
    const Spans answer = rusts(SpanRule::First);
    return !isOpen || rusts(SpanRule::Ecma) == answer ? std::optional(answer) : std::nullopt;
  }
  // Only the oracle for patterns beyond regular leaves such a loop as PCRE2 does. An empty lookahead selects
  // that oracle.
  if (isOpen && !written.features().hasAny(kBeyondRegular)) {
    const bool needsGroup = written.pattern.kind() == Kind::Alt || written.pattern.kind() == Kind::Empty;
    written.pattern =
        seq({needsGroup ? nonCapturing(written.pattern) : written.pattern, look(Form::Ahead, {})});
  }
  return answerUnder(pcre2Profile().rules(), SpanRule::First, AfterEmpty::Retry, written, saved);
}

bool rulesAgree(const SavedCase& saved, const Case& question, const Profile& profile) {
  const std::optional<Spans> own = answerUnderOwnRules(saved, question.op);
  const SpanRule rule = question.op == Op::Search ? SpanRule::First : profile.spans;
  const auto agrees = [&](AfterEmpty way) {
    return answerUnder(profile.rules(), rule, way, question, saved) == own;
  };
  return question.op == Op::FindAll && profile.waysAfterEmpty().size() > 1
             ? std::ranges::all_of(profile.waysAfterEmpty(), agrees)
             : agrees(profile.wayAfterEmpty());
}

bool leavesSpansOpen(const Case& question, const Profile& profile) {
  const std::vector<bool> defined = profile.definedSpans(question.pattern);
  const bool hidesSome = profile.without.has(Feature::EmptySpan) && mayMatchNothing(question.pattern);
  const bool mayLoseGroups = !profile.flavor.keepsSkippedGroup || !profile.flavor.keepsGroupOfOtherBranch ||
                             std::ranges::count(defined, false) > 0;
  return !defined[0] || hidesSome || (question.op == Op::Groups && mayLoseGroups);
}

std::string objectionToForeign(const SavedCase& saved, const Case& question, const Profile& profile) try {
  if (question.flags.has('a') && !profile.isBuiltIn) return "only some flavors have it";
  if (std::string missing = missingFeatures(question.features(), profile); !missing.empty()) return missing;
  if (!profile.isBuiltIn) {
    if (std::string objection = objectionTo(question, question.subject, profile); !objection.empty())
      return objection;
    if (finds(question.op) && leavesSpansOpen(question, profile)) return "its spans are left open";
  }
  if (rulesAgree(saved, question, profile)) return "";
  return std::holds_alternative<EveryMatch>(saved.expected) ? "the target's rules and Rust's may differ on it"
                                                            : "the target's rules and PCRE2's differ on it";
} catch (const OverBudget&) {
  return "it is too slow";
}

// The file's answer to each operation for which it has one, the most informative first.
using RecordedAnswers = std::vector<std::pair<Op, Spans>>;

RecordedAnswers answersIn(const EveryMatch& every) {
  const bool startsPlainly = every.start == 0 && !every.isAnchored;
  const bool hasGroups = every.first.size() > 1;
  RecordedAnswers answers = {{startsPlainly ? Op::FindAll : Op::Offset, every.matches}};
  if (hasGroups && every.start == 0) answers.emplace_back(Op::Groups, every.first);
  if (startsPlainly || answers.size() > 1)
    answers.insert(answers.end(), {{Op::Span, every.first}, {Op::Search, every.first}});
  return answers;
}

RecordedAnswers answersIn(const MatchedTexts& texts) {
  RecordedAnswers answers = {{Op::Groups, texts.first}, {Op::Span, texts.first}, {Op::Search, texts.first}};
  if (texts.matches) answers.emplace(answers.begin(), Op::FindAll, *texts.matches);
  return answers;
}

SavedCasePlan foreignPlan(const SavedCase& saved, const RecordedAnswers& answers, const Profile& profile) {
  const bool isRusts = std::holds_alternative<EveryMatch>(saved.expected);
  SavedCasePlan plan;
  for (const auto& [op, answer] : answers) {
    // A plainer operation tells nothing more, but Rust's list of matches is followed by the groups.
    if (!plan.questions.empty() && !(isRusts && op == Op::Groups)) break;
    // A missing operation is the reason to skip only if the target has none of them.
    if (!profile.allowed().has(featureOf(op)) && (op != answers.back().first || !plan.skipReason.empty()))
      continue;
    Case question{asTheTargetReadsIt(asWritten(saved, op), profile), saved.subject};
    // These stand for PCRE2's modes, which no request carries. rulesAgree() checks that they do not matter.
    if (!isRusts && !profile.isBuiltIn) question.flags = question.flags - Flags("au");
    plan.skipReason = objectionToForeign(saved, question, profile);
    if (plan.skipReason.empty())
      plan.questions.push_back({question, findsMany(op) ? answer : recordedPartOf(answer, op, saved)});
  }
  return plan;
}

// The oracle's answer to a call, in words. Empty if those rules leave it open.
std::string answerToCall(const Case& question, const Profile& profile) {
  if (!mayAsk(question, profile)) return "";
  if (question.op == Op::Replace) {
    const std::vector<Texts> answers = TextsJudge(question, profile).rightAnswers(question.subject);
    return answers.size() == 1 ? answerText(question.op, answers[0]) : "";
  }
  const std::optional<bool> isPrefix = expectedAnswers(question, {question.subject}, profile.rules())[0];
  const bool isSettled = isPrefix && (profile.isBuiltIn || isPrefixSettled(question, *isPrefix, profile));
  return isSettled ? std::string(verdictText(*isPrefix, question.op)) : "";
}

SavedCasePlan callPlan(const SavedCase& saved, const Profile& profile) try {
  const auto* replaced = std::get_if<ReplacedText>(&saved.expected);
  Case written = asWritten(saved, replaced != nullptr ? Op::Replace : Op::Prefix);
  if (replaced != nullptr) written.replacement = replaced->replacement;
  // A result shows that this version of PCRE2 took the template.
  Profile own = pcre2Profile();
  own.setFlavor(withRules(own.flavor, "template-unset=empty,template-match=taken,template-sides=subject"));
  own.maxPattern = own.maxSubject = SIZE_MAX;
  SavedQuestion question{{asTheTargetReadsIt(written, profile), saved.subject}};
  if (!profile.isBuiltIn) question.flags = question.flags - Flags("au");
  if (std::string missing = missingFeatures(question.features(), profile); !missing.empty()) return {missing};
  const std::string answer = answerToCall(written, own);
  if (answer.empty()) return {"rxcheck leaves its template or its answer open"};
  if (replaced != nullptr && !replaced->isGlobal &&
      answerUnder(own.rules(), SpanRule::First, AfterEmpty::Retry,
                  {written.under(Op::FindAll), saved.subject}, saved)
              .size() > 1)
    return {"it replaces only the first of several matches"};
  if (std::string objection = objectionTo(question, question.subject, profile); !objection.empty())
    return {objection};
  if (answerToCall(question, profile) != answer) return {"the target's rules and PCRE2's differ on it"};
  if (replaced != nullptr) question.texts = {replaced->result};
  if (replaced == nullptr && std::get<PartialMatch>(saved.expected).isPrefix) question.expected = Spans(1);
  return {"", {question}};
} catch (const OverBudget&) {
  return {"it is too slow"};
}

// Only a target whose own flavor refuses the text must do so.
SavedCasePlan refusalPlan(const SavedCase& saved, const Profile& profile) {
  if (!profile.isBuiltIn && !mustRefuse(profile, saved.text))
    return {"only a target with Syntax must refuse it, if its flavor does"};
  return {"", {{{{coreOp(profile), saved.pattern.value_or(Regex())}, "a"}}}};
}

// The matches that Rust's search finds, given the first match from each place.
Spans chained(const Spans& fromEach, const EveryMatch& every, CodePointView subject) {
  const Finder find = [&](CodePointView, Start start) {
    const size_t at = std::max(start.at, every.start);
    const Span span = fromEach.at(at);
    const bool isFound = span.start >= static_cast<int>(at) && span.end >= span.start &&
                         (!every.isAnchored || span.start == static_cast<int>(at));
    return isFound ? Spans{span} : Spans();
  };
  return spansFor(Op::FindAll, find, subject, AfterEmpty::Drop);
}

}  // namespace

bool readsPosixText(const Target& target, const SavedCase& saved) {
  return target.channel != Channel::Call && std::ranges::count(saved.dialects, target.profile.dialect) > 0;
}

Spans recordedPartOf(Spans answer, Op op, const SavedCase& saved) {
  if (answer.empty()) return answer;
  if (op == Op::Search) return Spans(1);
  if (op == Op::Span) answer.resize(1);
  const CodePoints subject = decoded(saved.subject);
  if (const auto* every = std::get_if<EveryMatch>(&saved.expected)) {
    if (op == Op::Offset) answer = chained(answer, *every, subject);
    if (findsMany(op)) answer.resize(std::min(answer.size(), every->limit));
    if (op == Op::Groups) answer.resize(every->first.size());
  } else if (std::holds_alternative<MatchedTexts>(saved.expected)) {
    while (answer.size() > 1 && !answer.back().isSet()) answer.pop_back();
    for (Span& span : answer) {
      if (!span.isPossibleIn(subject.size())) continue;
      const int length = span.end - span.start;
      span.start = static_cast<int>(subject.find(subject.substr(span.start, length)));
      span.end = span.start + length;
    }
  }
  return answer;
}

SavedCasePlan planFor(const SavedCase& saved, const Target& target) {
  if (!saved.skipReason.empty()) return {saved.skipReason};
  if (const auto* every = std::get_if<EveryMatch>(&saved.expected))
    return foreignPlan(saved, answersIn(*every), target.profile);
  if (saved.isPosix()) return posixPlan(saved, target);
  if (std::holds_alternative<SyntaxError>(saved.expected)) return refusalPlan(saved, target.profile);
  if (std::string objection = objectionToPcre2Text(saved); !objection.empty()) return {objection};
  const auto* texts = std::get_if<MatchedTexts>(&saved.expected);
  return texts != nullptr ? foreignPlan(saved, answersIn(*texts), target.profile)
                          : callPlan(saved, target.profile);
}

}  // namespace rxcheck
