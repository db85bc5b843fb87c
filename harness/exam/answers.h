#pragma once

// Puts an exam to a submission, and records each answer. It draws no conclusion from them.

#include <chrono>

#include "harness/exam/exam.h"
#include "harness/judge/failure.h"
#include "impls/target/target.h"

namespace rxcheck {

struct Response {
  enum class Outcome : uint8_t {
    Right,
    Opposite,  // yes for no, or no for yes
    Wrong,     // in any other way, such as a crash
    Presumed,  // wrong, and not asked, as the pattern had crashed or hung on shorter subjects
    LeftOut
  };

  bool isWrong() const { return outcome != Outcome::Right && outcome != Outcome::LeftOut; }

  std::string subject;
  bool matches;  // the right answer
  Outcome outcome = Outcome::LeftOut;
};

// The query is the question's, as this target reads it.
struct AnsweredQuestion : Query {
  const Question* question;
  std::vector<Response> responses = {};
  // One for each subject that was asked alone, and otherwise one for each symptom.
  std::vector<Failure> failures = {};
};

struct Deadlines {
  std::chrono::steady_clock::time_point soft;  // does not apply to the required questions
  std::chrono::steady_clock::time_point hard;
};

struct AnswerSheet {
  std::vector<AnsweredQuestion> answered = {};  // fewer than the exam has, if a deadline came first
  // Set if the first cases all got no answer. The exam then ends there.
  std::optional<Failure> neverAnswered = {};
};

// The exam must outlive the result. Throws Interrupted, or CannotStart.
AnswerSheet answersTo(const Exam& exam, const Target& target, const Deadlines& deadlines);

}  // namespace rxcheck
