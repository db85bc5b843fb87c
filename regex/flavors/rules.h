#pragma once

// The table of rules. To add one, add its row, ask for it where it matters, and give each flavor's file its
// value. `rxcheck list rules` and docs/flavors.md are made from these.

#include <algorithm>
#include <stdexcept>

#include "regex/flavors/call_rules.h"
#include "regex/flavors/escape_rules.h"
#include "regex/flavors/meaning_rules.h"
#include "regex/flavors/structure_rules.h"

namespace rxcheck {

inline constexpr auto kRules = [] {
  std::array<Rule, kStructureRules.size() + kEscapeRules.size() + kCallRules.size() + kMeaningRules.size()>
      all{};
  auto* next = all.begin();
  for (const std::span<const Rule> part :
       std::initializer_list<std::span<const Rule>>{kStructureRules, kEscapeRules, kCallRules, kMeaningRules})
    next = std::ranges::copy(part, next).out;
  return all;
}();
static_assert(kRules.size() <= RuleValues::kMostRules);

constexpr std::string_view kOpenValue = "open";
// The first value of a rule about a call that many engines lack. It leaves the point open, too.
constexpr std::string_view kUnknownValue = "unknown";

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
