#include "regex/backtracking/backtracker.h"

#include <algorithm>
#include <utility>

namespace rxcheck {
namespace {

bool isSameLetter(CodePoint left, CodePoint right, Folding folding) {
  if (left == right || folding == Folding::None) return left == right;
  return folding == Folding::Unicode ? contains(casesOf(left), right)
                                     : isLetter(left) && (left ^ 0x20) == right;
}

}  // namespace

Backtracker::Backtracker(const Meaning& pattern, Backtracking rules, CodePointView subject,
                         SearchLimits limits, Observer observer)
    : pattern_(pattern),
      rules_(rules),
      subject_(subject),
      observer_(std::move(observer)),
      budget_(limits.steps),
      depthLeft_(limits.depth),
      captures_(pattern.endGroup()) {}

Spans Backtracker::search(Goal goal, Start start) {
  Spans best;
  searchStart_ = start.at;
  for (size_t at = start.at; best.empty() && at <= (goal == Goal::Whole ? 0 : subject_.size()); ++at) {
    matchFrom(at, [&](size_t end) {
      if (goal == Goal::Whole ? end < subject_.size() : start.refusesEmpty && end == start.at) return false;
      if (!best.empty() && std::cmp_less_equal(end, best[0].end)) return false;
      best.resize(std::max<size_t>(captures_.size(), 1));
      std::ranges::transform(captures_, best.begin(), &Capture::span);
      if (captures_.empty()) best[0] = {static_cast<int>(at), static_cast<int>(end)};
      return goal != Goal::Longest;
    });
  }
  return best;
}

inline Backtracker::End Backtracker::afterCharacter(const CharSet& set, size_t at) const {
  if (isBackwards_) return at > 0 && set.has(subject_[at - 1]) ? End(at - 1) : End();
  return at < subject_.size() && set.has(subject_[at]) ? End(at + 1) : End();
}

inline bool Backtracker::step(const Meaning& r, size_t at, End end, Continuation k) const {
  if (observer_) observer_(r, at, end);
  return end && k(*end);
}

bool Backtracker::match(const Meaning& r, size_t at, Continuation k) {
  budget_.spend();
  if (depthLeft_-- == 0) throw OverBudget("it recurses too deeply");
  const bool found = matchByKind(r, at, k);
  ++depthLeft_;
  return found;
}

bool Backtracker::matchByKind(const Meaning& r, size_t at, Continuation k) {
  const std::span<const Meaning> parts = r.children();
  switch (r.kind()) {
    case Kind::Void: return false;
    case Kind::Empty:
    case Kind::Setting: return k(at);
    case Kind::Chars: return step(r, at, afterCharacter(r.chars(), at), k);
    case Kind::Assert:
      if (r.assertion() == Form::Keep) return keep(r, at, k);
      if (r.assertion() == Form::SearchStart) return step(r, at, at == searchStart_ ? End(at) : End(), k);
      return step(r, at,
                  r.written().row().holds(Position::in(subject_, at, r.conventions())) ? End(at) : End(), k);
    case Kind::Group: return capture(r, at, k);
    case Kind::Seq: return sequence(parts, at, k);
    case Kind::Alt:
      return std::ranges::any_of(parts, [&](const Meaning& branch) { return match(branch, at, k); });
    case Kind::Repeat: return r.isPossessive() ? once(r, at, k) : repeat(r, 0, at, k);
    case Kind::Look:
    case Kind::Atomic: return once(r, at, k);
    case Kind::Backref: return step(r, at, afterCopy(r, at), k);
    case Kind::Conditional:
      return step(r, at, at, [&](size_t) { return match(parts[read(r.referent()).isSet() ? 0 : 1], at, k); });
    case Kind::Call: return call(r, at, k);
    case Kind::And:
      return match(parts[0], at, [&](size_t end) {
        return std::ranges::all_of(parts.subspan(1), [&](const Meaning& o) { return reaches(o, at, end); }) &&
               k(end);
      });
    case Kind::Not:
      for (size_t end = at; end <= subject_.size(); ++end) {
        if (!reaches(r.body(), at, end) && k(end)) return true;
      }
  }
  return false;
}

bool Backtracker::sequence(std::span<const Meaning> parts, size_t at, Continuation k) {
  // A character leaves no choice to come back to.
  for (; parts.size() > 1 && parts[0].kind() == Kind::Chars && !isBackwards_ && !observer_;
       parts = parts.subspan(1)) {
    budget_.spend();
    if (!afterCharacter(parts[0].chars(), at++)) return false;
  }
  if (parts.size() == 1) return match(parts[0], at, k);
  const std::span<const Meaning> rest = parts.subspan(isBackwards_ ? 0 : 1, parts.size() - 1);
  return match(isBackwards_ ? parts.back() : parts[0], at,
               [&](size_t next) { return sequence(rest, next, k); });
}

bool Backtracker::capture(const Meaning& r, size_t at, Continuation k) {
  return match(r.body(), at, [&](size_t end) {
    Span span = {static_cast<int>(std::min(at, end)), static_cast<int>(std::max(at, end))};
    if (r.firstGroup() == 0 && captures_[0].span.isSet()) span.start = captures_[0].span.start;
    const Capture before = std::exchange(captures_[r.firstGroup()], {span});
    if (k(end)) return true;
    captures_[r.firstGroup()] = before;
    return false;
  });
}

// Until the whole match ends, its capture holds the place of the last \K.
bool Backtracker::keep(const Meaning& r, size_t at, Continuation k) {
  if (captures_.empty()) return step(r, at, at, k);
  const Capture before = std::exchange(captures_[0], {{static_cast<int>(at), static_cast<int>(at)}});
  if (step(r, at, at, k)) return true;
  captures_[0] = before;
  return false;
}

bool Backtracker::repeat(const Meaning& r, int rounds, size_t at, Continuation k) {
  if (r.body().kind() == Kind::Chars) return repeatCharacter(r, at, k);
  if (rounds < r.min()) return round(r, rounds, at, k);
  return r.isLazy() ? k(at) || round(r, rounds, at, k) : round(r, rounds, at, k) || k(at);
}

bool Backtracker::round(const Meaning& r, int rounds, size_t at, Continuation k) {
  if (rounds == r.max()) return false;
  const std::span<Capture> inside =
      std::span(captures_).subspan(r.firstGroup(), r.endGroup() - r.firstGroup());
  const size_t saved = saved_.size();
  saved_.insert(saved_.end(), inside.begin(), inside.end());
  for (Capture& group : inside)
    group = {rules_.clearsGroups ? Span() : group.span, group.isOfEarlierRound || group.span.isSet()};
  const auto again = [&](size_t next) {
    if (next != at) return repeat(r, rounds + 1, next, k);
    (r.max() > 1 ? flavorDependent_.tookEmptyRound : flavorDependent_.tookEmptyOption) |=
        orderMatters_ || r.written().hasReferent();
    using enum Backtracking::EmptyRound;
    const bool isLast = rules_.emptyRound == EndsUnbounded   ? r.max() == kUnbounded && rounds + 1 >= r.min()
                        : rules_.emptyRound == EndsAtMinimum ? rounds + 1 >= r.min()
                                                             : rounds >= r.min();
    return isLast ? rules_.emptyRound != Fails && k(at) : repeat(r, rounds + 1, at, k);
  };
  const bool found = match(r.body(), at, again);
  if (!found) std::ranges::copy(std::span(saved_).subspan(saved), inside.begin());
  saved_.resize(saved);
  return found;
}

// The same with no recursion, which a long line would take too deep.
bool Backtracker::repeatCharacter(const Meaning& r, size_t at, Continuation k) {
  const auto endOf = [&](int rounds) { return isBackwards_ ? at - rounds : at + rounds; };
  const CharSet& chars = r.body().chars();
  int rounds = 0;
  for (const int most = r.max(), firstTry = r.isLazy() ? r.min() : kUnbounded; rounds < most; ++rounds) {
    if (rounds >= firstTry && step(r, at, endOf(rounds), k)) return true;
    budget_.spend();
    if (!afterCharacter(chars, endOf(rounds))) break;
  }
  if (r.isPossessive()) return rounds >= r.min() && k(endOf(rounds));
  if (rounds < r.min()) return step(r, at, End(), k);
  if (r.isLazy()) return rounds == r.max() && step(r, at, endOf(rounds), k);
  for (; rounds >= r.min(); --rounds) {
    if (step(r, at, endOf(rounds), k)) return true;
  }
  return false;
}

// A lookaround, an atomic group and a possessive repeat each match on their own, and are never gone back
// into.
bool Backtracker::once(const Meaning& r, size_t at, Continuation k) {
  const Captures before = captures_;
  const bool mattered = std::exchange(orderMatters_, r.kind() != Kind::Look || r.written().hasReferent());
  End end;
  const auto keep = [&end](size_t first) { return (end = first).has_value(); };
  if (r.kind() == Kind::Look) {
    if (holds(r, at) != isNegative(r.assertion())) end = at;
  } else {
    r.kind() == Kind::Atomic ? match(r.body(), at, keep) : repeat(r, 0, at, keep);
  }
  orderMatters_ = mattered;
  if (step(r, at, end, k)) return true;
  std::ranges::copy(before, captures_.begin());
  return false;
}

// Going forwards, a lookbehind tries each branch in turn, from the furthest start.
bool Backtracker::holds(const Meaning& look, size_t at) {
  const bool isBehind = looksBehind(look.assertion());
  const bool wasBackwards = std::exchange(isBackwards_, isBehind && rules_.looksBackwards);
  const auto endsHere = [&](const Meaning& branch) {
    for (auto length = std::min<int64_t>(static_cast<int64_t>(at), branch.written().longest());
         length >= branch.written().shortest(); --length) {
      if (reaches(branch, at - length, at)) return true;
    }
    return false;
  };
  const Meaning& body = look.body();
  const bool found = !isBehind || isBackwards_  ? match(body, at, [](size_t /*end*/) { return true; })
                     : body.kind() == Kind::Alt ? std::ranges::any_of(body.children(), endsHere)
                                                : endsHere(body);
  isBackwards_ = wasBackwards;
  return found;
}

// What it captures lasts only until it returns.
bool Backtracker::call(const Meaning& r, size_t at, Continuation k) {
  Captures other = captures_;
  return match(pattern_.group(r.referent()).body(), at, [&](size_t end) {
    other[0] = captures_[0];
    std::ranges::swap_ranges(captures_, other);
    if (step(r, at, end, k)) return true;
    std::ranges::swap_ranges(captures_, other);
    return false;
  });
}

bool Backtracker::reaches(const Meaning& r, size_t from, size_t to) {
  return match(r, from, [to](size_t end) { return end == to; });
}

Backtracker::End Backtracker::afterCopy(const Meaning& backref, size_t at) {
  const Span span = read(backref.referent());
  flavorDependent_.readUnsetGroup |= !span.isSet();
  if (!span.isSet()) return rules_.unsetGroupMatches ? End(at) : End();
  const CodePointView text = subject_.substr(span.start, span.end - span.start);
  if (text.size() > (isBackwards_ ? at : subject_.size() - at)) return {};
  const size_t start = isBackwards_ ? at - text.size() : at;
  const auto isSame = [&](CodePoint l, CodePoint r) {
    return isSameLetter(l, r, backref.conventions().folding);
  };
  if (!std::ranges::equal(text, subject_.substr(start, text.size()), isSame)) return {};
  return isBackwards_ ? start : start + text.size();
}

Span Backtracker::read(size_t group) {
  flavorDependent_.readEarlierRound |= captures_[group].isOfEarlierRound;
  return captures_[group].span;
}

}  // namespace rxcheck
