#include "harness/gate/sharding.h"

#include <fmt/format.h>

#include <algorithm>

#include "harness/config/values.h"
#include "harness/verdict/verdicts.h"
#include "support/errors/error.h"
#include "support/text/strings.h"

namespace rxcheck {
namespace {

using Reports = std::vector<std::pair<std::string, Report>>;

constexpr size_t kMostShards = 100'000;

void checkOneRun(const Reports& reports) {
  const auto& [firstName, first] = reports.front();
  for (const auto& [name, report] : reports) {
    const auto refuse = [&name = name, &firstName = firstName](std::string_view why) {
      throw Error(
          fmt::format("{} and {} are from different runs: {}", visible(firstName), visible(name), why));
    };
    if (report.interrupted) throw Error(fmt::format("{} is from a run that was interrupted", visible(name)));
    if (report.seed != first.seed) refuse(fmt::format("their seeds are {} and {}", first.seed, report.seed));
    if (report.shard.has_value() != first.shard.has_value()) refuse("only one of them is a shard");
    if (!report.shard || !first.shard) continue;
    if (report.shard->count != first.shard->count)
      refuse(fmt::format("one has {} shards, and the other {}", first.shard->count, report.shard->count));
    if (report.shard->run != first.shard->run ||
        !std::ranges::equal(report.targets, first.targets, {}, &TargetReport::name, &TargetReport::name))
      refuse("their targets, features, case counts, corpora, baselines or versions differ");
  }
}

// In the order of their numbers.
std::vector<Report> everyShard(const Reports& reports, size_t count) {
  std::map<size_t, const Reports::value_type*> byNumber;
  for (const auto& named : reports) {
    const auto [other, isFirst] = byNumber.emplace(named.second.shard.value_or(Shard()).number, &named);
    if (!isFirst) {
      throw Error(fmt::format("shard {}/{} is repeated, in {} and {}", other->first, count,
                              visible(other->second->first), visible(named.first)));
    }
  }
  std::vector<Report> shards;
  std::vector<std::string> missing;
  for (size_t number = 1; number <= std::min(count, kMostShards); ++number) {
    byNumber.contains(number) ? shards.push_back(byNumber[number]->second)
                              : missing.push_back(fmt::format("{}/{}", number, count));
  }
  if (!missing.empty()) {
    throw Error(fmt::format("{} missing: {}", missing.size() == 1 ? "a shard is" : "shards are",
                            clipped(join(missing, ", "), 200)));
  }
  return shards;
}

// What every shard reports alike is taken from the first.
void addShard(TargetReport& whole, TargetReport shard) {
  std::tie(shard.note, shard.fixed, shard.notReplayed) = std::tuple("", std::vector<Finding>(), 0);
  // Shards that ran out of time have each come a different way.
  const size_t patterns = std::min(whole.outcomes.patterns, shard.outcomes.patterns);
  const Extent inFull =
      std::ranges::min(whole.coverage.inFull, shard.coverage.inFull, {}, &Extent::patternSize);
  whole.add(shard);
  whole.outcomes.patterns = patterns;
  whole.coverage.inFull = inFull;
  whole.hashedOutcomes.patterns = std::min(whole.hashedOutcomes.patterns, shard.hashedOutcomes.patterns);
  whole.hashedOutcomes.failed.merge(shard.hashedOutcomes.failed);
  whole.hashedOutcomes.unjudged.merge(shard.hashedOutcomes.unjudged);
  std::ranges::copy(shard.findings, std::back_inserter(whole.findings));
}

Report ofShards(const std::vector<Report>& shards) {
  Report whole = shards.front();
  whole.shard.reset();
  for (size_t i = 0; i < whole.targets.size(); ++i) {
    TargetReport& target = whole.targets[i];
    for (size_t shard = 1; shard < shards.size(); ++shard) addShard(target, shards[shard].targets[i]);
    const std::vector<Finding> compared = target.findings;
    conclude(target);
    for (Finding& finding : target.findings) {
      const auto same = std::ranges::find(compared, finding.id, &Finding::id);
      if (same != compared.end()) finding.answers = same->answers;
    }
  }
  return whole;
}

Report sideBySide(const Reports& reports) {
  Report whole{.seed = reports.front().second.seed, .targets = {}};
  for (const auto& [name, report] : reports) {
    for (const TargetReport& target : report.targets) {
      if (std::ranges::count(whole.targets, target.name, &TargetReport::name) > 0)
        throw Error(fmt::format("the target {} is repeated, in {}, which is no shard", inQuotes(target.name),
                                visible(name)));
      whole.targets.push_back(target);
    }
  }
  return whole;
}

}  // namespace

Shard parseShard(std::string_view text) {
  const std::vector<std::string> parts = split(text, '/');
  if (parts.size() != 2) throw Error(fmt::format("--shard must be I/N, as in 1/4, not {}", inQuotes(text)));
  const size_t count = wholeNumber("the N of --shard I/N", parts[1], 1, kMostShards);
  return {wholeNumber("the I of --shard I/N", parts[0], 1, count), count};
}

// Each round starts one shard further on, as the kinds of pattern also take turns.
bool owns(const Shard& shard, size_t index) {
  return (index + index / shard.count) % shard.count == shard.number - 1;
}

// The periods are prime to those at which the kinds of pattern take turns.
bool isShared(size_t index, bool requestsAreExpensive) {
  return index < (requestsAreExpensive ? 600 : 200) || index % (index < 2000 ? 5 : 31) == 0;
}

Report merged(const Reports& reports) {
  checkOneRun(reports);
  const std::optional<Shard>& shard = reports.front().second.shard;
  return shard ? ofShards(everyShard(reports, shard->count)) : sideBySide(reports);
}

}  // namespace rxcheck
