#pragma once

#include <optional>
#include <string>
#include <vector>

#include "regex/query/case.h"
#include "reports/model/report.h"

namespace rxcheck {

// One way in which a target did not do as it should.
struct Failure : Case, Traits {
  FindingKind kind = FindingKind::WrongAnswer;
  // False when a whole request failed, and `subject` is only the first of its subjects.
  bool subjectKnown = true;
  std::string expected = {};
  std::string actual = {};
  std::string detail = {};
  std::string errorOutput = {};
  // The target's own print of the pattern, and whether it was proved to have the right language.
  std::optional<Regex> print = {};
  bool printIsRight = false;

  // Meeting it again would cost a time-out or a restart.
  bool costly() const { return exhausted || kind == FindingKind::Crash || kind == FindingKind::Protocol; }
};

// Which limit a runaway reaches first can depend on the machine, so all of them count as one symptom.
inline bool sameSymptom(const Failure& left, const Failure& right) {
  if (left.exhausted || right.exhausted) return left.exhausted == right.exhausted;
  return left.kind == right.kind && left.mismatch == right.mismatch &&
         (left.kind != FindingKind::WrongAnswer || left.mismatch != Mismatch::Other ||
          left.expected == right.expected);
}

inline bool isVerdict(const Failure& failure) {
  return failure.mismatch == Mismatch::FalseNo || failure.mismatch == Mismatch::FalseYes;
}

// Under a negation, the same fault turns a wrong yes into a wrong no.
inline bool sameSymptomOrNegated(const Failure& plain, const Failure& negated) {
  const bool bothWrong = isVerdict(plain) && isVerdict(negated);
  return sameSymptom(plain, negated) ||
         (bothWrong && negated.features().hasAny({Feature::Not, Feature::NegSet}));
}

// How often a case is asked before a fault that shows only sometimes counts as gone.
constexpr int kTriesForFlakyFault = 40;

// A failure that has been shrunk and seen again.
struct Fault : Failure {
  Occurs occurs = Occurs::Always;
  std::vector<std::string> requests = {};  // what reproduces it, unless it occurs always
  bool known = false;                      // to the baseline
};

}  // namespace rxcheck
