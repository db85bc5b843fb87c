// match(r, at, k) holds when r matches from `at` to some position that the continuation k accepts.
//
// Groups follow the ECMAScript standard (its RepeatMatcher): each round clears the groups in it, and a round
// that is not required may not match the empty string. So (a?|b)? finds (0,1) in "b".
#include "impls/matchers/continuation.h"

#include <algorithm>
#include <span>
#include <utility>

#include "impls/matchers/assertions.h"
#include "impls/matchers/matchers.h"
#include "regex/limits/budget.h"

namespace rxcheck {
namespace continuation {
namespace {

constexpr size_t kSteps = 3'000'000;
constexpr size_t kStepsForSpans = 300'000;
// Half of a usual stack, even with the far larger frames of a sanitizer build.
constexpr size_t kMaxDepth = 2'000;

// Refers to a callable on a caller's stack, where std::function would allocate at every step.
class Continuation {
 public:
  template <typename Callable>
  Continuation(const Callable& callable)
      : callable_(&callable),
        call_([](const void* f, size_t at) { return (*static_cast<const Callable*>(f))(at); }) {}

  bool operator()(size_t at) const { return call_(callable_, at); }

 private:
  const void* callable_;
  bool (*call_)(const void*, size_t);
};

class Backtracker {
 public:
  Backtracker(CodePointView subject, size_t steps) : subject_(subject), budget_(steps) {}

  bool run(Op op, const Meaning& pattern, Continuation k, size_t firstStart = 0) {
    spans_.resize(pattern.endGroup());
    const size_t lastStart = searches(op) ? subject_.size() : 0;
    for (size_t start = firstStart; start <= lastStart; ++start) {
      if (match(pattern, start, k)) return true;
    }
    return false;
  }

  size_t steps() const { return budget_.spent(); }
  const Spans& groups() const { return spans_; }

 private:
  bool match(const Meaning& r, size_t at, Continuation k) {
    budget_.spend();
    if (++depth_ > kMaxDepth) throw OverBudget("it recurses too deeply");
    const bool found = matchByKind(r, at, k);
    --depth_;
    return found;
  }

  bool matchByKind(const Meaning& r, size_t at, Continuation k) {
    switch (r.kind()) {
      case Kind::Void: return false;
      case Kind::Empty:
      case Kind::Setting: return k(at);
      case Kind::Chars: return at < subject_.size() && r.chars().has(subject_[at]) && k(at + 1);
      case Kind::Assert: return holdsAt(r, subject_, at) && k(at);
      case Kind::Group: return capture(r, at, k);
      case Kind::Seq: return sequence(r.children(), at, k);
      case Kind::Repeat: return repeat(r, 0, at, k);
      case Kind::Alt:
        return std::ranges::any_of(r.children(), [&](const Meaning& b) { return match(b, at, k); });
      case Kind::And:
        return match(r.children().front(), at, [&](size_t end) {
          const auto others = std::span(r.children()).subspan(1);
          return std::ranges::all_of(others, [&](const Meaning& o) { return spans(o, at, end); }) && k(end);
        });
      case Kind::Not:
        for (size_t end = at; end <= subject_.size(); ++end) {
          if (!spans(r.body(), at, end) && k(end)) return true;
        }
    }
    return false;
  }

  bool sequence(std::span<const Meaning> parts, size_t at, Continuation k) {
    if (parts.size() == 1) return match(parts[0], at, k);
    return match(parts[0], at, [&](size_t next) { return sequence(parts.subspan(1), next, k); });
  }

  // A failure leaves the groups as they were.
  bool capture(const Meaning& r, size_t at, Continuation k) {
    return match(r.body(), at, [&](size_t end) {
      const Span before =
          std::exchange(spans_[r.firstGroup()], {static_cast<int>(at), static_cast<int>(end)});
      if (k(end)) return true;
      spans_[r.firstGroup()] = before;
      return false;
    });
  }

  bool repeat(const Meaning& r, int rounds, size_t at, Continuation k) {
    if (rounds < r.min()) return round(r, rounds, at, k);
    if (r.isPossessive() && rounds < r.max() && spans(r.body(), at, at + 1)) return round(r, rounds, at, k);
    return r.isLazy() ? k(at) || round(r, rounds, at, k) : round(r, rounds, at, k) || k(at);
  }

