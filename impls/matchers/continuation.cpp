// The equations are in regex/backtracking, because generators, explain and rxgrep use them too. No other
// sound matcher matches with them.
//
// For a regular pattern, groups follow the ECMAScript standard (its RepeatMatcher): each round clears the
// groups in it, and a round that is not required may not match the empty string. So (a?|b)? finds (0,1) in
// "b".
#include "impls/matchers/continuation.h"

#include <algorithm>
#include <utility>

#include "impls/matchers/matchers.h"
#include "regex/backtracking/backtracker.h"

namespace rxcheck {
namespace continuation {
namespace {

constexpr size_t kStepsForSpans = 300'000;

bool answer(Op op, const Meaning& pattern, CodePointView subject) {
  return !Backtracker(pattern, {}, subject).search(op == Op::Search ? Goal::First : Goal::Whole).empty();
}

Regex seqOf(std::vector<Regex> parts) {
  if (std::ranges::any_of(parts, [](const Regex& part) { return part.kind() == Kind::Void; }))
    return nothing();
  std::erase(parts, Regex());
  return rxcheck::seq(std::move(parts));
}

Regex altOf(std::vector<Regex> branches) {
  std::erase_if(branches, [](const Regex& branch) { return branch.kind() == Kind::Void; });
  return branches.empty() ? nothing() : rxcheck::alt(std::move(branches));
}

Regex starOf(const Regex& body) {
  if (body.kind() == Kind::Void || body.kind() == Kind::Empty) return {};
  return body.form() == Form::Star && !body.node().possessive ? body : rxcheck::star(body);
}

// The regex without units and zeros: ∅r = ∅, εr = r, ∅|r = r, ∅* = ε* = ε, (r*)* = r*.
Regex construct(const Regex& r) {
  if (r.children().empty()) return r;
  std::vector<Regex> operands = r.children();
  for (Regex& operand : operands) operand = construct(operand);
  if (r.kind() == Kind::Seq || r.kind() == Kind::Group) return seqOf(std::move(operands));
  if (r.kind() == Kind::Alt) return altOf(std::move(operands));
  return r.form() == Form::Star ? starOf(operands[0]) : r.with(std::move(operands));
}

Predicate compile(const Query& query) {
  return [op = query.op, built = Meaning::withoutCaptures(construct(query.pattern))](CodePointView subject) {
    return answer(op, built, subject);
  };
}

Spans search(const Meaning& pattern, Backtracking rules, CodePointView subject, Goal goal, Start start) {
  return Backtracker(pattern, rules, subject, {kStepsForSpans}).search(goal, start);
}

Finder finder(const Regex& pattern, SpanRule /*rule*/) {
  return [tree = Meaning::withCaptures(pattern), rules = flavorOf("ecma").backtracking](
             CodePointView subject, Start start) { return search(tree, rules, subject, Goal::First, start); };
}

}  // namespace

size_t stepsToExhaust(const Meaning& pattern, Op op, std::string_view subject, size_t cap) {
  const CodePoints text = decoded(subject);
  Backtracker backtracker(pattern, {}, text, {cap});
  try {
    for (size_t start = 0; start <= (searches(op) ? text.size() : 0); ++start)
      backtracker.matchFrom(start, [](size_t /*end*/) { return false; });
    return backtracker.steps();
  } catch (const OverBudget&) {
    return cap;
  }
}

}  // namespace continuation

Matcher continuationMatcher() {
  return {"continuation",
          "backtracking with continuations; ECMAScript's spans",
          Profile{{.features = kRegexFeatures - Features{Feature::Parsing, Feature::Prefix},
                   .dialect = Dialect::Tree},
                  {.spans = SpanRule::Ecma}},
          continuation::compile,
          continuation::construct,
          continuation::finder,
          false,
          continuation::search};
}

}  // namespace rxcheck
