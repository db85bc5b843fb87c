#pragma once

// Decides which topic pays for each wrong answer, so that one fault costs points once.

#include <functional>

#include "harness/exam/diagnosis.h"
#include "harness/triage/experimenter.h"

namespace rxcheck {

struct Charge {
  const Question& question() const { return *answered->question; }
  // What was observed on this answer, or on another subject of its request.
  const Failure& observed() const;

  const AnsweredQuestion* answered;
  const Response* response;
  Feature topic = answered->question->topic;
  bool isExcused = false;  // another topic pays for its cause
  const Mistake* mistake = nullptr;
  // If it has moved to another topic: the control that is wrong too, and that uses only that one.
  std::optional<Case> control = {};
};

struct Charges {
  std::vector<Charge> all = {};  // one for each wrong answer
  // For each topic, the failing topics whose cases it is not marked on, whatever the answers to those.
  std::map<Feature, Features> avoided = {};
};

// Controls are asked for as long as `mayExperiment` holds.
Charges chargesFor(const Exam& exam, const AnswerSheet& sheet, const Diagnosis& diagnosis,
                   Experimenter& experimenter, const std::function<bool()>& mayExperiment);

// The answers of each topic and each file of examples, without their failing cases.
std::map<std::string, ExamSection> sectionsFor(const AnswerSheet& sheet, const Charges& charges);

std::string sectionNameOf(const Question& question, Feature topic);

}  // namespace rxcheck
