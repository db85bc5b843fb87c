#pragma once

// Where a match and its groups are.

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "regex/flavors/flavor.h"
#include "regex/syntax/regex.h"

namespace rxcheck {

// Half open. A group that took no part has the default.
struct Span {
  bool isSet() const { return start >= 0 || end >= 0; }
  // No rule for spans allows any other.
  bool isPossibleIn(size_t length) const {
    return start >= 0 && start <= end && static_cast<size_t>(end) <= length;
  }
  bool operator==(const Span&) const = default;

  int start = -1;
  int end = -1;
};

// The whole match, and then each group. None at all means no match.
using Spans = std::vector<Span>;

// Where a search starts. It still sees what is before.
struct Start {
  size_t at = 0;
  bool refusesEmpty = false;  // for a match at that very place
};

// Gives the leftmost match, whose spans count code points, or throws OverBudget.
using Finder = std::function<Spans(CodePointView subject, Start start)>;

// Which match a backtracker is after: any of the whole subject, or the first or the longest of the leftmost.
enum class Goal : uint8_t { Whole, First, Longest };

// "(0,3)(?,?)", or "no match".
std::string spansText(const Spans& spans);

// From code points to other units.
Spans inUnits(Units units, Spans spans, CodePointView subject);

Units parseUnits(std::string_view name);
std::string nameOf(Units units);

// &, ! and ∅ have no spans.
inline bool hasSpans(const Regex& pattern) {
  return !pattern.features().hasAny({Feature::And, Feature::Not, Feature::Void});
}

}  // namespace rxcheck
