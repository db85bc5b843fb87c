#pragma once

// Judges the answers to `find`, `find-all` and `find-from` for one pattern. docs/engines.md says which spans
// are left open.

#include <optional>
#include <string>

#include "harness/judge/oracle.h"

namespace rxcheck {

struct WrongAnswer {
  Mismatch mismatch = Mismatch::Other;
  std::string expected;
  std::string actual;
};

struct SubjectVerdict {
  bool isJudged = true;
  std::optional<WrongAnswer> wrong = {};
};

class SpanJudge {
 public:
  // Both must outlive it.
  SpanJudge(const Query& query, const Profile& profile);

  // `matches` is the right answer to a search.
  SubjectVerdict operator()(const std::string& subject, bool matches, const Spans& given) const;

 private:
  SubjectVerdict byTheRule(const std::string& subject, bool matches, const Spans& given) const;
  std::optional<WrongAnswer> wrongByAnyRule(const std::string& subject, const Spans& given) const;
  std::optional<WrongAnswer> wrongInList(const std::string& subject, const Spans& given) const;
  WrongAnswer described(Mismatch mismatch, Spans expected, Spans given) const;

  // Most answers are right, and a backtracker can tell so far sooner than the reference. Only the reference
  // ever says that one is wrong.
  bool isPlainlyRight(const std::string& subject, const Spans& given) const;
  // Each is built when it is first needed.
  const Finder& reference() const;
  const Finder& backtracker() const;

  const Query& query_;
  const Profile& profile_;
  mutable Finder reference_;
  mutable Finder backtracker_;
  mutable CodePoints room_;  // for a subject
  std::vector<bool> defined_;
};

// The answer to one subject of a request that was answered. A plain yes is one unset span.
Spans spansGiven(const Answer& answer, Op op, size_t subject);

// "match" for a plain yes, "(0,3)(?,?)" for a match and its groups, "(0,1) (2,2)" for a list, or "no match".
std::string answerText(Op op, const Spans& answer);

// How a list of whole matches is wrong, given that it differs from the expected one.
Mismatch mismatchInList(const Spans& given, const Spans& expected);

}  // namespace rxcheck
