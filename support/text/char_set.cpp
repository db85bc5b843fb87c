#include "support/text/char_set.h"

#include <algorithm>
#include <utility>

namespace rxcheck {

void CharSet::add(CodePoint low, CodePoint high) {
  for (CodePoint word = low / 64; word < ascii_.size() && word <= high / 64; ++word) {
    const uint64_t fromLow = word == low / 64 ? ~uint64_t{0} << low % 64 : ~uint64_t{0};
    ascii_[word] |= word == high / 64 ? fromLow & ~uint64_t{0} >> (63 - high % 64) : fromLow;
  }
  if (intervals_.empty() || low > intervals_.back().high + 1) return intervals_.push_back({low, high});
  const auto first =
      std::ranges::lower_bound(intervals_, low, {}, [](const Interval& in) { return in.high + 1; });
  const auto end = std::ranges::upper_bound(intervals_, high + 1, {}, &Interval::low);
  if (first == end) return void(intervals_.insert(first, {low, high}));
  *first = {std::min(low, first->low), std::max(high, end[-1].high)};
  intervals_.erase(first + 1, end);
}

void CharSet::add(const CharSet& other) {
  if (other.empty()) return;
  if (empty()) return void(*this = other);
  ascii_ = {ascii_[0] | other.ascii_[0], ascii_[1] | other.ascii_[1]};
  std::vector<Interval> all(intervals_.size() + other.intervals_.size());
  std::ranges::merge(intervals_, other.intervals_, all.begin(), {}, &Interval::low, &Interval::low);
  size_t kept = 0;
  for (const Interval& next : all) {
    if (kept > 0 && next.low <= all[kept - 1].high + 1) {
      all[kept - 1].high = std::max(all[kept - 1].high, next.high);
    } else {
      all[kept++] = next;
    }
  }
  all.resize(kept);
  intervals_ = std::move(all);
}

CharSet CharSet::inverse() const {
  CharSet rest;
  rest.ascii_ = {~ascii_[0], ~ascii_[1]};
  CodePoint next = 0;
  for (const auto& [low, high] : intervals_) {
    if (low > next) rest.intervals_.push_back({next, low - 1});
    next = high + 1;
  }
  if (next <= kLastStray) rest.intervals_.push_back({next, kLastStray});
  return rest;
}

CharSet CharSet::operator&(const CharSet& other) const {
  CharSet both;
  auto left = intervals_.begin();
  for (auto right = other.intervals_.begin(); left != intervals_.end() && right != other.intervals_.end();) {
    if (std::max(left->low, right->low) <= std::min(left->high, right->high))
      both.add(std::max(left->low, right->low), std::min(left->high, right->high));
    left->high < right->high ? ++left : ++right;
  }
  return both;
}

bool CharSet::hasBeyondAscii(CodePoint c) const {
  const auto found = std::ranges::lower_bound(intervals_, c, {}, &Interval::high);
  return found != intervals_.end() && found->low <= c;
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

CodePoints charsIn(const CharSet& set, CodePointView alphabet) {
  CodePoints chars(alphabet);
  CodePoint* next = chars.data();
  for (const CodePoint c : alphabet) next += set.has(*next = c) ? 1 : 0;
  chars.erase(next - chars.data());
  return chars;
}

}  // namespace rxcheck
