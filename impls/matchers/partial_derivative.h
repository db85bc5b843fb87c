#pragma once

// Antimirov's partial derivatives, for the word problem. Where Brzozowski builds one regex of alternatives,
// this keeps a set of them, and the members are the states of an NFA.
//
//   the partial derivatives of a*ab by 'a' are { a*ab, b }
#include <algorithm>
#include <map>
#include <tuple>
#include <vector>

#include "regex/limits/budget.h"
#include "regex/meaning/meaning.h"

namespace rxcheck {

class PartialDerivatives {
 public:
  // A state is a list of what remains to be matched, stored once, so that equal states have equal numbers.
  using State = int;
  using States = std::vector<State>;

  explicit PartialDerivatives(const Regex& pattern) : pattern_(Meaning::withoutCaptures(pattern)) {}

  States start() { return {then(pattern_, 0, kDone)}; }

  States after(const States& states, CodePoint c) {
    States next;
    for (const State state : states) derive(state, c, next);
    return asSet(std::move(next));
  }

  bool accepts(const States& states) {
    return std::ranges::any_of(states, [this](State state) { return nullable(state); });
  }

  bool matches(CodePointView subject) {
    States states = start();
    for (const CodePoint c : subject) states = after(states, c);
    return accepts(states);
  }

 private:
  static constexpr State kDone = -1;

  // The head is `regex` less its first `done` parts or rounds. With no regex, it is all of `together` at
  // once.
  struct Cell {
    const Meaning* regex;
    int done;
    States together;
    State rest;
    auto key() const { return std::tie(regex, done, together, rest); }
    bool operator<(const Cell& other) const { return key() < other.key(); }
  };

  void derive(State state, CodePoint c, States& out) {
    for (; state != kDone; state = cells_[state]->rest) {
      const Cell& cell = *cells_[state];
      cell.regex != nullptr ? derive(*cell.regex, cell.done, c, cell.rest, out)
                            : deriveTogether(cell.together, c, cell.rest, out);
      if (!headNullable(cell)) break;
    }
  }

  // Adds r'·rest for each partial derivative r' of r.
  void derive(const Meaning& r, int done, CodePoint c, State rest, States& out) {
    budget_.spend();
    switch (r.kind()) {
      case Kind::Chars:
        if (r.chars().has(c)) out.push_back(rest);
        break;
      case Kind::Alt:
      case Kind::Group:
        for (const Meaning& branch : r.children()) derive(branch, 0, c, rest, out);
        break;
      case Kind::Seq:
        for (int i = done; i < std::ssize(r.children()); ++i) {
          derive(r.children()[i], 0, c, then(r, i + 1, rest), out);
          if (!nullable(r.children()[i], 0)) break;
        }
        break;
      case Kind::Repeat:
        if (done < r.max()) {
          const int rounds = r.max() == kUnbounded ? std::min(done + 1, r.min()) : done + 1;
          derive(r.body(), 0, c, then(r, rounds, rest), out);
        }
        break;
      case Kind::And: {
        States operands;
        for (const Meaning& operand : r.children()) operands.push_back(then(operand, 0, kDone));
        deriveTogether(operands, c, rest, out);
        break;
      }
      case Kind::Void:
      case Kind::Empty:
      // This matcher does not declare the rest, or has dealt with them already.
      case Kind::Setting:
      case Kind::Assert:
      case Kind::Not:
      case Kind::Look:
      case Kind::Atomic:
      case Kind::Conditional:
      case Kind::Backref:
      case Kind::Call: break;
    }
  }

  // A partial derivative of an intersection takes one from each operand.
  void deriveTogether(const States& operands, CodePoint c, State rest, States& out) {
    std::vector<States> choices = {{}};
    for (const State operand : operands) {
      States derived;
      derive(operand, c, derived);
      std::vector<States> longer;
      for (const State state : asSet(std::move(derived))) {
        budget_.spend(choices.size() * operands.size());
        for (const States& choice : choices) longer.emplace_back(choice).push_back(state);
      }
      choices = std::move(longer);
    }
    for (States& choice : choices) out.push_back(intern({nullptr, 0, std::move(choice), rest}));
  }

  bool nullable(const Meaning& r, int done) {
    budget_.spend();
    const auto operandNullable = [this](const Meaning& operand) { return nullable(operand, 0); };
    switch (r.kind()) {
      case Kind::Void:
      case Kind::Chars: return false;
      case Kind::Alt: return std::ranges::any_of(r.children(), operandNullable);
      case Kind::Repeat: return done >= r.min() || operandNullable(r.body());
      case Kind::Empty:
      case Kind::Seq:
      case Kind::And:
      case Kind::Group:
      // This matcher does not declare the rest, or has dealt with them already.
      case Kind::Setting:
      case Kind::Assert:
      case Kind::Not:
      case Kind::Look:
      case Kind::Atomic:
      case Kind::Conditional:
      case Kind::Backref:
      case Kind::Call: break;
    }
    return std::all_of(r.children().begin() + done, r.children().end(), operandNullable);
  }

  bool nullable(State state) {
    while (state != kDone && headNullable(*cells_[state])) state = cells_[state]->rest;
    return state == kDone;
  }

  bool headNullable(const Cell& cell) {
    if (cell.regex != nullptr) return nullable(*cell.regex, cell.done);
    return std::ranges::all_of(cell.together, [this](State state) { return nullable(state); });
  }

  State then(const Meaning& r, int done, State rest) { return intern({&r, done, {}, rest}); }

  State intern(Cell cell) {
    budget_.spend(10);
    const auto [found, isNew] = numbers_.try_emplace(std::move(cell), static_cast<State>(cells_.size()));
    if (isNew) cells_.push_back(&found->first);
    return found->second;
  }

  static States asSet(States states) {
    std::ranges::sort(states);
    states.erase(std::unique(states.begin(), states.end()), states.end());
    return states;
  }

  Meaning pattern_;
  std::map<Cell, State> numbers_;
  std::vector<const Cell*> cells_;
  Budget budget_{2'000'000};
};

}  // namespace rxcheck
