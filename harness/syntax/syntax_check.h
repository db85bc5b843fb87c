#pragma once

// The feature Syntax: puts texts to the target, and shrinks each that it misreads. docs/syntax.md has the
// method.

#include <map>
#include <optional>
#include <set>

#include "generators/texts/texts.h"
#include "harness/compare/text_judge.h"
#include "harness/syntax/text_asker.h"
#include "harness/tester/in_order.h"
#include "harness/triage/triage.h"
#include "harness/verdict/finding.h"
#include "harness/verdict/own_phase.h"

namespace rxcheck {

class SyntaxCheck : public OwnPhase {
 public:
  SyntaxCheck(Tester& tester, Triage& triage, Options options);

  void replay() override;
  void checkListed() override;
  void goAheadOf(size_t patterns) override;
  TargetReport results() const override;

 private:
  struct Fault {
    TextCase asked;
    Failure failure;
  };

  struct Block {
    std::vector<TextCase> texts;
    bool isKept;  // the report records its outcomes
  };

  std::vector<TextCase> blockOf(const std::vector<std::string>& texts) const;
  // These two return whether every text was asked.
  bool checkBlocks(const std::vector<Block>& blocks);
  bool checkBlock(const Block& due, InOrder<TextTrial>& trials);
  Verdict ask(const TextCase& asked, Patience patience);
  // It has no checks if the target cannot be asked so.
  Observation inOwnSpelling(const Fault& fault);
  void explain(const Fault& fault);
  bool isLikelyDuplicate(const Fault& fault);
  // `isOfSpelling` says that rxcheck's own spelling was answered rightly, and must be at each step.
  Fault shrunk(Fault fault, bool isOfSpelling);
  std::optional<Fault> sameFaultIn(const std::string& text, Flags flags, const Fault& fault,
                                   bool isOfSpelling);
  void add(const Fault& fault);
  Finding findingFor(const Fault& fault) const;

  Triage& triage_;
  TextJudge judge_;
  TextSource source_;
  std::vector<Fault> faults_;
  std::map<std::pair<FindingKind, Refusal>, size_t> shrinks_;  // how many of each sort there have been
  std::optional<Fault> changed_;  // the first that was right in the baseline's run
  Tally rightOnValid_;
  size_t blocks_ = 0;
  bool hasAskedListed_ = false;
  bool hasAskedContexts_ = false;
};

}  // namespace rxcheck
