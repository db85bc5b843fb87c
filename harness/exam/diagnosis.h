#pragma once

// Finds the common mistakes that predict a submission's wrong answers. It asks the submission nothing.

#include "harness/exam/answers.h"
#include "harness/exam/mistakes.h"

namespace rxcheck {

struct Diagnosis {
  struct Cause {
    const Mistake* mistake;
    std::vector<const Response*> wrongAnswers;
  };

  // Whether the mistakes together give the wrong answer.
  bool predictsWrongAnswer(const Case& one) const;

  std::vector<Cause> causes = {};
  std::vector<Mistake::Change> changes = {};
};

// The sheet must outlive the result.
Diagnosis diagnose(const AnswerSheet& sheet, Op core);

}  // namespace rxcheck
