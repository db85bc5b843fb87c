// Dividing a regex by a character gives a quotient, and a way back from a value of the quotient to a value of
// the regex. After the last character, build the value of the empty string, and take the ways back in
// reverse. The constructors keep quotients small, and put the matching repair of the value into the way back.

#include "impls/matchers/division.h"

#include <algorithm>
#include <deque>
#include <functional>
#include <set>

#include "impls/matchers/assertions.h"
#include "regex/limits/budget.h"

namespace rxcheck::division {
namespace {

using Shape = Value::Shape;

// Each is stored once, so equal types are equal pointers. A Seq has two parts, and an Alt of none is ∅.
struct Type {
  Kind kind;
  std::vector<const Type*> parts = {};
  const Meaning* leaf = nullptr;
  int min = 0;
  int max = 0;

  auto key() const { return std::tie(kind, parts, leaf, min, max); }
  bool operator<(const Type& other) const { return key() < other.key(); }
};

using Back = std::function<Value(Value)>;

struct Quotient {
  const Type* type;
  const Back* back;
};

Value compound(Shape shape, Value first, std::optional<Value> second = {}, size_t branch = 0) {
  Value value{shape, {}, branch};
  value.parts.push_back(std::move(first));
  if (second) value.parts.push_back(std::move(*second));
  return value;
}

Value prepended(Value round, Value list) {
  list.parts.insert(list.parts.begin(), std::move(round));
  return list;
}

class Divider {
 public:
  explicit Divider(CodePointView subject) : subject_(subject) {}

  std::optional<Parse> parse(const Meaning& pattern, bool whole, size_t from) {
    const Type* type = typeOf(pattern);
    for (size_t start = from; start <= (whole ? 0 : subject_.size()); ++start) {
      std::vector<Quotient> steps = {{type, nullptr}};
      backs_.clear();
      for (at_ = start; at_ < subject_.size() && steps.back().type != void_; ++at_)
        steps.push_back(divide(steps.back().type));
      while (!steps.empty() && !nullable(steps.back().type)) {
        steps.pop_back();
        --at_;
      }
      if (steps.empty() || (whole && at_ < subject_.size())) continue;
      Value value = empty(steps.back().type);
      for (; steps.size() > 1; steps.pop_back()) value = (*steps.back().back)(std::move(value));
      return Parse{start, std::move(value)};
    }
    return std::nullopt;
  }

 private:
  // By the character at at_.
  Quotient divide(const Type* r) {
    budget_.spend();
    switch (r->kind) {
      case Kind::Chars: {
        const CodePoint c = subject_[at_];
        return r->leaf->chars().has(c) ? way(unit_,
                                             [c](const Value&) {
                                               return Value{Shape::Char, {}, 0, c};
                                             })
                                       : Quotient{void_, nullptr};
      }
      case Kind::Alt: {
        std::vector<Quotient> branches;
        for (size_t i = 0; i < r->parts.size(); ++i) {
          branches.push_back(then(divide(r->parts[i]),
                                  [i](Value v) { return compound(Shape::Choice, std::move(v), {}, i); }));
        }
        return either(branches);
      }
      case Kind::Seq: {
        const Quotient first = followedBy(divide(r->parts[0]), r->parts[1], [](Value x, Value y) {
          return compound(Shape::Pair, std::move(x), std::move(y));
        });
        if (!nullable(r->parts[0])) return first;
        return either({first, then(divide(r->parts[1]), [x = empty(r->parts[0])](Value y) {
                         return compound(Shape::Pair, x, std::move(y));
                       })});
      }
      case Kind::Repeat: return r->max == 0 ? Quotient{void_, nullptr} : divideRepeat(r);
      case Kind::Empty:
      case Kind::Assert:
      // This matcher does not declare the rest, or has dealt with them already.
      case Kind::Void:
      case Kind::Setting:
      case Kind::And:
      case Kind::Not:
      case Kind::Group:
      case Kind::Look:
      case Kind::Atomic:
      case Kind::Conditional:
      case Kind::Backref:
      case Kind::Call: break;
    }
    return {void_, nullptr};
  }

  Quotient divideRepeat(const Type* r) {
    const Type* body = r->parts[0];
    const Quotient round = divide(body);
    const auto afterRounds = [&](int rounds) {
      return make({Kind::Repeat,
                   {body},
                   nullptr,
                   std::max(r->min - rounds, 0),
                   r->max == kUnbounded ? kUnbounded : r->max - rounds});
    };
    std::vector<Quotient> ways = {followedBy(round, afterRounds(1), prepended)};
    // Required rounds that take nothing come last, unless an anchor lets them come only here, as in (^|a){2}.
    const bool onlyHere = r->min > 1 && nullable(body) && !nullable(body, false);
    for (int idle = 1; onlyHere && idle < r->min; ++idle) {
      ways.push_back(then(followedBy(round, afterRounds(idle + 1), prepended),
                          [idle, nothing = empty(body)](Value list) {
                            list.parts.insert(list.parts.begin(), idle, nothing);
                            return list;
                          }));
    }
    return either(ways);
  }

