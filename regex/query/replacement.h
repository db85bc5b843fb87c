#pragma once

// A *template* is the text that Replace puts in the place of each match. call_rules.h has its syntax.
//
//   <$1>   in java is   "<", group 1, ">"

#include <optional>
#include <string>
#include <vector>

#include "regex/flavors/rule_values.h"
#include "regex/query/case.h"

namespace rxcheck {

struct TemplatePart {
  enum class Sort : uint8_t { Text, Group, Before, SinceLastMatch, After };

  Sort sort;
  std::string text = {};
  size_t group = 0;  // 0 is the whole match
};

using TemplateParts = std::vector<TemplatePart>;

// Nothing if the rules leave any of it open. That includes all that an engine would refuse.
std::optional<TemplateParts> readTemplate(const Query& query, const RuleValues& rules);

// The name of each group by its number, or the empty text. The whole match comes first.
std::vector<std::string> groupNamesOf(const Regex& pattern);

}  // namespace rxcheck
