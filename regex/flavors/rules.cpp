#include "regex/flavors/rules.h"

#include "support/text/strings.h"
#include "support/text/wire.h"

namespace rxcheck {

std::vector<std::string> Rule::valueNames() const { return split(values, ' '); }

std::vector<Rule::Witness> Rule::witnessList() const {
  const Decoding decoding = request.ends_with('b') ? Decoding::Bytes : Decoding::WithSurrogates;
  std::vector<Witness> list;
  for (const auto& [pattern, subject, replacement] : witnesses) {
    if (!pattern.empty() || !subject.empty())
      list.push_back({fromWire(pattern, decoding), fromWire(subject, decoding), std::string(replacement)});
  }
  return list;
}

std::string RuleValues::valueOf(size_t rule) const {
  return open[rule] ? std::string(kOpenValue) : kRules.at(rule).valueNames().at(values.at(rule));
}

std::span<const Rule> allRules() { return kRules; }

}  // namespace rxcheck
