#pragma once

#include <stdexcept>

#include "regex/meaning/meaning.h"
#include "regex/syntax/operators.h"

namespace rxcheck {

// Whether an assertion holds at a position, by its operator's row.
inline bool holdsAt(const Meaning& assertion, CodePointView subject, size_t at) {
  return assertion.written().row().holds(Position::in(subject, at, assertion.conventions()));
}

// The same for the reference, which shares nothing with the other matchers, and so checks the rows.
inline bool holdsByDefinition(const Meaning& assertion, CodePointView subject, size_t at) {
  const Conventions rules = assertion.conventions();
  const CodePointView before = subject.substr(0, at);
  const CodePointView after = subject.substr(at);
  const auto isWord = [&rules](CodePoint c) {
    return rules.hasUnicodeWords && c >= 0x80 ? unicodeShorthand('w').has(c) : isWordChar(c);
  };
  const auto wordBefore = [&] { return !before.empty() && isWord(before.back()); };
  const auto wordAfter = [&] { return !after.empty() && isWord(after.front()); };
  const bool joinsCrLf = rules.lineEnds == LineEnds::Java || rules.lineEnds == LineEnds::CrOrLf;
  const auto endsLine = [&](CodePoint c) {
    return contains(charactersOf(rules.lineEnds), c) &&
           !(joinsCrLf && before.ends_with('\r') && after.starts_with('\n'));
  };
  switch (assertion.assertion()) {
    case Form::Keep: return true;
    case Form::Begin:
    case Form::SearchStart:
    case Form::TextStart: return before.empty();
    case Form::End:
    case Form::TextEnd: return after.empty();
    case Form::FinalEnd:
      return after.empty() || (endsLine(after.front()) && (after.size() == 1 || after == U"\r\n"));
    case Form::LineStart:
      if (before.empty()) return !after.empty() || rules.startsLineInNothing;
      return endsLine(before.back()) && (!after.empty() || rules.startsLineAtEnd);
    case Form::LineEnd: return after.empty() || endsLine(after.front());
    case Form::Boundary: return wordBefore() != wordAfter();
    case Form::NonBoundary:
      return wordBefore() == wordAfter() && (!subject.empty() || rules.hasNonBoundaryInNothing);
    case Form::WordStart: return !wordBefore() && wordAfter();
    case Form::WordEnd: return wordBefore() && !wordAfter();
    default: throw std::logic_error("an assertion has no definition");
  }
}

}  // namespace rxcheck
