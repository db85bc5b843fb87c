#include "generators/subjects/dfa_walker.h"

#include <algorithm>

namespace rxcheck {
namespace {

constexpr size_t kMaxTransitions = 120;

}  // namespace

DfaWalker::DfaWalker(Automaton& automaton, Sampler& sampler, Rng& rng)
    : sampler_(sampler), rng_(rng), classes_(automaton.classesOf(sampler.alphabet())) {
  try {
    explore(automaton);
  } catch (const OverBudget&) {
    // The states that were explored so far are still usable.
  }
  findWaysToAccept();
}

void DfaWalker::explore(Automaton& automaton) {
  const auto arrive = [&](State state, std::optional<Transition> arrival) {
    states_.push_back({arrival, automaton.accepts(state) ? std::optional<size_t>(0) : std::nullopt});
  };
  transitions_.reserve(kMaxTransitions / 2);
  states_.reserve(kMaxTransitions / 8);
  arrive(Automaton::kStart, std::nullopt);
  for (State state = 0; state < states_.size() && transitions_.size() < kMaxTransitions; ++state) {
    for (size_t chars = 0; chars < classes_.size(); ++chars) {
      const Transition transition = {state, chars, automaton.next(state, classes_[chars][0])};
      transitions_.push_back(transition);
      if (transition.to == states_.size()) arrive(transition.to, transition);
    }
  }
}

void DfaWalker::findWaysToAccept() {
  for (bool changed = true; std::exchange(changed, false);) {
    for (auto transition = transitions_.rbegin(); transition != transitions_.rend(); ++transition) {
      const std::optional<size_t> beyond = states_[transition->to].toAccept;
      StateInfo& info = states_[transition->from];
      if (beyond && *beyond + 1 < info.toAccept.value_or(SIZE_MAX)) {
        info.toAccept = *beyond + 1;
        info.onward = *transition;
        changed = true;
      }
    }
  }
}

std::string DfaWalker::throughNextTransition() {
  if (untaken_.empty()) {
    untaken_ = transitions_;
    rng_.shuffle(untaken_);
  }
  if (untaken_.empty()) return "";
  const Transition transition = untaken_.back();
  untaken_.pop_back();
  CodePoints path = pathTo(transition.from);
  path += charFor(transition);
  if (rng_.percent(25)) return encoded(path);
  if (states_[transition.to].toAccept) return encoded(path + pathToAccept(transition.to));
  const CodePoints rest = pathToAccept(transition.from);
  return encoded(path + rest.substr(rest.empty() ? 0 : rng_.below(2)));
}

std::string DfaWalker::randomWalk(size_t steps) {
  CodePoints path;
  State state = Automaton::kStart;
  const size_t width = classes_.size();
  for (size_t tries = 0;
       path.size() < steps && (state + 1) * width <= transitions_.size() && tries < 8 * steps; ++tries) {
    const Transition& transition = transitions_[state * width + rng_.below(width)];
    if (!states_[transition.to].toAccept) continue;
    path += charFor(transition);
    state = transition.to;
  }
  return encoded(path + pathToAccept(state));
}

std::string DfaWalker::nextShortString() {
  CodePoints text;
  for (size_t number = ++shortStrings_; number > 0; number = (number - 1) / classes_.size()) {
    text.insert(0, 1, classes_[(number - 1) % classes_.size()][0]);
  }
  return encoded(text);
}

CodePoints DfaWalker::pathTo(State state) {
  CodePoints path;
  for (auto step = states_[state].arrival; step; step = states_[step->from].arrival) path += charFor(*step);
  std::ranges::reverse(path);
  return path;
}

CodePoints DfaWalker::pathToAccept(State state) {
  CodePoints path;
  for (; states_[state].toAccept.value_or(0) > 0; state = states_[state].onward.to)
    path += charFor(states_[state].onward);
  return path;
}

}  // namespace rxcheck
