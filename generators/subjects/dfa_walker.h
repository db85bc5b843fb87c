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
  // Explores the states of a fresh automaton that are nearest to its start.
  DfaWalker(Automaton& automaton, Sampler& sampler, Rng& rng);

  // Each call returns a string that takes another transition. The string goes on to an accepting state, or,
  // from a dead state, continues as if the transition had not been taken.
  std::string throughNextTransition();
  // Takes that many random steps among the states that can still accept, and then goes to an accepting one.
  std::string randomWalk(size_t steps);
  // Each call gives the next string in order of length, with one character for each class.
  std::string nextShortString();

 private:
  using State = Automaton::State;
  struct Transition {
    State from;
    size_t chars;  // an index into classes_
    State to;
  };
  struct StateInfo {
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
  std::vector<StateInfo> states_;
  std::vector<Transition> transitions_;  // a row of classes_.size() per state, as far as explored
  std::vector<Transition> untaken_;
  size_t shortStrings_ = 0;
};

}  // namespace rxcheck
