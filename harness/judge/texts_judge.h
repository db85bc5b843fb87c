#pragma once

// Judges the answers to `replace` and `split` for one pattern. docs/calls.md says which are left open.

#include <string>
#include <vector>

#include "harness/judge/span_judge.h"
#include "regex/query/assembly.h"

namespace rxcheck {

class TextsJudge {
 public:
  // Both must outlive it.
  TextsJudge(const Query& query, const Profile& profile);

  SubjectVerdict operator()(const std::string& subject, const Texts& given) const;
  // Each answer that is right, as two matchers have it; none if the answer is open. Throws OverBudget, or an
  // InternalError if they disagree.
  std::vector<Texts> rightAnswers(const std::string& subject) const;

 private:
  std::vector<Texts> answersBy(const Finder& find, CodePointView subject) const;
  bool isPlainlyRight(const std::string& subject, const Texts& given) const;

  const Query& query_;
  const Profile& profile_;
  Assembly assembly_;
  std::vector<size_t> groups_;  // whose text is in the answer
  std::vector<AfterEmpty> ways_;
  bool isDefined_;  // the rule for spans says where those groups are
  mutable Finder backtracker_;
  mutable CodePoints room_;  // for a subject
};

// A reply is read before the target's flavor is known, which says whether it holds surrogates or stray bytes.
std::string answerText(const Query& query, Texts given, const Profile& profile);

}  // namespace rxcheck
