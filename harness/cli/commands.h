// One function for each command. Each returns the exit status, or throws an Error for status 2.
#pragma once

#include <optional>
#include <string>
#include <vector>

namespace rxcheck {

// A flag's value as it was typed, if it was given.
using Flag = std::optional<std::string>;

struct ProfileFlags {
  Flag features;
  Flag without;
  Flag alphabet;
  Flag maxPattern;
  Flag maxSubject;
};

struct TargetFlags {
  std::vector<std::string> names;
  Flag exec;
  Flag timeout;
  Flag memory;
  ProfileFlags profile;
};

struct RunFlags {
  TargetFlags targets;
  Flag seed;
  Flag cases;
  Flag time;
  Flag jobs;
  bool failFast = false;
  std::vector<std::string> corpora;
  std::vector<std::string> reports;
};

struct ExplainFlags {
  std::string pattern;
  std::string subject;
  TargetFlags targets;
  Flag op;
  Flag dialect;
};

struct EquivFlags {
  std::string left;
  std::string right;
  Flag alphabet;
};

struct GenFlags {
  ProfileFlags profile;
  Flag seed;
  Flag cases;
  Flag out;
};

int runCommand(const RunFlags& flags);
int explainCommand(const ExplainFlags& flags);
int equivCommand(const EquivFlags& flags);
int genCommand(const GenFlags& flags);
int listCommand();

}  // namespace rxcheck
