// The right answer, according to the matchers in the repository.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "corpora/readers/corpus.h"
#include "harness/judge/failure.h"
#include "impls/target/matcher.h"

namespace rxcheck {

// Whether an automaton can match it.
inline bool hasDerivatives(const Regex& pattern) {
  return !pattern.features().hasAny(kBeyondRegular - kLookaround);
}

// The reference's answers; nothing for a subject that is past its budget. For Prefix they are the
// derivatives', which always come to an end.
std::vector<std::optional<bool>> expectedAnswers(const Query& query, const std::vector<std::string>& subjects,
                                                 const Flavor& rules);

// The reference's answer, once every other sound matcher that can answer has agreed. If one does not, the
// fault is rxcheck's own, and this throws an InternalError.
std::optional<bool> confirmedAnswer(const Case& question, const Flavor& rules);

// Whether the failure may be reported. A wrong answer needs a second matcher to give the expected one, and a
// matcher that runs out has not agreed. Throws an InternalError as confirmedAnswer does.
bool isConfirmed(const Failure& failure, const Flavor& rules);

// Throws an Error if a saved answer is not the right one.
void checkAnswers(const Corpus& corpus);

// The right spans, in code points. This throws OverBudget.
Finder expectedSpans(const Query& query, SpanRule rule, const Flavor& rules);
// The same by backtracking, which soon throws OverBudget. Under the rule longest it has only the whole match
// right.
Finder quickSpans(const Query& query, SpanRule rule, const Flavor& rules);
// The one matcher beside the reference that has the profile's rule for spans.
const Matcher& secondFinderFor(const Regex& pattern, const Profile& profile);
[[noreturn]] void throwDisagreement(const std::string& other, const Case& question);
// Throws an InternalError unless the one other matcher of the profile's rule agrees, or OverBudget if it
// cannot answer.
void confirmSpans(const Case& question, const Profile& profile);

// The first way in which `given` is wrong, among the spans that are defined.
std::optional<Mismatch> mismatchIn(const Spans& given, const Spans& expected,
                                   const std::vector<bool>& defined);

}  // namespace rxcheck
