#pragma once

#include <string_view>

#include "regex/syntax/regex.h"

namespace rxcheck {

// Whether ^, $, \b or \B holds at a position. For the matchers that give spans; those that only say yes or no
// each decide it in their own way, and so check this.
inline bool holdsAt(Form assertion, std::string_view subject, size_t at) {
  if (assertion == Form::Begin || assertion == Form::End)
    return at == (assertion == Form::Begin ? 0 : subject.size());
  const bool wordsDiffer =
      (at > 0 && isWordChar(subject[at - 1])) != (at < subject.size() && isWordChar(subject[at]));
  return wordsDiffer == (assertion == Form::Boundary);
}

}  // namespace rxcheck
