#include "regex/meaning/spans.h"

#include <fmt/format.h>

#include "support/text/strings.h"

namespace rxcheck {
namespace {

std::vector<std::string> unitNames() { return {"bytes", "utf16", "codepoints"}; }

}  // namespace

std::string spansText(const Spans& spans) {
  std::string text;
  for (const Span& span : spans)
    text += span.isSet() ? fmt::format("({},{})", span.start, span.end) : "(?,?)";
  return spans.empty() ? "no match" : text;
}

Spans inUnits(Units units, Spans spans, CodePointView subject) {
  const auto converted = [&](int at) {
    return at < 0 ? at : static_cast<int>(lengthIn(units, subject.substr(0, at)));
  };
  for (Span& span : spans) span = {converted(span.start), converted(span.end)};
  return spans;
}

Units parseUnits(std::string_view name) {
  return static_cast<Units>(lookUp("unit of offsets", name, unitNames()));
}

std::string nameOf(Units units) { return unitNames()[static_cast<size_t>(units)]; }

}  // namespace rxcheck
