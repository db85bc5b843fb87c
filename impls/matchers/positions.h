#pragma once

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>

namespace rxcheck {

// A set of positions in a subject, from 0 to kLast.
template <size_t Words>
class Positions {
 public:
  static constexpr size_t kLast = 64 * Words - 1;

  static Positions from(size_t first, size_t last) {
    Positions set;
    for (size_t word = first / 64; word <= last / 64; ++word) set.words_[word] = ~uint64_t{0};
    set.words_[first / 64] &= ~uint64_t{0} << first % 64;
    set.words_[last / 64] &= ~uint64_t{0} >> (63 - last % 64);
    return set;
  }

  void add(size_t at) { words_[at / 64] |= uint64_t{1} << (at % 64); }
  bool has(size_t at) const { return (words_[at / 64] >> (at % 64) & 1) != 0; }
  bool hasAny(size_t first, size_t last) const {
    for (; first / 64 < last / 64; first = (first | 63) + 1) {
      if (words_[first / 64] >> first % 64 != 0) return true;
    }
    return words_[last / 64] >> first % 64 << (63 - (last - first)) != 0;
  }
  bool empty() const { return *this == Positions(); }
  // Written out, as the default calls memcmp, which costs more than the comparison.
  bool operator==(const Positions& other) const {
    uint64_t difference = 0;
#pragma GCC unroll 5
    for (size_t i = 0; i < Words; ++i) difference |= words_[i] ^ other.words_[i];
    return difference == 0;
  }

  void unite(const Positions& other) {
#pragma GCC unroll 5
    for (size_t i = 0; i < Words; ++i) words_[i] |= other.words_[i];
  }
  void intersect(const Positions& other) {
#pragma GCC unroll 5
    for (size_t i = 0; i < Words; ++i) words_[i] &= other.words_[i];
  }
  void subtract(const Positions& other) {
#pragma GCC unroll 5
    for (size_t i = 0; i < Words; ++i) words_[i] &= ~other.words_[i];
  }

  // Each position becomes the next.
  void advance() {
#pragma GCC unroll 5
    for (size_t i = Words - 1; i > 0; --i) words_[i] = words_[i] << 1 | words_[i - 1] >> 63;
    words_[0] <<= 1;
  }

  template <typename Visit>
  void forEach(Visit visit) const {
    for (size_t i = 0; i < Words; ++i) {
      for (uint64_t rest = words_[i]; rest != 0; rest &= rest - 1) visit(64 * i + std::countr_zero(rest));
    }
  }

 private:
  std::array<uint64_t, Words> words_{};
};

}  // namespace rxcheck