  // At at_, or else with no assertion holding.
  bool nullable(const Type* r, bool here = true) {
    budget_.spend();
    const auto part = [&](const Type* type) { return nullable(type, here); };
    switch (r->kind) {
      case Kind::Chars: return false;
      case Kind::Assert: return here && holdsAt(*r->leaf, subject_, at_);
      case Kind::Alt: return std::ranges::any_of(r->parts, part);
      case Kind::Repeat: return r->min == 0 || part(r->parts[0]);
      case Kind::Empty:
      case Kind::Seq:
      case Kind::Group:
      // This matcher does not declare the rest, or has dealt with them already.
      case Kind::Void:
      case Kind::Setting:
      case Kind::And:
      case Kind::Not:
      case Kind::Look:
      case Kind::Atomic:
      case Kind::Conditional:
      case Kind::Backref:
      case Kind::Call: break;
    }
    return std::ranges::all_of(r->parts, part);
  }

  // The value of the empty string, by the leftmost branch that has one.
  Value empty(const Type* r) {
    budget_.spend();
    if (r->kind == Kind::Seq) return compound(Shape::Pair, empty(r->parts[0]), empty(r->parts[1]));
    if (r->kind == Kind::Repeat) {
      Value list{Shape::List};
      while (std::ssize(list.parts) < r->min) list.parts.push_back(empty(r->parts[0]));
      return list;
    }
    for (size_t i = 0; i < r->parts.size(); ++i) {
      if (nullable(r->parts[i])) return compound(Shape::Choice, empty(r->parts[i]), {}, i);
    }
    return {};
  }

  // ∅r is ∅, and εr is r.
  Quotient followedBy(Quotient head, const Type* rest, Value (*join)(Value, Value)) {
    if (head.type == void_) return head;
    if (head.type == unit_)
      return way(rest, [head, join](Value v) { return join((*head.back)({}), std::move(v)); });
    return way(make({Kind::Seq, {head.type, rest}}), [head, join](Value v) {
      return join((*head.back)(std::move(v.parts[0])), std::move(v.parts[1]));
    });
  }

  // Nested choices are spliced, and of equal branches the first is kept, as it is the one that POSIX prefers.
  Quotient either(const std::vector<Quotient>& choices) {
    std::vector<const Type*> types;
    std::vector<const Back*> backs;
    const auto keep = [&](Quotient branch) {
      budget_.spend();
      if (std::ranges::count(types, branch.type) > 0) return;
      types.push_back(branch.type);
      backs.push_back(branch.back);
    };
    for (const Quotient choice : choices) {
      if (choice.type->kind != Kind::Alt) keep(choice);
      for (size_t i = 0; choice.type->kind == Kind::Alt && i < choice.type->parts.size(); ++i) {
        keep(way(choice.type->parts[i], [choice, i](Value v) {
          return (*choice.back)(compound(Shape::Choice, std::move(v), {}, i));
        }));
      }
    }
    if (types.size() == 1) return {types[0], backs[0]};
    return way(make({Kind::Alt, types}),
               [backs](Value v) { return (*backs[v.branch])(std::move(v.parts[0])); });
  }

  Quotient then(Quotient quotient, Back outer) {
    if (quotient.type == void_) return quotient;
    return way(quotient.type, [quotient, outer = std::move(outer)](Value v) {
      return outer((*quotient.back)(std::move(v)));
    });
  }

  Quotient way(const Type* type, Back back) {
    budget_.spend(4);
    return {type, &backs_.emplace_back(std::move(back))};
  }

  const Type* typeOf(const Meaning& r, size_t first = 0) {
    if (r.kind() == Kind::Seq) {
      const Type* head = typeOf(r.children()[first]);
      return first + 1 == r.children().size() ? head : make({Kind::Seq, {head, typeOf(r, first + 1)}});
    }
    if (r.kind() == Kind::Empty) return unit_;
    Type type{r.kind(), {}, r.children().empty() ? &r : nullptr, r.min(), r.max()};
    for (const Meaning& child : r.children()) type.parts.push_back(typeOf(child));
    return make(type);
  }

  const Type* make(const Type& type) { return &*types_.insert(type).first; }

  CodePointView subject_;
  size_t at_ = 0;
  std::set<Type> types_;
  std::deque<Back> backs_;
  const Type* void_ = make({Kind::Alt});
  const Type* unit_ = make({Kind::Empty});
  Budget budget_{100'000};
};

}  // namespace

std::optional<Parse> parse(const Regex& pattern, CodePointView subject, bool whole, size_t from) {
  if (pattern.features().hasAny(kBeyondRegular)) throw OverBudget("it has no quotient");
  // A sequence nests as deeply as it is long.
  if (pattern.nodes() > 1000) throw OverBudget("the pattern is too long");
  return Divider(subject).parse(Meaning::withoutCaptures(pattern), whole, from);
}

}  // namespace rxcheck::division
