// Spans by definition: ways(r, at) lists where r can end, each with the best way of getting there, best
// first.
//
//   in "ab", ways(a|ab, 0) = [1, 2]
//
// What follows r depends only on where r ended, so one way for each end is enough. Perl and ECMAScript take
// the ways in the order of the pattern. POSIX takes the longest first, in each sequence from the left and in
// each round.

#include <algorithm>
#include <array>
#include <memory_resource>
#include <span>
#include <unordered_map>

#include "impls/matchers/assertions.h"
#include "impls/matchers/matchers.h"
#include "regex/limits/budget.h"

namespace rxcheck {
namespace {

class Definition {
 public:
  Definition(CodePointView subject, SpanRule rule) : subject_(subject), rule_(rule) {
    for (int end = 0; end < std::ssize(single_); ++end) single_[end].end = end;
  }

  Spans leftmost(const Meaning& pattern, Start from) {
    const int first = static_cast<int>(from.at);
    for (int start = first; start <= std::ssize(subject_); ++start) {
      const Ways found = ways(pattern, 0, start);
      const auto best =
          std::ranges::find_if(found, [&](const Way& way) { return !from.refusesEmpty || way.end > first; });
      if (best == found.end()) continue;
      Spans spans(pattern.endGroup());
      replay(best->marks, spans);
      return spans;
    }
    return {};
  }

 private:
  // What happened to the groups on a way: all of `before`, then all of `after`, then perhaps one group's
  // span.
  struct Marks {
    const Marks* before;
    const Marks* after;
    size_t group = 0;
    Span span = {};
  };
  struct Way {
    int end;
    const Marks* marks = nullptr;
    bool tookRound = false;
  };
  using Ways = std::span<const Way>;
  using Found = std::pmr::vector<Way>;
  struct Place {
    bool operator==(const Place&) const = default;
    size_t operator()(const Place& p) const noexcept {
      return reinterpret_cast<size_t>(p.node) + 131 * (p.at + size_t{997} * p.done);
    }

    const Meaning* node;
    int done;
    int at;
  };

  // `done` counts the parts of a sequence, or the rounds of a repeat, that are behind us.
  Ways ways(const Meaning& r, int done, int at) {
    // Characters leave no choice, so they are quicker to work out than to look up.
    if (r.kind() == Kind::Chars) return takes(r, at) ? onlyTo(at + 1) : Ways();
    if (r.kind() == Kind::Seq || r.kind() == Kind::Empty) {
      for (; done < std::ssize(r.children()) && r.children()[done].kind() == Kind::Chars; ++done) {
        if (!takes(r.children()[done], at++)) return {};
      }
      if (done == std::ssize(r.children())) return onlyTo(at);
      if (done + 1 == std::ssize(r.children())) return ways(r.children()[done], 0, at);
    }
    Found*& known = known_[{&r, done, at}];
    if (known != nullptr) return *known;
    Found& found = *(known = std::pmr::polymorphic_allocator<>(&memory_).new_object<Found>());
    budget_.spend(20);
    if (++depth_ > kMaxDepth) throw OverBudget("it recurses too deeply");
    fill(r, done, at, found);
    --depth_;
    if (rule_ == SpanRule::Longest) std::ranges::sort(found, std::greater(), &Way::end);
    return found;
  }

  void fill(const Meaning& r, int done, int at, Found& found) {
    switch (r.kind()) {
      case Kind::Assert:
        if (holdsByDefinition(r, subject_, at)) add(found, {at});
        break;
      case Kind::Group:
        for (const Way& way : ways(r.body(), 0, at))
          add(found, {way.end, mark({way.marks, nullptr, r.firstGroup(), {at, way.end}})});
        break;
      case Kind::Alt:
        for (const Meaning& branch : r.children()) {
          for (const Way& way : ways(branch, 0, at)) add(found, way);
        }
        break;
      case Kind::Repeat: return fillRepeat(r, done, at, found);
      case Kind::Seq:
      // This matcher does not declare the rest, or has dealt with them already.
      case Kind::Void:
      case Kind::Empty:
      case Kind::Setting:
      case Kind::Chars:
      case Kind::And:
      case Kind::Not:
      case Kind::Look:
      case Kind::Atomic:
      case Kind::Conditional:
      case Kind::Backref:
      case Kind::Call:
        for (const Way& first : ways(r.children()[done], 0, at)) {
          for (const Way& rest : ways(r, done + 1, first.end))
            add(found, {rest.end, both(first.marks, rest.marks)});
        }
    }
  }

