#pragma once

// Students' common mistakes. Each is a small change to a plain backtracker, or to how that is called, so it
// predicts an answer for every case. docs/marks.md lists them.

#include <string_view>
#include <vector>

#include "harness/exam/mistaken_matcher.h"

namespace rxcheck {

struct Mistake {
  using Change = void (*)(MistakenMatcher&);

  std::string_view name;  // reports store it
  std::string_view description;
  // The ways in which programs make it. They differ on few cases.
  std::vector<Change> ways;
  // Patterns, each with subjects between commas, that distinguish it from the mistakes nearest to it.
  std::vector<std::pair<std::string_view, std::string_view>> witnesses;
};

// Several mistakes apply in this order. Of two that give the same answers, the earlier is named.
const std::vector<Mistake>& mistakes();

}  // namespace rxcheck
