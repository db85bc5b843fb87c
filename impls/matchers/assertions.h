#pragma once

#include <stdexcept>

#include "regex/syntax/operators.h"

namespace rxcheck {

// Whether an assertion holds at a position, by its operator's row.
inline bool holdsAt(Form assertion, CodePointView subject, size_t at) {
  return operatorOf(Kind::Assert, assertion)
      .holds(at > 0 ? sideOf(subject[at - 1]) : Side::Edge,
             at < subject.size() ? sideOf(subject[at]) : Side::Edge);
}

// The same for the reference, which shares nothing with the other matchers, and so checks the rows.
inline bool holdsByDefinition(Form assertion, CodePointView subject, size_t at) {
  const bool wordBefore = at > 0 && isWordChar(subject[at - 1]);
  const bool wordAfter = at < subject.size() && isWordChar(subject[at]);
  switch (assertion) {
    case Form::Begin: return at == 0;
    case Form::End: return at == subject.size();
    case Form::Boundary: return wordBefore != wordAfter;
    case Form::NonBoundary: return wordBefore == wordAfter;
    case Form::WordStart: return !wordBefore && wordAfter;
    case Form::WordEnd: return wordBefore && !wordAfter;
    default: throw std::logic_error("an assertion has no definition");
  }
}

}  // namespace rxcheck
