#include "regex/automata/char_classes.h"

#include <algorithm>
#include <utility>

namespace rxcheck {

CharClasses::CharClasses(std::span<const CharSet* const> sets) {
  starts_.reserve(1 + 4 * sets.size());
  for (const CharSet* set : sets) {
    for (const auto& [low, high] : set->intervals()) starts_.insert(starts_.end(), {low, high + 1});
  }
  std::ranges::sort(starts_);
  starts_.erase(std::unique(starts_.begin(), starts_.end()), starts_.end());
  std::erase(starts_, kLastStray + 1);
  classes_.resize(starts_.size());

  // Each set splits each class into the part inside it and the part outside.
  constexpr uint32_t kNone = UINT32_MAX;
  std::vector<uint32_t> parts;
  for (const CharSet* set : sets) {
    parts.assign(size_t{2} * std::exchange(count_, 0), kNone);
    for (size_t stretch = 0; stretch < starts_.size(); ++stretch) {
      uint32_t& part = parts[2 * classes_[stretch] + (set->has(starts_[stretch]) ? 1 : 0)];
      if (part == kNone) part = count_++;
      classes_[stretch] = part;
    }
  }
  for (size_t c = 0, stretch = 0; c < ascii_.size(); ++c) {
    if (stretch + 1 < starts_.size() && starts_[stretch + 1] == c) ++stretch;
    ascii_[c] = classes_[stretch];
  }
}

size_t CharClasses::stretchOf(CodePoint c) const {
  return std::ranges::upper_bound(starts_, c) - starts_.begin() - 1;
}

CodePoints CharClasses::samples() const {
  CodePoints firsts(starts_.begin(), std::ranges::upper_bound(starts_, kLastCodePoint));
  for (CodePoint& c : firsts) c = isSurrogate(c) ? 0xe000 : c;
  return firsts;
}

}  // namespace rxcheck
