#include "regex/text/chars.h"

#include <algorithm>

namespace rxcheck {

bool plainer(std::string_view left, std::string_view right) {
  if (left.size() != right.size()) return left.size() < right.size();
  const auto [l, r] = std::ranges::mismatch(left, right);
  return l != left.end() && std::pair(kPrintable.find(*l), *l) < std::pair(kPrintable.find(*r), *r);
}

}  // namespace rxcheck
