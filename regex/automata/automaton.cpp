#include "regex/automata/automaton.h"

#include <algorithm>
#include <utility>

namespace rxcheck {
namespace {

constexpr Automaton::State kUnknown = ~Automaton::State{0};

uint64_t keyOf(Terms::Id term, Side before) {
  return uint64_t{term} * kSidesBefore + static_cast<uint64_t>(before);
}

CharClasses classesFor(const std::vector<Regex>& leaves) {
  static const CharSet kWordChars = Bracket{false, {shorthands()[1]}}.chars();
  static const std::array kLineEnds = {Bracket::listing("\n").chars(), Bracket::listing("\r").chars(),
                                       Bracket::listing("\u0085").chars(),
                                       Bracket::listing("\u2028\u2029").chars()};
  std::vector<const CharSet*> sets;
  sets.reserve(leaves.size());
  for (const Regex& leaf : leaves) {
    if (leaf.row().seesLineEnds) {
      for (const CharSet& ends : kLineEnds) sets.push_back(&ends);
    } else if (kWordAssertions.hasAny(leaf.row().needs)) {
      sets.push_back(leaf.node().conventions.hasUnicodeWords ? &unicodeShorthand('w') : &kWordChars);
    } else {
      sets.push_back(&leaf.chars());
    }
  }
  return CharClasses(sets);
}

}  // namespace

Automaton::Automaton(const Regex& regex, size_t steps)
    : terms_(steps),
      start_(terms_.fromRegex(regex)),
      hasAssertions_(std::ranges::count(terms_.leaves(), Kind::Assert, &Regex::kind) > 0),
      seesLastLineEnd_(std::ranges::count(terms_.leaves(), Form::FinalEnd, &Regex::form) > 0),
      classes_(classesFor(terms_.leaves())) {
  constexpr size_t kUsualStates = 16;
  places_.reserve(kUsualStates);
  transitions_.reserve(kUsualStates * classes_.count());
  start(Side::Edge);
}

Automaton::Id Automaton::deriveCompound(Id id, const Step& step) {
  const Terms::Term r = terms_[id];
  switch (r.kind) {
    case Kind::Seq: {
      const Id left = derive(r.left, step);
      const Id head = left == Terms::kVoid ? left : terms_.seq(left, later(r.right, step));
      const Id skip = terms_.look(ifEmpty(r.left, step));
      return skip == Terms::kVoid ? head
                                  : terms_.alt(std::array{head, terms_.seq(skip, derive(r.right, step))});
    }
    case Kind::Repeat: {
      const auto afterOneRound = [&](int min) {
        const Id rest = terms_.repeat(later(r.left, step), min, r.max == kUnbounded ? kUnbounded : r.max - 1);
        return terms_.seq(derive(r.left, step), rest);
      };
      // A body that can be empty here may use up all the required rounds before c.
      const Id skip = r.min > 1 ? terms_.look(ifEmpty(r.left, step)) : Terms::kVoid;
      const Id plain = afterOneRound(skip == Terms::kEmpty ? 0 : std::max(r.min - 1, 0));
      return skip <= Terms::kEmpty ? plain
                                   : terms_.alt(std::array{plain, terms_.seq(skip, afterOneRound(0))});
    }
    case Kind::Not: return terms_.complement(derive(r.left, step));
    case Kind::Alt:
    case Kind::And:
    // The rest are dealt with earlier, or no term has them.
    case Kind::Void:
    case Kind::Empty:
    case Kind::Setting:
    case Kind::Chars:
    case Kind::Assert:
    case Kind::Group:
    case Kind::Look:
    case Kind::Atomic:
    case Kind::Conditional:
    case Kind::Backref:
    case Kind::Call: break;
  }
  std::vector<Id> operands;
  operands.reserve(8);
  terms_.appendOperands(r.kind, id, operands);
  for (Id& operand : operands) operand = derive(operand, step);
  return r.kind == Kind::Alt ? terms_.alt(operands) : terms_.both(operands);
}

Automaton::Id Automaton::derive(Id id, const Step& step) {
  switch (terms_[id].kind) {
    case Kind::Void:
    case Kind::Empty:
    case Kind::Look:
    case Kind::Assert: return Terms::kVoid;
    case Kind::Chars:
      return terms_.leaves()[terms_[id].left].chars().has(step.c) ? Terms::kEmpty : Terms::kVoid;
    case Kind::Seq:
    case Kind::Alt:
    case Kind::And:
    case Kind::Not:
    case Kind::Repeat:
    // No term has the rest.
    case Kind::Setting:
    case Kind::Group:
    case Kind::Atomic:
    case Kind::Conditional:
    case Kind::Backref:
    case Kind::Call: break;
  }
  terms_.budget().spend();
  // Most sequences start with a character, and are quicker to derive than to look up.
  if (terms_[id].kind == Kind::Seq && terms_[terms_[id].left].kind == Kind::Chars)
    return deriveCompound(id, step);
  const uint64_t key = (keyOf(id, step.before) * classes_.count() + classes_.of(step.c)) * 2 +
                       (step.after >= Side::LastLf ? 1 : 0);
  if (const auto cached = derivatives_.find(key); cached != derivatives_.end()) return cached->second;
  const Id derivative = deriveCompound(id, step);
  derivatives_.emplace(key, derivative);
  return derivative;
}

Automaton::Id Automaton::ifEmpty(Id id, const Step& step) {
  if (!terms_.looksAhead(id))
    return terms_.nullable(id, step.before, step.after) ? Terms::kAnything : Terms::kVoid;
  terms_.budget().spend();
  const Terms::Term r = terms_[id];
  switch (r.kind) {
    case Kind::Look: return r.min == 0 ? derive(r.left, step) : ifEmpty(r.left, step);
    case Kind::Not: return terms_.complement(ifEmpty(r.left, step));
    case Kind::Repeat: return r.min == 0 ? Terms::kAnything : ifEmpty(r.left, step);
    case Kind::Alt: return terms_.alt(std::array{ifEmpty(r.left, step), ifEmpty(r.right, step)});
    case Kind::Seq:
    case Kind::And:
    // The rest are dealt with earlier, or no term has them.
    case Kind::Void:
    case Kind::Empty:
    case Kind::Setting:
    case Kind::Chars:
    case Kind::Assert:
    case Kind::Group:
    case Kind::Atomic:
    case Kind::Conditional:
    case Kind::Backref:
    case Kind::Call: break;
  }
  return terms_.both(std::array{ifEmpty(r.left, step), ifEmpty(r.right, step)});
}

Automaton::Id Automaton::later(Id id, const Step& step) {
  if (!terms_.looksBehind(id)) return id;
  terms_.budget().spend();
  const Terms::Term r = terms_[id];
  if (r.kind == Kind::Look && r.min == 1) return terms_.look(derive(r.left, step), true);
  const std::array parts = {later(r.left, step), later(r.right, step)};
  switch (r.kind) {
    case Kind::Look: return terms_.look(parts[0]);
    case Kind::Not: return terms_.complement(parts[0]);
    case Kind::Repeat: return terms_.repeat(parts[0], r.min, r.max);
    case Kind::Alt: return terms_.alt(parts);
    case Kind::And: return terms_.both(parts);
    case Kind::Seq:
    // The rest are dealt with earlier, or no term has them.
    case Kind::Void:
    case Kind::Empty:
    case Kind::Setting:
    case Kind::Chars:
    case Kind::Assert:
    case Kind::Group:
    case Kind::Atomic:
    case Kind::Conditional:
    case Kind::Backref:
    case Kind::Call: break;
  }
  return terms_.seq(parts[0], parts[1]);
}

Automaton::State Automaton::next(State state, CodePoint c) {
  const size_t slot = state * classes_.count() + classes_.of(c);
  if (transitions_[slot] == kUnknown) {
    const Place place = places_[state];
    const Side side = sideOf(c);
    const Id term = derive(place.term, {place.before, c, side});
    // A CR is last also when only a line feed follows.
    const Id ifLast = place.before == Side::Cr && side == Side::Lf ? place.atEnd : place.term;
    const Id atEnd =
        seesLastLineEnd_ && side >= Side::Lf ? derive(ifLast, {place.before, c, asLast(side)}) : term;
    const State target = stateFor({term, atEnd, side});
    transitions_[slot] = target;
  }
  return transitions_[slot];
}

bool Automaton::accepts(State state, Side after) const {
  const Place& place = places_[state];
  return terms_.nullable(after == Side::Edge ? place.atEnd : place.term, place.before, after);
}

Automaton::State Automaton::forgetAllBut(State state) {
  const Terms old = std::exchange(terms_, Terms(terms_.budget().limit()));
  const std::vector<Place> places = std::exchange(places_, {});
  transitions_.clear();
  states_.clear();
  twofoldStates_.clear();
  derivatives_.clear();
  std::unordered_map<Id, Id> copies;
  start_ = terms_.copyOf(old, start_, copies);
  start(Side::Edge);
  const Place& place = places[state];
  return stateFor(
      {terms_.copyOf(old, place.term, copies), terms_.copyOf(old, place.atEnd, copies), place.before});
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

CodePoints Automaton::wholeAlphabet() const {
  return decoded(kPrintable).append(kLineCharacters).append(kWideCharacters).append(classes_.samples());
}

std::vector<CodePoints> Automaton::classesOf(CodePointView alphabet) const {
  std::vector<CodePoints> classes;
  classes.reserve(classes_.count());
  std::vector<size_t> position(classes_.count(), classes_.count());
  for (const CodePoint c : alphabet) {
    size_t& index = position[classes_.of(c)];
    if (index == classes_.count()) {
      index = classes.size();
      classes.emplace_back();
    }
    classes[index] += c;
  }
  return classes;
}

Automaton::State Automaton::stateFor(Place place) {
  if (!hasAssertions_ || (place.term == Terms::kVoid && place.atEnd == Terms::kVoid))
    place.before = Side::Edge;
  const uint64_t key = hasAssertions_ ? keyOf(place.term, place.before) : place.term;
  if (key >= states_.size()) states_.resize(2 * key + 64, kUnknown);
  State& state =
      place.term == place.atEnd ? states_[key] : twofoldStates_.try_emplace(place, kUnknown).first->second;
  if (state != kUnknown) return state;
  terms_.budget().spend(classes_.count());
  places_.push_back(place);
  transitions_.resize(transitions_.size() + classes_.count(), kUnknown);
  return state = static_cast<State>(places_.size() - 1);
}

}  // namespace rxcheck
