#pragma once

// The right answer by an engine's flavor, for your own tests and fuzzers. It is what `rxcheck serve` replies.

#include <cstdint>
#include <string>

#include "rxcheck/implementation.h"

namespace rxcheck {

struct Expected {
  // Refused: the flavor refuses the pattern. NotJudged: any answer may be right, as far as rxcheck knows.
  enum class Outcome : uint8_t { Match, NoMatch, Refused, NotJudged };

  Outcome outcome;
  MatchSpans spans = {};  // for find, find-all and find-from; they count code points
  std::string reason = {};
};

// `request` is match, search, find, find-all or find-from, with any flags, as in "search/i". Pattern and
// subject are UTF-8. An unknown flavor or request throws std::runtime_error.
Expected expectedBy(const std::string& flavor, const std::string& request, const std::string& pattern,
                    const std::string& subject);

}  // namespace rxcheck
