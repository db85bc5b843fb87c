#include "regex/automata/terms.h"

#include <algorithm>
#include <array>

namespace rxcheck {
namespace {

constexpr size_t placeOf(Side before, Side after) {
  return kSidesAfter * static_cast<size_t>(before) + static_cast<size_t>(after);
}

template <typename Places>
Places placesWhereTrue(const Regex& assertion) {
  Places places;
  for (size_t place = 0; place < places.size(); ++place) {
    places[place] =
        assertion.row().holds({static_cast<Side>(place / kSidesAfter), static_cast<Side>(place % kSidesAfter),
                               assertion.node().conventions});
  }
  return places;
}

Regex shortestRepeat(const Regex& body, int min, int max) {
  if (max == kUnbounded && min <= 1) return min == 0 ? star(body) : plus(body);
  if (min == 0 && max == 1) return opt(body);
  return min == max ? exactly(body, min) : between(body, min, max);
}

constexpr Terms::Id kFree = ~Terms::Id{0};

size_t hashOf(const Terms::Term& term) {
  auto hash = static_cast<uint64_t>(term.kind);
  for (const size_t field : {size_t{term.left}, size_t{term.right}, size_t(term.min), size_t(term.max)})
    hash = (hash + field) * 0x9e3779b97f4a7c15;
  return hash >> 32;
}

}  // namespace

Terms::Terms(size_t steps) : budget_(steps), slots_(256, kFree) {
  entries_.reserve(64);
  operandSet_.reserve(32);
  intern({Kind::Void});
  intern({Kind::Empty});
  repeat(leaf(dot()), 0, kUnbounded);
}

Terms::Id Terms::termOf(const Meaning& meaning) {
  std::vector<Id> operands;
  operands.reserve(meaning.children().size());
  for (const Meaning& child : meaning.children()) operands.push_back(termOf(child));
  switch (meaning.kind()) {
    case Kind::Void: return kVoid;
    case Kind::Empty:
    case Kind::Setting: return kEmpty;
    case Kind::Chars:
    case Kind::Assert: return leaf(meaning.written());
    case Kind::Alt: return alt(operands);
    case Kind::And: return both(operands);
    case Kind::Not: return complement(operands[0]);
    case Kind::Look: return lookaround(meaning.assertion(), operands[0]);
    case Kind::Repeat:
      if (!meaning.isPossessive()) return repeat(operands[0], meaning.min(), meaning.max());
      if (meaning.body().kind() == Kind::Chars) {
        // It stops only at its upper count, or where no more can be taken.
        const Id most =
            meaning.max() == kUnbounded ? kVoid : repeat(operands[0], meaning.max(), meaning.max());
        const Id some = repeat(operands[0], meaning.min(), meaning.max());
        return alt(std::array{most, seq(some, lookaround(Form::NotAhead, operands[0]))});
      }
      [[fallthrough]];
    case Kind::Atomic:
    case Kind::Conditional:
    case Kind::Backref:
    case Kind::Call: throw OverBudget("it has no derivatives");
    case Kind::Seq:
    case Kind::Group: break;
  }
  Id rest = kEmpty;
  for (size_t i = operands.size(); i-- > 0;) rest = seq(operands[i], rest);
  return rest;
}

Terms::Id Terms::lookaround(Form form, Id body) {
  const bool behind = rxcheck::looksBehind(form);
  const Id side = behind ? seq(kAnything, body) : seq(body, kAnything);
  return look(isNegative(form) ? complement(side) : side, behind);
}

Regex Terms::toRegex(Id id) const {
  const Term term = (*this)[id];
  switch (term.kind) {
    case Kind::Void: return nothing();
    case Kind::Empty: return {};
    case Kind::Chars:
    case Kind::Assert: return leaves_[term.left];
    case Kind::Look: throw OverBudget("a lookaround that is under way has no text");
    case Kind::Not: return rxcheck::complement(toRegex(term.left));
    case Kind::Repeat: return shortestRepeat(toRegex(term.left), term.min, term.max);
    case Kind::Seq:
    case Kind::Alt:
    case Kind::And:
    // No term has the rest.
    case Kind::Setting:
    case Kind::Group:
    case Kind::Atomic:
    case Kind::Conditional:
    case Kind::Backref:
    case Kind::Call: break;
  }
  std::vector<Id> ids;
  appendOperands(term.kind, id, ids);
  std::vector<Regex> operands;
  operands.reserve(ids.size());
  for (const Id operand : ids) operands.push_back(toRegex(operand));
  return combine(term.kind, std::move(operands));
}

Terms::Id Terms::copyOf(const Terms& other, Id id, std::unordered_map<Id, Id>& copies) {
  if (id <= kAnything) return id;
  if (const auto known = copies.find(id); known != copies.end()) return known->second;
  const Term term = other[id];
  if (term.kind == Kind::Chars || term.kind == Kind::Assert)
    return copies[id] = leaf(other.leaves_[term.left]);
  std::vector<Id> operands = {term.left, term.right};
  const bool isSet = term.kind == Kind::Alt || term.kind == Kind::And;
  if (isSet) other.appendOperands(term.kind, id, operands = {});
  for (Id& operand : operands) operand = copyOf(other, operand, copies);
  if (!isSet) return copies[id] = intern({term.kind, operands[0], operands[1], term.min, term.max});
  return copies[id] = term.kind == Kind::Alt ? alt(operands) : both(operands);
}

Terms::Id Terms::seq(Id left, Id right) {
  if (left == kVoid || right == kVoid) return kVoid;
  if (left == kEmpty) return right;
  if (right == kEmpty) return left;
  const Term head = (*this)[left];
  if (head.kind == Kind::Seq) return seq(head.left, seq(head.right, right));
  // Otherwise a loop would pile up what it has yet to see, and have no end of derivatives.
  if (head.kind == Kind::Look && head.min == 0) {
    const bool goesOn = (*this)[right].kind == Kind::Seq;
    const Term next = (*this)[goesOn ? (*this)[right].left : right];
    const Id rest = goesOn ? (*this)[right].right : kEmpty;
    if (next.kind == Kind::Look && next.min == 0)
      return seq(look(both(std::array{head.left, next.left})), rest);
  }
  return intern({Kind::Seq, left, right});
}

Terms::Id Terms::look(Id body, bool behind) {
  if (body == kVoid || body == kAnything) return body == kVoid ? kVoid : kEmpty;
  return intern({Kind::Look, body, 0, behind ? 1 : 0});
}

Terms::Id Terms::alt(std::span<const Id> branches) {
  if (std::ranges::count(branches, kVoid) + 1 >= std::ssize(branches))
    return branches.empty() ? kVoid : std::ranges::max(branches);
  std::vector<Id>& set = operandSet(Kind::Alt, branches, kVoid);
  if (std::ranges::binary_search(set, kAnything)) return kAnything;
  if (std::ranges::any_of(set, [this](Id id) { return id != kEmpty && alwaysNullable(id); })) {
    std::erase(set, kEmpty);
  }
  return chain(Kind::Alt, set, kVoid);
}

Terms::Id Terms::both(std::span<const Id> operands) {
  const std::vector<Id>& set = operandSet(Kind::And, operands, kAnything);
  const auto leavesNothing = [&](Id id) {
    const Term term = (*this)[id];
    return id == kVoid || (term.kind == Kind::Not && std::ranges::binary_search(set, term.left));
  };
  return std::ranges::any_of(set, leavesNothing) ? kVoid : chain(Kind::And, set, kAnything);
}

Terms::Id Terms::complement(Id body) {
  if (body == kVoid) return kAnything;
  if (body == kAnything) return kVoid;
  return (*this)[body].kind == Kind::Not ? (*this)[body].left : intern({Kind::Not, body});
}

Terms::Id Terms::repeat(Id body, int min, int max) {
  if (max == 0 || body == kEmpty) return kEmpty;
  if (body == kVoid) return min == 0 ? kEmpty : kVoid;
  if (max == 1 && (min == 1 || alwaysNullable(body))) return body;
  if (alwaysNullable(body)) min = 0;
  const Term inner = (*this)[body];
  const bool unbounded = max == kUnbounded || inner.max == kUnbounded;
  if (inner.kind == Kind::Repeat && inner.min <= 1 && min <= 1 && unbounded) {
    return repeat(inner.left, inner.min * min, kUnbounded);
  }
  return intern({Kind::Repeat, body, 0, min, max});
}

void Terms::appendOperands(Kind kind, Id id, std::vector<Id>& operands) const {
  for (; (*this)[id].kind == kind; id = (*this)[id].right) operands.push_back((*this)[id].left);
  operands.push_back(id);
}

bool Terms::nullable(Id id, Side before, Side after) const {
  return entries_[id].nullableAt[placeOf(before, after)];
}

bool Terms::alwaysNullable(Id id) const {
  return entries_[id].nullableAt.all() && !looksAhead(id) && !looksBehind(id);
}

Terms::Id Terms::intern(const Term& term) {
  budget_.spend();
  if (2 * entries_.size() >= slots_.size()) {
    slots_.assign(4 * slots_.size(), kFree);
    for (Id id = 0; id < entries_.size(); ++id) slotFor(entries_[id].term) = id;
  }
  Id& slot = slotFor(term);
  if (slot == kFree) {
    slot = static_cast<Id>(entries_.size());
    entries_.push_back(measure(term));
  }
  return slot;
}

Terms::Id& Terms::slotFor(const Term& term) {
  for (size_t at = hashOf(term);; ++at) {
    Id& slot = slots_[at & (slots_.size() - 1)];
    if (slot == kFree || entries_[slot].term == term) return slot;
  }
}

Terms::Entry Terms::measure(const Term& term) const {
  switch (term.kind) {
    case Kind::Void:
    case Kind::Chars: return {term, 0, 1};
    case Kind::Empty: return {term, ~Places(), 1};
    case Kind::Assert: return {term, placesWhereTrue<Places>(leaves_[term.left]), 1};
    case Kind::Seq:
    case Kind::Alt:
    case Kind::And:
    case Kind::Not:
    case Kind::Repeat:
    case Kind::Look:
    // No term has the rest.
    case Kind::Setting:
    case Kind::Group:
    case Kind::Atomic:
    case Kind::Conditional:
    case Kind::Backref:
    case Kind::Call: break;
  }
  const Entry& left = entries_[term.left];
  const Entry& right = entries_[term.right];
  const auto entry = [&](const Places& nullableAt) {
    const bool looks = term.kind == Kind::Look;
    return Entry{term, nullableAt, std::min(left.size + right.size + 1, uint32_t{1} << 30),
                 left.looksAhead || right.looksAhead || (looks && term.min == 0),
                 left.looksBehind || right.looksBehind || (looks && term.min == 1)};
  };
  switch (term.kind) {
    case Kind::Alt: return entry(left.nullableAt | right.nullableAt);
    case Kind::Not: return entry(~left.nullableAt);
    case Kind::Look: return entry(left.nullableAt);
    case Kind::Repeat: return entry(term.min == 0 ? ~Places() : left.nullableAt);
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
  return entry(left.nullableAt & right.nullableAt);
}

Terms::Id Terms::leaf(const Regex& regex) {
  const auto found = std::ranges::find_if(leaves_, [&regex](const Regex& known) {
    return known.kind() == regex.kind() &&
           (regex.kind() == Kind::Chars ? known.chars() == regex.chars() : known == regex);
  });
  const auto index = static_cast<Id>(found - leaves_.begin());
  if (found == leaves_.end()) leaves_.push_back(regex);
  return intern({regex.kind(), index});
}

std::vector<Terms::Id>& Terms::operandSet(Kind kind, std::span<const Id> operands, Id unit) {
  std::vector<Id>& set = operandSet_;
  set.clear();
  for (const Id operand : operands) {
    if (operand != unit) appendOperands(kind, operand, set);
  }
  budget_.spend(set.size());
  std::ranges::sort(set);
  set.erase(std::unique(set.begin(), set.end()), set.end());
  return set;
}

Terms::Id Terms::chain(Kind kind, const std::vector<Id>& operands, Id unit) {
  if (operands.empty()) return unit;
  Id rest = operands.back();
  for (size_t i = operands.size() - 1; i-- > 0;) rest = intern({kind, operands[i], rest});
  return rest;
}

Regex simplify(const Regex& regex) {
  Terms terms(std::numeric_limits<size_t>::max());
  return terms.toRegex(terms.fromRegex(regex));
}

}  // namespace rxcheck
