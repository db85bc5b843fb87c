// Strings written by walking the automaton. This finds the members of & and !, which the tree cannot show,
// and takes transitions that chance would miss.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "generators/random/rng.h"
#include "generators/subjects/sampler.h"
#include "regex/automata/automaton.h"

namespace rxcheck {

class DfaWalker {
 public:
  // Maps the part of a fresh automaton that is nearest its start.
  DfaWalker(Automaton& automaton, Sampler& sampler, Rng& rng);

  // Each call takes another transition, and goes on to acceptance, or as if it had not been taken.
  std::string throughNextTransition();
  // Wanders for that many steps among the states that can still accept, and then accepts.
  std::string wander(size_t steps);
  // Each call gives the next string in order of length, with one character for each class.
  std::string nextShortString();

 private:
  using State = Automaton::State;
  struct Transition {
    State from;
    size_t chars;  // an index into classes_
    State to;
  };
  struct Stop {
    std::optional<Transition> arrival;
    std::optional<size_t> toAccept;  // the distance
    Transition onward = {};
  };

  void explore(Automaton& automaton);
  void findWaysToAccept();
  CodePoints pathTo(State state);
  CodePoints pathToAccept(State state);
  CodePoint charFor(const Transition& transition) { return sampler_.oneOf(classes_[transition.chars]); }

  Sampler& sampler_;
  Rng& rng_;
  std::vector<CodePoints> classes_;
  std::vector<Stop> stops_;
  std::vector<Transition> transitions_;  // a row of classes_.size() per state, as far as explored
  std::vector<Transition> untaken_;
  size_t shortStrings_ = 0;
};

}  // namespace rxcheck
