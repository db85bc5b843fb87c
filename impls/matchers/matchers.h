#pragma once

#include "impls/target/matcher.h"

namespace rxcheck {

// The reference comes first. Together they confirm the expected answer of every finding.
const std::vector<Matcher>& soundMatchers();

Matcher referenceMatcher();
Matcher derivativeMatcher();
Matcher continuationMatcher();
Matcher pikeMatcher();
Matcher partialDerivativeMatcher();

Matcher divisionMatcher();
Matcher pikeVmMatcher();

// The reference's answers for a resolved pattern that is regular; nothing for a subject that is past its
// budget.
std::vector<std::optional<bool>> answersByDefinition(const Regex& pattern, bool searches,
                                                     const std::vector<std::string>& subjects);
// The half of reference that gives spans.
Finder spansByDefinition(const Regex& pattern, SpanRule rule);
// Its half for patterns beyond regular.
Spans searchByListing(const Meaning& pattern, Backtracking rules, CodePointView subject, Goal goal,
                      Start start);
// Its way to a completion, with none of the code of regex/automata/completions.h. Throws OverBudget.
std::optional<CodePoints> completionByTrial(const Regex& pattern, bool isOfBytes, Backtracking rules,
                                            CodePointView subject);
// What spansFor gives, with none of its code.
Spans answerByDefinition(Op op, const Finder& find, CodePointView subject, AfterEmpty afterEmpty);

Matcher faultyPikeMatcher();
Matcher faultyDerivativeMatcher();

}  // namespace rxcheck