  void fillRepeat(const Meaning& r, int done, int at, Found& found) {
    const bool mayStop = done >= r.min();
    if (mayStop && r.isLazy()) add(found, {at});
    // Past the first round and the required ones, it no longer matters how many there were.
    const int next = r.max() == kUnbounded ? std::min(done + 1, std::max(r.min(), 1)) : done + 1;
    for (const Way& round : done < r.max() ? ways(r.body(), 0, at) : Ways()) {
      if (mayStop && round.end == at) {
        // A needless round that takes nothing ends the loop in Perl, fails in ECMAScript, and in POSIX beats
        // no round at all.
        if (rule_ == SpanRule::First || (rule_ == SpanRule::Longest && done == 0))
          add(found, {at, round.marks, true});
        continue;
      }
      for (const Way& rest : ways(r, next, round.end)) {
        // Only Perl keeps what an earlier round captured.
        const bool cleared = rest.tookRound && rule_ != SpanRule::First;
        add(found, {rest.end, cleared ? rest.marks : both(round.marks, rest.marks), true});
      }
    }
    if (mayStop) add(found, {at});
  }

  bool takes(const Meaning& chars, int at) const {
    return at < std::ssize(subject_) && chars.chars().has(subject_[at]);
  }

  Ways onlyTo(int end) const { return Ways(single_).subspan(end, 1); }

  void add(Found& found, const Way& way) {
    budget_.spend(1 + found.size() / 8);
    if (found.empty()) found.reserve(4);
    if (std::ranges::find(found, way.end, &Way::end) == found.end()) found.push_back(way);
  }

  const Marks* mark(const Marks& marks) {
    return std::pmr::polymorphic_allocator<>(&memory_).new_object<Marks>(marks);
  }
  const Marks* both(const Marks* before, const Marks* after) {
    return before == nullptr ? after : after == nullptr ? before : mark({before, after});
  }

  void replay(const Marks* marks, Spans& spans) {
    if (marks == nullptr) return;
    budget_.spend();
    replay(marks->before, spans);
    replay(marks->after, spans);
    if (marks->span.isSet()) spans[marks->group] = marks->span;
  }

  static constexpr size_t kMaxDepth = 1500;

  CodePointView subject_;
  SpanRule rule_;
  std::array<std::byte, 16384> firstMemory_;
  std::pmr::monotonic_buffer_resource memory_{firstMemory_.data(), firstMemory_.size()};
  std::pmr::unordered_map<Place, Found*, Place> known_{64, &memory_};
  Found single_{subject_.size() + 1, &memory_};
  Budget budget_{100'000};
  size_t depth_ = 0;
};

}  // namespace

Finder spansByDefinition(const Regex& pattern, SpanRule rule) {
  return [tree = Meaning::withCaptures(pattern), rule](CodePointView subject, Start start) {
    return Definition(subject, rule).leftmost(tree, start);
  };
}

Spans answerByDefinition(Op op, const Finder& find, CodePointView subject, AfterEmpty afterEmpty) {
  const auto firstFrom = [&](size_t at, bool refusesEmpty = false) {
    const Spans found = at <= subject.size() ? find(subject, {at, refusesEmpty}) : Spans();
    return found.empty() ? Span() : found[0];
  };
  const auto after = [&](Span match) {
    if (match.start < match.end) return firstFrom(match.end);
    return afterEmpty == AfterEmpty::Retry ? firstFrom(match.end, true) : firstFrom(match.end + 1);
  };
  if (!findsMany(op)) return find(subject, {});
  Spans list;
  if (op == Op::Offset) {
    // The first match from one place is also the first from each later one, up to its start.
    while (list.size() <= subject.size()) {
      const Span first = firstFrom(list.size());
      list.resize((first.isSet() ? first.start : subject.size()) + 1, first);
    }
    return list;
  }
  for (Span match = firstFrom(0); match.isSet(); match = after(match)) list.push_back(match);
  // Only an empty match can end where the one before it does.
  const auto endAlike = [](Span left, Span right) { return left.end == right.end; };
  if (afterEmpty == AfterEmpty::Drop) list.erase(std::unique(list.begin(), list.end(), endAlike), list.end());
  return list;
}

}  // namespace rxcheck
