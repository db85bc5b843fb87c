#include "regex/meaning/offsets.h"

#include <cmath>

namespace rxcheck {

double inCharacters(int offset, Units units, CodePointView subject) {
  if (offset < 0) return offset;
  int characters = 0;
  for (; offset > 0 && characters < std::ssize(subject); ++characters)
    offset -= static_cast<int>(lengthIn(units, subject.substr(characters, 1)));
  return offset < 0 ? characters - 0.5 : characters + offset;
}

Spans inCharacters(Spans spans, Units units, CodePointView subject) {
  const auto converted = [&](int offset) {
    const double at = inCharacters(offset, units, subject);
    return at == std::floor(at) ? static_cast<int>(at) : static_cast<int>(subject.size()) + 1;
  };
  for (Span& span : spans) span = {converted(span.start), converted(span.end)};
  return spans;
}

}  // namespace rxcheck
