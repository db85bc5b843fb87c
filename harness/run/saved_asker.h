#pragma once

// Asks patterns that a user gave, as they were typed where the target reads them so, and keeps the counts.

#include <optional>
#include <string>
#include <vector>

#include "harness/compare/as_typed.h"
#include "harness/run/run.h"

namespace rxcheck {

struct UserPattern {
  Regex pattern;
  std::string place;
  std::optional<TypedText> typed = {};  // if the target gets it so, and that is not rxcheck's spelling
  bool mayBeRefused = false;            // as typed
};

// One text is one finding, whatever its subjects.
std::string idOfTyped(const std::string& text, Flags flags);

class SavedAsker {
 public:
  // The run must outlive it.
  explicit SavedAsker(Run& run) : run_(run), tester_(run.tester), profile_(run.tester.profile()) {}

  // The batch is of that pattern, or of a variation of it. Returns the subjects that were right.
  std::vector<std::string> run(Batch batch, const UserPattern& source);
  // The two halves of `run`, for a caller that puts off the shrinking which the second does.
  Observation ask(const Batch& batch, const UserPattern& source);
  std::vector<std::string> count(const Observation& seen, const UserPattern& source);

  void skip(const std::string& reason, size_t count = 1);
  // If the run was meant to be whole, what it never reached is an error.
  void noteUnreached(const std::string& place) { unreached_.push_back(place); }
  void noteRespelled(const std::string& place, const Query& sent) {
    respellings_.add(place, sent.text(profile_.dialect));
  }

  TargetReport& report() { return report_; }
  TargetReport finish() &&;

 private:
  void countWrongAsTyped(const Batch& one, const UserPattern& source, const TypedText& typed);

  Run& run_;
  Tester& tester_;
  const Profile& profile_;
  TargetReport report_;
  Respellings respellings_;
  std::vector<std::string> unreached_;
};

// For a note or an error.
std::string listOfPlaces(const std::vector<std::string>& places);

}  // namespace rxcheck
