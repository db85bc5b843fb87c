// A list of successes (Wadler 1985): ways(r, from) lists every way in which r can go on from a place, best
// first. This is the oracle for patterns beyond regular, and the place to learn what each of those features
// means.
//
//   in "aab", ways(a|aa, 0) = [1, 2]   and   ways((?>a|aa), 0) = [1]

#include <algorithm>
#include <map>
#include <span>
#include <utility>

#include "impls/matchers/assertions.h"
#include "impls/matchers/matchers.h"
#include "regex/limits/budget.h"

namespace rxcheck {
namespace {

constexpr size_t kSteps = 600'000;
// Half of a usual stack, even with the far larger frames of a sanitizer build. A part takes as much as three
// rounds.
constexpr size_t kMaxDepth = 1'200;
constexpr size_t kDepthOfPart = 3;

class Listing {
 public:
  Listing(const Meaning& pattern, Backtracking rules, CodePointView subject, Goal goal)
      : pattern_(pattern),
        rules_(rules),
        subject_(subject),
        goal_(goal),
        longestFirst_(goal == Goal::Longest &&
                      !pattern.written().features().hasAny(kLookaround |
                                                           Features{Feature::Atomic, Feature::Possessive})) {
    findReferents(pattern);
  }

  Spans leftmost(Start start) {
    const int first = searchStart_ = static_cast<int>(start.at);
    for (int at = first; at <= (goal_ == Goal::Whole ? 0 : size()); ++at) {
      Ways found = ways(pattern_, {at, Spans(pattern_.endGroup())}, 1);
      std::erase_if(found, [&](const Way& way) {
        return goal_ == Goal::Whole ? way.at < size() : start.refusesEmpty && way.at == first;
      });
      if (found.empty()) continue;
      Way& best = goal_ == Goal::Longest ? *std::ranges::max_element(found, {}, &Way::at) : found[0];
      return best.groups.empty() ? Spans{{at, best.at}} : std::move(best.groups);
    }
    return {};
  }

 private:
  // Where a match has got to, and what it has captured.
  struct Way {
    int at;
    Spans groups;
  };
  using Ways = std::vector<Way>;

  // `step` is 1 from left to right, and -1 from right to left.
  Ways ways(const Meaning& r, const Way& from, int step) {
    descend(kDepthOfPart);
    Ways found = waysByKind(r, from, step);
    depth_ -= kDepthOfPart;
    if (longestFirst_) std::ranges::stable_sort(found, std::greater(), &Way::at);
    return found;
  }

  Ways waysByKind(const Meaning& r, const Way& from, int step) {
    Ways found;
    switch (r.kind()) {
      case Kind::Empty:
      case Kind::Setting: return {from};
      case Kind::Chars: return takes(r, from.at, step) ? Ways{{from.at + step, from.groups}} : Ways();
      case Kind::Assert: return waysOfAssertion(r, from);
      case Kind::Alt:
        for (const Meaning& branch : r.children()) addAll(found, ways(branch, from, step));
        break;
      case Kind::Seq:
        found = {from};
        for (size_t i = 0; i < r.children().size() && !found.empty(); ++i) {
          const Meaning& part = r.children()[step > 0 ? i : r.children().size() - 1 - i];
          for (const Way& way : std::exchange(found, {})) addAll(found, ways(part, way, step));
        }
        break;
      case Kind::Group:
        found = ways(r.body(), from, step);
        for (Way& way : found) {
          const int start = r.firstGroup() == 0 ? std::max(from.at, way.groups[0].start) : from.at;
          way.groups[r.firstGroup()] = {std::min(start, way.at), std::max(start, way.at)};
        }
        break;
      case Kind::Repeat: {
        std::map<int, Ways> seen;
        addRounds(r, 0, from, step, seen, found);
        return r.isPossessive() ? firstOf(std::move(found)) : found;
      }
      case Kind::Atomic: return firstOf(ways(r.body(), from, step));
      case Kind::Look:
        found = firstOf(looksBehind(r.assertion()) ? waysBehind(r.body(), from) : ways(r.body(), from, 1));
        if (isNegative(r.assertion())) return found.empty() ? Ways{from} : Ways();
        for (Way& way : found) way.at = from.at;
        break;
      case Kind::Backref: return waysOfCopy(r, from, step);
      case Kind::Conditional:
        return ways(r.children()[from.groups[r.referent()].isSet() ? 0 : 1], from, step);
      case Kind::Call:
        for (Way& way : ways(pattern_.group(r.referent()).body(), from, step)) {
          std::copy(from.groups.begin() + 1, from.groups.end(), way.groups.begin() + 1);
          add(found, std::move(way));
        }
        break;
      case Kind::Void:
      case Kind::And:
      case Kind::Not: throw OverBudget("&, ! and ∅ have no ways to list");
    }
    return found;
  }

