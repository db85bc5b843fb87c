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
  Answer found(const Regex& pattern, const std::vector<std::string>& subjects) const {
    const Finder find = matcher_.finder(pattern, matcher_.profile.spans);
    Answer answer;
    for (const std::string& subject : subjects)
      answer.matches.push_back(!answer.spans.emplace_back(find(subject)).empty());
    return answer;
  }

  Answer answer(const Request& request) const {
    Query query{request.op, request.ignoreCase ? caseFolded(request.pattern) : request.pattern};
    if (finds(request.op)) return found(query.pattern, request.subjects);
    if (request.op == Op::Parse) query.pattern = parse(request.text);
    if (request.op == Op::Simplify) query.pattern = matcher_.simplify(request.pattern);
    Answer answer;
    if (request.op != Op::Match && request.op != Op::Search) answer.printed = print(query.pattern);
    if (request.op == Op::Print) return answer;
    const Predicate matches = matcher_.compile(query);
    for (const std::string& subject : request.subjects) answer.matches.push_back(matches(subject));
    return answer;
  }

  Matcher matcher_;
};

}  // namespace

Target targetOf(const Matcher& matcher) {
  return {matcher.name, matcher.profile, [matcher] { return std::make_unique<MatcherSession>(matcher); }};
}

}  // namespace rxcheck
