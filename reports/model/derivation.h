#pragma once

// Why a case has the answer that it has: the chain of the pattern's derivatives along the subject.

#include <optional>
#include <string>
#include <vector>

#include "regex/query/case.h"

namespace rxcheck {

struct Derivation {
  struct Step {
    std::string consumed;  // one character, or the middle of a long subject
    std::string left;
  };

  std::string caption;
  std::string start;
  std::vector<Step> steps;
  bool matches;
  std::string conclusion;
};

// Nothing if the automaton is too large.
std::optional<Derivation> derivationOf(const Case& question, const Flavor& rules);

}  // namespace rxcheck
