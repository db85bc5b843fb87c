#include "generators/random/strategies.h"

#include <algorithm>
#include <map>

#include "support/errors/error.h"
#include "support/text/strings.h"

namespace rxcheck {

bool isSkipped(std::string_view name) {
  static const std::vector<std::string> kSkipped = split(environment("RXCHECK_SKIP"), ',');
  return std::ranges::count(kSkipped, name) > 0;
}

std::vector<size_t> turnOrder(std::span<const Strategy> table) {
  std::multimap<double, size_t> byTime;
  for (size_t index = 0; index < table.size(); ++index) {
    const int turns = table[index].isOn() ? table[index].weight : 0;
    for (int turn = 0; turn < turns; ++turn) byTime.emplace((turn + 0.5) / turns, index);
  }
  std::vector<size_t> order;
  order.reserve(byTime.size());
  for (const auto& [time, index] : byTime) order.push_back(index);
  return order;
}

void requireAnyOn(std::span<const Strategy> table) {
  if (std::ranges::none_of(table, &Strategy::isOn))
    throw Error("RXCHECK_SKIP leaves no strategy to choose from");
}

}  // namespace rxcheck
