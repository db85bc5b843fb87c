// Reads offsets that count bytes or UTF-16 units, and that may point anywhere. inUnits() goes the other way.
#pragma once

#include "regex/meaning/spans.h"

namespace rxcheck {

// The number of code points before the offset, plus a half if the offset is inside a character. Each unit
// past the end counts as one code point. A negative offset is returned as it is.
double inCharacters(int offset, Units units, CodePointView subject);

// An offset inside a character becomes one past the end, so that its span is not possible in the subject.
Spans inCharacters(Spans spans, Units units, CodePointView subject);

}  // namespace rxcheck
