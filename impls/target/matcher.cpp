#include "impls/target/matcher.h"

#include <algorithm>
#include <utility>

#include "regex/limits/budget.h"
#include "regex/parser/parse.h"
#include "regex/query/assembly.h"
#include "regex/syntax/print.h"
#include "regex/syntax/walk.h"

namespace rxcheck {
namespace {

// Characters in all the matches of one find-from. That is enough for any subject of 500.
constexpr size_t kMostCovered = 130'000;

class MatcherSession : public Session {
 public:
  explicit MatcherSession(Matcher matcher) : matcher_(std::move(matcher)) {}

  Answer ask(const Request& request, Patience /*patience*/) override {
    try {
      return answer(request);
    } catch (const ParseError& error) {
      return {.outcome = Answer::Outcome::Refused, .message = error.what()};
    } catch (const OverBudget& error) {
      return {.outcome = Answer::Outcome::Limit, .message = error.what(), .exhausted = true};
    }
  }

 private:
  Answer found(const Request& request, const Query& query) const {
    const Finder find = matcher_.finderFor(query, matcher_.profile.spans, rules_);
    Answer answer;
    for (const std::string& subject : request.subjects) {
      const Spans spans = spansFor(request.op, find, decoded(subject), matcher_.profile.wayAfterEmpty());
      answer.matches.push_back(std::ranges::any_of(answer.spans.emplace_back(spans), &Span::isSet));
    }
    return answer;
  }

  Answer assembled(const Request& request, const Query& query) const {
    const Finder find = matcher_.finderFor(query, matcher_.profile.spans, rules_);
    const Assembly assembly(query, matcher_.profile.callRules());
    const AfterEmpty way = matcher_.profile.waysAfterEmpty(query.op).front();
    Answer answer{.matches = std::vector<bool>(request.subjects.size())};
    for (const std::string& subject : request.subjects)
      answer.texts.push_back(assembly.answer(find, decoded(subject), way).value_or(Texts()));
    return answer;
  }

  Answer answer(const Request& request) const {
    const Regex written =
        request.op == Op::Parse ? parse(request.text, matcher_.profile.dialect) : request.pattern;
    Query query{request.op, written, {}, request.flags, request.replacement};
    if (needsSpans(request.op))
      return hasSpans(request.op) ? found(request, query) : assembled(request, query);
    const bool simplifies = request.op == Op::Simplify;
    if (simplifies) query.pattern = matcher_.simplify(query.resolved(rules_));
    Answer answer;
    if (printsPattern(request.op)) answer.printed = print(query.pattern);
    if (request.op == Op::Print) return answer;
    const Predicate matches = simplifies ? matcher_.compile(query) : matcher_.predicateFor(query, rules_);
    for (const std::string& subject : request.subjects) answer.matches.push_back(matches(subject));
    return answer;
  }

  Matcher matcher_;
  Flavor rules_ = matcher_.profile.rules();
};

bool hasEmptyLoop(const Regex& node) {
  return (node.max() > 1 && mayMatchNothing(node.body())) ||
         std::ranges::any_of(node.children(), hasEmptyLoop);
}

}  // namespace

bool needsBacktracker(const Regex& pattern, SpanRule rule, const Flavor& rules) {
  return pattern.features().hasAny(kBeyondRegular) ||
         (rule == SpanRule::First && rules.backtracking.definesEmptyRound && hasEmptyLoop(pattern));
}

Predicate Matcher::predicateFor(const Query& query, const Flavor& rules) const {
  const Regex pattern = query.resolved(rules);
  if (query.op == Op::Prefix) return prefixes(pattern, query.flags.has('b'), rules.backtracking);
  if (!search || !pattern.features().hasAny(kBeyondRegular))
    return compile({searches(query.op) ? Op::Search : Op::Match, pattern});
  return [search = search, tree = Meaning::withoutCaptures(pattern), rules = rules.backtracking,
          goal = searches(query.op) ? Goal::First : Goal::Whole](CodePointView subject) {
    return !search(tree, rules, subject, goal, {}).empty();
  };
}

Finder Matcher::finderFor(const Query& query, SpanRule rule, const Flavor& rules) const {
  const Regex pattern = query.resolved(rules);
  if (!search || !needsBacktracker(pattern, rule, rules)) return finder(pattern, rule);
  return [search = search, tree = Meaning::withCaptures(pattern), rules = rules.backtracking,
          goal = rule == SpanRule::Longest ? Goal::Longest : Goal::First](
             CodePointView subject, Start start) { return search(tree, rules, subject, goal, start); };
}

Spans spansFor(Op op, const Finder& find, CodePointView subject, AfterEmpty afterEmpty) {
  if (!findsMany(op)) return find(subject, {});
  Spans all;
  // Each search has a budget of its own, but matches from every place can overlap without end.
  Budget covered(kMostCovered);
  for (Start start; start.at <= subject.size();) {
    const Spans found = find(subject, start);
    if (op == Op::Offset) {
      const Span first = found.empty() ? Span() : found[0];
      covered.spend(first.end - first.start);
      // It is the first from each later place too, up to its start.
      do all.push_back(first);
      while (++start.at <= subject.size() && (found.empty() || std::cmp_less_equal(start.at, first.start)));
      continue;
    }
    if (found.empty()) break;
    const auto [first, end] = found[0];
    const bool isDropped = afterEmpty == AfterEmpty::Drop && !all.empty() && all.back().end == end;
    if (!isDropped) all.push_back(found[0]);
    const bool retries = first == end && afterEmpty == AfterEmpty::Retry;
    start = {static_cast<size_t>(end) + (first == end && !retries ? 1 : 0), retries};
  }
  return all;
}

Target targetOf(Matcher matcher, const Flavor& flavor) {
  Profile& profile = matcher.profile;
  profile.isBuiltIn = true;
  profile.offsets = Units::Characters;
  if (!flavor.name.empty()) profile.flavor = flavor;
  if (!flavor.name.empty() && matcher.takesAnyRule) profile.spans = flavor.spans;
  return {matcher.name, matcher.profile, [matcher] { return std::make_unique<MatcherSession>(matcher); }};
}

}  // namespace rxcheck
