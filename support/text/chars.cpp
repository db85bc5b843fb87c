#include "support/text/chars.h"

#include <algorithm>
#include <array>

namespace rxcheck {
namespace {

size_t placeInPlainOrder(CodePoint c) {
  static const CodePoints kOrder = decoded(kPrintable)
                                       .append(kLineCharacters)
                                       .append(kWideCharacters)
                                       .append(kHighBytes.begin(), kHighBytes.end());
  // Each sort of subjects asks for these again and again.
  static const auto kOfAscii = [] {
    std::array<size_t, 0x80> places{};
    for (CodePoint ascii = 0; ascii < places.size(); ++ascii) places[ascii] = kOrder.find(ascii);
    return places;
  }();
  return c < kOfAscii.size() ? kOfAscii[c] : kOrder.find(c);
}

}  // namespace

bool plainer(std::string_view left, std::string_view right) {
  if (left.size() != right.size()) return left.size() < right.size();
  size_t at = std::ranges::mismatch(left, right).in1 - left.begin();
  if (at == left.size()) return false;
  while (at > 0 && !startsCharacter(left[at])) --at;
  const auto rank = [at](std::string_view text) {
    text.remove_prefix(at);
    const CodePoint c = takeCodePoint(text);
    return std::pair(placeInPlainOrder(c), c);
  };
  return rank(left) < rank(right);
}

}  // namespace rxcheck
