// What a run has learned about its target. Failures must be recorded in the order of their patterns.
#pragma once

#include <chrono>
#include <memory>
#include <vector>

#include "harness/investigation.h"

namespace rxcheck {

class Ledger {
 public:
  Ledger(const Target& target, std::chrono::steady_clock::time_point deadline);

  // Investigates, unless it is most likely a known fault again. Returns false if the case was only slow.
  bool record(const Sighting& sighting);

  const std::vector<Fault>& faults() const { return faults_; }
  size_t slowCases() const { return slowCases_; }
  // A new object after each change, so that other threads can go on using the old one.
  std::shared_ptr<const Steering> steering() const { return steering_; }

 private:
  bool isOldNews(const Failure& failure);
  void addFault(const Fault& fault, const Failure& seenAs);

  const Target& target_;
  std::unique_ptr<Session> session_;
  std::chrono::steady_clock::time_point deadline_;
  std::shared_ptr<const Steering> steering_ = std::make_shared<Steering>();
  std::vector<Fault> faults_;
  std::vector<size_t> sightings_;  // for each fault
  size_t slowCases_ = 0;
};

}  // namespace rxcheck
