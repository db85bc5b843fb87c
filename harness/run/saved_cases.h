#pragma once

// Runs what a user brought, from a corpus or a list of patterns, and counts what passed, failed or was
// skipped.

#include <set>

#include "harness/compare/as_typed.h"
#include "harness/run/runner.h"
#include "harness/run/trial.h"

namespace rxcheck {

class SavedCases {
 public:
  struct Hooks {
    std::function<void(Batch&)> steer;
    std::function<Exchange(const Batch&, const std::string& text)>
        ask;                                      // with no text, in rxcheck's spelling
    std::function<bool(const Exchange&)> record;  // false if it was only slow
    std::function<bool()> shouldStop;
  };

  struct Pattern {
    Regex pattern;
    std::string place;
    std::optional<TypedText> typed = {};  // if the target gets it so, and that is not rxcheck's spelling
    bool mayBeRefused = false;            // as typed
    size_t number = 0;                    // among the lines that can be used
  };

  // The target, its arguments and the report must outlive it.
  SavedCases(const Target& target, const TargetArguments& arguments, TargetReport& report, Hooks hooks)
      : target_(target),
        profile_(target.profile),
        arguments_(arguments),
        report_(report),
        hooks_(std::move(hooks)) {}

  void run(const CorpusEntry& entry);
  // The batch is of that pattern, or of a variation of it.
  void run(Batch batch, const Pattern& source);

  // Those that `widest` may be asked, which may take cases left open, shortest first. The report is told
  // which cannot be judged.
  std::vector<Pattern> read(const std::vector<ListedPattern>& patterns, std::optional<Dialect> dialect,
                            const Profile& widest, Session& session);
  // A few subjects for each, before any time goes on one of them.
  void tryEachOnce(const std::vector<Pattern>& patterns, uint64_t seed);

  // Asks a baseline's finding on typed text again, unless a file of this run has asked it already.
  void replay(const Finding& known);

  // Adds the notes to the report. If the run was meant to be whole, what it never reached is an error.
  void finish(bool isWhole);
  // The ids that findings on these would have.
  const std::set<std::string>& passedAsTyped() const { return passedAsTyped_; }

 private:
  std::optional<TypedText> typedIn(const CorpusEntry& entry) const;
  Exchange ask(const Batch& batch, const Pattern& source) const;
  void count(const Exchange& exchange, const Pattern& source);
  void countOneWrongAsTyped(const Exchange& exchange, const Pattern& source);
  void noteIfRefused(const ListedPattern& listed, Session& session);
  void skip(const std::string& reason, size_t count);

  const Target& target_;
  const Profile& profile_;
  const TargetArguments& arguments_;
  TargetReport& report_;
  Hooks hooks_;
  Respellings respellings_;
  std::vector<std::string> refusals_;
  std::vector<std::string> unreached_;
  std::set<std::string> passedAsTyped_;
};

}  // namespace rxcheck
