#include "regex/automata/equivalence.h"

#include <algorithm>
#include <vector>

namespace rxcheck {

std::optional<std::string> shortestMember(const Regex& regex, std::optional<std::string_view> alphabet,
                                          size_t steps) {
  Automaton automaton(regex, steps);
  const std::vector<CodePoints> classes =
      automaton.classesOf(alphabet ? decoded(*alphabet) : automaton.wholeAlphabet());

  // A fresh automaton numbers its states in the order that they are reached, so this is also the queue.
  struct Arrival {
    Automaton::State from;
    CodePoint by;
  };
  std::vector<Arrival> arrivals = {{Automaton::kStart, 0}};
  for (Automaton::State state = 0; state < arrivals.size(); ++state) {
    if (automaton.accepts(state)) {
      CodePoints member;
      for (auto at = state; at != Automaton::kStart; at = arrivals[at].from) member += arrivals[at].by;
      std::ranges::reverse(member);
      return encoded(member);
    }
    for (const CodePoints& chars : classes) {
      if (automaton.next(state, chars[0]) == arrivals.size()) arrivals.push_back({state, chars[0]});
    }
  }
  return std::nullopt;
}

std::optional<std::string> shortestDifference(const Regex& left, const Regex& right,
                                              std::optional<std::string_view> alphabet, size_t steps) {
  const Regex justOne = alt({both({left, complement(right)}), both({right, complement(left)})});
  return shortestMember(justOne, alphabet, steps);
}

}  // namespace rxcheck
