#include "support/text/stretch.h"

#include <fmt/format.h>

#include <algorithm>

#include "support/text/code_points.h"
#include "support/text/strings.h"
#include "support/text/unicode.h"

namespace rxcheck {
namespace {

// No other generated subject is so long.
constexpr size_t kShortestStretch = 301;
// In a request of the protocol, a character may be spelled with twelve.
constexpr size_t kLongestPart = 96;

}  // namespace

std::string Stretch::text() const {
  std::string whole = before;
  whole.reserve(before.size() + times * part.size() + after.size());
  const size_t end = before.size() + times * part.size();
  if (times > 0) whole += part;
  while (whole.size() < end) whole.append(whole, before.size(), end - whole.size());
  return whole += after;
}

size_t Stretch::length() const { return lengthOf(before) + times * lengthOf(part) + lengthOf(after); }

std::optional<Stretch> stretchIn(std::string_view text) {
  if (text.size() < kShortestStretch || firstBadByte(text) != std::string_view::npos) return std::nullopt;
  const CodePoints chars = decoded(text);
  for (size_t period = 1; period <= kLongestPart && chars.size() >= kShortestStretch; ++period) {
    size_t start = chars.size() / 2;
    size_t end = start + period;
    while (start > 0 && chars[start - 1] == chars[start - 1 + period]) --start;
    while (end < chars.size() && chars[end] == chars[end - period]) ++end;
    const size_t times = (end - start) / period;
    const CodePointView all = chars;
    const CodePointView part = all.substr(start, period);
    if (times * period < chars.size() * 3 / 4 ||
        std::ranges::any_of(part, [](CodePoint c) { return c != ' ' && isInvisible(c); }))
      continue;
    return Stretch{encoded(all.substr(0, start)), encoded(part), times,
                   encoded(all.substr(start + times * period))};
  }
  return std::nullopt;
}

std::string subjectText(std::string_view subject) {
  const std::optional<Stretch> stretch = stretchIn(subject);
  if (!stretch) return inQuotes(subject);
  return fmt::format("{}{} {} times{}", stretch->before.empty() ? "" : inQuotes(stretch->before) + ", then ",
                     inQuotes(stretch->part), withCommas(stretch->times),
                     stretch->after.empty() ? "" : ", then " + inQuotes(stretch->after));
}

}  // namespace rxcheck
