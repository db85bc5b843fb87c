#pragma once

// One line of a user's file, as one target reads it.

#include <optional>

#include "corpora/readers/pattern_list.h"
#include "regex/screen/typed.h"

namespace rxcheck {

// With & and ! as plain text. A built-in matcher reads in `dialect`, if one is given. Throws a ParseError.
TypedPattern readListed(const ListedPattern& listed, const Profile& profile, std::optional<Dialect> dialect);

// The rules by which the target reads a text and answers it. They have no name if it names no flavor.
Flavor rulesOfTarget(const Profile& profile, std::optional<Dialect> dialect);

struct LineReading {
  LineReading(const ListedPattern& listed, const Profile& profile, const Flavor& rules,
              std::optional<Dialect> dialect);

  const Flavor& flavor;
  std::optional<ParseError> error = {};
  // After an error, this is the nearest text that can be read, which is good only for making subjects.
  Regex pattern = {};
  Regex meant = {};     // the same, resolved
  bool isSure = false;  // the target must read it so
};

}  // namespace rxcheck
