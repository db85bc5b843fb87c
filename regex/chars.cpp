#include "regex/chars.h"

#include <algorithm>

namespace rxcheck {

bool plainer(std::string_view left, std::string_view right) {
  if (left.size() != right.size()) return left.size() < right.size();
  const auto [l, r] = std::ranges::mismatch(left, right);
  return l != left.end() && std::pair(kPrintable.find(*l), *l) < std::pair(kPrintable.find(*r), *r);
}

std::string charsIn(const CharSet& set, std::string_view alphabet, bool inside) {
  std::string chars;
  for (const char c : alphabet) {
    if (set.has(c) == inside) chars += c;
  }
  return chars;
}

}  // namespace rxcheck
