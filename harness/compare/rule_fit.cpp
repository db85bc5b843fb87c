#include "harness/compare/rule_fit.h"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <utility>

#include "harness/compare/as_typed.h"
#include "harness/compare/witnesses.h"
#include "harness/judge/properties.h"
#include "harness/judge/span_judge.h"
#include "regex/flavors/rules.h"
#include "regex/meaning/offsets.h"
#include "regex/screen/screen.h"

namespace rxcheck {
namespace {

// Against a case that is not judged. An engine often has only a part of a syntax, and refuses the rest.
constexpr size_t kWeightOfARefusal = 6;
constexpr size_t kWeightOfAWrongAnswer = 20;

Spans withoutUnsetAtEnd(Spans spans, Op op) {
  while (op == Op::Groups && spans.size() > 1 && !spans.back().isSet()) spans.pop_back();
  return spans;
}

// Where a target gives no spans, the parts of the subject show what it matched.
std::vector<std::string> subjectsOf(const Rule::Witness& witness, const Profile& profile) {
  std::vector<std::string> subjects = {witness.subject};
  const CodePoints whole = decoded(witness.subject);
  if (profile.features.hasAny(kSpans) || whole.size() < 2) return subjects;
  std::set<std::string> parts = {encoded(whole.substr(1)), encoded(whole.substr(0, whole.size() - 1))};
  for (const CodePoint c : whole) parts.insert(encoded(c));
  subjects.insert(subjects.end(), parts.begin(), parts.end());
  return subjects;
}

bool isOfMeaning(const Rule& rule) { return std::ranges::count(kMeaningRules, rule.name, &Rule::name) > 0; }

}  // namespace

const std::set<std::string>& realValuesOf(const Rule& rule) {
  static const std::vector<std::set<std::string>> kValues = [] {
    std::vector<std::set<std::string>> values(kRules.size());
    for (const FlavorInfo& info : flavorCatalog()) {
      for (const Flavor* version : info.versions) {
        for (size_t place = 0; place < values.size(); ++place) {
          if (!version->rules.open[place]) values[place].insert(version->rules.valueOf(place));
        }
      }
    }
    for (std::set<std::string>& ofRule : values) ofRule.erase(std::string(kUnknownValue));
    return values;
  }();
  return kValues.at(&rule - allRules().data());
}

std::string AnsweredCase::text() const {
  if (outcome == Answer::Outcome::Ok)
    return givesTexts(request.op) ? answerText(request.op, texts) : answerText(request.op, spans);
  return outcome == Answer::Outcome::Refused ? "error" : message;
}

std::optional<AnsweredCase> askOnce(Session& session, const Profile& profile, const Query& request,
                                    const std::string& pattern, const std::string& subject) {
  AnsweredCase sample{asFarAsDeclared(request, profile), pattern, subject};
  Op& op = sample.request.op;
  if (op == Op::Search && !profile.features.has(Feature::Search))
    op = profile.features.hasAny(kSpans) ? Op::Span : Op::Match;
  Features needs = request.flags.features() | Features{featureOf(op)};
  for (const CodePoint c : decoded(pattern)) needs |= featuresOf(c);
  for (const CodePoint c : decoded(subject)) needs |= featuresInSubject(c, request.flags);
  // A program may well die of what its strings cannot hold.
  if (needs.has(Feature::InvalidUtf8) && !mayAsk({op, literal('a')}, subject, profile)) return std::nullopt;
  if (!profile.allowed().hasAll(needs) || !canBeSent(pattern, profile) ||
      (subject.empty() && profile.without.has(Feature::EmptySubject)))
    return std::nullopt;
  const Answer answer = session.ask(requestFor(sample.request, pattern, {subject}), Patience::kBrief);
  sample.outcome = answer.outcome;
  sample.message = answer.message;
  sample.isUnsupported = profile.whyUnsupported(answer).has_value();
  if (!answer.texts.empty()) sample.texts = answer.texts[0];
  if (answer.outcome == Answer::Outcome::Ok)
    sample.spans =
        withoutUnsetAtEnd(inCharacters(spansGiven(answer, op, 0), profile.offsets, decoded(subject)), op);
  return sample;
}

std::vector<AnsweredCase> askWitnesses(Session& session, const Profile& profile, const Rule& rule) {
  std::vector<AnsweredCase> samples;
  for (const Rule::Witness& witness : rule.witnessList()) {
    std::optional<AnsweredCase> refusal;
    Query request = requestOf(rule);
    request.replacement = witness.replacement;
    for (const std::string& subject : subjectsOf(witness, profile)) {
      // It is the pattern that is refused, so it need not be asked again.
      std::optional<AnsweredCase> sample = refusal ? refusal
                                                   : askOnce(session, profile, request, witness.pattern,
                                                             profile.asDecoded(subject, request.flags));
      if (!sample) continue;
      sample->rule = &rule;
      sample->subject = subject;
      samples.push_back(*sample);
      if (sample->outcome == Answer::Outcome::Refused) refusal = sample;
      if (sample->outcome > Answer::Outcome::Refused) break;
    }
  }
  return samples;
}

std::string RuleFit::Change::text() const { return fmt::format("{}: {}", rule->name, value); }

Agreement RuleFit::agreement(const Flavor& flavor, const AnsweredCase& sample) const {
  Flavor read = flavor;
  read.dialect = profile_.dialect;
  // It may take each byte for a character.
  if (!profile_.features.has(Feature::Unicode)) read.rules.open[Choice("wide-code").rule] = true;
  // Where the groups are open the match may not be, and where that is, whether there is one.
  for (Op op = sample.request.op;; op = op == Op::Groups ? Op::Span : Op::Search) {
    const Ruling ruling = rulingOn(read, op, sample.request.flags, sample.pattern, {sample.subject},
                                   sample.request.replacement);
    if (ruling.outcome == Ruling::Outcome::Refused)
      return sample.outcome == Answer::Outcome::Refused ? Agreement::Agrees : Agreement::Differs;
    if (sample.isUnsupported) return Agreement::Open;
    if (ruling.outcome == Ruling::Outcome::NotJudged) {
      if (!finds(op) || !ruling.hasOpenSpans) return Agreement::Open;
      continue;
    }
    if (givesTexts(op))
      return sample.outcome == Answer::Outcome::Ok && sample.texts == ruling.texts[0] ? Agreement::Agrees
                                                                                      : Agreement::Differs;
    const Spans expected = withoutUnsetAtEnd(ruling.spans[0], op);
    const auto isEmpty = [](Span span) { return span.isSet() && span.start == span.end; };
    if (profile_.without.has(Feature::EmptySpan) && std::ranges::any_of(expected, isEmpty))
      return Agreement::Open;
    Spans given = sample.spans;
    if (op != sample.request.op && !given.empty()) given = {op == Op::Span ? given[0] : Span()};
    if (sample.outcome != Answer::Outcome::Ok || given != expected) return Agreement::Differs;
    return op == sample.request.op ? Agreement::Agrees : Agreement::Open;
  }
}

size_t RuleFit::distance(const Flavor& flavor) const {
  size_t total = 0;
  for (const AnsweredCase& sample : samples_) {
    const Agreement found = agreement(flavor, sample);
    const size_t weight =
        sample.outcome == Answer::Outcome::Refused ? kWeightOfARefusal : kWeightOfAWrongAnswer;
    total += found == Agreement::Differs ? weight : found == Agreement::Open ? 1 : 0;
  }
  return total;
}

std::optional<RuleFit::Change> RuleFit::bestChange(const Flavor& flavor, const Rule& rule) const {
  std::vector<const AnsweredCase*> own;
  for (const AnsweredCase& sample : samples_) {
    if (sample.rule == &rule) own.push_back(&sample);
  }
  const auto wrong = std::ranges::find_if(
      own, [&](const AnsweredCase* sample) { return agreement(flavor, *sample) == Agreement::Differs; });
  if (wrong == own.end()) return std::nullopt;
  std::optional<Change> best;
  size_t least = SIZE_MAX;
  const auto wrongAnswers = [this](const Flavor& rules) {
    return std::ranges::count_if(
        samples_, [&](const AnsweredCase& one) { return agreement(rules, one) == Agreement::Differs; });
  };
  for (const std::string& value : realValuesOf(rule)) {
    const Change change{&rule, value, *wrong};
    const Flavor changed = withRules(flavor, change.text());
    // A value that is not judged would account for any answer. So it may only stand for syntax that is not
    // there, for syntax that the flavor refuses, or for a rule of meaning that has no other way to say it.
    const bool isAnswered = (*wrong)->outcome == Answer::Outcome::Ok;
    const bool mayBeOpen =
        value == "none" || (isAnswered && (isOfMeaning(rule) ||
                                           !tryToRead((*wrong)->pattern, {flavor.rules, profile_.dialect})));
    const auto isExplained = [&](const AnsweredCase* sample) {
      const Agreement found = agreement(changed, *sample);
      return found == Agreement::Agrees || (found == Agreement::Open && (mayBeOpen || sample != *wrong));
    };
    if (!std::ranges::all_of(own, isExplained)) continue;
    if (wrongAnswers(changed) >= wrongAnswers(flavor)) continue;
    if (const size_t now = distance(changed); now < least) std::tie(least, best) = std::pair(now, change);
  }
  return best;
}

std::vector<RuleFit::Change> RuleFit::fit(Flavor& flavor) const {
  std::vector<Change> changes;
  // One rule's witnesses may need another rule, and each change leaves fewer wrong answers, so this ends.
  for (bool hasChanged = true; std::exchange(hasChanged, false);) {
    for (const Rule& rule : allRules()) {
      const std::optional<Change> change = bestChange(flavor, rule);
      if (!change) continue;
      flavor = withRules(flavor, change->text());
      std::erase_if(changes, [&rule](const Change& earlier) { return earlier.rule == &rule; });
      changes.push_back(*change);
      hasChanged = true;
    }
  }
  std::ranges::sort(changes, {}, &Change::rule);
  return changes;
}

}  // namespace rxcheck
