#pragma once

// The table of rules. To add one, add its row, ask for it where it matters, and give each flavor's file its
// value. `rxcheck list rules` and docs/flavors.md are made from these.

#include <algorithm>
#include <stdexcept>

#include "regex/flavors/escape_rules.h"
#include "regex/flavors/meaning_rules.h"
#include "regex/flavors/structure_rules.h"

namespace rxcheck {

inline constexpr auto kRules = [] {
  std::array<Rule, kStructureRules.size() + kEscapeRules.size() + kMeaningRules.size()> all{};
  std::ranges::copy(kMeaningRules,
                    std::ranges::copy(kEscapeRules, std::ranges::copy(kStructureRules, all.begin()).out).out);
  return all;
}();
static_assert(kRules.size() <= RuleValues::kMostRules);

constexpr std::string_view kOpenValue = "open";

// A misspelt name does not compile.
consteval Choice::Choice(const char* text) {
  const std::string_view whole = text;
  const std::string_view name = whole.substr(0, whole.find(':'));
  while (kRules.at(rule).name != name) ++rule;
  if (name == whole) return;
  std::string_view rest = kRules.at(rule).values;
  for (value = 0; rest.substr(0, rest.find(' ')) != whole.substr(name.size() + 2); ++value)
    rest = rest.substr(std::min(rest.find(' '), rest.size()) + 1);
}

}  // namespace rxcheck
