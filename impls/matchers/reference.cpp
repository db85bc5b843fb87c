// Matching by definition: ends(r, starts) is the set of positions where r can end, if it begins at one of
// `starts`. This is the oracle, and the place to learn what a feature means.
//
//   in "aab", ends(a*, {0}) = {0, 1, 2}   and   ends(a*b, {0}) = {3}
#include <map>
#include <stdexcept>
#include <utility>

#include "impls/matchers/assertions.h"
#include "impls/matchers/matchers.h"
#include "impls/matchers/positions.h"
#include "regex/automata/terms.h"
#include "regex/limits/budget.h"
#include "regex/limits/input_limits.h"

namespace rxcheck {
namespace {

template <typename Set>
class Definition {
 public:
  explicit Definition(CodePointView subject) : subject_(subject) {}

  bool answer(const Meaning& pattern, bool searches) {
    if (searches) return !ends(pattern, Set::from(0, subject_.size())).empty();
    return ends(pattern, Set::from(0, 0)).has(subject_.size());
  }

 private:
  Set ends(const Meaning& r, const Set& starts) {
    Set found;
    if (starts.empty()) return found;
    budget_.spend(sizeof(Set));
    switch (r.kind()) {
      case Kind::Void: break;
      case Kind::Empty:
      case Kind::Setting: return starts;
      case Kind::Group: return ends(r.body(), starts);
      case Kind::Repeat: return endsOfRepeat(r, starts);
      case Kind::Look:
      case Kind::Atomic:
      case Kind::Conditional:
      case Kind::Backref:
      case Kind::Call: throw std::logic_error("positions alone cannot answer this; see reference_ways.cpp");
      case Kind::Chars:
        starts.forEach([&](size_t at) {
          if (at < subject_.size() && r.chars().has(subject_[at])) found.add(at + 1);
        });
        break;
      case Kind::Assert:
        starts.forEach([&](size_t at) {
          if (holdsByDefinition(r, subject_, at)) found.add(at);
        });
        break;
      case Kind::Seq:
        found = starts;
        for (const Meaning& part : r.children()) found = ends(part, found);
        break;
      case Kind::Alt:
        for (const Meaning& branch : r.children()) found.unite(ends(branch, starts));
        break;
      case Kind::And:
      case Kind::Not: starts.forEach([&](size_t at) { found.unite(endsOfBoolean(r, at)); }); break;
    }
    return found;
  }

  Set endsOfRepeat(const Meaning& r, Set reached) {
    for (int round = 0; round < r.min(); ++round) {
      const Set next = ends(r.body(), reached);
      if (next == reached) break;
      reached = next;
    }
    // Only a position that the last round was the first to reach can lead anywhere new.
    Set fresh = reached;
    for (int round = r.min(); round < r.max() && !fresh.empty(); ++round) {
      fresh = ends(r.body(), fresh);
      fresh.subtract(reached);
      reached.unite(fresh);
    }
    return reached;
  }

  // The operands of & and ! speak of the same piece of the subject, so starts are taken one at a time.
  const Set& endsOfBoolean(const Meaning& r, size_t start) {
    const auto [known, isNew] = booleans_.try_emplace({&r, start});
    Set& found = known->second;
    if (!isNew) return found;
    budget_.spend(64 * sizeof(Set));
    found = Set::from(start, subject_.size());
    for (const Meaning& operand : r.children()) {
      const Set operandEnds = ends(operand, Set::from(start, start));
      r.kind() == Kind::And ? found.intersect(operandEnds) : found.subtract(operandEnds);
    }
    return found;
  }

  CodePointView subject_;
  std::map<std::pair<const Meaning*, size_t>, Set> booleans_;
  Budget budget_{size_t{20'000} * Set::kLast + 50'000'000};
};

Predicate compile(const Query& query) {
  return [pattern = Meaning::withoutCaptures(query.pattern),
          searches = query.op == Op::Search](CodePointView subject) {
    using Short = Positions<1>;
    using Long = Positions<5>;
    using Longest = Positions<kSubjectLengthLimit / 64 + 1>;
    if (subject.size() <= Short::kLast) return Definition<Short>(subject).answer(pattern, searches);
    if (subject.size() <= Long::kLast) return Definition<Long>(subject).answer(pattern, searches);
    if (subject.size() > kSubjectLengthLimit) throw OverBudget("the subject is too long");
    return Definition<Longest>(subject).answer(pattern, searches);
  };
}

}  // namespace

Matcher referenceMatcher() {
  return {"reference",
          "matching by definition; the oracle",
          {.features = kRegexFeatures, .dialect = Dialect::Tree, .strict = true},
          compile,
          simplify,
          spansByDefinition,
          true,
          searchByListing};
}

}  // namespace rxcheck
