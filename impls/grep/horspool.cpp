#include "impls/grep/horspool.h"

#include <strings.h>

#include <algorithm>
#include <cstring>

namespace rxgrep {

using rxcheck::byteOf;

Horspool::Horspool(std::vector<std::string> strings, bool ignoreCase, Bounds bounds)
    : ignoreCase_(ignoreCase), bounds_(bounds), lone_(strings.size() == 1 ? strings[0] : "") {
  std::ranges::sort(strings, std::greater(), &std::string::size);
  width_ = strings.back().size();
  shift_.fill(width_);
  for (const std::string& string : strings) {
    const size_t last = width_ - 1;
    for (size_t at = 0; at < width_; ++at) {
      for (const char c : {string[at], ignoreCase ? rxcheck::otherCase(string[at]) : string[at]}) {
        std::vector<std::string>& candidates = candidates_[byteOf(c)];
        if (at < last) shift_[byteOf(c)] = std::min(shift_[byteOf(c)], last - at);
        if (at == last && (candidates.empty() || candidates.back() != string)) candidates.push_back(string);
      }
    }
  }
}

std::string_view Horspool::find(std::string_view text) {
  if (!sampled_) chooseRareCharacter(text.substr(0, 8192));
  const char* const end = text.data() + text.size();
  for (size_t start = 0; start + width_ <= text.size();) {
    if (rareAt_ != std::string::npos) {
      const size_t rare = text.find(lone_[rareAt_], start + rareAt_);
      if (rare == std::string_view::npos || (start = rare - rareAt_) + width_ > text.size()) break;
    }
    const unsigned char last = text[start + width_ - 1];
    if (!candidates_[last].empty()) {
      if (const std::string_view found = longestAt(&text[start], end); !found.empty()) return found;
    }
    start += shift_[last];
  }
  return {};
}

void Horspool::chooseRareCharacter(std::string_view sample) {
  sampled_ = true;
  std::array<size_t, 256> counts{};
  for (const char c : sample) ++counts[byteOf(c)];
  // A call of memchr costs about as much as two moves of the window.
  size_t fewest = width_ == 1 ? SIZE_MAX : sample.size() / (2 * width_);
  for (size_t at = 0; at < lone_.size(); ++at) {
    if (counts[byteOf(lone_[at])] >= fewest || (ignoreCase_ && rxcheck::isLetter(lone_[at]))) continue;
    fewest = counts[byteOf(lone_[at])];
    rareAt_ = at;
  }
}

std::string_view Horspool::longestAt(const char* start, const char* end) const {
  for (const std::string& string : candidates_[byteOf(start[width_ - 1])]) {
    if (std::ssize(string) > end - start || (!ignoreCase_ && *start != string[0])) continue;
    const bool isThere = (ignoreCase_ ? strncasecmp : std::strncmp)(start, string.data(), string.size()) == 0;
    if (isThere && allows(bounds_, start[-1]) && allows(bounds_, start[string.size()]))
      return {start, string.size()};
  }
  return {};
}

}  // namespace rxgrep
