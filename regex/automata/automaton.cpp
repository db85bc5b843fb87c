#include "regex/automata/automaton.h"

#include <algorithm>
#include <utility>

namespace rxcheck {
namespace {

constexpr Automaton::State kUnknown = ~Automaton::State{0};

uint64_t keyOf(Terms::Id term, Side before) { return uint64_t{term} * 3 + static_cast<uint64_t>(before); }

CharClasses classesFor(const std::vector<Regex>& leaves) {
  static const CharSet kWordChars = Bracket{false, {shorthands()[1]}}.chars();
  std::vector<const CharSet*> sets;
  sets.reserve(leaves.size());
  for (const Regex& leaf : leaves)
    sets.push_back(kWordAssertions.hasAny(leaf.row().needs) ? &kWordChars : &leaf.chars());
  return CharClasses(sets);
}

}  // namespace

Automaton::Automaton(const Regex& regex, size_t steps)
    : terms_(steps),
      start_(terms_.fromRegex(regex)),
      hasAssertions_(std::ranges::count(terms_.leaves(), Kind::Assert, &Regex::kind) > 0),
      classes_(classesFor(terms_.leaves())) {
  stateFor(start_, Side::Edge);
}

Automaton::Id Automaton::deriveCompound(Id id, Side before, CodePoint c) {
  const Terms::Term r = terms_[id];
  const bool leftNullable = terms_.nullable(r.left, before, sideOf(c));
  switch (r.kind) {
    case Kind::Seq: {
      const Id head = terms_.seq(derive(r.left, before, c), r.right);
      const Id tail = leftNullable ? derive(r.right, before, c) : Terms::kVoid;
      return tail == Terms::kVoid ? head : terms_.alt(std::array{head, tail});
    }
    case Kind::Repeat: {
      // A body that can be empty here may use up all the required rounds before c.
      const int min = leftNullable ? 0 : std::max(r.min - 1, 0);
      const Id rest = terms_.repeat(r.left, min, r.max == kUnbounded ? kUnbounded : r.max - 1);
      return terms_.seq(derive(r.left, before, c), rest);
    }
    case Kind::Not: return terms_.complement(derive(r.left, before, c));
    default: {
      std::vector<Id> operands;
      operands.reserve(8);
      terms_.appendOperands(r.kind, id, operands);
      for (Id& operand : operands) operand = derive(operand, before, c);
      return r.kind == Kind::Alt ? terms_.alt(operands) : terms_.both(operands);
    }
  }
}

Automaton::Id Automaton::derive(Id id, Side before, CodePoint c) {
  switch (terms_[id].kind) {
    case Kind::Void:
    case Kind::Empty:
    case Kind::Assert: return Terms::kVoid;
    case Kind::Chars: return terms_.leaves()[terms_[id].left].chars().has(c) ? Terms::kEmpty : Terms::kVoid;
    default: break;
  }
  terms_.budget().spend();
  // Most sequences start with a character, and are quicker to derive than to look up.
  if (terms_[id].kind == Kind::Seq && terms_[terms_[id].left].kind == Kind::Chars)
    return deriveCompound(id, before, c);
  const uint64_t key = keyOf(id, before) * classes_.count() + classes_.of(c);
  if (const auto cached = derivatives_.find(key); cached != derivatives_.end()) return cached->second;
  const Id derivative = deriveCompound(id, before, c);
  derivatives_.emplace(key, derivative);
  return derivative;
}

Automaton::State Automaton::next(State state, CodePoint c) {
  const size_t slot = state * classes_.count() + classes_.of(c);
  if (transitions_[slot] == kUnknown) {
    const Place place = places_[state];
    const State target = stateFor(derive(place.term, place.before, c), sideOf(c));
    transitions_[slot] = target;
  }
  return transitions_[slot];
}

bool Automaton::accepts(State state, Side after) const {
  return terms_.nullable(places_[state].term, places_[state].before, after);
}

Automaton::State Automaton::forgetAllBut(State state) {
  const Terms old = std::exchange(terms_, Terms(terms_.budget().limit()));
  const std::vector<Place> places = std::exchange(places_, {});
  transitions_.clear();
  states_.clear();
  derivatives_.clear();
  std::unordered_map<Id, Id> copies;
  start_ = terms_.copyOf(old, start_, copies);
  stateFor(start_, Side::Edge);
  return stateFor(terms_.copyOf(old, places[state].term, copies), places[state].before);
}

bool Automaton::matches(std::string_view subject) {
  State state = kStart;
  while (!subject.empty()) state = next(state, takeCodePoint(subject));
  return accepts(state);
}

std::optional<Regex> Automaton::remainder(State state, size_t maxNodes) const {
  if (terms_.size(places_[state].term) > maxNodes) return std::nullopt;
  return terms_.toRegex(places_[state].term);
}

std::vector<std::string> Automaton::classesOf(std::string_view alphabet) const {
  std::vector<std::string> classes;
  std::vector<size_t> position(classes_.count(), classes_.count());
  for (const char c : alphabet) {
    size_t& index = position[classes_.of(c)];
    if (index == classes_.count()) {
      index = classes.size();
      classes.emplace_back();
    }
    classes[index] += c;
  }
  return classes;
}

Automaton::State Automaton::stateFor(Id term, Side before) {
  if (!hasAssertions_ || term == Terms::kVoid) before = Side::Edge;
  const uint64_t key = keyOf(term, before);
  if (key >= states_.size()) states_.resize(2 * key + 64, kUnknown);
  if (states_[key] != kUnknown) return states_[key];
  terms_.budget().spend(classes_.count());
  places_.push_back({term, before});
  transitions_.resize(transitions_.size() + classes_.count(), kUnknown);
  return states_[key] = static_cast<State>(places_.size() - 1);
}

}  // namespace rxcheck
