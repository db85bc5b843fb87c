// A fast source of random numbers, seeded from RapidCheck's Random.
//
// RapidCheck's own combinators keep static state and abort under two threads, so every generator here is a
// plain function of a Random and a size. Never draw in two arguments of one call, unless they are in braces:
// compilers differ on the order, and a seed must give the same cases everywhere.
#pragma once

#include <rapidcheck/Random.h>

#include <cstdint>
#include <initializer_list>
#include <iterator>
#include <utility>

namespace rxcheck {

class Rng {
 public:
  explicit Rng(rc::Random random) : state_(random.next()) {}

  // From 0 to bound - 1. Each number from Random costs a cryptographic hash, so it only seeds a SplitMix64.
  [[gnu::always_inline]] size_t below(size_t bound) {
    uint64_t bits = state_ += 0x9e3779b97f4a7c15;
    bits = (bits ^ bits >> 30) * 0xbf58476d1ce4e5b9;
    bits = (bits ^ bits >> 27) * 0x94d049bb133111eb;
    return (bits >> 32) * bound >> 32;
  }
  int between(int low, int high) { return low + static_cast<int>(below(high - low + 1)); }
  [[gnu::always_inline]] bool percent(size_t chance) { return below(100) < chance; }

  // 0 half of the time, 1 a quarter, and so on.
  int few() {
    int count = 0;
    while (percent(50)) ++count;
    return count;
  }

  template <typename Items>
  [[gnu::always_inline]] auto pick(const Items& items) {
    return items[below(std::size(items))];
  }
  template <typename Item>
  Item pick(std::initializer_list<Item> items) {
    return items.begin()[below(items.size())];
  }

  template <typename Items>
  void shuffle(Items& items) {
    for (size_t i = items.size(); i > 1; --i) std::swap(items[i - 1], items[below(i)]);
  }

  // A size at or just past one at which programs often set a limit, or `most`. Larger sizes come up more
  // often, because they also exceed the smaller limits.
  size_t nearLimit(size_t most) {
    const size_t limit =
        pick<size_t>({8, 10, 16, 20, 32, 32, 50, 64, 64, 100, 128, 128, 200, 256, 256, most, most});
    const size_t size = limit + between(-1, 2);
    return size < most ? size : most;
  }

 private:
  uint64_t state_;
};

}  // namespace rxcheck
