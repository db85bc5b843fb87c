// The result of a run, as plain values. docs/report.md and report.schema.json describe it as written.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "regex/dialect.h"
#include "regex/features.h"

namespace rxcheck {

// From best to worst. The number is the exit status.
enum class Status : uint8_t { Pass, Fail, Error };
enum class FeatureResult : uint8_t { Pass, Fail, Blocked, Undeclared };
enum class FindingKind : uint8_t { WrongAnswer, Rejected, Accepted, Crash, Timeout, Limit, Protocol };
enum class Occurs : uint8_t { Always, AfterOthers, Sometimes };

std::string_view nameOf(Status status);
std::string_view nameOf(FeatureResult result);
std::string_view nameOf(FindingKind kind);
std::string_view nameOf(Occurs occurs);

struct Finding {
  struct Example {
    std::string pattern;
    std::string subject;
  };

  std::string id = {};
  FindingKind kind = FindingKind::WrongAnswer;
  Feature blame = Feature::Match;
  std::string op = {};
  std::string pattern = {};
  std::string subject = {};
  bool ignoreCase = false;
  std::string expected = {};
  std::string actual = {};
  std::string detail = {};
  std::vector<Example> similar = {};  // other small cases that most likely have the same cause
  Occurs occurs = Occurs::Always;
  std::vector<std::string> requests = {};  // protocol lines that reproduce it, where the case alone does not
  std::string errorOutput = {};
  std::string replay = {};
  std::string reproducer = {};                                    // a shell command that needs no rxcheck
  std::vector<std::pair<std::string, std::string>> answers = {};  // of each target of the run
};

// "Rep: wrong answer in search, only sometimes".
std::string headline(const Finding& finding);

struct CorpusCounts {
  size_t passed = 0;
  size_t failed = 0;
  std::map<std::string, size_t> skippedFor;  // by reason

  size_t skipped() const;
};

struct TargetReport {
  std::string name;
  std::string version;
  std::string error;            // why the run could not be made or finished
  bool errorIsTargets = false;  // it could not be started, as against a fault of rxcheck or the machine
  std::string note;             // a choice that was made for it
  Dialect dialect = Dialect::Ere;
  std::optional<size_t> cases;  // how many patterns were planned
  size_t patterns = 0;
  size_t checks = 0;
  size_t slow = 0;
  double seconds = 0;
  CorpusCounts corpus;
  std::map<Feature, FeatureResult> features;
  std::vector<Finding> findings;
  std::string errorOutput;

  Status status() const;
};

struct Report {
  uint64_t seed = 0;
  bool interrupted = false;
  std::vector<TargetReport> targets;
  std::optional<bool> sandboxed = {};  // only where a sandbox was wanted

  Status status() const;
};

}  // namespace rxcheck
