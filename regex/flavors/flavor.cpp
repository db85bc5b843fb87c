#include "regex/flavors/flavor.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "regex/flavors/rules.h"
#include "support/errors/error.h"
#include "support/text/strings.h"

namespace rxcheck {
namespace {

// For an enum whose members are in the order of the rule's values.
template <typename Enum>
Enum valueAs(const RuleValues& rules, Choice rule) {
  return static_cast<Enum>(rules.values.at(rule.rule));
}

LineRules linesOf(const RuleValues& rules) {
  constexpr auto kUnclear = std::to_array<CodePointView>({U"", U"\r\v\f", U"\r\f\x85\u2028\u2029"});
  return {.conventions = {valueAs<LineEnds>(rules, "line-ends"), rules.follows("line-start-at-end: holds"),
                          rules.follows("line-start-in-empty: holds"), false, Folding::None,
                          rules.follows("non-boundary-in-empty: holds")},
          .dotTakesLineEnds = rules.follows("dot: any"),
          .dollar = rules.follows("dollar: end") ? Form::End : Form::FinalEnd,
          .capitalZ = rules.follows("escape-Z: end") ? Form::TextEnd : Form::FinalEnd,
          .isAlwaysMultiline = rules.follows("dollar: each-line"),
          .unclear = kUnclear.at(valueAs<size_t>(rules, "unclear-line-ends"))};
}

std::span<const AfterEmpty> waysOf(const RuleValues& rules) {
  using enum AfterEmpty;
  static constexpr std::array kAnyWay = {Retry, Step, Drop};
  static constexpr std::array kDropOrStep = {Drop, Step};
  if (rules.isOpen("after-empty")) return kAnyWay;
  if (rules.follows("after-empty: step-or-drop")) return kDropOrStep;
  return std::span(kAnyWay).subspan(valueAs<size_t>(rules, "after-empty"), 1);
}

Spellings spellingsOf(const RuleValues& rules) {
  const bool usesU = !rules.follows("braced-hex") && rules.follows("escape-u");
  return {.namedGroup = rules.surely("python-name") && !rules.follows("named-reference") ? Form::PythonNamed
                                                                                         : Form::Named,
          .belowPairs = usesU ? Coding::Utf16 : Coding::Braced,
          .pairs = !usesU                      ? Coding::Braced
                   : rules.follows("escape-U") ? Coding::Utf32
                                               : Coding::UnicodeBraced,
          .scriptPrefix = rules.follows("script-name: prefixed") ? "sc=" : "",
          .setsFlagsAnywhere = rules.surely("flag-setting: anywhere") || !rules.surely("non-capturing"),
          .call = rules.follows("escape-g: call") && !rules.surely("call") ? Form::RubyCall : Form::None};
}

AcceptedSyntax acceptedBy(const RuleValues& rules) {
  using Lengths = AcceptedSyntax::Lookbehind;
  using References = AcceptedSyntax::References;
  const bool needsEndedGroup = rules.follows("reference-order: ended") || rules.isOpen("reference-order");
  return {.lookbehind = rules.surely("lookbehind: any")       ? Lengths::Any
                        : rules.surely("lookbehind: bounded") ? Lengths::Bounded
                                                              : Lengths::Branches,
          .references = rules.follows("reference-order: same-branch") ? References::SameBranch
                        : needsEndedGroup                             ? References::Ended
                        : rules.follows("reference-order: later")     ? References::Later
                                                                      : References::Any,
          .readsTwoDigits = rules.follows("long-reference") || !rules.follows("backreference"),
          .leaksFromNegativeLook = !rules.surely("negative-look-group: unset"),
          .keepsGroupsOfCall = !rules.surely("group-after-call: restored"),
          .commitsEachRound = !rules.surely("possessive-rounds: together")};
}

void copyRule(size_t rule, const RuleValues& from, RuleValues& to) {
  to.values.at(rule) = from.values.at(rule);
  to.open[rule] = from.open[rule];
}

// Names that differ only in letter case are different rules, as escape-z and escape-Z are.
size_t ruleNamed(const std::string& name) {
  const auto* exact = std::ranges::find(kRules, name, &Rule::name);
  return (exact != kRules.end() ? exact : &lookUp("rule", name, kRules, &Rule::name)) - kRules.data();
}

}  // namespace

void Flavor::derive() {
  spans = valueAs<SpanRule>(rules, "spans");
  keepsSkippedGroup = rules.surely("skipped-group: kept");
  keepsGroupOfOtherBranch = rules.surely("other-branch-group: kept");
  lines = linesOf(rules);
  letters = {rules.isOpen("words")             ? LetterRules::Words::Either
             : rules.follows("words: unicode") ? LetterRules::Words::Unicode
                                               : LetterRules::Words::Ascii,
             valueAs<LetterRules::Case>(rules, "case")};
  afterEmpty = waysOf(rules);
  stepsIntoPairs = !rules.surely("step-unit: character");
  spellings = spellingsOf(rules);
  backtracking = {valueAs<Backtracking::EmptyRound>(rules, "empty-round"),
                  rules.surely("skipped-group: unset") && rules.surely("other-branch-group: unset"),
                  rules.follows("unset-reference: empty"), rules.follows("lookbehind-direction: backwards"),
                  !rules.isOpen("empty-round")};
  accepts = acceptedBy(rules);
}

Features Flavor::lacks() const {
  Features lacking;
  for (size_t rule = 0; rule < kRules.size() && !name.empty(); ++rule)
    lacking |= rules.values.at(rule) == 0 ? kRules.at(rule).gives : Features{};
  if (rules.follows("flag-setting")) lacking = lacking - Features{Feature::InlineFlags};
  const bool hasCalls = rules.follows("call") || rules.follows("escape-g: call");
  return hasCalls || name.empty() ? lacking : lacking | Features{Feature::Recursion};
}

Flavor withSyntaxOf(Features features, Flavor flavor) {
  const RuleValues& usual = rulesOfDialect(flavor.dialect);
  const Features wanted = features & flavor.lacks();
  for (size_t rule = 0; rule < kRules.size(); ++rule) {
    if (wanted.hasAny(kRules.at(rule).gives)) copyRule(rule, usual, flavor.rules);
  }
  if (wanted.has(Feature::Recursion)) copyRule(Choice("call").rule, usual, flavor.rules);
  return flavor;
}

Flavor withRules(Flavor flavor, std::string_view changes) {
  if (trimmed(changes).empty()) return flavor;
  for (const std::string& change : split(changes, ',')) {
    const size_t sign = change.find_first_of("=:");
    if (sign == std::string::npos)
      throw Error(fmt::format("a rule needs a value, as in bare-brace=literal, but {} has none",
                              inQuotes(clipped(trimmed(change), 60))));
    const size_t rule = ruleNamed(trimmed(change.substr(0, sign)));
    std::vector<std::string> values = kRules.at(rule).valueNames();
    values.emplace_back(kOpenValue);
    const std::string value = trimmed(change.substr(sign + 1));
    const auto found = std::ranges::find(values, lowercase(value), lowercase);
    if (found == values.end()) {
      throw Error(fmt::format("the rule {} has no value {}; choose from {}", kRules.at(rule).name,
                              inQuotes(clipped(value, 60)), join(values, ", ")));
    }
    flavor.rules.open[rule] = *found == kOpenValue;
    flavor.rules.values.at(rule) = *found == kOpenValue ? rulesOfDialect(flavor.dialect).values.at(rule)
                                                        : static_cast<uint8_t>(found - values.begin());
  }
  flavor.readsUsualSpellings = false;
  flavor.derive();
  return flavor;
}

std::string rulesChangedIn(const Flavor& flavor, std::string_view version) {
  if (flavor.name.empty()) return "";
  const RuleValues& builtIn = flavorOf(flavor.name, version).rules;
  std::vector<std::string> changes;
  for (size_t rule = 0; rule < kRules.size() && flavor.rules != builtIn; ++rule) {
    if (flavor.rules.valueOf(rule) != builtIn.valueOf(rule))
      changes.push_back(fmt::format("{}={}", kRules.at(rule).name, flavor.rules.valueOf(rule)));
  }
  return join(changes, ",");
}

Flavor inModeFor(Features features, const Flavor& flavor) {
  const std::string version = flavor.since.empty() ? "0" : std::string(flavor.since);
  for (const auto& [mode, signs] : modesOf(flavor)) {
    if (features.hasAny(signs)) return withRules(flavorOf(mode, version), rulesChangedIn(flavor, version));
  }
  return flavor;
}

Flavor usualFlavorOf(Dialect dialect) {
  constexpr auto kUsual = std::to_array({"posix", "posix", "pcre2", "ecma-u"});
  // This is asked for each batch, so each thread keeps its own.
  thread_local std::array<std::optional<Flavor>, kUsual.size()> made;
  const Dialect text = textDialect(dialect);
  std::optional<Flavor>& known = made.at(static_cast<size_t>(text));
  if (!known) {
    Flavor& usual = known.emplace(withRules(
        flavorOf(kUsual.at(static_cast<size_t>(text))),
        "unicode-word=standard,unicode-space=standard,ascii-space=standard,folded-property=members"));
    if (text != Dialect::Ecma) usual.letters.words = LetterRules::Words::Either;
    for (size_t rule = 0; rule < kRules.size() - kMeaningRules.size(); ++rule)
      copyRule(rule, rulesOfDialect(text), usual.rules);
    usual.backtracking.definesEmptyRound = false;
    usual.readsUsualSpellings = true;
    usual.dialect = text;
    usual.name = usual.family = "";
  }
  return *known;
}

SpanRule parseSpanRule(std::string_view name) {
  return static_cast<SpanRule>(lookUp("rule for spans", name, kRules.at(Choice("spans").rule).valueNames()));
}

std::string nameOf(SpanRule rule) {
  return kRules.at(Choice("spans").rule).valueNames().at(static_cast<size_t>(rule));
}

AfterEmpty parseAfterEmpty(std::string_view name) {
  return static_cast<AfterEmpty>(lookUp("way after an empty match", name, {"retry", "step", "drop"}));
}

}  // namespace rxcheck
