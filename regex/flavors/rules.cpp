#include "regex/flavors/rules.h"

#include "support/text/strings.h"

namespace rxcheck {

std::vector<std::string> Rule::valueNames() const { return split(values, ' '); }

std::vector<Rule::Witness> Rule::witnessList() const {
  std::vector<Witness> list(witnesses.begin(), witnesses.end());
  std::erase_if(list, [](const Witness& one) { return one.pattern.empty() && one.subject.empty(); });
  return list;
}

std::string RuleValues::valueOf(size_t rule) const {
  return open[rule] ? std::string(kOpenValue) : kRules.at(rule).valueNames().at(values.at(rule));
}

std::span<const Rule> allRules() { return kRules; }

}  // namespace rxcheck
