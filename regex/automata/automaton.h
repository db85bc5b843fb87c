// A DFA whose states are Brzozowski derivatives, built only as far as it is walked.
//
//   derive((a|b)c*, 'a') = c*
//
// derive(r, c) matches what r may go on to match after c. A subject matches when the regex left after its
// last character accepts the empty string. Past its budget of steps, any call throws OverBudget.
//
// A lookahead that has begun stays at the front of the derivative, as what the rest must match (Miyazaki and
// Minamide 2019).
#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <tuple>
#include <unordered_map>
#include <vector>

#include "regex/automata/char_classes.h"
#include "regex/automata/terms.h"
#include "regex/syntax/regex.h"

namespace rxcheck {

class Automaton {
 public:
  using State = uint32_t;
  static constexpr State kStart = 0;
  static constexpr size_t kDefaultSteps = 5'000'000;

  explicit Automaton(const Regex& regex, size_t steps = kDefaultSteps);

  // kStart is at the edge of the subject. This is for a match that starts after some character.
  State start(Side before) { return stateFor({start_, start_, before}); }
  State next(State state, CodePoint c);
  bool accepts(State state, Side after = Side::Edge) const;
  // True of ∅, but not of every state that cannot lead to a match.
  bool isDead(State state) const {
    return places_[state].term == Terms::kVoid && places_[state].atEnd == Terms::kVoid;
  }
  // Likewise of .*, after which everything matches.
  bool isSure(State state) const {
    return places_[state].term == Terms::kAnything && places_[state].atEnd == Terms::kAnything;
  }
  bool matches(std::string_view subject);

  // Memory grows with the steps. Forgetting frees it, renews the budget, and gives the state its new number.
  size_t steps() const { return terms_.budget().spent(); }
  State forgetAllBut(State state);

  // The derivative that the state stands for, unless it has more than `maxNodes` nodes.
  std::optional<Regex> remainder(State state, size_t maxNodes) const;

  // The alphabet, split into groups of characters that the regex treats alike.
  std::vector<CodePoints> classesOf(CodePointView alphabet) const;
  // An alphabet that has a character of each class, with the plainest first.
  CodePoints wholeAlphabet() const;

 private:
  using Id = Terms::Id;
  struct Place {
    bool operator<(const Place& other) const {
      return std::tie(term, atEnd, before) < std::tie(other.term, other.atEnd, other.before);
    }

    Id term;
    Id atEnd;  // the term if the subject ends here, which differs only after a line end, for the sake of \Z
    Side before;
  };

  // A character, and the sides of the position before it.
  struct Step {
    Side before;
    CodePoint c;
    Side after;
  };

  State stateFor(Place place);
  Id derive(Id id, const Step& step);
  Id deriveCompound(Id id, const Step& step);
  // What the subject must match after the character, for the term to match the empty string before it.
  Id ifEmpty(Id id, const Step& step);
  // The same term once the character has gone by, which only a lookbehind notices.
  Id later(Id id, const Step& step);

  Terms terms_;
  Id start_;
  bool hasAssertions_;
  bool seesLastLineEnd_;
  CharClasses classes_;
  std::vector<Place> places_;
  std::vector<State> transitions_;  // a row for each state, a column for each class
  std::vector<State> states_;       // by term and side
  std::map<Place, State> twofoldStates_;
  std::unordered_map<uint64_t, Id> derivatives_;
};

}  // namespace rxcheck
