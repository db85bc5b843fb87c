#include "generators/random/strategies.h"

#include <algorithm>
#include <map>

#include "regex/limits/error.h"
#include "regex/text/strings.h"

namespace rxcheck {
namespace {

std::vector<Strategy> spread(Choice choice) {
  std::multimap<double, Strategy> byTime;
  for (const StrategyRow& row : kStrategies) {
    if (row.choice != choice || isSkipped(row.name)) continue;
    for (int turn = 0; turn < row.weight; ++turn) byTime.emplace((turn + 0.5) / row.weight, row.strategy);
  }
  std::vector<Strategy> round;
  round.reserve(byTime.size());
  for (const auto& [time, strategy] : byTime) round.push_back(strategy);
  if (round.empty()) throw Error("RXCHECK_SKIP leaves no strategy to choose from");
  return round;
}

}  // namespace

const std::vector<Strategy>& roundOf(Choice choice) {
  static const std::array kRounds = {spread(Choice::Source),   spread(Choice::Subject),
                                     spread(Choice::RealText), spread(Choice::BeyondRegular),
                                     spread(Choice::Shortcut), spread(Choice::Trap)};
  return kRounds.at(static_cast<size_t>(choice));
}

bool isSkipped(std::string_view name) {
  static const std::vector<std::string> kSkipped = split(environment("RXCHECK_SKIP"), ',');
  return std::ranges::count(kSkipped, name) > 0;
}

}  // namespace rxcheck
