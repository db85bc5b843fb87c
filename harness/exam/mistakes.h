#pragma once

// Students' common mistakes. Each is a small change to a plain backtracker, or to how that is called, so it
// predicts an answer for every case. docs/marks.md lists them.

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

struct Mistake {
  using Change = void (*)(MistakenMatcher&);

  std::string_view name;  // reports store it
  std::string_view description;
  // The ways in which programs make it. They differ on few cases.
  std::vector<Change> ways;
  // Patterns, each with subjects between commas, that distinguish it from the mistakes nearest to it.
  std::vector<std::pair<std::string_view, std::string_view>> witnesses;
};

// Several mistakes apply in this order. Of two that give the same answers, the earlier is named.
const std::vector<Mistake>& mistakes();

}  // namespace rxcheck
