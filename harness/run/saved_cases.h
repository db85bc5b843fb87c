#pragma once

// Runs what a user brought, from a corpus or a list of patterns, and counts what passed, failed or was
// skipped.

#include "harness/run/runner.h"
#include "harness/run/trial.h"

namespace rxcheck {

class SavedCases {
 public:
  struct Hooks {
    std::function<void(Batch&)> steer;
    std::function<Exchange(const Batch&)> ask;
    std::function<bool(const Exchange&)> record;  // false if it was only slow
    std::function<bool()> shouldStop;
  };

  // The profile and the report must outlive it.
  SavedCases(const Profile& profile, TargetReport& report, Hooks hooks)
      : profile_(profile), report_(report), hooks_(std::move(hooks)) {}

  void run(const CorpusEntry& entry);
  void run(Batch batch);
  // Those that `widest` may be asked, which may take cases left open. The report is told which cannot be
  // judged.
  std::vector<Regex> read(const std::vector<ListedPattern>& patterns, std::optional<Dialect> dialect,
                          const Profile& widest);
  // They are judged in rxcheck's own spelling, which would hide that the target refuses the user's.
  void noteRefusals(const std::vector<ListedPattern>& patterns, Session& session);

 private:
  void skip(const std::string& reason, size_t count);

  const Profile& profile_;
  TargetReport& report_;
  Hooks hooks_;
};

}  // namespace rxcheck
