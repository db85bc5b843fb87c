// Checks a second: for each matcher alone, for generating cases, and for whole runs.

#include <benchmark/benchmark.h>

#include "generators/schedule/case_source.h"
#include "harness/config/built_ins.h"
#include "harness/run/runner.h"
#include "impls/matchers/matchers.h"

namespace rxcheck {
namespace {

constexpr uint64_t kSeed = 1;
constexpr size_t kPatterns = RunOptions::kDefaultCases;

// Times `work`, which returns how many checks it made.
void add(const std::string& name, const std::function<size_t()>& work) {
  const auto measure = [work](benchmark::State& state) {
    size_t checks = 0;
    while (state.KeepRunning()) checks += work();
    state.counters["checks"] = {static_cast<double>(checks), benchmark::Counter::kIsRate};
  };
  benchmark::RegisterBenchmark(name.c_str(), measure)->Unit(benchmark::kMillisecond)->UseRealTime();
}

std::vector<Batch> matchBatches(Profile profile) {
  profile.features = profile.features - kBeyondTextbook - (kOperations - Features{Feature::Match});
  const CaseSource source(profile, kSeed);
  std::vector<Batch> batches;
  for (size_t index = 0; index < kPatterns; ++index) {
    std::ranges::move(source.batches(index), std::back_inserter(batches));
  }
  return batches;
}

size_t answerAll(const Target& target, const std::vector<Batch>& batches) {
  const std::unique_ptr<Session> session = target.open();
  size_t checks = 0;
  for (const Batch& batch : batches) {
    checks += session->ask({batch.op, batch.pattern, "", batch.subjects}, Patience::kFull).matches.size();
  }
  return checks;
}

size_t generateAll() {
  size_t subjects = 0;
  for (const Batch& batch : matchBatches(Profile{{.features = kRegexFeatures}}))
    subjects += batch.subjects.size();
  return subjects;
}

void addRun(const Target& target, size_t jobs) {
  add("run/" + target.name + "/jobs:" + std::to_string(jobs),
      [=] { return runTarget(target, {.seed = kSeed, .cases = kPatterns, .jobs = jobs}).checks; });
}

void addAll() {
  for (const Matcher& matcher : soundMatchers()) {
    add("match/" + matcher.name, [target = targetOf(matcher), batches = matchBatches(matcher.profile)] {
      return answerAll(target, batches);
    });
  }
  add("generate", generateAll);
  for (const char* name :
       {"derivative", "continuation", "pike", "partial-derivative", "division", "pike-vm", "python"}) {
    addRun(builtInTarget(name, {}, {}, kBeyondTextbook), 1);
  }
  addRun(builtInTarget("derivative", {}, {}, kBeyondTextbook), 2);
}

}  // namespace
}  // namespace rxcheck

int main(int argc, char** argv) {
  benchmark::Initialize(&argc, argv);
  rxcheck::addAll();
  benchmark::RunSpecifiedBenchmarks();
}
