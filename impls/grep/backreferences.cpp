#include "impls/grep/backreferences.h"

#include <algorithm>

#include "regex/backtracking/backtracker.h"

namespace rxgrep {
namespace {

using namespace rxcheck;

// For one line. The depth is what a usual stack holds.
constexpr SearchLimits kLimitsOfALine = {.steps = 1'000'000'000, .depth = 10'000};

}  // namespace

BacktrackingLocator::BacktrackingLocator(const std::vector<Regex>& patterns, Bounds bounds)
    : bounds_(bounds) {
  for (const Regex& pattern : patterns) patterns_.push_back(Meaning::withoutCaptures(pattern));
}

bool BacktrackingLocator::matches(std::string_view line) const { return search(line, 0, true).has_value(); }

std::string_view BacktrackingLocator::find(std::string_view line, size_t from) const {
  return search(line, from, false).value_or("");
}

std::optional<std::string_view> BacktrackingLocator::search(std::string_view line, size_t from,
                                                            bool anyWillDo) const {
  CodePoints bytes(line.size(), 0);
  std::ranges::transform(line, bytes.begin(), byteOf);
  std::vector<Backtracker> backtrackers;
  backtrackers.reserve(patterns_.size());
  // As in GNU grep, a group keeps what an earlier round gave it.
  for (const Meaning& pattern : patterns_)
    backtrackers.emplace_back(pattern, Backtracking(), bytes, kLimitsOfALine);
  std::optional<std::string_view> longest;
  for (size_t start = from; !longest && start <= line.size(); ++start) {
    const auto keep = [&](size_t end) {
      if (!allows(bounds_, end < line.size() ? line[end] : '\n')) return false;
      if (anyWillDo || end - start > longest.value_or("").size()) longest = line.substr(start, end - start);
      return anyWillDo || end == line.size();
    };
    if (!allows(bounds_, start > 0 ? line[start - 1] : '\n')) continue;
    try {
      for (Backtracker& backtracker : backtrackers) {
        if (backtracker.matchFrom(start, keep)) break;
      }
    } catch (const OverBudget& limit) {
      throw Error(std::string("a line is too long for a pattern with a back-reference: ") + limit.what());
    }
  }
  return longest;
}

}  // namespace rxgrep
