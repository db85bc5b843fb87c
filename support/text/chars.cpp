#include "support/text/chars.h"

#include <algorithm>

namespace rxcheck {

bool plainer(std::string_view left, std::string_view right) {
  if (left.size() != right.size()) return left.size() < right.size();
  size_t at = std::ranges::mismatch(left, right).in1 - left.begin();
  if (at == left.size()) return false;
  while (at > 0 && !startsCharacter(left[at])) --at;
  const auto rank = [at](std::string_view text) {
    static const CodePoints kOrder = decoded(kPrintable).append(kLineCharacters).append(kWideCharacters);
    text.remove_prefix(at);
    const CodePoint c = takeCodePoint(text);
    return std::pair(kOrder.find(c), c);
  };
  return rank(left) < rank(right);
}

}  // namespace rxcheck
