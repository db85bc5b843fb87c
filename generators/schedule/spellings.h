#pragma once

// The parts and spellings of each feature, as a table. generators/schedule/checklist.h makes cases of them.

#include <optional>
#include <string>
#include <vector>

#include "regex/syntax/features.h"
#include "regex/syntax/flags.h"

namespace rxcheck {

struct Spelling {
  enum class Role : uint8_t {
    Basic,    // the feature is no use without it
    Combined  // it depends on other parts, so it may go wrong through a fault in those
  };
  enum class Place : uint8_t {
    Alone,
    Inside  // between two letters, so that a search cannot skip it and no subject is empty or ends in a
            // space
  };

  std::optional<Feature> feature;  // nothing for the always-on core
  // With \ escaping in brackets too, and a to d for the first letters of the target's alphabet.
  std::string pattern;
  // As they are sent, with commas between them, the plainest first. If empty, a character of each kind is
  // tried.
  std::string subjects;
  Role role;
  Place place;
  Flags flags = {};
  std::string replacement = "x";  // under Replace
};

// Within a feature, the simplest comes first.
std::vector<Spelling> spellings();

}  // namespace rxcheck
