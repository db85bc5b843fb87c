// One function for each command. Each returns the exit status, or throws an Error for status 2.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "harness/config/settings.h"

namespace rxcheck {

// A flag's value as it was typed, if it was given.
using Flag = std::optional<std::string>;

struct TargetFlags {
  std::vector<std::string> names;  // built-in targets and manifests
  Settings settings;
};

struct RunFlags {
  TargetFlags targets;
  Flag seed;
  Flag cases;
  Flag time;
  Flag exhaustive;
  Flag jobs;
  bool failFast = false;
  bool stats = false;
  std::vector<std::string> corpora;
  std::vector<std::string> reports;
  Flag baseline;
  bool updateBaseline = false;
  Flag saveFailures;
  Flag shard;
};

struct ReportFlags {
  std::vector<std::string> files;
  std::vector<std::string> reports;
  Flag saveFailures;
};

struct ExplainFlags {
  std::string pattern;
  std::string subject;
  TargetFlags targets;
  Flag op;
  bool ignoreCase = false;
};

struct EquivFlags {
  std::string left;
  std::string right;
  Flag alphabet;
};

struct BindFlags {
  std::string pattern;
  std::string subject;
};

struct GenFlags {
  Settings settings;
  Flag seed;
  Flag cases;
  Flag out;
};

struct GradeFlags {
  std::string assignment;
  std::string submissions;
  std::string out;
  Flag jobs;
  std::vector<std::string> only;
  bool fresh = false;
  Flag shard;
};

struct GradescopeFlags {
  std::string assignment;
  Flag out;
};

struct InitFlags {
  std::string language;
  std::string folder = ".";
};

int gradeCommand(const GradeFlags& flags);
int gradescopeCommand(const GradescopeFlags& flags);
int initCommand(const InitFlags& flags);
int smokeCommand(const TargetFlags& flags);
int runCommand(const RunFlags& flags);
int explainCommand(const ExplainFlags& flags);
int equivCommand(const EquivFlags& flags);
int bindCommand(const BindFlags& flags);
int genCommand(const GenFlags& flags);
int listCommand();
int mergeCommand(const ReportFlags& flags);
int diffCommand(const ReportFlags& flags);
int convertCommand(const ReportFlags& flags);

}  // namespace rxcheck
