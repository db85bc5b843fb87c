#include "reports/model/derivation.h"

#include <utility>

#include "regex/automata/automaton.h"
#include "regex/syntax/print.h"

namespace rxcheck {
namespace {

constexpr size_t kShownAtEachEnd = 8;
constexpr size_t kMaxNodes = 200;

Derivation derive(const Case& question, const Flavor& rules) {
  Automaton automaton(question.language(rules));
  Automaton::State state = Automaton::kStart;
  const auto remainder = [&] {
    const std::optional<Regex> regex = automaton.remainder(state, kMaxNodes);
    return regex ? print(*regex, question.pattern.features().hasAny(
                                     {Feature::Shorthand, Feature::Property, Feature::CodeEscape})
                                     ? Dialect::Pcre
                                     : Dialect::Ere)
                 : "(too large to show)";
  };
  Derivation chain{"what is left to match after each character",
                   remainder(),
                   {},
                   false,
                   "Nothing matches ∅, so there is no match, whatever follows."};
  if (searches(question.op)) chain.caption += ", with .* on both sides to search";

  const CodePoints subject = decoded(question.subject);
  std::string consumed;
  for (size_t i = 0; i < subject.size(); ++i) {
    if (automaton.isDead(state)) return chain;
    state = automaton.next(state, subject[i]);
    append(consumed, subject[i]);
    if (i < kShownAtEachEnd || i + kShownAtEachEnd + 1 >= subject.size() || automaton.isDead(state)) {
      chain.steps.push_back({std::exchange(consumed, ""), remainder()});
    }
  }
  chain.matches = automaton.accepts(state);
  chain.conclusion = chain.matches ? "What is left matches the empty string, so there is a match."
                                   : "What is left does not match the empty string, so there is no match.";
  return chain;
}

}  // namespace

std::optional<Derivation> derivationOf(const Case& question, const Flavor& rules) {
  try {
    return derive(question, rules);
  } catch (const OverBudget&) {
    return std::nullopt;
  }
}

}  // namespace rxcheck