  // \K leaves its place as the start of group 0.
  Ways waysOfAssertion(const Meaning& r, Way from) const {
    if (r.assertion() == Form::Keep && !from.groups.empty()) from.groups[0].start = from.at;
    const bool holds = r.assertion() == Form::SearchStart ? from.at == searchStart_
                                                          : holdsByDefinition(r, subject_, from.at);
    return holds ? Ways{std::move(from)} : Ways();
  }

  // The ways on from `done` rounds. `seen` has the places that were reached before, by their rounds.
  void addRounds(const Meaning& r, int done, const Way& from, int step, std::map<int, Ways>& seen,
                 Ways& found) {
    using enum Backtracking::EmptyRound;
    const bool isUnbounded = r.max() == kUnbounded;
    if (!add(seen[isUnbounded ? std::min(done, std::max(r.min(), 1)) : done], from)) return;
    descend(1);
    const bool mayStop = done >= r.min();
    if (mayStop && r.isLazy()) add(found, from);
    Way start = from;
    for (size_t group = r.firstGroup(); rules_.clearsGroups && group < r.endGroup(); ++group)
      start.groups[group] = {};
    for (const Way& round : done < r.max() ? ways(r.body(), start, step) : Ways()) {
      const bool needsMore = done + 1 < r.min();
      const bool mayGoOn = rules_.emptyRound == EndsUnbounded   ? !isUnbounded || needsMore
                           : rules_.emptyRound == EndsAtMinimum ? needsMore
                                                                : !mayStop;
      if (round.at != from.at || mayGoOn) {
        addRounds(r, done + 1, round, step, seen, found);
      } else if (rules_.emptyRound != Fails) {
        // To POSIX, an empty round beats none at all, but is otherwise a last resort.
        if (longestFirst_ && done > 0 && mayStop) add(found, from);
        add(found, round);
      }
    }
    if (mayStop) add(found, from);
    --depth_;
  }

  Ways waysBehind(const Meaning& body, const Way& from) {
    if (rules_.looksBackwards) return ways(body, from, -1);
    for (const Meaning& branch : body.kind() == Kind::Alt ? body.children() : std::span(&body, 1)) {
      for (int start = std::max(0, from.at - branch.written().longest()); start <= from.at; ++start) {
        for (const Way& way : ways(branch, {start, from.groups}, 1)) {
          if (way.at == from.at) return {way};
        }
      }
    }
    return {};
  }

  Ways waysOfCopy(const Meaning& backref, const Way& from, int step) const {
    const auto [start, end] = from.groups[backref.referent()];
    if (start < 0) return rules_.unsetGroupMatches ? Ways{from} : Ways();
    const int to = from.at + step * (end - start);
    if (to < 0 || to > size()) return {};
    const Folding folding = backref.conventions().folding;
    const auto folded = [folding](CodePoint c) -> CodePoint {
      if (folding == Folding::Unicode) return std::ranges::min(casesOf(c));
      return folding == Folding::Ascii && isLetter(c) ? c | 0x20 : c;
    };
    for (int i = 0; i < end - start; ++i) {
      if (folded(subject_[start + i]) != folded(subject_[std::min(from.at, to) + i])) return {};
    }
    return {{to, from.groups}};
  }

  bool takes(const Meaning& set, int at, int step) const {
    const int index = step > 0 ? at : at - 1;
    return index >= 0 && index < size() && set.chars().has(subject_[index]);
  }

  // What follows depends only on the place and on the groups that are referred to, so of two ways that agree
  // on those, the later is never used.
  bool add(Ways& found, Way way) {
    budget_.spend(1 + found.size() / 32);
    const auto isAlike = [&](const Way& other) {
      return other.at == way.at && std::ranges::all_of(referents_, [&](size_t group) {
               return other.groups[group] == way.groups[group];
             });
    };
    if (std::ranges::any_of(found, isAlike)) return false;
    found.push_back(std::move(way));
    return true;
  }

  void addAll(Ways& found, Ways more) {
    if (found.empty()) return found.swap(more);
    for (Way& way : more) add(found, std::move(way));
  }

  static Ways firstOf(Ways all) {
    all.resize(std::min<size_t>(all.size(), 1));
    return all;
  }

  void findReferents(const Meaning& r) {
    if (r.kind() == Kind::Backref || r.kind() == Kind::Conditional) referents_.push_back(r.referent());
    for (const Meaning& child : r.children()) findReferents(child);
  }

  void descend(size_t by) {
    budget_.spend();
    depth_ += by;
    if (depth_ > kMaxDepth) throw OverBudget("it recurses too deeply");
  }

  int size() const { return static_cast<int>(subject_.size()); }

  const Meaning& pattern_;
  Backtracking rules_;
  CodePointView subject_;
  Goal goal_;
  bool longestFirst_;
  std::vector<size_t> referents_;
  Budget budget_{kSteps};
  size_t depth_ = 0;
  int searchStart_ = 0;
};

}  // namespace

Spans searchByListing(const Meaning& pattern, Backtracking rules, CodePointView subject, Goal goal,
                      Start start) {
  return Listing(pattern, rules, subject, goal).leftmost(start);
}

}  // namespace rxcheck
