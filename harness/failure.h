#pragma once

#include <optional>
#include <string>
#include <vector>

#include "regex/case.h"
#include "reports/report.h"

namespace rxcheck {

// How an answer is wrong. The last three are of a group: in the wrong place, set when it took no part, or the
// reverse.
enum class Slip : uint8_t { Other, FalseNo, FalseYes, WrongSpan, WrongGroup, StaleGroup, LostGroup };

// One way in which a target did not do as it should.
struct Failure : Case {
  FindingKind kind = FindingKind::WrongAnswer;
  // It ran out of time, memory or steps, which is a fault only on a small case.
  bool exhausted = false;
  // False when a whole request failed, and `subject` is only the first of its subjects.
  bool subjectKnown = true;
  std::string expected = {};
  std::string actual = {};
  std::string detail = {};
  std::string errorOutput = {};
  // The target's own print of the pattern, and whether it was proved to have the right language.
  std::optional<Regex> print = {};
  bool printIsRight = false;
  Slip slip = Slip::Other;

  // Meeting it again would cost a time-out or a restart.
  bool costly() const { return exhausted || kind == FindingKind::Crash || kind == FindingKind::Protocol; }
};

// Which limit a runaway reaches first can depend on the machine, so all of them count as one symptom.
inline bool sameSymptom(const Failure& left, const Failure& right) {
  if (left.exhausted || right.exhausted) return left.exhausted == right.exhausted;
  return left.kind == right.kind && left.slip == right.slip &&
         (left.kind != FindingKind::WrongAnswer || left.slip != Slip::Other ||
          left.expected == right.expected);
}

// Under a negation, the same fault turns a wrong yes into a wrong no.
inline bool sameSymptomOrNegated(const Failure& plain, const Failure& negated) {
  const auto isVerdict = [](const Failure& failure) {
    return failure.slip == Slip::FalseNo || failure.slip == Slip::FalseYes;
  };
  const bool bothWrong = isVerdict(plain) && isVerdict(negated);
  return sameSymptom(plain, negated) ||
         (bothWrong && negated.features().hasAny({Feature::Not, Feature::NegSet}));
}

// A failure that has been shrunk and seen again.
struct Fault : Failure {
  Occurs occurs = Occurs::Always;
  std::vector<std::string> requests = {};  // what reproduces it, unless it occurs always
  // For a costly fault on the empty subject: other subjects are safe.
  bool needsEmptySubject = false;
  // For a crash: the pattern is answered on some subject.
  bool sparesSomeSubjects = false;
};

}  // namespace rxcheck
