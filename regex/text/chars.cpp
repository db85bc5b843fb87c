#include "regex/text/chars.h"

#include <algorithm>
#include <bit>

namespace rxcheck {

std::string CharSet::list() const {
  std::string chars;
  for (size_t i = 0; i < words_.size(); ++i) {
    for (uint64_t rest = words_[i]; rest != 0; rest &= rest - 1)
      chars += static_cast<char>(64 * i + std::countr_zero(rest));
  }
  return chars;
}

bool plainer(std::string_view left, std::string_view right) {
  if (left.size() != right.size()) return left.size() < right.size();
  const auto [l, r] = std::ranges::mismatch(left, right);
  return l != left.end() && std::pair(kPrintable.find(*l), *l) < std::pair(kPrintable.find(*r), *r);
}

std::string charsIn(const CharSet& set, std::string_view alphabet) {
  std::string chars(alphabet.size(), ' ');
  size_t count = 0;
  for (const char c : alphabet) {
    chars[count] = c;
    count += set.has(c) ? 1 : 0;
  }
  chars.resize(count);
  return chars;
}

}  // namespace rxcheck