  bool round(const Meaning& r, int rounds, size_t at, Continuation k) {
    if (rounds == r.max()) return false;
    const auto first = spans_.begin() + static_cast<ptrdiff_t>(r.firstGroup());
    const Spans before(first, spans_.begin() + static_cast<ptrdiff_t>(r.endGroup()));
    std::fill_n(first, before.size(), Span());
    // With no spans to get right, a needless empty round ends the loop, as in the backtrackers that steering
    // counts for.
    const auto again = [&](size_t next) {
      return rounds < r.min() || next > at ? repeat(r, rounds + 1, next, k) : spans_.empty() && k(at);
    };
    if (match(r.body(), at, again)) return true;
    std::ranges::copy(before, first);
    return false;
  }

  bool spans(const Meaning& r, size_t from, size_t to) {
    return match(r, from, [to](size_t end) { return end == to; });
  }

  CodePointView subject_;
  Spans spans_;
  Budget budget_;
  size_t depth_ = 0;
};

bool answer(Op op, const Meaning& pattern, CodePointView subject) {
  const auto finished = [&](size_t end) { return op == Op::Search || end == subject.size(); };
  return Backtracker(subject, kSteps).run(op, pattern, finished);
}

Pattern seqOf(std::vector<Regex> parts) {
  if (std::ranges::any_of(parts, [](const Regex& part) { return part.kind() == Kind::Void; }))
    return nothing();
  std::erase(parts, Regex());
  return rxcheck::seq(std::move(parts));
}

Pattern altOf(std::vector<Regex> branches) {
  std::erase_if(branches, [](const Regex& branch) { return branch.kind() == Kind::Void; });
  return branches.empty() ? nothing() : rxcheck::alt(std::move(branches));
}

// The regex as the constructors above would have built it.
Regex construct(const Regex& r) {
  if (r.children().empty()) return r;
  std::vector<Regex> operands = r.children();
  for (Regex& operand : operands) operand = construct(operand);
  if (r.kind() == Kind::Seq || r.kind() == Kind::Group) return seqOf(std::move(operands));
  if (r.kind() == Kind::Alt) return altOf(std::move(operands));
  return r.form() == Form::Star && !r.node().possessive ? continuation::star(operands[0])
                                                        : r.with(std::move(operands));
}

Predicate compile(const Query& query) {
  return [op = query.op, built = Meaning::withoutCaptures(construct(query.pattern))](CodePointView subject) {
    return answer(op, built, subject);
  };
}

Finder finder(const Regex& pattern, SpanRule /*rule*/) {
  return [tree = Meaning::withCaptures(pattern)](CodePointView subject, Start start) {
    Backtracker backtracker(subject, kStepsForSpans);
    const auto isAllowed = [start](size_t end) { return !start.refusesEmpty || end > start.at; };
    return backtracker.run(Op::Search, tree, isAllowed, start.at) ? backtracker.groups() : Spans();
  };
}

}  // namespace

Pattern seq(const Pattern& left, const Pattern& right) { return seqOf({left, right}); }

Pattern alt(const Pattern& left, const Pattern& right) { return altOf({left, right}); }

Pattern star(const Pattern& body) {
  if (body.kind() == Kind::Void || body.kind() == Kind::Empty) return Regex();
  return body.form() == Form::Star && !body.node().possessive ? body : Pattern(rxcheck::star(body));
}

bool matches(const Pattern& pattern, std::string_view subject) {
  return answer(Op::Match, Meaning::withoutCaptures(pattern), decoded(subject));
}

size_t stepsToExhaust(const Query& query, std::string_view subject, size_t cap) {
  const CodePoints text = decoded(subject);
  Backtracker backtracker(text, cap);
  try {
    backtracker.run(query.op, Meaning::withoutCaptures(query.resolved()),
                    [](size_t /*end*/) { return false; });
    return backtracker.steps();
  } catch (const OverBudget&) {
    return cap;
  }
}

}  // namespace continuation

Matcher continuationMatcher() {
  return {"continuation",
          "backtracking with continuations; ECMAScript's spans",
          {.features = kRegexFeatures - Features{Feature::Parsing},
           .dialect = Dialect::Tree,
           .spans = SpanRule::Ecma,
           .takesPossessive = true},
          continuation::compile,
          continuation::construct,
          continuation::finder};
}

}  // namespace rxcheck
