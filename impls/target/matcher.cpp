#include "impls/target/matcher.h"

#include <utility>

#include "regex/syntax/parse.h"
#include "regex/syntax/print.h"
#include "regex/syntax/walk.h"

namespace rxcheck {
namespace {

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
  Answer found(const Request& request, const Regex& pattern) const {
    const Finder find = matcher_.finder(pattern, matcher_.profile.spans);
    Answer answer;
    for (const std::string& subject : request.subjects) {
      const Spans spans = spansFor(request.op, find, decoded(subject), matcher_.profile.wayAfterEmpty());
      answer.matches.push_back(std::ranges::any_of(answer.spans.emplace_back(spans), &Span::isSet));
    }
    return answer;
  }

  Answer answer(const Request& request) const {
    const Regex written =
        request.op == Op::Parse ? parse(request.text, matcher_.profile.dialect) : request.pattern;
    Query query{request.op, resolved(written, request.flags, rules_)};
    if (hasSpans(request.op)) return found(request, query.pattern);
    if (request.op == Op::Simplify) query.pattern = matcher_.simplify(query.pattern);
    Answer answer;
    if (request.op != Op::Match && request.op != Op::Search)
      answer.printed = print(request.op == Op::Simplify ? query.pattern : written);
    if (request.op == Op::Print) return answer;
    const Predicate matches = matcher_.compile(query);
    for (const std::string& subject : request.subjects) answer.matches.push_back(matches(subject));
    return answer;
  }

  Matcher matcher_;
  Flavor rules_ = matcher_.profile.rules();
};

}  // namespace

Spans spansFor(Op op, const Finder& find, CodePointView subject, AfterEmpty afterEmpty) {
  if (!findsMany(op)) return find(subject, {});
  Spans all;
  for (Start start; start.at <= subject.size();) {
    const Spans found = find(subject, start);
    if (op == Op::Offset) {
      all.push_back(found.empty() ? Span() : found[0]);
      ++start.at;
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
