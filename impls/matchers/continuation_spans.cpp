// Spans by backtracking, as the ECMAScript standard defines them (its RepeatMatcher). Each round clears the
// groups in it, and a round that is not required may not match the empty string.
//
//   (a?|b)? finds (0,1) in "b", since a? would take nothing

#include <algorithm>
#include <utility>

#include "impls/matchers/assertions.h"
#include "impls/matchers/matchers.h"
#include "regex/limits/budget.h"

namespace rxcheck {
namespace {

using Continuation = std::function<bool(int at)>;

class Backtracker {
 public:
  explicit Backtracker(CodePointView subject) : subject_(subject) {}

  Spans leftmost(const Meaning& pattern) {
    spans_.resize(pattern.endGroup());
    for (int start = 0; start <= std::ssize(subject_); ++start) {
      if (match(pattern, 0, start, [](int /*end*/) { return true; })) return spans_;
    }
    return {};
  }

 private:
  // `done` counts the parts of a sequence, or the rounds of a repeat, that are behind us. A failure leaves
  // the groups as they were.
  bool match(const Meaning& r, int done, int at, const Continuation& k) {
    budget_.spend();
    if (++depth_ > kMaxDepth) throw OverBudget("it recurses too deeply");
    const bool found = matchByKind(r, done, at, k);
    --depth_;
    return found;
  }

  bool matchByKind(const Meaning& r, int done, int at, const Continuation& k) {
    switch (r.kind()) {
      case Kind::Chars: return at < std::ssize(subject_) && r.chars().has(subject_[at]) && k(at + 1);
      case Kind::Assert: return holdsAt(r.assertion(), subject_, at) && k(at);
      case Kind::Alt:
        return std::ranges::any_of(r.children(),
                                   [&](const Meaning& branch) { return match(branch, 0, at, k); });
      case Kind::Group:
        return match(r.body(), 0, at, [&](int end) {
          const Span before = std::exchange(spans_[r.firstGroup()], {at, end});
          if (k(end)) return true;
          spans_[r.firstGroup()] = before;
          return false;
        });
      case Kind::Repeat:
        if (done < r.min()) return round(r, done, at, k);
        return r.isLazy() ? k(at) || round(r, done, at, k) : round(r, done, at, k) || k(at);
      default:  // a sequence, perhaps of nothing
        if (done == std::ssize(r.children())) return k(at);
        return match(r.children()[done], 0, at, [&](int next) { return match(r, done + 1, next, k); });
    }
  }

  bool round(const Meaning& r, int done, int at, const Continuation& k) {
    if (done == r.max()) return false;
    const Spans before = spans_;
    for (size_t group = r.firstGroup(); group < r.endGroup(); ++group) spans_[group] = {};
    if (match(r.body(), 0, at,
              [&](int next) { return (done < r.min() || next > at) && match(r, done + 1, next, k); }))
      return true;
    spans_ = before;
    return false;
  }

  static constexpr size_t kMaxDepth = 1000;

  CodePointView subject_;
  Spans spans_;
  Budget budget_{300'000};
  size_t depth_ = 0;
};

}  // namespace

Finder spansByBacktracking(const Regex& pattern, SpanRule /*rule*/) {
  return [tree = Meaning::withCaptures(pattern)](CodePointView subject) {
    return Backtracker(subject).leftmost(tree);
  };
}

}  // namespace rxcheck
