#pragma once

// Asks about thousands of characters in one request, and finds those that the target has on the wrong side.

#include <optional>

#include "harness/tester/tester.h"

namespace rxcheck {

CodePoints membersOf(const CharSet& set);

class TableAsker {
 public:
  explicit TableAsker(Tester& tester);

  // Whether the target may be sent the pattern.
  bool maySend(const Regex& pattern, Flags flags = {}) const;
  // Those of the characters that the leaf finds, in the target's answers. Nothing if it gave none.
  std::optional<CodePoints> foundBy(const Regex& leaf, Flags flags, CodePointView among);
  // Whether one request showed the leaf to find none of them. If not, ask foundBy.
  bool findsNone(const Regex& leaf, Flags flags, CodePointView among);
  // Those that the leaf does not find.
  CodePoints missedBy(const Regex& leaf, CodePointView among);
  // Whether the pattern finds each of the subjects.
  std::optional<std::vector<bool>> search(const Regex& pattern, Flags flags,
                                          const std::vector<std::string>& subjects);

  Op op() const { return op_; }
  size_t checks() const { return checks_; }
  size_t unanswered() const { return unanswered_; }

 private:
  // The characters of each run on which `pattern` does not give `expected`. Nothing if there is no answer.
  std::optional<CodePoints> inRunsOtherThan(bool expected, const Regex& pattern, Flags flags,
                                            CodePointView among, size_t runLength);

  Tester& tester_;
  Profile profile_;
  Op op_;
  size_t checks_ = 0;
  size_t unanswered_ = 0;
};

}  // namespace rxcheck
