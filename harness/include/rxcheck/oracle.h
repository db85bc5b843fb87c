#pragma once

// The right answer by an engine's flavor, for your own tests and fuzzers. It is what `rxcheck serve` replies.

#include <cstdint>
#include <string>
#include <vector>

#include "rxcheck/implementation.h"

namespace rxcheck {

struct Expected {
  // Refused: the flavor refuses the pattern. NotJudged: any answer may be right, as far as rxcheck knows.
  enum class Outcome : uint8_t { Match, NoMatch, Refused, NotJudged };

  Outcome outcome;
  MatchSpans spans = {};  // for find, find-all and find-from; they count code points
  std::string reason = {};
  std::vector<std::string> texts = {};  // the one result of replace, or the pieces of split
};

// `request` is one of the line protocol's, but for parse and simplify, with any flags, as in "search/i". For
// prefix, Match means yes. An unknown flavor or request throws std::runtime_error.
Expected expectedBy(const std::string& flavor, const std::string& request, const std::string& pattern,
                    const std::string& subject, const std::string& replacement = "");

}  // namespace rxcheck
