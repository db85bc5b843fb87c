#pragma once

// Which of a user's patterns behave differently on several targets. Each gets the text as it was typed, and
// no answer is judged, so this also shows where right engines differ.

#include "corpora/readers/pattern_list.h"
#include "impls/target/target.h"
#include "reports/model/report.h"

namespace rxcheck {

// As the target reads it, with & and ! as plain text. Throws a ParseError.
Regex readListed(const ListedPattern& listed, const Profile& profile, std::optional<Dialect> dialect);

struct Differences {
  std::vector<Finding> findings;  // at most one for each pattern, on the plainest subject
  // Where the others are that rxcheck cannot read, and has no good subjects for.
  std::vector<std::string> guessed;
  bool comparedAny = false;
};

// Throws Interrupted, or CannotStart.
Differences differencesAmong(const std::vector<Target>& targets, const std::vector<ListedPattern>& patterns,
                             std::optional<Dialect> dialect, uint64_t seed);

}  // namespace rxcheck
