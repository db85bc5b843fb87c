#pragma once

#include <optional>
#include <string>
#include <vector>

#include "regex/query/case.h"

namespace rxcheck {

// A backtracker for one query, with the points at which a mistake may change it.
struct MistakenMatcher {
  explicit MistakenMatcher(const Query& query);

  // Nothing for a subject that takes too many steps.
  std::vector<std::optional<bool>> answers(const std::vector<std::string>& subjects) const;
  bool operator==(const MistakenMatcher&) const = default;

  std::optional<Regex> pattern;  // nothing if the mistake leaves it with no meaning
  Flags flags;
  // What becomes of the subject.
  bool skipsEmptySubject = false;
  bool trimsSubject = false;
  bool keepsFirstWord = false;
  size_t droppedFirst = 0;
  size_t droppedLast = 0;
  std::string appended = {};
  // The search loop.
  size_t firstStart = 0;
  bool triesLaterStarts;
  bool triesTheEnd = true;
  bool mayEndEarly;
  bool mayBeEmpty = true;
  // What becomes of the answer.
  bool inverts = false;
  std::optional<bool> always = {};
};

}  // namespace rxcheck
