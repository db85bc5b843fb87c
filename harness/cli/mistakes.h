#pragma once

// The usual slips in hooking a program up, told from how it answers trivial cases.

#include "harness/config/settings.h"

namespace rxcheck {

struct Greeting {
  Answer answer;
  std::string mistake;  // empty if the hello is usable
};

// Says hello to the program of `exec`. Throws CannotStart if there is no such program.
Greeting greet(const TargetConfig& config, const WorkDirFactory& makeWorkDir);

struct Probe {
  bool isRight() const { return answer.outcome == Answer::Outcome::Ok && answer.matches == expected; }

  Batch batch;
  std::vector<bool> expected;
  Answer answer;
};

Probe probe(Session& session, const Batch& batch, const Profile& profile);

// Empty if every answer is right.
std::string likelyMistake(const std::vector<Probe>& probes, const TargetConfig& config);

}  // namespace rxcheck
